using NadirWind.GroundLink.Telemetry;
using NadirWind.Records;

namespace NadirWind.Processing;

/// <summary>The answer to one frame, or a mean of several, as a device sent it. Null is a missing value.</summary>
public sealed class DecodedRow
{
    private readonly SentRow _row;

    internal DecodedRow(SentRow row, uint? device, string setup) => (_row, DeviceId, Setup) = (row, device, setup);

    /// <summary>
    /// The id of the device that sent it, which is 0 unless its owner has given it another. Null if no status report
    /// has named the device. On a stream, that report must come before the row.
    /// </summary>
    public long? DeviceId { get; }

    /// <summary>The name of the settings and tables that made it, such as "lcm-AE3E".</summary>
    public string Setup { get; }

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
