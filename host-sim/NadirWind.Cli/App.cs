using System.CommandLine;
using System.CommandLine.Help;
using NadirWind.Cli.Commands;
using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Channels;
using NadirWind.Processing.Inputs;
using NadirWind.Records;

namespace NadirWind.Cli;

/// <summary>
/// The <c>nadirwind</c> command: its subcommands, and the one place where errors become exit statuses.
/// </summary>
internal static class App
{
    private static readonly Subcommand[] Subcommands =
    [
        new("replay", ReplayCommand.Create),
        new("process", ProcessCommand.Create),
        new("info", InfoCommand.Create),
        new("device", DeviceCommand.Create),
        new("decode", DecodeCommand.Create),
        new("status", StatusCommand.Create),
        new("configure", ConfigureCommand.Create),
        new("collocate", CollocateCommand.Create),
        new("validate", ValidateCommand.Create),
        new("tables", TablesCommand.Create),
        new("calibrate", CalibrateCommand.Create),
        new("grid", GridCommand.Create),
        new("sample", SampleCommand.Create),
    ];

    /// <param name="only">
    /// If it names a subcommand, the others are left out: making them all is a tenth of a short run.
    /// </param>
    public static Command Build(Terminal terminal, string? only = null)
    {
        // A RootCommand would call itself NadirWind.Cli in the usage lines.
        Command root = new("nadirwind", "Ocean wind speed and stress from radar altimeter records.")
        {
            new HelpOption { Action = new GroupedHelp() },
            new VersionOption(),
        };
        bool isKnown = Array.Exists(Subcommands, subcommand => subcommand.Name == only);
        foreach (Subcommand subcommand in Array.FindAll(Subcommands, subcommand => !isKnown || subcommand.Name == only))
        {
            root.Subcommands.Add(subcommand.Create(terminal));
        }

        return root;
    }

    public static int Run(string[] args, Terminal terminal)
    {
        // "@pass.csv" is a file of records, and not of further arguments.
        ParseResult parsed = Build(terminal, args.FirstOrDefault())
            .Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (string message in UsageErrors(parsed))
            {
                terminal.Fail(message);
            }

            terminal.Notice("Add --help to see the usage and an example.");
            return ExitStatus.BadInput;
        }

        try
        {
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (Exception error)
            when (error is InputException or OptionException
                || error is InvalidDataException or IOException or UnauthorizedAccessException
            )
        {
            terminal.Fail(error.Message);
            return ExitStatus.BadInput;
        }
        catch (Exception error) when (IsOutOfMemory(error))
        {
            terminal.Fail($"The work has run out of memory, {MemoryLimit.Advice("give it fewer files at a time")}");
            return ExitStatus.BadInput;
        }
        catch (LinkException error)
        {
            terminal.Fail(error.Message);
            return ExitStatus.CheckFailed;
        }
    }

    private static bool IsOutOfMemory(Exception? error) =>
        error is OutOfMemoryException || (error is not null && IsOutOfMemory(error.InnerException));

    /// <summary>Without its command, the parser would object to every later word and name no choice.</summary>
    private static IEnumerable<string> UsageErrors(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (command.Subcommands.Count == 0)
        {
            return parsed.Errors.Select(error => error.Message).Distinct();
        }

        string choices = string.Join(", ", command.Subcommands.Select(subcommand => subcommand.Name));
        string cause = parsed.UnmatchedTokens is [string word, ..]
            ? $"'{word}' cannot follow '{command.Name}'"
            : $"'{command.Name}' needs a command";
        return [$"{cause}. Give one of {choices}."];
    }

    private sealed record Subcommand(string Name, Func<Terminal, Command> Create);
}
