using NadirWind.Cli.Shell;
using NadirWind.Processing.Scales;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Validation.Calibrating;

namespace NadirWind.Cli.Printing;

/// <summary>What <c>calibrate</c> prints.</summary>
internal sealed class CalibrationPrinter(Terminal terminal, CalibrationRecords records)
{
    /// <summary>A tie with a larger standard error, in dB, is no better than the reference wind gives.</summary>
    private const double UsefulErrorDb = 0.1;

    /// <summary>What a tie was made with. Null for a calibration from the records alone.</summary>
    private string? _tiedTo;

    private SourceInfo Source => records.Source!;

    public void Print(IReadOnlyList<Calibration> periods, IReadOnlyList<ScaleChange> changes)
    {
        Calibration[] estimated = [.. periods.Where(period => period.IsEstimated)];
        string[] from = estimated.Length > 1 ? ["from"] : [];
        TextTable table = new(
            [.. from, "band", ">offset dB", ">uncertainty", ">from sampling", ">in use", ">records", "matched to"]
        );
        foreach (Calibration period in estimated)
        {
            foreach ((string band, OffsetEstimate estimate, double inUseDb) in Bands(period))
            {
                table.Add([
                    .. from.Select(_ => Start(period)),
                    band,
                    SourceInfo.Signed(inUseDb + estimate.ChangeDb),
                    $"{estimate.UncertaintyDb:F2}",
                    $"{estimate.SamplingDb:F2}",
                    SourceInfo.Signed(inUseDb),
                    $"{estimate.Records:N0}",
                    band == "C" ? $"the median of C - Ku, {RecordSurvey.UsualCLessKuDb} dB" : Basis(period),
                ]);
            }
        }

        table.Write(terminal.Out);
        PrintNotes([
            records.Selection.DescribeLeftOut(),
            .. changes.Select(change => change.Describe(Source.IsKaBand)),
            estimated.All(period => period.UsesReference)
                ? ""
                : "Too few records have a reference wind, so their weather is taken to be the world's."
                    + " One region or season may be 0.8 dB off.",
            estimated.Any(period => period.C is null) && Source.HasCBand
                ? "Too few records have both bands in moderate wind, so there is no C offset."
                : "",
        ]);
        foreach (Calibration period in periods.Where(period => !period.IsEstimated && changes.Count > 0))
        {
            terminal.Notifier.Warn(
                $"The period from {Start(period)} has too few records for offsets of its own, and is moved as far as "
                    + "its neighbour. Give more records of that time."
            );
        }
    }

    public void Print(Tie tie, SourceInfo against)
    {
        _tiedTo = against.Product;
        Calibration period = tie.Periods.Single(each => each.IsEstimated);
        TextTable table = new("band", ">offset dB", ">standard error", ">in use", ">difference", ">pairs");
        foreach ((string band, OffsetEstimate estimate, double inUseDb) in Bands(period))
        {
            table.Add(
                band,
                SourceInfo.Signed(inUseDb + estimate.ChangeDb),
                $"{estimate.SamplingDb:F3}",
                SourceInfo.Signed(inUseDb),
                SourceInfo.Signed(-estimate.ChangeDb),
                $"{estimate.Records:N0}"
            );
        }

        table.Write(terminal.Out);
        PrintNotes([
            $"The difference is {Source.Product} less {against.Product}, each with its offsets in use.",
            $"The pairs lie in {tie.Passes:N0} passes, a median of {tie.MedianMinutesApart:F1} minutes apart.",
            records.Selection.DescribeLeftOut(),
            period.C is null && Source.HasCBand ? "Too few pairs have C band in both, so there is no C offset." : "",
        ]);
        bool hasOffsets = against.KuOffsetDb != 0 || against.COffsetDb != 0;
        if (hasOffsets && Source.ProductFile is { } shared && shared == against.ProductFile)
        {
            terminal.Notifier.Warn(
                $"{shared.File} fits the files of --against too, so both missions have its offsets. If it is not "
                    + "meant for them, give it a [match] or [variables] that only the first mission's files have."
            );
        }

        if (tie.Passes < Tie.EnoughPasses || period.Ku.SamplingDb > UsefulErrorDb)
        {
            terminal.Notifier.Warn(
                $"Too few pairs for a firm tie, which takes {Tie.EnoughPasses} passes and a standard error under "
                    + $"{UsefulErrorDb} dB. Give more records, or widen --max-km and --max-minutes."
            );
        }
    }

    /// <summary>Flags can give one period only. A product file gives all.</summary>
    public void PrintUse(IReadOnlyList<Calibration> periods, string? productFile)
    {
        terminal.Out.WriteLine();
        if (periods.Where(period => period.IsEstimated).Select(period => period.Offsets).ToArray() is [var only])
        {
            string c = double.IsNaN(only.CDb) ? "" : $" --c-offset {only.CDb:F2}";
            terminal.Out.WriteLine($"Use: --ku-offset {only.KuDb:F2}{c}");
        }

        if (productFile is not null)
        {
            terminal.Out.WriteLine($"Wrote {productFile}. Use: --products {productFile}");
        }
        else if (periods.Count > 1)
        {
            terminal.Notice(
                $"The scale has {periods.Count} periods, and flags can give the offsets of only one. "
                    + "Add -o PRODUCT.toml, and give that file with --products."
            );
        }
    }

    /// <summary>A period for a product file. A C offset that was not estimated stays, if it was known.</summary>
    public (ScalePeriod Period, string Comment) ForFile(Calibration period)
    {
        string[] errors = [.. Bands(period).Select(each => $"{each.Estimate.UncertaintyDb:F2} dB in {each.Band}")];
        string basis = _tiedTo is null
            ? $"Matched to {Basis(period)}, from {Plural.Of(period.Ku.Records, "record")}"
            : $"Tied to {_tiedTo}, by {Plural.Of(period.Ku.Records, "pair")}";
        bool keepsC = period.C is null && Source is { HasCBand: true, IsScaleUnknown: false };
        return (
            keepsC ? period.Offsets with { CDb = period.InUse.CDb } : period.Offsets,
            period.IsEstimated
                ? $"{basis}. The standard uncertainty is {string.Join(" and ", errors)}."
                : "Not estimated. The offsets that were in use are moved as far as those of the neighbouring period."
        );
    }

    private static string Start(Calibration period) =>
        double.IsFinite(period.InUse.From) ? period.InUse.FromText : "the start";

    private static string Basis(Calibration period) =>
        period.UsesReference ? "the reference wind" : $"the world's median, {RecordSurvey.UsualKuDb} dB";

    private IEnumerable<(string Band, OffsetEstimate Estimate, double InUseDb)> Bands(Calibration period)
    {
        yield return (Source.IsKaBand && _tiedTo is not null ? "Ka" : "Ku", period.Ku, period.InUse.KuDb);
        if (period.C is { } c)
        {
            yield return ("C", c, period.InUse.CDb);
        }
    }

    private void PrintNotes(string[] notes) =>
        Array.ForEach(Array.FindAll(notes, note => note.Length > 0), terminal.Out.WriteLine);
}
