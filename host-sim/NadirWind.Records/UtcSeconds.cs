namespace NadirWind.Records;

/// <summary>The host's time scale: seconds since 2000-01-01T00:00:00Z, in days of 86,400 seconds.</summary>
internal static class UtcSeconds
{
    public static readonly DateTime Epoch = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static double From(DateTime utc) => (utc - Epoch).TotalSeconds;

    public static DateTime ToDateTime(double seconds) => Epoch.AddTicks((long)Math.Round(seconds * 1000) * TimeSpan.TicksPerMillisecond);
}
