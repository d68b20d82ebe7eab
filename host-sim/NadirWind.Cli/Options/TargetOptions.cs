using System.CommandLine;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.Records;
using NadirWind.Simulator.Devices;

namespace NadirWind.Cli.Options;

/// <summary>The options of every command that talks to a device.</summary>
/// <param name="required">False where the firmware in this process is the default.</param>
/// <param name="takesFolder">Whether the command can be written as messages.</param>
internal sealed class TargetOptions(Command command, bool required, bool takesFolder = false)
{
    private readonly Option<string> _target = command.AddText(
        "--target",
        "T",
        $"tcp://HOST:PORT, serial:PORT, {(takesFolder ? "file:DIR to write messages for a radio, " : "")}"
            + $"or local for the firmware in this process.{(required ? "" : " Default: local.")}"
    ).AsRequired(required);

    private readonly SerialOptions _serial = new(command);
    private readonly Option<string> _keyFile =
        AddKeyFile(command, "Sign requests with this key, for a device that has one.");
    private readonly Option<double?> _timeout = command.AddNumber(
        "--timeout",
        "SECONDS",
        0.1,
        600,
        $"How long a request may go unanswered. Default: {LinkAddress.DefaultPatience.TotalSeconds}."
    );

    /// <summary>The option <c>--target</c> itself.</summary>
    public Option<string> Address => _target;

    public static Option<string> AddKeyFile(Command command, string purpose) =>
        command.AddInput("--key-file", "FILE", $"{purpose} The file holds 64 hexadecimal digits.");

    public static DeviceKey? ReadKey(string? path) => path is null ? null : DeviceKey.Read(path);

    /// <exception cref="InputException">There is nothing to connect to.</exception>
    public static IChannel OpenChannel(DeviceTarget target) =>
        target.Address is LinkAddress.Local
            ? DesktopDevice.OpenChannel(target.Key)
            : target.Address.Open(target.Patience);

    public DeviceKey? ReadKey(ParseResult parsed) => ReadKey(parsed.GetValue(_keyFile));

    /// <summary>Null where the target is a device that answers.</summary>
    public MessageFolder? BindFolder(ParseResult parsed)
    {
        MessageFolder? folder = MessageFolder.Parse(_target.Name, parsed.GetValue(_target));
        if (folder is not null)
        {
            _serial.RefuseFor("a folder", parsed);
        }

        return folder;
    }

    /// <summary>Gives a second serial port the options of the first.</summary>
    public LinkAddress ApplySerial(LinkAddress address, ParseResult parsed) =>
        address is LinkAddress.Serial ? _serial.Apply(address, parsed) : address;

    public DeviceTarget Bind(ParseResult parsed) =>
        new(BindAddress(parsed))
        {
            Key = ReadKey(parsed),
            Patience = parsed.GetValue(_timeout) is { } seconds
                ? TimeSpan.FromSeconds(seconds)
                : LinkAddress.DefaultPatience,
        };

    private LinkAddress BindAddress(ParseResult parsed) =>
        BindFolder(parsed) is null
            ? _serial.Apply(LinkAddress.Parse(_target.Name, parsed.GetValue(_target) ?? "local"), parsed)
            : throw new InputException(
                "--target file:DIR only carries commands, and this needs a device that answers. "
                    + "To see how a device is, give its telemetry to \"nadirwind status\"."
            );
}
