using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Records;
using NadirWind.Records.Buoys;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;
using NadirWind.Validation.Buoys;
using NadirWind.Validation.Collocation;

namespace NadirWind.Cli.Commands;

internal sealed class CollocateCommand(Command command, Terminal terminal)
{
    private static readonly CollocationSettings Defaults = new();

    private readonly BuoyOptions _buoys = new(command, "The buoy data:", required: true);
    private readonly Option<string> _output =
        command.AddOutput("OUT.csv", "The match-up file. Standard output if not given.");

    private readonly WindowOptions _window = new(command, "the buoy", "the buoy's reading");
    private readonly Option<int?> _average = command.AddWhole(
        "--average",
        "N",
        1,
        101,
        "Average N consecutive records about the nearest. Abdalla takes 11."
    );

    private readonly Option<double?> _buoyHours = command.AddNumber(
        "--buoy-hours",
        "HOURS",
        0,
        48,
        "Average the buoy's readings over this span about the pass. Abdalla takes 5."
    );

    private readonly Option<bool> _noScreen = command.AddSwitch(
        "--no-screen",
        "Keep the records that the device's screen takes for land, ice or a spoilt echo."
    );

    private readonly Option<double?> _minCoastKm = command.AddNumber(
        "--min-coast-km",
        "KM",
        0,
        1000,
        $"Leave out records nearer the coast, where the product gives the distance. Default: {Defaults.MinCoastKm}."
    );

    private readonly RecordOptions _records = new(command) { OtherFields = BuoyFile.Fields };

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "collocate",
            "Pair altimeter passes with buoys: one match-up for each pass and buoy.\n"
                + "Name the altimeter files first: --buoy takes every name up to the next option.\n\nExample:\n"
                + "  nadirwind collocate topex/ --buoy 51003h*.txt --stations stationmetadata.xml --max-km "
                + "150 -o pairs.csv"
        );
        command.SetAction(new CollocateCommand(command, terminal).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        CollocationSettings settings = new(
            _window.MaxKm(parsed),
            _window.MaxMinutes(parsed),
            parsed.GetValue(_average) ?? Defaults.Records,
            parsed.GetValue(_buoyHours) ?? Defaults.BuoyHours
        )
        {
            Screens = !parsed.GetValue(_noScreen),
            MinCoastKm = parsed.GetValue(_minCoastKm) ?? Defaults.MinCoastKm,
        };
        RecordInputs inputs = _records.Bind(parsed, terminal);
        inputs.Options = Collocator.Reading(inputs.Options);
        inputs.WarnsOfOverlaps = false;
        string? output = parsed.GetValue(_output) is { } path and not InputPaths.StandardInput ? path : null;
        string[] read = [.. inputs.AllFiles, .. _buoys.Inputs(parsed)];
        if (output is not null)
        {
            AtomicFile.Check(output, read);
            if (Destination.PromisedFormat(output) is { } format)
            {
                throw new InputException($"{output}: match-ups are not written as {format}. Name a .csv file.");
            }
        }

        FileBatch buoyFiles = new(terminal.Notifier);
        IReadOnlyList<BuoySeries> buoys = _buoys.Load(parsed, terminal, buoyFiles, inputs);
        if (buoyFiles.AllFailed)
        {
            return ExitStatus.Of(buoyFiles);
        }

        Collocator collocator = new(buoys, settings);
        int status = Math.Max(ExitStatus.Of(buoyFiles), inputs.ForEach(collocator.Add));
        if (inputs.AllFailed)
        {
            return status;
        }

        CollocationResult result = collocator.Finish();
        if (output is null)
        {
            MatchUpFile.Write(terminal.Out, result, settings);
        }
        else
        {
            AtomicFile.WriteText(output, read, writer => MatchUpFile.Write(writer, result, settings), terminal.Notice);
        }

        CollocationPrinter.Print(terminal, result, settings);
        return status == ExitStatus.Success && result.MatchUps.Count == 0 ? ExitStatus.CheckFailed : status;
    }
}
