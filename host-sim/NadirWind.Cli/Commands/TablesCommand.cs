using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Records;
using NadirWind.Tables;
using NadirWind.Tables.Images;

namespace NadirWind.Cli.Commands;

internal static class TablesCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "tables",
            """
            Generate, show, fit and upload the firmware's tables.

            Example:
              nadirwind tables show
            """
        );
        command.Subcommands.Add(TablesGenerateCommand.Create(terminal));
        command.Subcommands.Add(CreateShow(terminal));
        command.Subcommands.Add(TablesFitCommand.Create(terminal));
        command.Subcommands.Add(TablesUploadCommand.Create(terminal));
        return command;
    }

    private static Command CreateShow(Terminal terminal)
    {
        Command command = new(
            "show",
            """
            List the tables of an image, with their sizes and checksums.

            Example:
              nadirwind tables show refit.nwt --coefficients
            """
        );
        Argument<string?> image =
            command.AddPaths<string?>("IMAGE", ArgumentArity.ZeroOrOne, "A table image. Default: the built-in tables.");
        Option<bool> coefficients =
            command.AddSwitch("--coefficients", "Also print the coefficients that each table was made from.");
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(image);
            IReadOnlyList<Table> tables = path is null ? TableSet.BuiltIn.All : TableImage.Read(path);
            byte[] bytes = TableImage.Write(tables);
            terminal.Out.WriteLine(
                Excerpt.Printable(
                    $"{path ?? "The built-in tables"}: image format {TableImage.Version}, {bytes.Length} bytes, "
                        + $"CRC-32 {Convert.ToHexString(bytes.AsSpan(^4))}"
                )
            );
            TablePrinter.Show(terminal.Out, tables, parsed.GetValue(coefficients));
            return ExitStatus.Success;
        });
        return command;
    }
}
