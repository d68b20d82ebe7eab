using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Decoding;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Reports.Replay;

namespace NadirWind.Cli.Commands;

internal sealed class StatusCommand(Command command, Terminal terminal)
{
    private readonly Argument<string[]> _files = command.AddPaths<string[]>(
        "FILE",
        ArgumentArity.ZeroOrMore,
        "Telemetry, in any form that decode reads. Give it or --target."
    );

    private readonly Option<bool> _all = command
        .AddSwitch("--all", "Show every setting, table and counter, and from telemetry every command and event.")
        .WithoutValue();
    private readonly Option<bool> _json = command.AddSwitch("--json", "Print it as JSON.");
    private readonly TargetOptions _target = new(command, required: true);

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "status",
            """
            Show whether a device is healthy, and its settings. It asks the device, or reads its telemetry, and
            changes nothing.

            Example:
              nadirwind status --target serial:/dev/ttyUSB0
              nadirwind status inbox/
            """
        );
        StatusCommand status = new(command, terminal);
        status._target.Address.Required = false;
        command.SetAction(status.Run);
        return command;
    }

    private int Run(ParseResult parsed) =>
        parsed.GetValue(_files) is [_, ..] files ? Read(files, parsed) : Ask(parsed);

    private int Ask(ParseResult parsed)
    {
        if (parsed.GetValue(_target.Address) is null)
        {
            throw new InputException("Option '--target' is required, unless files of telemetry are given.");
        }

        DeviceTarget link = _target.Bind(parsed);
        using IChannel channel = TargetOptions.OpenChannel(link);
        Housekeeping device = link.OpenSession(channel).State;
        LinkPrinter.Warn(terminal, link, device);
        if (parsed.GetValue(_json))
        {
            terminal.Out.WriteLine(DeviceJson.Write(link.Address.Text, device));
        }
        else
        {
            DevicePrinter.Print(terminal.Out, link.Address.Text, device, parsed.GetValue(_all));
        }

        return ExitStatus.Success;
    }

    private int Read(string[] files, ParseResult parsed)
    {
        if (parsed.FirstGiven(parsed.CommandResult.Command.Options.Except([_all, _json])) is { } given)
        {
            throw new InputException($"{given.Name} is for asking a device, and {files[0]} is a file. Give only one.");
        }

        using StopSignal stop = new(terminal);
        DownlinkReader reader = new(Notifier.Silent, stop.Token);
        FileBatch batch = new(terminal.Notifier);
        reader.ReadEach(DownlinkInput.Expand(files, terminal.Input, terminal.Notifier), batch, _ => { });
        reader.End();
        DownlinkDecoder decoder = reader.Decoder;
        if (decoder.Log.Devices.Count == 0)
        {
            return batch.Failures.Count > 0
                ? ExitStatus.BadInput
                : throw new InputException(
                    $"{files[0]}: it holds no telemetry of a flying device. Ask the device itself with --target."
                );
        }

        foreach (string finding in decoder.Reception.Findings())
        {
            terminal.Notifier.Warn(finding);
        }

        if (parsed.GetValue(_json))
        {
            terminal.Out.WriteLine(DeviceJson.Write(decoder));
        }
        else
        {
            TelemetryPrinter.Print(terminal.Out, reader, parsed.GetValue(_all));
        }

        return ExitStatus.Of(batch);
    }
}
