using NadirWind.Records;

namespace NadirWind.Gridding.Kriging;

/// <summary>
/// A place in Cartesian kilometres and a time in hours. Cartesian places have no date line and no poles.
/// </summary>
public readonly record struct Site(double XKm, double YKm, double ZKm, double Hour)
{
    public static Site OnEarth(double latitudeDeg, double longitudeDeg, double hour)
    {
        (double sinLatitude, double cosLatitude) = double.SinCosPi(latitudeDeg / 180);
        (double sinLongitude, double cosLongitude) = double.SinCosPi(longitudeDeg / 180);
        double axisKm = Sphere.RadiusKm * cosLatitude;
        return new Site(axisKm * cosLongitude, axisKm * sinLongitude, Sphere.RadiusKm * sinLatitude, hour);
    }

    public static double ChordOfArcKm(double arcKm) =>
        2 * Sphere.RadiusKm * Math.Sin(Math.Min(arcKm / (2 * Sphere.RadiusKm), Math.PI / 2));

    public static double ArcOfChordKm(double chordKm) =>
        2 * Sphere.RadiusKm * Math.Asin(Math.Min(chordKm / (2 * Sphere.RadiusKm), 1));

    public double ChordKm(in Site other) => Math.Sqrt(SquaredChordKm2(other));

    public double SquaredChordKm2(in Site other)
    {
        double dx = XKm - other.XKm,
            dy = YKm - other.YKm,
            dz = ZKm - other.ZKm;
        return (dx * dx) + (dy * dy) + (dz * dz);
    }
}
