using System.CommandLine;
using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Commands;
using NadirWind.Link;
using NadirWind.Records;

namespace NadirWind.Cli.Options;

/// <summary>The options of a command that can be written as messages, and the writing.</summary>
internal sealed class MessageOptions(Command command, TargetOptions target)
{
    private readonly Option<long?> _deviceId = AddDeviceId(command, "With file:DIR: the device that is to obey.");
    private readonly Option<int?> _packetBytes = command.AddWhole(
        "--packet-bytes",
        "N",
        MessageFormat.MinBytes,
        TelemetryFormat.MaxPacketBytes,
        $"With file:DIR: the longest message. Default: {MessageWriter.DefaultBytes}, as Iridium delivers."
    );
    private readonly Option<long?> _after = command.AddWhole<long>(
        "--after",
        "N",
        0,
        CommandNumber.MostAfter,
        "With file:DIR: number the command above N. Needed only after a device has obeyed a host whose clock was ahead."
    );

    public static Option<long?> AddDeviceId(Command command, string purpose) =>
        command.AddWhole<long>("--device-id", "N", 0, uint.MaxValue, $"{purpose} Default: 0.");

    /// <summary>Writes a command's messages if the target is a folder, and says what to do with them.</summary>
    /// <param name="compose">Makes the messages of a command with this number.</param>
    /// <returns>False for another target.</returns>
    public bool TryWrite(Terminal terminal, ParseResult parsed, Func<MessageWriter, long, byte[][]> compose)
    {
        if (target.BindFolder(parsed) is not { } folder)
        {
            return parsed.FirstGiven(_deviceId, _packetBytes, _after) is { } given
                ? throw new InputException($"{given.Name} applies only with --target file:DIR. Leave it out.")
                : false;
        }

        uint deviceId = (uint)(parsed.GetValue(_deviceId) ?? 0);
        DeviceKey? key = target.ReadKey(parsed);
        MessageWriter writer = new(deviceId, key, parsed.GetValue(_packetBytes) ?? MessageWriter.DefaultBytes);
        long number = ChooseNumber(terminal, folder, deviceId, parsed.GetValue(_after) ?? 0);
        string[] files = folder.Write(deviceId, number, compose(writer, number));
        Array.ForEach(files, file => terminal.Out.WriteLine(Excerpt.Printable(file)));
        string device = deviceId == 0 && key is null ? "any device that has no key" : $"device {deviceId}";
        terminal.Notice(
            $"Command {CommandNumber.Describe(number)} is {Plural.Of(files.Length, "message")}, "
                + $"{(key is null ? "" : "signed ")}for {device}. Its telemetry will say what became of it."
        );
        if (files.Length > 1)
        {
            terminal.Notice("Send them in any order, and keep them in case some must be sent again.");
        }

        return true;
    }

    private static long ChooseNumber(Terminal terminal, MessageFolder folder, uint deviceId, long after)
    {
        long newest = folder.NewestNumberFor(deviceId);
        long byClock = CommandNumber.At(DateTimeOffset.UtcNow, after);
        if (newest > byClock)
        {
            terminal.Notice(
                $"warning: {folder.Path} holds command {CommandNumber.Describe(newest)}, which is ahead of this "
                    + "computer's clock, so the new one takes the next number. If the clock is wrong, set it."
            );
        }

        return Math.Max(byClock, newest + 1);
    }
}
