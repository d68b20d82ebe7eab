using System.CommandLine;
using NadirWind.GroundLink.Channels;
using NadirWind.Records;

namespace NadirWind.Cli.Options;

/// <summary>The options of every command that may open a serial port.</summary>
internal sealed class SerialOptions(Command command)
{
    private const string On = "on";
    private const string Off = "off";

    private readonly Option<int?> _baud = command.AddWhole(
        "--baud",
        "N",
        300,
        12_000_000,
        $"The speed of a serial port. Default: {LinkAddress.Serial.DefaultBaud}."
    );
    private readonly Option<string> _dtr = command.AddChoice("--dtr", [On, Off], Describe("DTR"));
    private readonly Option<string> _rts = command.AddChoice("--rts", [On, Off], Describe("RTS"));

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
        if (parsed.FirstGiven(_baud, _dtr, _rts) is { } given)
        {
            throw new InputException($"{given.Name} applies only to serial:PORT, and not to {name}. Leave it out.");
        }
    }

    private static string Describe(string line) => $"A serial port's {line} line while it is open. Default: {Off}.";
}
