using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;
using NadirWind.Tables;
using NadirWind.Tables.Generating;
using NadirWind.Tables.Images;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Models;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Commands;

internal static class TablesGenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "generate",
            """
            Make the firmware's table sources from lookup-tables/models, or a table image from any model files.
            Each new table is first held to its error budget, and compared with the built-in one.

            Example:
              nadirwind tables generate my-lcm.toml -o my-lcm.nwt
            """
        );
        Argument<string[]> models = command.AddPaths<string[]>(
            "MODEL",
            ArgumentArity.ZeroOrMore,
            "Model files, or folders of them, to make an image from. Default: the built-in ones but ice."
        );
        Option<string> image = command.AddOutput(
            "IMAGE",
            "Write a table image, and not the firmware's sources. NAME.cs gives it as C# to compile in."
        );
        Option<bool> check = command.AddSwitch(
            "--check",
            "Write nothing, and exit 1 if the firmware's sources are not what the models give."
        );
        Option<string> checkout = command.AddText(
            "--checkout",
            "FOLDER",
            "The NadirWind checkout. Default: the one that the current folder is in."
        );
        command.SetAction(parsed =>
            (parsed.GetValue(image), parsed.GetValue(models) ?? []) switch
            {
                (null, []) => WriteSources(terminal, FindCheckout(parsed.GetValue(checkout)), parsed.GetValue(check)),
                (null, _) => throw new InputException("Model files that are named become a table image. Add -o IMAGE."),
                _ when parsed.GetValue(check) || parsed.GetValue(checkout) is not null => throw new InputException(
                    "--check and --checkout are about the firmware's sources, and -o writes an image. "
                        + "Give one or the other."
                ),
                (string path, string[] files) => WriteImage(
                    terminal,
                    InputPaths.Expand(files, name => InputPaths.IsCompanion(name, takesModels: true)),
                    path
                ),
            }
        );
        return command;
    }

    private static int WriteImage(Terminal terminal, IReadOnlyList<string> files, string path)
    {
        AtomicFile.Check(path, files);
        if (path.EndsWith(ModelText.Extension, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"{path}: -o names the image to write, and this is a model file's name. Give MODEL.toml -o IMAGE.nwt."
            );
        }

        // Earlier releases refuse an image that holds the ice table, so it goes in only when its model is named.
        IReadOnlyList<Table> tables =
            files.Count == 0
                ? [.. TableSet.BuiltIn.All.Where(table => table.Recipe != Catalog.Ice)]
                : [.. files.Select(ModelText.Read).Select(Table.Build)];
        if (tables.GroupBy(table => table.Recipe).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException(
                $"{string.Join(" and ", twice.Select(table => table.Model.Origin))} are both {twice.Key.Name} "
                    + "models. An image holds one of each."
            );
        }

        TablePrinter.Verify(terminal, tables);
        TablePrinter.NoteChanges(terminal, tables);
        if (path.EndsWith(ImageSource.Extension, StringComparison.OrdinalIgnoreCase))
        {
            string name = ImageSource.ClassName(path);
            AtomicFile.WriteText(path, files, to => to.Write(ImageSource.Render(name, tables)), terminal.Notice);
            terminal.Notice($"Wrote {path}. {name}.Create() gives the image.");
        }
        else
        {
            AtomicFile.Write(path, files, stream => stream.Write(TableImage.Write(tables)), terminal.Notice);
            terminal.Notice($"Wrote {path}.");
        }

        return ExitStatus.Success;
    }

    private static int WriteSources(Terminal terminal, string root, bool checkOnly)
    {
        TableSet? tables = FirmwareLists.AreBuiltIn ? FirmwareSources.Build(root) : null;
        IReadOnlyList<GeneratedFile> files = tables is null ? FirmwareLists.Render() : FirmwareSources.Render(tables);
        GeneratedFile[] stale = [.. files.Where(file => !file.IsCurrent(root))];
        if (checkOnly && stale.Length > 0)
        {
            Array.ForEach(stale, file =>
                terminal.Fail($"{file.Path} is stale. Run \"nadirwind tables generate\" and commit what it writes.")
            );
            return ExitStatus.CheckFailed;
        }

        // Sweeps are slow, so writing leaves out the tables that this build already holds.
        Table[] swept = [.. (tables?.All ?? []).Where(table => checkOnly || !table.IsBuiltIn)];
        if (swept.Length > 0)
        {
            TablePrinter.Verify(terminal, swept);
            TablePrinter.NoteChanges(terminal, swept);
        }

        foreach (GeneratedFile file in stale)
        {
            AtomicFile.WriteText(Path.Combine(root, file.Path), [], writer => writer.Write(file.Text));
            terminal.Notice($"Wrote {file.Path}.");
        }

        string next =
            stale.Length == 0 ? "The firmware's tables are up to date." : "Build again to use the new tables.";
        terminal.Notice(tables is null ? "The lists name a new table. Build, and run this again to fill it." : next);
        return ExitStatus.Success;
    }

    private static string FindCheckout(string? given)
    {
        DirectoryInfo? folder = new(given ?? ".");
        while (folder is not null && !Directory.Exists(Path.Combine(folder.FullName, FirmwareSources.ModelFolder)))
        {
            folder = given is null ? folder.Parent : null;
        }

        return folder?.FullName
            ?? throw new InputException(
                $"{given ?? "The current folder"} is not in a NadirWind checkout: there is no "
                    + $"{FirmwareSources.ModelFolder}. Give --checkout, or -o IMAGE to make an image."
            );
    }
}
