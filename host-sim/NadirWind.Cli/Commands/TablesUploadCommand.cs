using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.Records;
using NadirWind.Tables;
using NadirWind.Tables.Images;

namespace NadirWind.Cli.Commands;

internal static class TablesUploadCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "upload",
            """
            Replace tables on a running device with those of an image. One that has storage keeps them.

            Example:
              nadirwind tables upload refit.nwt --target serial:/dev/ttyUSB0
              nadirwind tables upload refit.nwt --target file:outbox --device-id 7 --key-file 7.key
            """
        );
        Argument<string> image = command.AddPaths<string>("IMAGE", ArgumentArity.ExactlyOne, "A table image.");
        TargetOptions target = new(command, required: true, takesFolder: true);
        MessageOptions messages = new(command, target);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(image);
            IReadOnlyList<Table> tables = TableImage.Read(path);
            TablePrinter.NoteChanges(terminal, tables);
            if (!messages.TryWrite(terminal, parsed, (writer, number) => writer.Upload(number, tables)))
            {
                return Run(terminal, path, tables, target.Bind(parsed));
            }

            terminal.Notice($"The device must hold {Names(tables)}, or it refuses the whole upload.");
            return ExitStatus.Success;
        });
        return command;
    }

    private static int Run(Terminal terminal, string path, IReadOnlyList<Table> tables, DeviceTarget link)
    {
        using IChannel channel = TargetOptions.OpenChannel(link);
        DeviceClient client = link.OpenSession(channel);
        LinkPrinter.Warn(terminal, link, client.State);
        IReadOnlyList<Table> sent;
        using (ProgressBar progress = new(terminal, "Uploading"))
        {
            sent = DeviceTables.Replace(client, tables, path, progress.Report);
        }

        if (sent.Count < tables.Count)
        {
            terminal.Notice(
                $"warning: {path}: the device has no place for {Names(tables.Except(sent))}, which stayed behind."
            );
        }

        if (link.Address is LinkAddress.Local)
        {
            terminal.Notice(
                "The local device ends with this command, so this has only shown that the firmware accepts the image."
            );
        }

        terminal.Out.WriteLine(
            Excerpt.Printable($"{link.Address.Text} has activated {Names(sent)} from {path}. It now holds:")
        );
        DevicePrinter.PrintTables(terminal.Out, client.State, sent.Select(table => table.Recipe.Id));
        return ExitStatus.Success;
    }

    private static string Names(IEnumerable<Table> tables) =>
        string.Join(", ", tables.Select(table => table.Recipe.Name));
}
