using MathNet.Numerics.Statistics;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Tables.Fitting;
using NadirWind.Validation.Fitting;

namespace NadirWind.Validation.Calibrating;

/// <summary>
/// Ties one mission's scale to another's, where both saw the same sea at about the same time. Each record is paired
/// with the other mission's nearest, and the tie is the median of the differences, which rain and coasts do not move.
/// </summary>
public sealed class Tie
{
    /// <summary>With fewer there is no estimate of the error at all.</summary>
    public const int LeastPasses = 3;

    /// <summary>With fewer, the estimate of the error is itself uncertain.</summary>
    public const int EnoughPasses = 10;

    private const double KmPerDegree = Sphere.RadiusKm * Math.PI / 180;

    private readonly double _maxKm;
    private readonly double _maxSeconds;
    private readonly Differences _ku = new();
    private readonly Differences _c = new();
    private readonly Tally _minutesApart = new();

    /// <summary>The other mission's records that are near in time, oldest first, in bands of latitude.</summary>
    private readonly Dictionary<int, Queue<SeaRecord>> _bands = [];
    private double _firstPair = double.NaN;

    /// <exception cref="InputException">The two are of different bands, or have too few pairs.</exception>
    public Tie(CalibrationRecords records, CalibrationRecords against, double maxKm, double maxMinutes)
    {
        (_maxKm, _maxSeconds) = (maxKm, maxMinutes * 60);
        SourceInfo source = records.Source!;
        if (source.IsKaBand != against.Source!.IsKaBand)
        {
            throw new InputException(
                $"{against.Source.Name}: its band is not that of {source.Name}. Ka and Ku sigma0 cannot be tied."
            );
        }

        using Spool<SeaRecord> ours = InOrder(records);
        using Spool<SeaRecord> theirs = InOrder(against);
        Pair(ours, theirs);
        if (_ku.Estimate() is not { } ku)
        {
            throw new InputException(
                $"Too few pairs: {Plural.Of(_ku.Pairs, "record")} in {Passes:N0} of the passes had one of --against "
                    + $"within {maxKm} km and {maxMinutes} minutes, and a tie needs {LeastPasses} passes. "
                    + $"The files hold {Span(ours)}, and --against holds {Span(theirs)}. "
                    + "Give more records of the same time and place, or widen --max-km and --max-minutes."
            );
        }

        // The tie moves every period alike. It was measured in that of its first pair.
        ScalePeriod measured = source.PeriodAt(_firstPair)!;
        IEnumerable<ScalePeriod> inUse = source.Periods.DefaultIfEmpty(measured);
        OffsetEstimate? c = _c.Estimate();
        Periods = [.. inUse.Select(period => new Calibration(period, ku, c) { IsEstimated = period == measured })];
    }

    /// <summary>One for each period that the product has.</summary>
    public IReadOnlyList<Calibration> Periods { get; }

    public int Passes => _ku.Passes;

    public double MedianMinutesApart => _minutesApart.Median;

    /// <summary>Those that have a time and a place.</summary>
    private static Spool<SeaRecord> InOrder(CalibrationRecords records)
    {
        Spool<SeaRecord> sorted = new();
        sorted.AddSorted(
            records.Records.Where(record => double.IsFinite(record.Time + record.Latitude + record.Longitude)),
            (one, other) => (one.Time, one.Latitude).CompareTo((other.Time, other.Latitude))
        );
        return sorted;
    }

    private static string Span(Spool<SeaRecord> records) =>
        records.Count == 0
            ? "no usable record with a time and a place"
            : $"{UtcSeconds.ToText(records.First().Time).Split('T')[0]} to "
                + UtcSeconds.ToText(records.Last().Time).Split('T')[0];

    private int BandOf(in SeaRecord record) => (int)Math.Floor(record.Latitude * KmPerDegree / _maxKm);

    private void Pair(Spool<SeaRecord> ours, Spool<SeaRecord> theirs)
    {
        PassFinder passes = new();
        using IEnumerator<SeaRecord> next = theirs.GetEnumerator();
        bool hasNext = next.MoveNext();
        foreach (SeaRecord record in ours)
        {
            for (; hasNext && next.Current.Time <= record.Time + _maxSeconds; hasNext = next.MoveNext())
            {
                Recent(BandOf(next.Current), next.Current.Time - (2 * _maxSeconds)).Enqueue(next.Current);
            }

            if (Nearest(record) is { } other)
            {
                int pass = passes.Find("", record.Time, record.Latitude);
                _ku.Add(pass, other.KuDb - record.KuDb);
                _c.Add(pass, other.CDb - record.CDb);
                _minutesApart.Add(Math.Abs(other.Time - record.Time) / 60);
                _firstPair = double.IsNaN(_firstPair) ? record.Time : _firstPair;
            }
        }
    }

    /// <summary>A band's records, less those from before a time.</summary>
    private Queue<SeaRecord> Recent(int band, double from)
    {
        Queue<SeaRecord> records = _bands.GetValueOrDefault(band) ?? (_bands[band] = new());
        while (records.TryPeek(out SeaRecord oldest) && oldest.Time < from)
        {
            records.Dequeue();
        }

        return records;
    }

    private SeaRecord? Nearest(in SeaRecord record)
    {
        (SeaRecord? nearest, double leastKm) = (null, _maxKm);
        for (int band = BandOf(record) - 1; band <= BandOf(record) + 1; band++)
        {
            foreach (SeaRecord other in Recent(band, record.Time - _maxSeconds))
            {
                double km = Sphere.DistanceKm(record.Latitude, record.Longitude, other.Latitude, other.Longitude);
                (nearest, leastKm) = km <= leastKm ? (other, km) : (nearest, leastKm);
            }
        }

        return nearest;
    }

    /// <summary>One band's differences, which come a pass at a time.</summary>
    private sealed class Differences
    {
        private readonly Tally _all = new();
        private readonly List<double> _earlierMedians = [];
        private (int Number, Tally Differences) _pass = (-1, new());

        public long Pairs => _all.Count;

        public int Passes => _earlierMedians.Count + (_pass.Differences.Count > 0 ? 1 : 0);

        public void Add(int pass, double decibels)
        {
            if (double.IsNaN(decibels))
            {
                return;
            }

            if (pass != _pass.Number)
            {
                _earlierMedians.AddRange(_pass.Differences.Count > 0 ? [_pass.Differences.Median] : []);
                _pass = (pass, new());
            }

            _all.Add(decibels);
            _pass.Differences.Add(decibels);
        }

        /// <summary>
        /// The pairs of a pass share their weather, so the error comes from the scatter between whole passes. That of a
        /// median is the square root of pi / 2 times that of a mean.
        /// </summary>
        public OffsetEstimate? Estimate()
        {
            const double PerQuartileRange = 1 / 1.349;
            if (Passes < LeastPasses)
            {
                return null;
            }

            double[] medians = [.. _earlierMedians, _pass.Differences.Median];
            double scatter =
                Passes < EnoughPasses ? medians.StandardDeviation() : PerQuartileRange * medians.InterquartileRange();
            return new(_all.Median, scatter * Math.Sqrt(Math.PI / 2 / Passes), MethodDb: 0, Pairs);
        }
    }
}
