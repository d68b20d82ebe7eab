using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Shell;
using NadirWind.Processing;
using NadirWind.Records.Files;

namespace NadirWind.Cli.Commands;

internal sealed class ProcessCommand(Command command, Terminal terminal)
{
    private const string Standard = InputPaths.StandardInput;

    private static readonly string[] ExtraColumns = ["error", "source", "algorithm"];

    private readonly Option<string> _output = command.AddOutput(
        "OUT.csv|OUT.nc|DIR",
        "The file to write, or for a followed folder the folder. Default: CSV on standard output."
    );
    private readonly Option<string[]> _with = command.AddList(
        "--with",
        string.Join(',', ExtraColumns),
        "Add columns. error: wind_speed_error, one standard deviation, which onboard gives. "
            + "source: each row's file. algorithm: each row's algorithm."
    );

    private readonly Option<int?> _average = command.AddWhole(
        "--average",
        "N",
        1,
        Averager.MaxLength,
        "Write super-observations instead: the mean of each N consecutive winds. Abdalla's N is 11."
    );

    private readonly FollowOptions _station = new(command, "On a stream, skip bad lines. ");
    private readonly WindOptions _winds = new(command, several: false, takesAuto: true, takesGap: true);

    private readonly RecordOptions _records = new(command);

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "process",
            """
            Turn altimeter records into winds, with exactly the numbers that the device gives.
            Writes one row for each record, in order.

            Example:
              nadirwind process passes/ --algorithm lcm -o winds.nc
              nadirwind process incoming/ --follow --algorithm auto -o winds/
            """
        );
        command.SetAction(new ProcessCommand(command, terminal).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        GroundProcessor processor = new(Bind(parsed))
        {
            OnNotice = notice => terminal.Notice(notice.Text),
            StandardInput = terminal.Input,
            StandardOutput = terminal.Output,
        };
        string[] inputs = _records.Paths(parsed);
        string output = parsed.GetValue(_output) ?? Standard;
        OutputFormat? folderFormat = _station.FolderFormat(parsed, inputs);
        if (output == Standard)
        {
            terminal.EndWhenOutputCloses();
        }

        if (!parsed.GetValue(_station.Follow))
        {
            bool isScreenFree = output != Standard || !terminal.IsConsole || Console.IsOutputRedirected;
            using ProgressBar bar = new(terminal, "Reading", isScreenFree && !inputs.Contains(Standard));
            return Status(processor.Process(inputs, output, bar.Report));
        }

        using StopSignal stop = new(terminal);
        if (folderFormat is not { } format)
        {
            return Status(processor.FollowStream(inputs[0], output, stop.Token));
        }

        // A file that is set aside is part of a station's ordinary work.
        processor.FollowFolder(inputs[0], output, format, stop.Token);
        return ExitStatus.Success;
    }

    private static int Status(ProcessingSummary summary) =>
        summary.Failures.Count > 0 ? ExitStatus.BadInput : ExitStatus.Success;

    private ProcessingOptions Bind(ParseResult parsed)
    {
        string[] with = NameList.Read(parsed, _with, ExtraColumns);
        return _records.Read(parsed, _winds) with
        {
            Average = parsed.GetValue(_average),
            WithError = with.Contains("error"),
            WithSource = with.Contains("source"),
            WithAlgorithm = with.Contains("algorithm"),
        };
    }
}
