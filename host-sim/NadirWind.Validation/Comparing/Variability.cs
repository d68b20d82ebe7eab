using NadirWind.Records;
using NadirWind.Validation.Buoys;
using NadirWind.Validation.Collocation;
using NadirWind.Validation.Statistics;

namespace NadirWind.Validation.Comparing;

/// <summary>
/// How a quantity varies in time and along the track: Monaldo 1988, sections 3.2.1 and 3.2.2. Null where it was not
/// measured.
/// </summary>
public sealed record Variability(SeparationCurve? InTime, SeparationCurve? InDistance, WavenumberSpectrum? Spectrum)
{
    /// <summary>Reporting minutes wander a little.</summary>
    private const double LagToleranceSeconds = 150;

    private static readonly int[] LagMinutes = [6, 10, 20, 30, .. Enumerable.Range(1, 12).Select(hours => hours * 60)];

    public static Variability Of(
        IEnumerable<Timeline> buoys,
        Func<BuoyObservation, double> valueOf,
        AlongTrack along
    ) => new(OverTime([.. buoys], valueOf), along.Curve(), along.Spectrum());

    /// <summary>
    /// Follows the unbroken runs of admitted records that have a value. A run may go on from one file to another.
    /// </summary>
    public static AlongTrack Follow(RecordSet set, Series series, ValidationSettings settings)
    {
        AlongTrack along = new();
        Dictionary<string, (AlongTrack.Satellite Track, TimeAndPlace Last)> satellites = [];
        foreach (ComparedRecord record in set.Records)
        {
            if (record.IsMatchUp || !double.IsFinite(record[series]) || !settings.Admits(record))
            {
                continue;
            }

            string product = set.Sources[record.Source].Product;
            TimeAndPlace here = new(record.Time, record.Latitude, record.Longitude);
            if (!satellites.TryGetValue(product, out var satellite))
            {
                satellite = (new AlongTrack.Satellite(along), here);
            }

            satellite.Track.Add(record[series], StepKm(satellite.Last, here));
            satellites[product] = (satellite.Track, here);
        }

        foreach ((AlongTrack.Satellite track, _) in satellites.Values)
        {
            track.EndRun();
        }

        return along;
    }

    /// <summary>NaN unless the second record is the next along a ground track, some 6 or 7 km on.</summary>
    private static double StepKm(TimeAndPlace from, TimeAndPlace to)
    {
        double km = Sphere.DistanceKm(from.Latitude, from.Longitude, to.Latitude, to.Longitude);
        return to.Time - from.Time is > 0 and <= Pass.MaxStepSeconds && km is > 3 and < 10 ? km : double.NaN;
    }

    private static SeparationCurve? OverTime(Timeline[] buoys, Func<BuoyObservation, double> valueOf)
    {
        IEnumerable<(double, double)> Pairs(int minutes) =>
            from buoy in buoys
            from first in buoy.Observations
            let second = buoy.Nearest(first.Time + (minutes * 60), LagToleranceSeconds)
            where second.HasValue
            select (valueOf(first), valueOf(second.GetValueOrDefault()));

        return SeparationCurve.Of(LagMinutes.Select(minutes => SeparationPoint.Of(minutes, Pairs(minutes))));
    }
}
