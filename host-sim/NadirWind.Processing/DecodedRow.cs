using NadirWind.GroundLink.Telemetry;
using NadirWind.Records;

namespace NadirWind.Processing;

/// <summary>The answer to one frame, or a mean of several, as a device sent it. Null is a missing value.</summary>
public sealed class DecodedRow
{
    private readonly SentRow _row;

    internal DecodedRow(SentRow row) => _row = row;

    /// <summary>The frame's time, or the middle of a mean, within 0.02 s.</summary>
    public DateTimeOffset? Time => UtcSeconds.IsDate(_row.Time) ? UtcSeconds.ToDateTime(_row.Time) : null;

    /// <summary>Degrees north. The position is within 2 km.</summary>
    public double? Latitude => Rows.OrNull(_row.Latitude);

    /// <summary>Degrees east, from -180 up to 180.</summary>
    public double? Longitude => Rows.OrNull(_row.Longitude);

    /// <summary>Wind speed at 10 m, in m/s. Where there is none, <see cref="Flags"/> says why.</summary>
    public double? Speed => Rows.OrNull(_row.Values.Wind);

    /// <summary>One standard deviation of the wind in m/s, from <c>onboard</c>.</summary>
    public double? Error => Rows.OrNull(_row.Values.Error);

    /// <summary>Friction velocity in m/s, from <c>elfouhaily</c>.</summary>
    public double? FrictionVelocity => Rows.OrNull(_row.Values.FrictionVelocity);

    /// <summary>Wind stress in N/m², from <c>elfouhaily</c>.</summary>
    public double? Stress => Rows.OrNull(_row.Values.Stress);

    /// <summary>Why there is no wind, or why it is doubtful.</summary>
    public WindFlags Flags => (WindFlags)_row.Values.Flags;
}
