using NadirWind.Processing.Scales;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Reference;

namespace NadirWind.Validation.Calibrating;

/// <summary>Finds the periods in which an instrument's scale held still, and its offsets in each.</summary>
/// <param name="curve">A Ku-only algorithm, which says what sigma0 a wind gives on the TOPEX scale.</param>
/// <param name="referenceBias">The reference wind less the true wind, m/s.</param>
public sealed class Calibrator(IWindModel curve, double referenceBias = Calibrator.ModelBias)
{
    /// <summary>ECMWF's wind against this curve and against buoys: Abdalla 2007, section 4.</summary>
    public const double ModelBias = -0.25;

    private const int LeastRecords = 300;

    /// <summary>A rough offset for a short period is better than that of another scale.</summary>
    private const int LeastRecordsInPeriod = 100;

    /// <summary>A drift is cut into periods over which it moves about this far.</summary>
    private const double DriftPerPeriodDb = 0.25;

    private const double SecondsPerDay = 86_400;

    /// <summary>Shorter periods of a drift would be spoilt by moving their starts to midnight.</summary>
    private const double LeastSecondsForMidnight = 10 * SecondsPerDay;

    /// <summary>The steps and drifts that <see cref="Solve"/> found.</summary>
    public IReadOnlyList<ScaleChange> Changes { get; private set; } = [];

    /// <summary>One for each period: those that the product has already, and those that the records show.</summary>
    /// <exception cref="InputException">The records are too few.</exception>
    public IReadOnlyList<Calibration> Solve(CalibrationRecords records)
    {
        OffsetEstimator all = new(curve, referenceBias);
        foreach (SeaRecord record in records.Records)
        {
            all.Add(record);
        }

        if (
            records.Source is not { } source
            || all.Solve(source.PeriodAt(double.PositiveInfinity)!, LeastRecords) is not { } whole
        )
        {
            throw new InputException(
                $"Too few records: {records.Records.Count:N0} are usable, and calibration needs {LeastRecords} that "
                    + $"span {OffsetEstimator.LeastMinutes} minutes or more."
                    + $" Give more records. {records.Selection.DescribeLeftOut()}".TrimEnd()
            );
        }

        // Changes are looked for near the TOPEX scale, so the offsets of the whole are needed first.
        ScaleHistory history = new(source.IsKaBand);
        foreach (SeaRecord record in records.Records)
        {
            double cDb = record.CDb + (whole.C?.ChangeDb ?? 0);
            history.Add(record.Time, record.KuDb + whole.Ku.ChangeDb, cDb, record.Wind);
        }

        Changes = history.Changes();
        double[] starts =
        [
            .. source.Periods.Select(period => period.From)
                .DefaultIfEmpty(double.NegativeInfinity)
                .Union(Changes.SelectMany(change => Starts(change.When, history)))
                .Order(),
        ];
        ScalePeriod[] inUse = [.. starts.Select(start => source.PeriodAt(start)! with { From = start })];
        return inUse.Length == 1 ? [whole with { InUse = inUse[0] }] : SolveEach(inUse, records, whole);
    }

    /// <summary>Each is at midnight, unless that day has records from before a step, or a drift is quick.</summary>
    private static IEnumerable<double> Starts(LevelChange change, ScaleHistory history)
    {
        static double Midnight(double time) => Math.Floor(time / SecondsPerDay) * SecondsPerDay;

        if (!change.IsDrift)
        {
            double midnight = Midnight(change.From);
            return [history.LastBefore(change.From) < midnight ? midnight : Math.Floor(change.From)];
        }

        // Each period is centred on its level, and the first and the last levels go on beyond the drift.
        int cuts = (int)Math.Ceiling(Math.Abs(change.Size) / DriftPerPeriodDb);
        double seconds = (change.To - change.From) / cuts;
        Func<double, double> round = seconds > LeastSecondsForMidnight ? Midnight : Math.Floor;
        return Enumerable.Range(0, cuts).Select(i => round(change.From + ((i + 0.5) * seconds)));
    }

    private List<Calibration> SolveEach(ScalePeriod[] inUse, CalibrationRecords records, Calibration whole)
    {
        OffsetEstimator[] estimators = Array.ConvertAll(inUse, _ => new OffsetEstimator(curve, referenceBias));
        foreach (SeaRecord record in records.Records)
        {
            for (int period = inUse.Length - 1; period >= 0; period--)
            {
                if (inUse[period].From <= record.Time)
                {
                    estimators[period].Add(record);
                    break;
                }
            }
        }

        Calibration?[] found = [.. estimators.Select((each, i) => each.Solve(inUse[i], LeastRecordsInPeriod))];
        List<Calibration> periods = [];
        for (int i = 0; i < found.Length; i++)
        {
            Calibration neighbour = periods.LastOrDefault() ?? found.FirstOrDefault(any => any is not null) ?? whole;
            periods.Add(found[i] ?? neighbour with { InUse = inUse[i], IsEstimated = false });
        }

        return periods;
    }
}
