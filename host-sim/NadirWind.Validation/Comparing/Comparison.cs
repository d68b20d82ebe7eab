using NadirWind.Validation.Statistics;

namespace NadirWind.Validation.Comparing;

/// <summary>What became of the records. The counts add up to <paramref name="Read"/>.</summary>
/// <param name="Repeated">Records that came before, in the same file or an earlier one.</param>
/// <param name="NoValue">Records for which no series has a value: land, ice, bad quality or missing input.</param>
/// <param name="NotInAll">Records for which some series have a value and others have none.</param>
/// <param name="LeftOut">Series that have too few values to take part.</param>
public sealed record RecordCounts(
    long Read,
    long Repeated,
    long NotSelected,
    long NoReference,
    long NoValue,
    long NotInAll,
    long Outliers,
    long Used,
    IReadOnlyList<string> LeftOut
);

/// <summary>
/// The records on which one quantity is compared, in <see cref="TrackOrder"/>. Every series has a value for each. It
/// keeps only sums, and reads the records again for whoever wants more.
/// </summary>
public sealed class Comparison
{
    private readonly ValidationSettings _settings;
    private readonly bool _isWind;
    private readonly double _outlierLimit;
    private readonly Series[] _series;
    private readonly long[] _fates = new long[Enum.GetValues<Fate>().Length];

    public Comparison(RecordSet set, Measurand measurand, ValidationSettings settings)
    {
        (Set, _settings, _isWind) = (set, settings, measurand == Measurand.Wind);
        _outlierLimit = (_isWind ? settings.Wind : settings.Waves).OutlierLimit ?? double.PositiveInfinity;
        Series[] candidates = _isWind ? [.. set.Winds] : [Comparing.Series.WaveHeight];
        PairedStatistics[] own = Survey(candidates, out long withValue);

        // A series that the user did not name is left out if it would cost more than half of the records.
        bool IsRequired(Series series) =>
            !_isWind || (settings.AlgorithmsNamed && series != Comparing.Series.ProductWind);
        int[] kept =
        [
            .. Enumerable.Range(0, own.Length).Where(s => IsRequired(candidates[s]) || 2L * own[s].Count >= withValue),
        ];
        _series = Array.ConvertAll(kept, s => candidates[s]);
        OnOwnRecords = Array.ConvertAll(kept, s => own[s]);
        Totals = Array.ConvertAll(kept, _ => new SeriesTotals());
        if (withValue > 0)
        {
            Gather();
        }

        Counts = new RecordCounts(
            set.Read,
            set.Read - set.Records.Count,
            _fates[(int)Fate.NotSelected],
            _fates[(int)Fate.NoReference],
            _fates[(int)Fate.NoValue],
            withValue - _fates[(int)Fate.Outlier] - _fates[(int)Fate.Used],
            _fates[(int)Fate.Outlier],
            _fates[(int)Fate.Used],
            [.. candidates.Except(_series).Select(series => series.Name)]
        );
    }

    private enum Fate
    {
        NotSelected,
        NoReference,
        NoValue,
        NotInAll,
        Outlier,
        Used,
    }

    public RecordSet Set { get; }

    public IEnumerable<ComparedRecord> Records => Set.Records.Where(record => FateOf(record) == Fate.Used);

    public IReadOnlyList<Series> Series => _series;

    /// <summary>By series.</summary>
    public IReadOnlyList<SeriesTotals> Totals { get; }

    /// <summary>
    /// Each series on all the records for which it has a value. Where one algorithm gives up on hard records, such as
    /// those in rain, the common records flatter the others.
    /// </summary>
    public IReadOnlyList<PairedStatistics> OnOwnRecords { get; }

    public RecordCounts Counts { get; }

    public long Count => Counts.Used;

    /// <summary>How many of the records are match-ups.</summary>
    public long MatchUps { get; private set; }

    /// <summary>True of match-ups, one for each pass and buoy, and of records far apart in time.</summary>
    public bool IsIndependent { get; private set; } = true;

