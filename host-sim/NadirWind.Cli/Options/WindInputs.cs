using NadirWind.Cli.Shell;
using NadirWind.Gridding.DailyFields;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Processing.Scales;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Swaths;

namespace NadirWind.Cli.Options;

/// <summary>Reads files of winds into a day's boxes, and says what became of each.</summary>
internal sealed class WindInputs(Terminal terminal, FileBatch batch, WindJob job)
{
    private readonly ScaleWatch _watch = new(job.Notifier.Warn);
    private readonly AbsurdAngles _angles = new();

    /// <summary>The sources of altimeter records that have been read.</summary>
    public List<SourceInfo> Altimeters { get; } = [];

    /// <summary>Null if every file of winds failed. A file that fails gives none of its winds.</summary>
    public (WindBox[] Boxes, WindBox[] Drift)? ReadDay(
        IReadOnlyList<string> files,
        IReadOnlyList<string> driftFiles,
        SwathOptions options
    )
    {
        WindBox[] boxes = Read(files, options, ""),
            drift = Read(driftFiles, options with { PreferModelSpeed = true }, ", as drift");
        _watch.Warn();
        _angles.Warn(job.Notifier.Warn);
        batch.ListFailures();
        if (boxes.Length == 0 && files.All(batch.Failures.Contains))
        {
            return null;
        }

        if (boxes.Length == 0)
        {
            throw new InputException($"The files hold no usable wind from {options.Day:yyyy-MM-dd}. Check --date.");
        }

        if (driftFiles.Count > 0 && drift.Length == 0)
        {
            terminal.Notice(
                $"warning: the drift has no wind from {options.Day:yyyy-MM-dd}, so every cell uses ordinary kriging."
            );
        }

        return (boxes, drift);
    }

    private WindBox[] Read(IReadOnlyList<string> files, SwathOptions options, string role)
    {
        WindBoxes boxes = new(options.Day);
        using ProgressBar progress = new(terminal, "Reading", !files.Contains(InputPaths.StandardInput));
        foreach ((int index, string file) in files.Distinct().Index())
        {
            progress.Report((double)index / files.Count);
            batch.Try(file, () =>
                Read(file, options, (name, swath) =>
                    Describe($"{name}: {swath.Product}{role}", swath, SwathTally.Add(swath, boxes), options.Day)
                )
            );
        }

        WindBox[] all = boxes.Average();
        WindBox[] distinct = WindBoxes.WithoutRepeats(all);
        if (distinct.Length < all.Length)
        {
            terminal.Notice(
                $"warning: {all.Length - distinct.Length:N0} of the boxes are duplicates of those from another file, "
                    + "and are left out."
            );
        }

        return distinct;
    }

    private void Read(string file, SwathOptions options, Action<string, Swath> use)
    {
        using (
            InputFile input =
                file == InputPaths.StandardInput
                    ? InputFile.From(terminal.Input, "standard input")
                    : InputFile.Open(file)
        )
        {
            bool isStream = file == InputPaths.StandardInput || input.IsLive;
            if (SwathFile.TryRead(input, options, swath => use(input.Name, swath)))
            {
                return;
            }

            if (isStream)
            {
                throw new InputException(
                    $"{input.Name}: it has no wind_speed. Pipe altimeter records through 'nadirwind process -' first."
                );
            }
        }

        RecordInputs records = new(terminal, [file], job) { ShowsProgress = false, SharedWatch = _watch };
        records.Options = records.Options with { AllowsNoSigma0 = true };
        bool isAltimeter = false;
        records.ForEach(source =>
        {
            isAltimeter = true;
            Altimeters.Add(source.Info);
            use(file, AltimeterSwath.Of(source, job.Chain, _angles));
        });
        if (!isAltimeter)
        {
            terminal.Notice(
                "  It was read as altimeter records, because it is no known wind product and has no wind_speed. "
                    + "If it holds finished winds, name them with --variable wind_speed=NAME."
            );
        }

        if (records.AllFailed)
        {
            batch.AddFailure(file, records.Causes[file]);
        }
    }

    private void Describe(string heading, Swath swath, SwathTally tally, DateOnly day)
    {
        if (tally is { Used: 0, OtherDays: > 0 })
        {
            terminal.Notice(
                $"warning: {heading}; it is from another day: {tally.Period()}, not {day:yyyy-MM-dd}. It is left out."
            );
            return;
        }

        string others =
            tally.OtherDays > 0 ? $", {tally.OtherDays:N0} from another day (the file covers {tally.Period()})" : "";
        long all = tally.Used + tally.Rejected + tally.OtherDays;
        terminal.Notice(
            $"{heading}; {all:N0} winds: {tally.Used:N0} used, {tally.Rejected:N0} flagged or unplaced{others}"
        );
        foreach (string finding in swath.Findings())
        {
            terminal.Notice($"  {finding}");
        }
    }
}
