using System.Globalization;
using NadirWind.Link;
using NadirWind.Records;

namespace NadirWind.GroundLink.Commands;

/// <summary>
/// A device obeys a message only if its number is above that of the last command it obeyed. The number is the host's
/// clock, in ms since 2000, so a host need remember nothing.
/// </summary>
public static class CommandNumber
{
    /// <summary>The most that may be added to the clock. Any clock still fits above it.</summary>
    public const long MostAfter = long.MaxValue - MessageFormat.AboveEveryClock;

    private static readonly DateTimeOffset Epoch = new(UtcSeconds.Epoch);

    /// <param name="now">The host's clock.</param>
    /// <param name="after">
    /// Is added to the clock, so the number is above it whatever the clock says. Commands made with the same value are
    /// still ordered by the clock.
    /// </param>
    /// <exception cref="InputException">The clock is plainly wrong.</exception>
    public static long At(DateTimeOffset now, long after = 0)
    {
        long clockMs = (now - Epoch).Ticks / TimeSpan.TicksPerMillisecond;
        return clockMs > 0
            ? after + clockMs
            : throw new InputException(
                $"This computer's clock says {Spell(now)}, and a command takes its number from the clock. Set it."
            );
    }

    /// <summary>Such as "851229296000 (2026-12-22 04:34:56 UTC)".</summary>
    public static string Describe(long number) =>
        number > 0 && number < (DateTimeOffset.MaxValue - Epoch).TotalMilliseconds
            ? $"{number} ({Spell(Epoch.AddMilliseconds(number))})"
            : $"{number}";

    private static string Spell(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);
}
