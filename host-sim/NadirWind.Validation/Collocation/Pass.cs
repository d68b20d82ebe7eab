using NadirWind.Records;
using NadirWind.Validation.Buoys;

namespace NadirWind.Validation.Collocation;

/// <summary>The records of one satellite as it passes one buoy, in order of time.</summary>
internal sealed class Pass(List<TrackPoint> points)
{
    /// <summary>A longer step means that a record is missing.</summary>
    public const double MaxStepSeconds = Averager.DefaultMaxGapMs / 1000.0;

    /// <summary>Longer than a satellite takes to cross the widest window, and far shorter than an orbit.</summary>
    private const double MaxGapSeconds = 600;

    /// <summary>A record that came twice, as from files that overlap, counts once.</summary>
    public static IEnumerable<Pass> Split(IEnumerable<TrackPoint> points)
    {
        List<TrackPoint> current = [];
        foreach (TrackPoint point in points.OrderBy(point => point.Time))
        {
            if (Repeats(point, current))
            {
                continue;
            }

            if (current.Count > 0 && point.Time - current[^1].Time > MaxGapSeconds)
            {
                yield return new Pass(current);
                current = [];
            }

            current.Add(point);
        }

        if (current.Count > 0)
        {
            yield return new Pass(current);
        }
    }

    public MatchUp? Match(BuoySeries buoy, CollocationSettings settings, out bool tooShort)
    {
        tooShort = false;
        if (Nearest(buoy, settings) is not (int index, BuoyObservation reading, double km))
        {
            return null;
        }

        TrackPoint? altimeter = MeanAbout(index, settings.Records);
        tooShort = altimeter is null;
        BuoyObservation reference =
            settings.BuoyHours > 0 ? MeanAbout(reading, buoy, points[index].Time, settings.BuoyHours) : reading;
        return altimeter is { } point ? new MatchUp(buoy.Station, point, reference, km) : null;
    }

    private static bool Repeats(TrackPoint point, List<TrackPoint> earlier)
    {
        TimeAndPlace seen = new(point.Time, point.Latitude, point.Longitude);
        for (int i = earlier.Count - 1; i >= 0 && point.Time - earlier[i].Time < TimeAndPlace.SameSeconds; i--)
        {
            if (seen.Repeats(new(earlier[i].Time, earlier[i].Latitude, earlier[i].Longitude)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The buoy's nearest wind and nearest wave height within the time window, which need not be from one reading.
    /// </summary>
    private static BuoyObservation? ReadingFor(TrackPoint point, BuoySeries buoy, double seconds)
    {
        BuoyObservation? wind = buoy.Winds.Nearest(point.Time, seconds),
            wave = buoy.Waves.Nearest(point.Time, seconds);
        bool comparable =
            (wind is not null && point.HasWind) || (wave is not null && double.IsFinite(point.WaveHeightM));
        return comparable
            ? (wind ?? wave).GetValueOrDefault() with
            {
                WaveHeightM = wave?.WaveHeightM ?? double.NaN,
            }
            : null;
    }

    private static BuoyObservation MeanAbout(BuoyObservation nearest, BuoySeries buoy, double time, double hours)
    {
        // A quantity with no reading within the time window stays missing, whatever the rest of the span holds.
        static double MeanOr(double nearest, IEnumerable<double> values) =>
            double.IsNaN(nearest) ? nearest : values.DefaultIfEmpty(nearest).Average();

        double start = time - (hours * 1800),
            stop = time + (hours * 1800);
        ArraySegment<BuoyObservation> winds = buoy.Winds.Between(start, stop);
        return nearest with
        {
            WindMs = MeanOr(nearest.WindMs, winds.Select(reading => reading.WindMs)),
            MeasuredWindMs = MeanOr(nearest.MeasuredWindMs, winds.Select(reading => reading.MeasuredWindMs)),
            WaveHeightM = MeanOr(
                nearest.WaveHeightM,
                buoy.Waves.Between(start, stop).Select(reading => reading.WaveHeightM)
            ),
            Marks = winds.Aggregate(nearest.Marks, (marks, reading) => marks | reading.Marks),
        };
    }

    /// <summary>
    /// A product without sigma0 edits its wind and its wave height apart, so its nearest record may have only the wave
    /// height. Where the buoy has a wind, a record with one comes first.
    /// </summary>
    private Candidate? Nearest(BuoySeries buoy, CollocationSettings settings)
    {
        IEnumerable<Candidate> candidates =
            from entry in points.Index()
            let reading = ReadingFor(entry.Item, buoy, settings.MaxMinutes * 60)
            where reading is not null
            let km = Sphere.DistanceKm(
                entry.Item.Latitude,
                entry.Item.Longitude,
                reading.Value.Latitude,
                reading.Value.Longitude
            )
            where km <= settings.MaxKm
            select new Candidate(entry.Index, reading.Value, km);
        return candidates.MinBy(candidate => (!PairsOwnWind(candidate), candidate.Km));
    }

    private bool PairsOwnWind(Candidate candidate) =>
        points[candidate.Index] is { HasWind: true, SigmaKuDb: double.NaN }
        && double.IsFinite(candidate.Reading.WindMs);

    /// <summary>
    /// The mean of consecutive records, centred on this one as far as the gaps allow, and placed at it. A quantity that
    /// one of them lacks is missing. Null if there are not so many.
    /// </summary>
    private TrackPoint? MeanAbout(int index, int count)
    {
        int first = index,
            last = index;
        while (first > 0 && Follows(first))
        {
            first--;
        }

        while (last + 1 < points.Count && Follows(last + 1))
        {
            last++;
        }

        if (last - first + 1 < count)
        {
            return null;
        }

        List<TrackPoint> run = points.GetRange(Math.Clamp(index - (count / 2), first, last - count + 1), count);
        return points[index] with
        {
            SigmaKuDb = run.Average(point => point.SigmaKuDb),
            SigmaCDb = run.Average(point => point.SigmaCDb),
            WaveHeightM = run.Average(point => point.WaveHeightM),
            ProductWind = run.Average(point => point.ProductWind),
            ModelWind = run.Average(point => point.ModelWind),
            Retracker = new RetrackerValues(
                run.Average(point => point.Retracker.OffNadirDeg2),
                run.Average(point => point.Retracker.SigmaRmsDb),
                run.Average(point => point.Retracker.SigmaCount),
                run.Average(point => point.Retracker.WaveHeightRmsM)
            ),
        };
    }

    private bool Follows(int index) =>
        points[index].Time - points[index - 1].Time <= MaxStepSeconds
        && points[index].HasWind == points[index - 1].HasWind;

    private sealed record Candidate(int Index, BuoyObservation Reading, double Km);
}
