using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Tables;
using NadirWind.Tables.Fitting;
using NadirWind.Tables.ModelFiles;

namespace NadirWind.Validation.Fitting;

/// <summary>
/// Pass number <paramref name="Fold"/> of every <paramref name="Every"/>, counting from 1. None where that is 0.
/// </summary>
/// <remarks>Passes go north and south by turns, so an odd period holds out some of each.</remarks>
public readonly record struct HoldOut(int Every, int Fold)
{
    public static HoldOut Default { get; } = new(3, 2);

    public bool Includes(int pass) => Every > 0 && (pass % Every) + 1 == Fold;
}

/// <summary>A verified table, the model file that gives it, and its scores.</summary>
public sealed record RefitOutcome(FitResult Fit, string ModelText, Table Table, Scoreboard Scores);

/// <summary>Streams records into a fit, holds whole passes out of it, and scores the new table on those.</summary>
public sealed class Refit(IFit fit, FitSelection selection, HoldOut holdOut) : IDisposable
{
    private const int MostNamesKept = 50;

    private readonly PassFinder _finder = new();

    /// <summary>They wait until there is a model to score on them. Standard input cannot be read twice.</summary>
    private readonly Spool<FitSample> _heldOut = [];
    private readonly RecordBlock _block = new();
    private readonly List<string> _names = [];
    private readonly SortedSet<(string Product, string Offsets)> _scales = [];
    private readonly Dictionary<int, bool> _isHeldOut = [];
    private readonly OrderedDictionary<int, (double First, double Last, string Product)> _fittedSpans = [];
    private (double First, double Last) _seconds = (double.NaN, double.NaN);
    private long _fitted;

    public string DescribeSplit() =>
        (
            $"{Describe(_fitted, heldOut: false)} to fit, {Describe(_heldOut.Count, heldOut: true)} held out. "
            + $"{selection.DescribeLeftOut()}"
        ).TrimEnd();

    public void Add(IRecordSource source)
    {
        SourceInfo info = source.Info;
        if (info.IsKaBand)
        {
            throw new InputException(
                $"{info.Name}: its sigma0 is Ka band, and {fit.Recipe.Name} is for Ku band. Leave the file out."
            );
        }

        if (fit.NeedsC && !info.HasCBand)
        {
            throw new InputException(
                $"{info.Name}: it has no C band, which fitting {fit.Recipe.Name} needs. "
                    + "Leave the file out, or fit abdalla."
            );
        }

        _names.Add(Path.GetFileName(info.Name));
        _scales.Add((info.Product, (info with { OffsetOrigin = "" }).DescribeOffsets()));
        OpenSeaScreen? screen = fit.NeedsDeviceFrames ? new(info) : null;
        while (source.Read(_block))
        {
            bool[]? rejects = screen?.Rejects(_block);
            for (int i = 0; i < _block.Count; i++)
            {
                if (selection.TryTake(info, _block, i, out FitSample sample, rejects?[i] ?? false))
                {
                    Add(sample, info.Product, _finder.Find(info.Product, sample.TimeSeconds, _block.Latitude[i]));
                }
            }
        }
    }

    /// <param name="before">The tables that the new one is compared with.</param>
    /// <exception cref="InvalidDataException">
    /// The records are too few, or the table would break a kernel's limits.
    /// </exception>
    public RefitOutcome Finish(TableSet before)
    {
        FitResult result = fit.Solve();

        // The table is built from the text, so that the model file gives this very image again.
        string origin = $"The fitted {fit.Recipe.Name} model is refused";
        Table table = Table.Build(ModelText.Parse(ModelWriter.Write(result, "", []), origin));
        table.Verify();

        long withProductWind = _heldOut.LongCount(sample => !double.IsNaN(sample.ProductWind));
        Scoreboard scores = new(before, table, hasProduct: 2 * withProductWind > _heldOut.Count);
        foreach (FitSample sample in _heldOut)
        {
            scores.Add(sample);
        }

        return new(result, ModelWriter.Write(result, Source(), Provenance(before, scores)), table, scores);
    }

    public void Dispose() => _heldOut.Dispose();

    private void Add(in FitSample sample, string product, int pass)
    {
        _seconds = (
            double.MinNumber(_seconds.First, sample.TimeSeconds),
            double.MaxNumber(_seconds.Last, sample.TimeSeconds)
        );
        if (_isHeldOut[pass] = holdOut.Includes(pass))
        {
            _heldOut.Add(sample);
        }
        else
        {
            fit.Add(sample);
            _fitted++;
            if (UtcSeconds.IsDate(sample.TimeSeconds))
            {
                (double first, double last, _) = _fittedSpans.GetValueOrDefault(
                    pass,
                    (double.NaN, double.NaN, product)
                );
                _fittedSpans[pass] = (
                    double.MinNumber(first, sample.TimeSeconds),
                    double.MaxNumber(last, sample.TimeSeconds),
                    product
                );
            }
        }
    }

    private int Passes(bool heldOut) => _isHeldOut.Values.Count(isHeldOut => isHeldOut == heldOut);

    private string Describe(long records, bool heldOut) =>
        $"{records:N0} {(records == 1 ? "record" : "records")} in {Passes(heldOut):N0} "
        + $"{(Passes(heldOut) == 1 ? "pass" : "passes")}";

    private string Source() =>
        $"Fitted to {Describe(_fitted, heldOut: false)} "
        + $"({string.Join(", ", _scales.Select(scale => scale.Product).Distinct())})"
        + (
            UtcSeconds.IsDate(_seconds.First) && UtcSeconds.IsDate(_seconds.Last)
                ? $", {Day(_seconds.First)} to {Day(_seconds.Last)}"
                : ""
        );

    private static string Day(double seconds) => $"{UtcSeconds.ToDateTime(seconds):yyyy-MM-dd}";

    private IEnumerable<(string, object)> Provenance(TableSet before, Scoreboard scores)
    {
        yield return ("command", $"nadirwind tables fit {fit.Recipe.Name}");
        yield return ("tables", Path.GetFileName(before.Origin));
        yield return ("max_latitude", selection.MaxLatitude);
        yield return ("exclude_rain", selection.Rain is not null);
        yield return ("hold_out", holdOut.Every);
        yield return ("fold", holdOut.Fold);
        yield return ("offsets", _scales.Select(scale => $"{scale.Product}: {scale.Offsets}"));
        yield return ("file_count", _names.Count);
        yield return ("first_files", _names.Take(MostNamesKept));
        yield return ("fitted_records", _fitted);
        yield return ("fitted_passes", Passes(heldOut: false));
        yield return (
            ModelText.FittedSpansKey,
            _fittedSpans.Values.Select(span =>
                $"{UtcSeconds.ToText(span.First)} {UtcSeconds.ToText(span.Last)} {span.Product}"
            )
        );
        yield return ("held_out_records", _heldOut.Count);
        yield return ("held_out_passes", Passes(heldOut: true));
        if (scores.Count(Scoreboard.All) > 0)
        {
            yield return ("held_out_bias", Math.Round(scores[Scoreboard.All, Scoreboard.After].Bias, 2));
            yield return ("held_out_rms", Math.Round(scores[Scoreboard.All, Scoreboard.After].Rms, 2));
        }
    }
}
