namespace NadirWind.Reference.Samples;

/// <summary>An observation with its time in seconds and its position in degrees. NaN is a missing value.</summary>
public readonly record struct LocatedObservation(double Time, double Latitude, double Longitude, Observation Values);

/// <summary>Makes one observation of each run of a retracker's samples, as from 20 Hz to 1 Hz.</summary>
public static class Compression
{
    private const double MaxDeviations = 3;

    // A step of this many periods means that four or more samples are missing.
    private const double GapPeriods = 4.5;

    // A value that is exactly on a limit must not cross it by the rounding of a double.
    private const double Slack = 1e-9;

    /// <summary>Each run has <paramref name="length"/> samples, unless a gap or the end cuts it short.</summary>
    public static IEnumerable<LocatedObservation> Compress(
        IEnumerable<LocatedObservation> samples,
        int length,
        double maxGapSeconds
    )
    {
        List<LocatedObservation> run = [];
        (double lastTime, double period) = (double.NaN, double.NaN);
        foreach (LocatedObservation sample in samples)
        {
            double step = Math.Round(sample.Time - lastTime, 3);
            bool isGap = step < 0 || step > maxGapSeconds || step > (GapPeriods * period) + Slack;
            if (run.Count == length || (isGap && run.Count > 0))
            {
                yield return Reduce(run);
                run.Clear();
            }

            run.Add(sample);
            if (!double.IsNaN(sample.Time))
            {
                (lastTime, period) = (sample.Time, isGap || step == 0 ? double.NaN : step);
            }
        }

        if (run.Count > 0)
        {
            yield return Reduce(run);
        }
    }

    private static LocatedObservation Reduce(List<LocatedObservation> run)
    {
        Observation[] all = [.. run.Select(sample => sample.Values)];
        Observation[] good = [.. all.Where(sample => !sample.Instrument.HasFlag(Conditions.BadQuality))];
        Conditions flags = all.Aggregate(Conditions.None, (found, sample) => found | sample.Instrument);
        double[] Kept(Func<Observation, double> quantity) => WithoutOutliers([.. good.Select(quantity)]);

        double[] kus = Kept(sample => sample.KuDb);
        double[] heights = Kept(sample => sample.WaveHeightM);
        Observation values = new(Mean(kus), Mean(Kept(sample => sample.CDb)), Mean(heights))
        {
            Instrument = (flags & (Conditions.Land | Conditions.Ice)) | (good.Length == 0 ? Conditions.BadQuality : 0),
            Radiometer = good.Select(sample => sample.Radiometer).LastOrDefault(reading => reading is not null),
            OffNadirDeg2 = Mean(Kept(sample => sample.OffNadirDeg2)),
            KuRmsDb = StandardDeviation(kus),
            KuCount = kus.Length,
            WaveHeightRmsM = StandardDeviation(heights),
            KuAttenuationDb = Mean(Kept(sample => sample.KuAttenuationDb)),
            CAttenuationDb = Mean(Kept(sample => sample.CAttenuationDb)),
        };

        double[] times = [.. run.Select(sample => sample.Time).Where(double.IsFinite)];
        double time = times.Length == 0 ? double.NaN : (times[0] + times[^1]) / 2;
        LocatedObservation[] placed = [.. run.Where(sample => double.IsFinite(sample.Latitude + sample.Longitude))];
        if (placed.Length == 0)
        {
            return new(time, double.NaN, double.NaN, values);
        }

        double eastward = Math.IEEERemainder(placed[^1].Longitude - placed[0].Longitude, 360);
        return new(time, (placed[0].Latitude + placed[^1].Latitude) / 2, placed[0].Longitude + (eastward / 2), values);
    }

    private static double[] WithoutOutliers(double[] values)
    {
        double[] present = [.. values.Where(double.IsFinite)];
        (double mean, double deviation) = (Mean(present), StandardDeviation(present));
        double[] kept = [.. present.Where(value => !(Math.Abs(value - mean) > (MaxDeviations * deviation) + Slack))];
        return kept.Length < present.Length ? WithoutOutliers(kept) : kept;
    }

    private static double Mean(double[] values) => values.Length == 0 ? double.NaN : values.Average();

    private static double StandardDeviation(double[] values)
    {
        double mean = Mean(values);
        return values.Length < 2
            ? double.NaN
            : Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }
}
