using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Products;
using NadirWind.Records.Writing;
using NadirWind.Tables.Recipes;
using NadirWind.Validation.Calibrating;

namespace NadirWind.Cli.Commands;

internal sealed class CalibrateCommand(Command command, Terminal terminal)
{
    private readonly Option<double?> _bias = command.AddNumber(
        "--reference-bias",
        "M/S",
        -5,
        5,
        $"The reference wind less the true wind. Default: {Calibrator.ModelBias}, for a weather model. "
            + "Give 0 for buoys."
    );

    private readonly Option<string[]> _against = command.AddFiles(
        "--against",
        "Records of another mission that saw the same sea at the same time. The offsets then lead to its scale."
    );

    private readonly Option<string> _output = command.AddOutput(
        "PRODUCT.toml",
        "Write the offsets and any --variable names as a product file, for --products."
    );

    private readonly WindowOptions _window = new(command, "one of --against", "one of --against");
    private readonly FitOptions _options =
        new(command, "Take the curve of wind on Ku sigma0 from this image's abdalla table.");

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "calibrate",
            """
            Estimate the offsets that bring an instrument's sigma0 to the TOPEX scale, for each period of its life.
            They come from its own open-ocean records, or from a tie to another mission.
            Name the files first: --against takes every name up to the next option.

            Example:
              nadirwind calibrate passes/ -o product.toml
              nadirwind calibrate jason-3/ --against jason-2/
            """
        );
        command.SetAction(new CalibrateCommand(command, terminal).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        RecordInputs inputs = _options.Records.Bind(parsed, terminal);
        RecordInputs? others = Against(parsed, inputs);
        string? output = parsed.GetValue(_output);
        string[] allFiles = [.. inputs.AllFiles, .. others?.Files ?? []];
        if (output is not null)
        {
            AtomicFile.Check(output, allFiles);
        }

        // The calibrator looks for changes of scale itself. A tie does not.
        inputs.WatchesScale = others is not null;
        using CalibrationRecords records = new(_options.MaxLatitude(parsed), isOneProduct: true);
        using CalibrationRecords against = new(_options.MaxLatitude(parsed), isOneProduct: false);
        double? ownWindDb = null;
        int status = inputs.ForEachCheck(check =>
        {
            records.Add(check.Records);
            ownWindDb ??= output is null ? null : check.Conclude().Scale.OwnWindKuDb;
        });
        if (status != ExitStatus.Success || others?.ForEach(against.Add) is ExitStatus.BadInput)
        {
            terminal.Notice("Nothing was estimated.");
            return ExitStatus.BadInput;
        }

        CalibrationPrinter printer = new(terminal, records);
        IReadOnlyList<Calibration> periods;
        if (others is null)
        {
            Calibrator calibrator = new(
                Catalog.Abdalla.CreateReference(_options.Tables(parsed).All[Catalog.Abdalla].Model),
                parsed.GetValue(_bias) ?? Calibrator.ModelBias
            );
            periods = calibrator.Solve(records);
            printer.Print(periods, calibrator.Changes);
        }
        else
        {
            Tie tie = new(records, against, _window.MaxKm(parsed), _window.MaxMinutes(parsed));
            periods = tie.Periods;
            printer.Print(tie, against.Source!);
        }

        if (output is not null)
        {
            SourceInfo source = records.Source! with { OwnWindKuOffsetDb = ownWindDb };
            string? timeUnits = parsed.GetValue<string>("--time-units");
            AtomicFile.WriteText(output, allFiles, file =>
                ProductFileWriter.Write(file, source, inputs.Options, timeUnits, periods.Select(printer.ForFile))
            );
        }

        printer.PrintUse(periods, output);
        return ExitStatus.Success;
    }

    /// <summary>The command line's offsets and names are the first mission's, and do not apply to these.</summary>
    private RecordInputs? Against(ParseResult parsed, RecordInputs inputs)
    {
        if (parsed.GetValue(_against) is not [_, ..] paths)
        {
            return _window.IsGiven(parsed)
                ? throw new InputException("--max-km and --max-minutes apply only with --against. Add that.")
                : null;
        }

        if (parsed.GetValue(_bias) is not null || _options.HasImage(parsed))
        {
            throw new InputException("A tie uses no wind, so --reference-bias and --tables do not go with --against.");
        }

        ReadOptions reading = inputs.Options with
        {
            KuOffsetDb = null,
            COffsetDb = null,
            Variables = new Dictionary<string, string>(),
        };
        return new(terminal, RecordBatch.Expand(paths, terminal.Notifier), inputs.Job with { Reading = reading });
    }
}
