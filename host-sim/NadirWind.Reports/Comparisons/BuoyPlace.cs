using NadirWind.Records;
using NadirWind.Validation.Comparing;

namespace NadirWind.Reports.Comparisons;

/// <summary>
/// Where a buoy lies. A match-up gives only the altimeter's position and its distance from the buoy, so the buoy is
/// sought on the circle about its nearest match-up, where it best fits the distances of the others.
/// </summary>
/// <param name="DoubtKm">
/// How far away a place fits nearly as well. Match-ups on one straight line cannot tell its two sides apart.
/// </param>
internal sealed record BuoyPlace(double Latitude, double Longitude, double DoubtKm)
{
    private const int Bearings = 360;

    /// <summary>Misfits that differ by less than this are the rounding of the file and of the bearings.</summary>
    private const double SameMisfitKm = 0.05;

    /// <summary>One for each station among the records.</summary>
    public static BuoyPlace[] Of(IEnumerable<ComparedRecord> records, RecordSet set) =>
        [
            .. records
                .Where(record => record.IsMatchUp)
                .Where(record => double.IsFinite(record.Latitude + record.Longitude + record.DistanceKm))
                .GroupBy(record => set.StationOf(record))
                .Select(station => From([.. station.Select(one => (one.Latitude, one.Longitude, one.DistanceKm))])),
        ];

    public static BuoyPlace From((double Latitude, double Longitude, double Km)[] matchUps)
    {
        (double Latitude, double Longitude, double Km) nearest = matchUps.MinBy(matchUp => matchUp.Km);
        double MisfitKm(BuoyPlace place) =>
            matchUps.Average(matchUp => Math.Abs(place.KmTo(matchUp.Latitude, matchUp.Longitude) - matchUp.Km));

        (BuoyPlace Place, double MisfitKm)[] tried =
        [
            .. Enumerable
                .Range(0, Bearings)
                .Select(step => Away(nearest.Latitude, nearest.Longitude, nearest.Km, 360.0 * step / Bearings))
                .Select(place => (place, MisfitKm(place))),
        ];
        (BuoyPlace best, double misfitKm) = tried.MinBy(trial => trial.MisfitKm);
        double doubtKm = tried
            .Where(trial => trial.MisfitKm <= (2 * misfitKm) + SameMisfitKm)
            .Max(trial => best.KmTo(trial.Place.Latitude, trial.Place.Longitude));
        return best with { DoubtKm = doubtKm + misfitKm };
    }

    /// <summary>The end of a great circle's arc.</summary>
    private static BuoyPlace Away(double latitude, double longitude, double km, double bearingDeg)
    {
        (double sinArc, double cosArc) = Math.SinCos(km / Sphere.RadiusKm);
        (double sinStart, double cosStart) = double.SinCosPi(latitude / 180);
        (double sinBearing, double cosBearing) = double.SinCosPi(bearingDeg / 180);
        double sinEnd = Math.Clamp((sinStart * cosArc) + (cosStart * sinArc * cosBearing), -1, 1);
        double east = 180 * double.Atan2Pi(sinBearing * sinArc * cosStart, cosArc - (sinStart * sinEnd));
        return new BuoyPlace(180 * double.AsinPi(sinEnd), Longitudes.Wrap(longitude + east), DoubtKm: 0);
    }

    private double KmTo(double latitude, double longitude) =>
        Sphere.DistanceKm(Latitude, Longitude, latitude, longitude);
}
