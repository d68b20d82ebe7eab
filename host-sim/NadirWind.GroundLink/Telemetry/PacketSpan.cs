namespace NadirWind.GroundLink.Telemetry;

/// <summary>
/// Packets of one start and one setup whose numbers follow each other. Packets are joined into spans as they come, in
/// any order, so what lies between two spans is a loss or a change of setup, and memory grows only with those.
/// </summary>
/// <param name="First">The first packet's number.</param>
/// <param name="Setup">Its hash.</param>
internal sealed record PacketSpan(long First, long Last, int Setup)
{
    public long Rows { get; init; }

    /// <summary>How many frames the device had taken before the span. Known only if it holds housekeeping.</summary>
    public long? FramesBefore { get; init; }

    /// <summary>How many rows it had made before the span. Known only if a status report has said so.</summary>
    public long? RowsBefore { get; init; }

    public RowTimes RowTimes { get; init; } = RowTimes.None;

    public RowTimes HousekeepingTimes { get; init; } = RowTimes.None;

    public RowTimes Times => RowTimes.IsEmpty ? HousekeepingTimes : RowTimes;

    public bool IsFollowedBy(PacketSpan next) => next.First == Last + 1 && next.Setup == Setup;

    public PacketSpan Join(PacketSpan next) =>
        new(First, next.Last, Setup)
        {
            Rows = Rows + next.Rows,
            FramesBefore = FramesBefore ?? next.FramesBefore - Rows,
            RowsBefore = RowsBefore ?? next.RowsBefore - Rows,
            RowTimes = RowTimes.Then(next.RowTimes),
            HousekeepingTimes = HousekeepingTimes.Then(next.HousekeepingTimes),
        };
}
