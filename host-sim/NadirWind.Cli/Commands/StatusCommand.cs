using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Reports.Replay;
using NadirWind.Simulator.Targets;

namespace NadirWind.Cli.Commands;

internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        TargetOptions target = new(required: true);
        Option<bool> json = new("--json") { Description = "Print it as JSON." };
        Command command = new(
            "status",
            """
            Show a device's version, settings, tables and counters. It changes none of them.

            Example:
              nadirwind status --target serial:/dev/ttyUSB0
            """
        );
        target.AddTo(command);
        command.Options.Add(json);
        command.SetAction(parsed => Run(terminal, target.Bind(parsed), parsed.GetValue(json)));
        return command;
    }

    private static int Run(Terminal terminal, LinkSettings link, bool asJson)
    {
        using IChannel channel = link.OpenChannel();
        Housekeeping device = new DeviceClient(new Session(channel, link.Address.Text, link.Patience)).State;
        LinkPrinter.Warn(terminal, link, device);
        if (asJson)
        {
            terminal.Out.WriteLine(DeviceJson.Write(link.Address.Text, device));
        }
        else
        {
            DevicePrinter.Print(terminal.Out, link.Address.Text, device);
        }

        return ExitStatus.Success;
    }
}
