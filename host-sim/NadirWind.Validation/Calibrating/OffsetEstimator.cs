using System.Runtime.InteropServices;
using MathNet.Numerics.RootFinding;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Reference;
using NadirWind.Tables.Fitting;

namespace NadirWind.Validation.Calibrating;

/// <summary>Estimates the offsets to the TOPEX scale from open-ocean records that are all on one scale.</summary>
/// <param name="curve">A Ku-only algorithm, which says what sigma0 a wind gives on the TOPEX scale.</param>
/// <param name="referenceBias">The reference wind less the true wind, m/s.</param>
internal sealed class OffsetEstimator(IWindModel curve, double referenceBias)
{
    public const double LeastMinutes = LeastParts * StretchSeconds / 60;

    private const int LeastCRecords = 50;
    private const int LeastParts = 3;
    private const int PartCount = 20;

    // About 1,000 km of track, over which the reference's errors are alike.
    private const double StretchSeconds = 180;
    private const int KuBinsPerDb = 20;

    // 0.3 m/s of unknown bias in a reference; 1 m/s between the records' median wind and the world's; the spread of C -
    // Ku between seas.
    private const double ReferenceMethodDb = 0.1;
    private const double ClimateMethodDb = 0.3;
    private const double DifferenceMethodDb = 0.05;

    // The windier half, where the curve is straight and where slicks and the lee of islands do not reach.
    private static readonly double[] WindQuantiles = [0.5, 0.6, 0.7, 0.8, 0.9];

    private readonly Part[] _parts = [.. Enumerable.Range(0, PartCount).Select(_ => new Part())];
    private long _taken;

    public void Add(in SeaRecord record)
    {
        double stretch = (double.IsNaN(record.Time) ? _taken : record.Time) / StretchSeconds;
        _parts[(ulong)(long)Math.Floor(stretch) % PartCount].Add(record);
        _taken++;
    }

    /// <summary>Null where the records are too few.</summary>
    public Calibration? Solve(ScalePeriod inUse, int leastRecords)
    {
        if (!AreEnough(part => part.Ku.Count, leastRecords))
        {
            return null;
        }

        bool usesReference = AreEnough(part => part.Wind.Count, leastRecords);
        Func<Part, long> kuCount = usesReference ? part => part.Wind.Count : part => part.Ku.Count;
        Func<Part[], double> kuChange = usesReference ? ChangeByReference : ChangeByClimate;
        double kuMethodDb = usesReference ? ReferenceMethodDb : ClimateMethodDb;
        double change = kuChange(_parts);
        OffsetEstimate ku = new(change, Jackknife(kuChange, kuCount), kuMethodDb, _parts.Sum(kuCount));

        long CCount(Part part) => part.Differences(change).Sum(tally => tally.Count);
        double CChange(Part[] parts) =>
            kuChange(parts)
            + RecordSurvey.UsualCLessKuDb
            - Tally.Merge(parts.SelectMany(part => part.Differences(change))).Median;
        OffsetEstimate? c = !AreEnough(CCount, LeastCRecords)
            ? null
            : new(
                CChange(_parts),
                Jackknife(CChange, part => kuCount(part) + CCount(part)),
                double.Hypot(kuMethodDb, DifferenceMethodDb),
                _parts.Sum(CCount)
            );
        return new(inUse, ku, c) { UsesReference = usesReference };
    }

    private static double ChangeByClimate(Part[] parts) =>
        RecordSurvey.UsualKuDb - Tally.Merge(parts.Select(part => part.Ku)).Median;

    /// <summary>Matches quantiles and not pairs, so noise in the reference does not flatten the relation.</summary>
    private double ChangeByReference(Part[] parts)
    {
        (Tally ku, Tally wind) = (
            Tally.Merge(parts.Select(part => part.KuWithWind)),
            Tally.Merge(parts.Select(part => part.Wind))
        );
        return WindQuantiles.Average(fraction =>
            KuDbAt(wind.Quantile(fraction) - referenceBias) - ku.Quantile(1 - fraction)
        );
    }

    private double KuDbAt(double wind) =>
        Brent.TryFindRoot(kuDb => curve.Retrieve(new Observation(kuDb)).Wind - wind, 5, 20, 1e-6, 100, out double found)
            ? found
            : throw new InputException(
                $"Much of the reference wind is near {wind + referenceBias:F1} m/s, where sigma0 says little about it."
                    + " Check that it is in m/s, or give records with ordinary winds."
            );

    private bool AreEnough(Func<Part, long> count, int least) =>
        _parts.Sum(count) >= least && _parts.Count(part => count(part) > 0) >= LeastParts;

    /// <summary>The standard error, from the estimates that leave out one part each.</summary>
    private double Jackknife(Func<Part[], double> estimate, Func<Part, long> count)
    {
        double[] estimates =
        [
            .. _parts
                .Where(part => count(part) > 0)
                .Select(part => estimate([.. _parts.Where(other => other != part)])),
        ];
        double mean = estimates.Average();
        return Math.Sqrt((estimates.Length - 1) * estimates.Average(value => (value - mean) * (value - mean)));
    }

    /// <summary>Every twentieth stretch of track.</summary>
    private sealed class Part
    {
        private readonly Dictionary<int, Tally> _differencesByKu = [];

        public Tally Ku { get; } = new();

        public Tally KuWithWind { get; } = new();

        public Tally Wind { get; } = new();

        public void Add(in SeaRecord record)
        {
            Ku.Add(record.KuDb);
            if (!double.IsNaN(record.Wind))
            {
                KuWithWind.Add(record.KuDb);
                Wind.Add(record.Wind);
            }

            if (!double.IsNaN(record.CDb))
            {
                int bin = (int)Math.Round(record.KuDb * KuBinsPerDb);
                ref Tally? differences = ref CollectionsMarshal.GetValueRefOrAddDefault(_differencesByKu, bin, out _);
                (differences ??= new()).Add(record.CDb - record.KuDb);
            }
        }

        /// <summary>
        /// C - Ku where the corrected Ku is 11 to 12 dB. There it is at its least, and hardly depends on the wind.
        /// </summary>
        public IEnumerable<Tally> Differences(double kuChangeDb) =>
            _differencesByKu
                .Where(bin => ((double)bin.Key / KuBinsPerDb) + kuChangeDb is >= 11 and <= 12)
                .Select(bin => bin.Value);
    }
}
