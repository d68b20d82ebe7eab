using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Shell;
using NadirWind.Processing;
using NadirWind.Records.Files;

namespace NadirWind.Cli.Commands;

internal sealed class ProcessCommand(Terminal terminal)
{
    private const string Standard = InputPaths.StandardInput;

    private static readonly string[] ExtraColumns = ["error", "source", "algorithm"];

    private readonly RecordOptions _records = new();
    private readonly WindOptions _winds = new(several: false, takesAuto: true);
    private readonly Option<int?> _average = RangedOption.Whole(
        "--average",
        "N",
        1,
        Averager.MaxLength,
        "Write super-observations instead: the mean of each N consecutive winds. Abdalla's N is 11."
    );
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write, or for a followed folder the folder. Default: CSV on standard output.",
        HelpName = "OUT.csv|OUT.nc|DIR",
    };
    private readonly Option<string[]> _with = new("--with")
    {
        Description =
            "Add columns. error: wind_speed_error, one standard deviation, which onboard gives. "
            + "source: each row's file. algorithm: each row's algorithm.",
        HelpName = string.Join(',', ExtraColumns),
    };
    private readonly FollowOptions _station = new("On a stream, skip bad lines. ");

    public static Command Create(Terminal terminal) => new ProcessCommand(terminal).Build();

    private Command Build()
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
        )
        {
            _output,
            _with,
            _average,
            _station.Follow,
            _station.Format,
        };
        _winds.AddTo(command);
        _winds.AddGapTo(command);
        _records.AddTo(command);
        command.SetAction(Run);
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
