namespace NadirWind.Records.Text;

/// <summary>A CF time unit such as "days since 1985-01-01 00:00:00 UTC".</summary>
public sealed record TimeUnits(double UnitSeconds, double EpochSeconds)
{
    /// <summary>The first day of the Gregorian calendar, 1582-10-15.</summary>
    private const double ReformSeconds = -152_384 * 86_400.0;

    /// <summary>MATLAB's day 1 is 1 January of the year 0, so that 2000-01-01 is this day.</summary>
    private const double MatlabDayOf2000 = 730_486;

    /// <summary>The counts that programs know by a name, and not by an epoch.</summary>
    public static TimeUnits? Named(string name) =>
        ColumnSpec.Key(name) switch
        {
            "matlab" or "datenum" or "dayssince00000100" => new(
                DateText.SecondsPerDay,
                -MatlabDayOf2000 * DateText.SecondsPerDay
            ),
            "excel" => Parse("days since 1899-12-30"),
            "mjd" => Parse("days since 1858-11-17"),
            "unix" => Parse("seconds since 1970-01-01"),
            _ => null,
        };

    /// <summary>
    /// Seconds from 1985 or 2000 reach these sizes only after 2035, so they are Unix time. Smaller counts could be
    /// anything.
    /// </summary>
    private static TimeUnits? OnlyPossibleFor(double count) =>
        count switch
        {
            >= 1.61e9 and < 4e9 => Named("unix"),
            >= 4.7e11 and < 4e12 => Parse("milliseconds since 1970-01-01"),
            >= 1.61e15 and < 4e15 => Parse("microseconds since 1970-01-01"),
            >= 1.61e18 and < 4e18 => Parse("nanoseconds since 1970-01-01"),
            _ => null,
        };

    /// <summary>Whether a heading says that its counts are Unix time, as "Epoch Time" and "unix_ts" do.</summary>
    public static bool IsUnixHeading(string heading) =>
        ColumnSpec.Key(heading) is var key && Array.Exists(["unix", "posix", "epochtime", "epochsec"], key.Contains);

    /// <summary>The units of a count that nothing else explains. Null where they cannot be told.</summary>
    public static TimeUnits? Guess(string heading, double count) =>
        OnlyPossibleFor(count) ?? (count is >= 1e8 and < 4e9 && IsUnixHeading(heading) ? Named("unix") : null);

    /// <summary>From 1985, when the continuous altimeter record begins, to 2036.</summary>
    public static bool IsLikely(double seconds) => seconds is >= -473_299_200 and < 1_136_073_600;

    /// <summary>What to tell the user about a count from an unknown epoch.</summary>
    public static string Suggest(double count) =>
        count switch
        {
            // The years 1950 to 2100.
            >= 712_224 and < 767_011 => "If these are MATLAB's days, give --time-units matlab",
            >= 4.7e8 and < 1.61e9 => "If these are Unix seconds, give --time-units unix. Otherwise name it, as in "
                + "--time-units \"seconds since 2000-01-01\"",
            _ => "Name it, as in --time-units \"seconds since 2000-01-01\" (a spreadsheet's is \"days since "
                + "1899-12-30\")",
        };

    /// <param name="text">The units.</param>
    /// <param name="proleptic">False for CF's standard calendar, in which a date before October 1582 is Julian.</param>
    public static TimeUnits? Parse(string text, bool proleptic = false)
    {
        string[] parts = text.Replace('_', ' ')
            .Trim()
            .Split(' ', 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (parts.Length < 3 || parts[1].ToLowerInvariant() is not ("since" or "after" or "from"))
        {
            return null;
        }

        double unit = parts[0].ToLowerInvariant() switch
        {
            "ns" or "nanosecond" or "nanoseconds" => 1e-9,
            "us" or "microsecond" or "microseconds" => 1e-6,
            "ms" or "msec" or "millisecond" or "milliseconds" => 1e-3,
            "s" or "sec" or "secs" or "second" or "seconds" => 1,
            "min" or "mins" or "minute" or "minutes" => 60,
            "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
            "d" or "day" or "days" => 86_400,
            "week" or "weeks" => 604_800,
            _ => double.NaN,
        };
        if (double.IsNaN(unit) || DateText.ParseEpoch(parts[2]) is not { } epoch)
        {
            return null;
        }

        return new TimeUnits(
            unit,
            proleptic || epoch >= ReformSeconds ? epoch : epoch + JulianLagDays(epoch) * 86_400.0
        );
    }

    /// <summary>In <see cref="UtcSeconds"/>; NaN outside the years 1 to 9999.</summary>
    public double ToSeconds(double value)
    {
        double seconds = EpochSeconds + value * UnitSeconds;
        return UtcSeconds.IsDate(seconds) ? seconds : double.NaN;
    }

    /// <summary>How many days later a Julian date falls than the Gregorian date of the same name.</summary>
    private static int JulianLagDays(double seconds)
    {
        DateTime date = UtcSeconds.ToDateTime(seconds);
        int year = date.Month <= 2 ? date.Year - 1 : date.Year;
        return year / 100 - year / 400 - 2;
    }
}
