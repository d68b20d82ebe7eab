using NadirWind.Ground.Statistics;

namespace NadirWind.Ground.Validation;

/// <summary>What became of the records. The counts add up to <paramref name="Read"/>.</summary>
/// <param name="NoValue">Records for which no series has a value: land, ice, bad quality or missing input.</param>
/// <param name="NotInAll">Records for which some series have a value and others have none.</param>
/// <param name="LeftOut">Series that have too few values to take part.</param>
internal sealed record Selection(
    int Read, int NotSelected, int NoReference, int NoValue, int NotInAll, int Outliers, int Used, IReadOnlyList<string> LeftOut);

/// <summary>The records on which one quantity is compared, in order of time. Every series has a value for each of them.</summary>
internal sealed class Comparison
{
    private Comparison(SampleSet set, int[] rows, Func<Sample, double> referenceOf, IEnumerable<Series> series, Selection selection)
    {
        Samples = Array.ConvertAll(rows, row => set.Samples[row]);
        Times = Array.ConvertAll(Samples, sample => sample.Time);
        Reference = [.. Samples.Select(referenceOf)];
        Series = [.. series.Select(one => one with { Values = Array.ConvertAll(rows, row => one.Values[row]) })];
        Selection = selection;
        MeanOfAll = [.. Reference.Select((reference, i) => (reference + Series.Sum(one => one.Values[i])) / (Series.Count + 1))];
        IsIndependent = Samples.All(sample => sample.Buoy is not null) || !SerialCorrelation.AnyNeighbours(Times);
    }

    public Sample[] Samples { get; }

    public double[] Times { get; }

    public double[] Reference { get; }

    public IReadOnlyList<Series> Series { get; }

    public Selection Selection { get; }

    /// <summary>
    /// The mean of the reference and every series. Binning by it, as Chen et al. 2002 do (section 4.1), avoids the false bias at both
    /// ends that comes from binning by a noisy reference.
    /// </summary>
    public double[] MeanOfAll { get; }

    /// <summary>True of match-ups, one for each pass and buoy, and of records far apart in time.</summary>
    public bool IsIndependent { get; }

    /// <summary>
    /// Each series on all the records for which it has a value. Where one algorithm gives up on hard records, such as those in rain,
    /// the common records flatter the others.
    /// </summary>
    public required IReadOnlyList<PairedStatistics> OnOwnRecords { get; init; }

    public int Count => Samples.Length;

    /// <param name="isRequired">A series that is not required is left out if it would cost more than half of the records.</param>
    public static Comparison Of(
        SampleSet set,
        IReadOnlyList<Series> series,
        Func<Sample, double> referenceOf,
        ValidationSettings settings,
        double? outlierLimit,
        Func<Series, bool> isRequired)
    {
        int[] selected = [.. Enumerable.Range(0, set.Samples.Count).Where(row => settings.Admits(set.Samples[row]))];
        int[] referenced = Array.FindAll(selected, row => double.IsFinite(referenceOf(set.Samples[row])));
        int[] valued = Array.FindAll(referenced, row => series.Any(one => double.IsFinite(one.Values[row])));
        Series[] kept = [.. series.Where(one => isRequired(one) || 2 * valued.Count(row => double.IsFinite(one.Values[row])) >= valued.Length)];
        int[] common = kept.Length == 0 ? [] : Array.FindAll(valued, row => kept.All(one => double.IsFinite(one.Values[row])));
        int[] used = Array.FindAll(common, row => !kept.Any(one => Math.Abs(one.Values[row] - referenceOf(set.Samples[row])) > outlierLimit));

        Selection selection = new(
            set.Samples.Count,
            set.Samples.Count - selected.Length,
            selected.Length - referenced.Length,
            referenced.Length - valued.Length,
            valued.Length - common.Length,
            common.Length - used.Length,
            used.Length,
            [.. series.Except(kept).Select(one => one.Name)]);
        return new Comparison(set, [.. used.OrderBy(row => set.Samples[row].Time)], referenceOf, kept, selection)
        {
            OnOwnRecords = [.. kept.Select(one => PairedStatistics.Of(
                Array.ConvertAll(valued, row => referenceOf(set.Samples[row])), Array.ConvertAll(valued, row => one.Values[row])))],
        };
    }

    public double[] SquaredDifferences(Series series) => [.. Reference.Select((reference, i) => Math.Pow(series.Values[i] - reference, 2))];
}
