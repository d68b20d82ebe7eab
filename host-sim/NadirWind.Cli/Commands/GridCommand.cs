using System.CommandLine;
using System.Globalization;
using NadirWind.Cli.Options;
using NadirWind.Cli.Shell;
using NadirWind.Gridding.DailyFields;
using NadirWind.Gridding.Kriging;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Records.Swaths;
using NadirWind.Records.Writing;
using NadirWind.Reports.Maps;
using NadirWind.Reports.Pages;

namespace NadirWind.Cli.Commands;

internal sealed class GridCommand(Command command, Terminal terminal)
{
    private readonly Option<string> _date = command.AddText("--date", "YYYY-MM-DD", "The UTC day to map.").AsRequired();
    private readonly Option<string> _output = command.AddOutput("OUT.nc", "The field, as CF netCDF.").AsRequired();
    private readonly Option<string> _map =
        command.AddText("--map", "FILE", "The picture, as .png or .svg. Default: OUT.png.");
    private readonly Option<bool> _noMap = command.AddSwitch("--no-map", "Draw no picture.");
    private readonly Option<bool> _fit =
        command.AddSwitch("--fit-variograms", "Estimate from the input those that --variogram does not give.");
    private readonly Option<string[]> _drift = command.AddFiles(
        "--drift",
        "Radiometer speeds of the same day, to guide the gaps between swaths. "
            + "An ASCAT file gives its model's speed."
    );

    private readonly Option<double?> _withhold = command.AddNumber(
        "--withhold",
        "SHARE",
        0,
        0.9,
        "Leave this share of the boxes out of the field, such as 0.1, and print the error on them."
    );

    private readonly Option<string> _directions = command.AddChoice(
        "--directions",
        ["towards", "from"],
        "Whether a table's \"direction\" is where the wind blows towards or where it comes from."
    );

