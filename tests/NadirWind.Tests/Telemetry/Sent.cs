using System.Globalization;
using NadirWind.GroundLink.Telemetry;

namespace NadirWind.Tests.Telemetry;

/// <summary>What telemetry promises of a row.</summary>
internal static class Sent
{
    public const string Header = "time,lat,lon,wind_speed,wind_speed_error,friction_velocity,wind_stress,flags";

    // The greatest radius of the Earth's curvature, which is at the poles.
    private const double RadiusKm = 6400;

    public static void AssertNear(double time, double latitude, double longitude, SentRow row)
    {
        Assert.AreEqual(
            (double.IsNaN(time), double.IsNaN(latitude), double.IsNaN(longitude)),
            (double.IsNaN(row.Time), double.IsNaN(row.Latitude), double.IsNaN(row.Longitude))
        );
        Assert.IsFalse(Math.Abs(time - row.Time) > 0.1, $"{time} s came as {row.Time}");
        Assert.IsFalse(Math.Abs(row.Latitude) > 90 || Math.Abs(row.Longitude) > 180, $"{row}");
        static double Radians(double degrees) => double.IsNaN(degrees) ? 0 : double.DegreesToRadians(degrees);
        static double Haversine(double degrees) => Math.Pow(Math.Sin(Radians(degrees) / 2), 2);
        double across =
            Math.Cos(Radians(latitude)) * Math.Cos(Radians(row.Latitude)) * Haversine(longitude - row.Longitude);
        double km = 2 * RadiusKm * Math.Asin(Math.Sqrt(Haversine(latitude - row.Latitude) + across));
        Assert.IsLessThanOrEqualTo(2, km, $"{latitude}, {longitude} came as {row}");
    }

    /// <summary>Holds the CSV of <c>decode</c> to that of <c>process --with error</c>.</summary>
    public static void AssertSameRows(string processed, string decoded)
    {
        Assert.StartsWith(Header + "\n", decoded);
        (var expected, var actual) = (Table(processed), Table(decoded));
        Assert.IsNotEmpty(expected);
        Assert.HasCount(expected.Length, actual);
        string[] exact = Header.Split(',')[3..];
        foreach (var (wanted, got) in expected.Zip(actual))
        {
            Assert.AreEqual(
                string.Join(',', exact.Select(name => wanted[name])),
                string.Join(',', exact.Select(name => got[name]))
            );
            AssertNear(
                Seconds(wanted["time"]),
                Number(wanted["lat"]),
                Number(wanted["lon"]),
                new(Seconds(got["time"]), Number(got["lat"]), Number(got["lon"]), default)
            );
        }
    }

    public static Dictionary<string, string>[] Table(string csv)
    {
        string[][] lines = [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private static double Number(string cell) =>
        cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

    private static double Seconds(string cell) =>
        cell == ""
            ? double.NaN
            : DateTimeOffset.Parse(cell, CultureInfo.InvariantCulture).ToUnixTimeMilliseconds() / 1000.0;
}
