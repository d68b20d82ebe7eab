using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Flight;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;

namespace NadirWind.Cli.Commands;

internal static class ConfigureCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "configure",
            """
            Change settings of a running instrument. The others stay as they are. One that has storage keeps them.

            Example:
              nadirwind configure --target serial:/dev/ttyUSB0 --algorithm onboard --steps correct,screen
              nadirwind configure --target file:outbox --device-id 7 --key-file 7.key --ku-offset -0.3
            """
        );
        TargetOptions target = new(command, required: true, takesFolder: true);
        SettingOptions settings = new(command);
        MessageOptions messages = new(command, target);
        command.SetAction(parsed =>
        {
            SettingsChange change = settings.Bind(parsed);
            return messages.TryWrite(terminal, parsed, (writer, number) => [writer.Configure(number, change)])
                ? ExitStatus.Success
                : Run(terminal, target.Bind(parsed), change);
        });
        return command;
    }

    private static int Run(Terminal terminal, DeviceTarget link, SettingsChange change)
    {
        using IChannel channel = TargetOptions.OpenChannel(link);
        DeviceClient client = link.OpenSession(channel);
        Housekeeping device = DeviceSettings.Change(client, change);
        LinkPrinter.Warn(terminal, link, device);
        DevicePrinter.PrintSettings(terminal.Out, device.Settings);
        return device.Storage == StorageState.NotSaved ? ExitStatus.CheckFailed : ExitStatus.Success;
    }
}
