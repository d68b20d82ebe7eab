using System.CommandLine;
using NadirWind.GroundLink.Channels;
using NadirWind.Records;

namespace NadirWind.Cli.Options;

/// <summary>The options of every command that may open a serial port.</summary>
internal sealed class SerialOptions
{
    private const string On = "on";
    private const string Off = "off";

    private readonly Option<int?> _baud = RangedOption.Whole(
        "--baud",
        "N",
        300,
        12_000_000,
        $"The speed of a serial port. Default: {LinkAddress.Serial.DefaultBaud}."
    );
    private readonly Option<string> _dtr = ControlLine("DTR");
    private readonly Option<string> _rts = ControlLine("RTS");

    private Option[] All => [_baud, _dtr, _rts];

    public void AddTo(Command command) => Array.ForEach(All, command.Options.Add);

    /// <summary>The address with these options, which only a serial port takes.</summary>
    public LinkAddress Apply(LinkAddress address, ParseResult parsed)
    {
        if (address is not LinkAddress.Serial serial)
        {
            RefuseFor(address.Text, parsed);
            return address;
        }

        return serial with
        {
            Baud = parsed.GetValue(_baud) ?? serial.Baud,
            Dtr = parsed.GetValue(_dtr) == On,
            Rts = parsed.GetValue(_rts) == On,
        };
    }

    /// <summary>Throws if any was given, for something that is no serial port.</summary>
    public void RefuseFor(string name, ParseResult parsed)
    {
        if (Array.Find(All, option => parsed.GetResult(option) is not null) is { } given)
        {
            throw new InputException($"{given.Name} applies only to serial:PORT, and not to {name}. Leave it out.");
        }
    }

    private static Option<string> ControlLine(string name) =>
        new Option<string>($"--{name.ToLowerInvariant()}")
        {
            Description = $"A serial port's {name} line while it is open. Default: {Off}.",
        }.AcceptOnlyFromAmong(On, Off);
}
