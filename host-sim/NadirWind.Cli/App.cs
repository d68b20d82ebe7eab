using System.CommandLine;
using System.CommandLine.Help;
using NadirWind.Cli.Commands;
using NadirWind.Cli.Shell;
using NadirWind.Records;
using NadirWind.Simulator.Client;

namespace NadirWind.Cli;

/// <summary>The <c>nadirwind</c> command: its subcommands, and the one place where errors become exit statuses.</summary>
internal static class App
{
    public static Command Build(Terminal terminal)
    {
        // A RootCommand would call itself NadirWind.Cli in the usage lines.
        Command root = new("nadirwind", "Ocean wind speed and stress from radar altimeter records.") { new HelpOption(), new VersionOption() };
        root.Subcommands.Add(ReplayCommand.Create(terminal));
        root.Subcommands.Add(ProcessCommand.Create(terminal));
        root.Subcommands.Add(InfoCommand.Create(terminal));
        root.Subcommands.Add(DeviceCommand.Create(terminal));
        root.Subcommands.Add(CollocateCommand.Create(terminal));
        root.Subcommands.Add(ValidateCommand.Create(terminal));
        root.Subcommands.Add(TablesCommand.Create(terminal));
        root.Subcommands.Add(CalibrateCommand.Create(terminal));
        root.Subcommands.Add(GridCommand.Create(terminal));
        return root;
    }

    public static int Run(string[] args, Terminal terminal)
    {
        ParseResult parsed = Build(terminal).Parse(args);
        if (parsed.Errors.Count > 0)
        {
            foreach (string message in parsed.Errors.Select(error => error.Message).Distinct())
            {
                terminal.Fail(message);
            }

            terminal.Notice("Add --help to see the usage and an example.");
            return ExitStatus.BadInput;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is InputException or InvalidDataException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(error.Message);
            return ExitStatus.BadInput;
        }
        catch (LinkException error)
        {
            terminal.Fail(error.Message);
            return ExitStatus.CheckFailed;
        }
    }
}