    public double ReferenceOf(in ComparedRecord record) => _isWind ? record.ReferenceWind : record.ReferenceWaveHeightM;

    public double SquaredDifference(int series, in ComparedRecord record)
    {
        double difference = record[_series[series]] - ReferenceOf(record);
        return difference * difference;
    }

    /// <summary>
    /// The mean of the reference and every series. Binning by it, as Chen et al. 2002 do (section 4.1), avoids the
    /// false bias at both ends that comes from binning by a noisy reference.
    /// </summary>
    public double MeanOfAll(in ComparedRecord record)
    {
        double sum = 0;
        foreach (Series series in _series)
        {
            sum += record[series];
        }

        return (ReferenceOf(record) + sum) / (_series.Length + 1);
    }

    /// <summary>All the records or, where they are too many to hold, an evenly spaced choice of them.</summary>
    public IEnumerable<ComparedRecord> AtMost(int count)
    {
        long step = Math.Max(1, (Count + count - 1) / count);
        return Records.Where((_, index) => index % step == 0);
    }

    /// <summary>The least and the greatest value. Null where no record has one.</summary>
    public Interval? ExtentOf(Func<ComparedRecord, double> valueOf)
    {
        Interval extent = new(double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in Records.Select(valueOf).Where(double.IsFinite))
        {
            extent = new Interval(Math.Min(extent.Low, value), Math.Max(extent.High, value));
        }

        return extent.Low <= extent.High ? extent : null;
    }

    /// <summary>Counts the records that no choice of series could use, and tries each candidate on the rest.</summary>
    private PairedStatistics[] Survey(Series[] candidates, out long withValue)
    {
        PairedStatistics[] own = Array.ConvertAll(candidates, _ => new PairedStatistics());
        withValue = 0;
        foreach (ComparedRecord record in Set.Records)
        {
            if (Unwanted(record) is { } fate)
            {
                _fates[(int)fate]++;
                continue;
            }

            bool hasValue = false;
            for (int s = 0; s < candidates.Length; s++)
            {
                own[s].Add(ReferenceOf(record), record[candidates[s]]);
                hasValue |= double.IsFinite(record[candidates[s]]);
            }

            withValue += hasValue ? 1 : 0;
            _fates[(int)Fate.NoValue] += hasValue ? 0 : 1;
        }

        return own;
    }

    private void Gather()
    {
        int slots = _series.Sum(series => 1 << series.Slot);
        double? previousTime = null;
        bool hasNeighbours = false;
        foreach (ComparedRecord record in Set.Records)
        {
            Fate fate = FateOf(record);
            if (fate is Fate.Outlier or Fate.Used)
            {
                _fates[(int)fate]++;
            }

            if (fate != Fate.Used)
            {
                continue;
            }

            bool isUnseen = (record.FittedSlots & slots) == 0;
            for (int s = 0; s < _series.Length; s++)
            {
                Totals[s].Add(record, _series[s], ReferenceOf(record), Set.StationOf(record), isUnseen);
            }

            MatchUps += record.IsMatchUp ? 1 : 0;
            hasNeighbours |= previousTime is { } previous && SerialCorrelation.AreNeighbours(previous, record.Time);
            previousTime = record.Time;
        }

        IsIndependent = MatchUps == _fates[(int)Fate.Used] || !hasNeighbours;
    }

    private Fate? Unwanted(in ComparedRecord record)
    {
        if (!_settings.Admits(record))
        {
            return Fate.NotSelected;
        }

        return double.IsFinite(ReferenceOf(record)) ? null : Fate.NoReference;
    }

    private Fate FateOf(in ComparedRecord record)
    {
        if (Unwanted(record) is { } unwanted)
        {
            return unwanted;
        }

        Fate fate = _series.Length > 0 ? Fate.Used : Fate.NotInAll;
        foreach (Series series in _series)
        {
            if (!double.IsFinite(record[series]))
            {
                return Fate.NotInAll;
            }

            if (Math.Abs(record[series] - ReferenceOf(record)) > _outlierLimit)
            {
                fate = Fate.Outlier;
            }
        }

        return fate;
    }
}
