using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Flight;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Simulator.Targets;

namespace NadirWind.Cli.Commands;

internal static class ConfigureCommand
{
    public static Command Create(Terminal terminal)
    {
        TargetOptions target = new(required: true);
        SettingOptions settings = new();
        Command command = new(
            "configure",
            """
            Change settings of a running instrument. The others stay as they are. One that has storage keeps them.

            Example:
              nadirwind configure --target serial:/dev/ttyUSB0 --algorithm onboard --steps correct,screen
            """
        );
        target.AddTo(command);
        settings.AddTo(command);
        command.SetAction(parsed => Run(terminal, target.Bind(parsed), settings.Bind(parsed)));
        return command;
    }

    private static int Run(Terminal terminal, LinkSettings link, Func<Configuration, Configuration> change)
    {
        using IChannel channel = link.OpenChannel();
        DeviceClient client = new(new Session(channel, link.Address.Text, link.Patience), link.Key);
        Housekeeping device = DeviceSettings.Change(client, change);
        LinkPrinter.Warn(terminal, link, device);
        DevicePrinter.PrintSettings(terminal.Out, device.Settings);
        return device.Storage == StorageState.NotSaved ? ExitStatus.CheckFailed : ExitStatus.Success;
    }
}