    private readonly CoastlinesOption _coastlines = new(command);
    private readonly GridOptions _grid = new(command);
    private readonly WindOptions _winds = new(command, several: false);
    private readonly RecordOptions _records = new(command) { OtherFields = SwathOptions.Fields };

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "grid",
            "Merge a day of satellite winds into a map with errors, by kriging.\n\n"
                + "Example:\n  nadirwind grid qscat_20060919v4.gz --date 2006-09-19 -o day.nc"
        );
        command.SetAction(new GridCommand(command, terminal).Run);
        command.Arguments[0].Description =
            "ASCAT, QuikSCAT, WindSat, SSM/I or SSMIS files, tables of winds, altimeter records or the output "
            + "of process; a folder of them; or - for winds on standard input.";
        return command;
    }

    private int Run(ParseResult parsed)
    {
        RecordInputs records = _records.Bind(parsed, terminal, _winds);
        IReadOnlyList<string> driftFiles = InputPaths.Expand(parsed.GetValue(_drift) ?? []);
        string[] inputs = [.. records.AllFiles, .. driftFiles];
        (string output, string? map) = Outputs(parsed, inputs);
        SwathOptions options = Reading(parsed) with
        {
            Table = records.Options.Table,
            Variables = records.Options.Variables,
        };
        double share = parsed.GetValue(_withhold) ?? 0;
        GridSettings settings = _grid.Settings(parsed);
        Coastlines? coastlines = _coastlines.Bind(parsed);

        FileBatch batch = new(terminal.Notifier);
        WindInputs reader = new(terminal, batch, records.Job);
        if (reader.ReadDay(records.Files, driftFiles, options) is not (WindBox[] boxes, WindBox[] driftBoxes))
        {
            return ExitStatus.BadInput;
        }

        (WindBox[] kept, WindBox[] withheld) = Withholding.Split(boxes, share, settings);
        settings = parsed.GetValue(_fit)
            ? settings with
            {
                Variograms = Fit(kept, _grid.GivenVariograms(parsed)),
            }
            : settings;
        DriftField? drift = driftBoxes.Length > 0 ? DriftField.Grid(driftBoxes, settings) : null;
        DailyField field;
        using (ProgressBar progress = new(terminal, "Kriging"))
        {
            field = DailyField.Grid(options.Day, kept, drift, settings with { Progress = progress.Report });
        }

        ProvenanceInput Input(string file) => new("winds", file, reader.Altimeters.Find(source => source.Name == file));
        Provenance provenance = new(
            "grid",
            GivenOptions.Of(parsed),
            [
                .. records.Files.Except(batch.Failures).Select(Input),
                .. driftFiles.Except(batch.Failures).Select(file => Input(file) with { Role = "drift" }),
            ],
            reader.Altimeters.Exists(source => source.HasSigma0) ? records.Job.Chain.Tables : null
        );
        (string, object)[] attributes =
        [
            ("source", Names(records.Files.Except(batch.Failures))),
            ("drift_source", Names(driftFiles.Except(batch.Failures))),
            ("unread_source", Names(batch.Failures)),
            ("withheld_share", share),
            // Version 1 of the file stays as it was released, to the byte.
            .. settings.HasTimeAxis ? provenance.Attributes : [],
        ];
        AtomicFile.Write(output, inputs, to => DailyFieldFile.Write(to, field, settings, attributes), terminal.Notice);
        Summarise(output, field, kept.Length);
        if (!_grid.HasMask(parsed))
        {
            terminal.Notice(
                $"warning: there is no land mask, so wind is painted over land up to {settings.RadiusKm} km from the "
                    + "sea. Give --land-mask FILE."
            );
        }

        if (share > 0)
        {
            PrintScores(Withholding.Score(kept, withheld, drift, settings));
        }

        if (map is not null)
        {
            FieldMap picture = new(field, _grid.HasMask(parsed) ? settings.IsLand : null, coastlines, provenance);
            bool isSvg = map.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
            AtomicFile.Write(map, inputs, to => to.Write(isSvg ? picture.Svg() : picture.Png()), terminal.Notice);
            terminal.Notice($"{map}: the speed, direction and error");
        }

        if (batch.Failures.Count > 0)
        {
            terminal.Notice(
                $"warning: {output} was made without the files that failed. Mend them and grid the day again."
            );
        }

        return ExitStatus.Of(batch);
    }

    private static string Names(IEnumerable<string> files) =>
        string.Join(", ", files.Select(Path.GetFileName).DefaultIfEmpty("none"));

    private (string Output, string? Map) Outputs(ParseResult parsed, string[] inputs)
    {
        string output = Checked(_output, parsed.GetRequiredValue(_output), ".nc");
        if (!parsed.GetValue(_noMap))
        {
            string map = parsed.GetValue(_map) ?? Path.ChangeExtension(output, ".png");
            return (output, Checked(_map, map, ".png", ".svg"));
        }

        if (parsed.FirstGiven(_map, _coastlines.Option) is { } forMap)
        {
            throw new InputException($"{forMap.Name} and {_noMap.Name} contradict each other. Give one.");
        }

        return (output, null);

        string Checked(Option option, string path, params string[] extensions)
        {
            AtomicFile.Check(path, inputs);
            return extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
                ? path
                : throw new InputException(
                    $"{option.Name} {path}: give a name that ends in {string.Join(" or ", extensions)}."
                );
        }
    }

    private SwathOptions Reading(ParseResult parsed) =>
        DateOnly.TryParseExact(
            parsed.GetValue(_date),
            ["yyyy-M-d", "yyyyMMdd"],
            CultureInfo.InvariantCulture,
            default,
            out DateOnly day
        )
            ? new SwathOptions(day)
            {
                Directions = Enum.Parse<DirectionConvention>(
                    parsed.GetValue(_directions) ?? "Unknown",
                    ignoreCase: true
                ),
            }
            : throw new InputException(
                $"{_date.Name} {parsed.GetValue(_date)}: it is not a date. Write it like 2006-09-19."
            );

    private Dictionary<FieldVariable, Variogram> Fit(WindBox[] boxes, Dictionary<FieldVariable, Variogram> variograms)
    {
        foreach (FieldVariable variable in FieldVariable.All.Except(variograms.Keys).ToArray())
        {
            Variogram? fitted = variable.FitVariogram(boxes);
            variograms[variable] = fitted ?? variable.DefaultVariogram;
            terminal.Notice(
                fitted is null
                    ? $"warning: the boxes are too few or too alike to fit a variogram for {variable.Name}, which "
                        + "keeps the default."
                    : $"fitted: {_grid.Spell(variable, fitted)}"
            );
        }

        return variograms;
    }

    private void Summarise(string output, DailyField field, int boxes)
    {
        Method[] speed = field.Layers[FieldVariable.Speed].Method;
        int filled = speed.Count(method => method != Method.Empty);
        int vectors = field.Layers[FieldVariable.Eastward].Method.Count(method => method != Method.Empty);
        terminal.Notice(
            $"{output}: {filled:N0} of {speed.Length:N0} cells have a speed and {vectors:N0} a direction, from "
                + $"{boxes:N0} boxes; "
                + $"{speed.Count(method => method == Method.ExternalDrift):N0} use the drift"
        );
        if (filled == 0)
        {
            terminal.Notice("warning: every cell is empty. Check --region, --radius-km and --land-mask.");
        }
    }

    private void PrintScores(List<WithheldScore> scores)
    {
        if (scores.Count == 0)
        {
            terminal.Notice(
                "warning: no withheld box could be estimated, so there is no error to report. There are too few boxes."
            );
            return;
        }

        TextTable table = new("withheld", ">boxes", ">bias m/s", ">rms m/s", ">stated m/s", ">within 2 errors");
        scores.ForEach(score =>
            table.Add(
                score.Variable.Name,
                $"{score.Count}",
                Show.Signed(score.Bias),
                $"{score.Rms:F2}",
                $"{score.StatedRms:F2}",
                $"{100 * score.WithinTwoErrors:F1}%"
            )
        );
        table.Write(terminal.Out);
    }
}
