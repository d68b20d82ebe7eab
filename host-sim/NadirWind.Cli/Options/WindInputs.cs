using NadirWind.Cli.Shell;
using NadirWind.Ground.DailyFields;
using NadirWind.Ground.Processing;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Swaths;

namespace NadirWind.Cli.Options;

/// <summary>Reads files of winds into a day's boxes, and says what became of each.</summary>
internal sealed class WindInputs(Terminal terminal, ReadOptions recordOptions, ChainSettings chain)
{
    private int _failures;

    /// <summary>Null if a file failed: a map that lacks a satellite looks like any other. Every failure is reported first.</summary>
    public (WindBox[] Boxes, WindBox[] Drift)? ReadDay(IReadOnlyList<string> files, IReadOnlyList<string> driftFiles, SwathOptions options)
    {
        WindBox[] boxes = Read(files, options, ""), drift = Read(driftFiles, options with { PreferModelSpeed = true }, ", as drift");
        if (_failures > 0)
        {
            if (files.Count + driftFiles.Count > 1)
            {
                terminal.Notice($"Nothing was written, because {_failures} of the files could not be read. Mend them, or leave them out.");
            }

            return null;
        }

        if (boxes.Length == 0)
        {
            throw new InputException($"The files hold no usable wind from {options.Day:yyyy-MM-dd}. Check --date.");
        }

        if (driftFiles.Count > 0 && drift.Length == 0)
        {
            terminal.Notice($"warning: the drift has no wind from {options.Day:yyyy-MM-dd}, so every cell uses ordinary kriging.");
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
            try
            {
                Read(file, options, (name, swath) => Describe($"{name}: {swath.Product}{role}", swath, SwathTally.Add(swath, boxes), options.Day));
            }
            catch (Exception error) when (error is InputException or IOException)
            {
                terminal.Fail(error is InputException ? error.Message : $"{file}: {error.Message}");
                _failures++;
            }
        }

        return boxes.Average();
    }

    private void Read(string file, SwathOptions options, Action<string, Swath> use)
    {
        using (InputFile input = file == InputPaths.StandardInput ? InputFile.From(terminal.Input, "standard input") : InputFile.Open(file))
        {
            bool isStream = file == InputPaths.StandardInput || input.IsLive;
            if (SwathFile.TryRead(input, options, swath => use(input.Name, swath)))
            {
                return;
            }

            if (isStream)
            {
                throw new InputException($"{input.Name}: it has no wind_speed. Pipe altimeter records through 'nadirwind process -' first.");
            }
        }

        RecordInputs records = new(terminal, [file], recordOptions) { ShowsProgress = false };
        bool isAltimeter = false;
        records.ForEach(source =>
        {
            isAltimeter = true;
            use(file, AltimeterSwath.Of(source, chain));
        });
        _failures += records.Failures.Count;
        if (!isAltimeter)
        {
            terminal.Notice("  It was read as altimeter records, because it is no known wind product and has no wind_speed column.");
        }
    }

    private void Describe(string heading, Swath swath, SwathTally tally, DateOnly day)
    {
        if (tally is { Used: 0, OtherDays: > 0 })
        {
            terminal.Notice($"warning: {heading}; it is from another day: {tally.Period()}, not {day:yyyy-MM-dd}. It is left out.");
            return;
        }

        string others = tally.OtherDays > 0 ? $", {tally.OtherDays:N0} from another day (the file covers {tally.Period()})" : "";
        long all = tally.Used + tally.Rejected + tally.OtherDays;
        terminal.Notice($"{heading}; {all:N0} winds: {tally.Used:N0} used, {tally.Rejected:N0} flagged or unplaced{others}");
        if (swath.Notice is { } notice)
        {
            terminal.Notice($"  warning: {notice}");
        }
    }
}
