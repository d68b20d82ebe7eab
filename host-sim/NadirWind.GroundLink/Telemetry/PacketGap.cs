namespace NadirWind.GroundLink.Telemetry;

/// <summary>Packets that are missing between two that came.</summary>
/// <param name="First">The number of the first that is missing.</param>
/// <param name="From">The time of the last row before them.</param>
/// <param name="To">That of the first row after them.</param>
internal sealed record PacketGap(long First, long Packets, double From, double To)
{
    /// <summary>
    /// The rows that went with it, and with the earlier gaps that <see cref="Gaps"/> counts. Null if that is not known.
    /// </summary>
    public long? Rows { get; init; }

    /// <summary>How many gaps <see cref="Rows"/> is the sum of.</summary>
    public int Gaps { get; init; } = 1;

    /// <summary>
    /// Status reports count the rows that the device has made. So between two such counts, the rows that did not come
    /// went with the gaps there. Where each frame gives a row, housekeeping's count of frames serves as well.
    /// </summary>
    public static List<PacketGap> Of(DeviceStart start)
    {
        List<PacketGap> gaps = [];
        (long? rowsSoFar, int uncounted, double lastTime) = (null, 0, double.NaN);
        PacketSpan? before = null;
        foreach (PacketSpan span in start.Spans)
        {
            if (before is not null && span.First > before.Last + 1)
            {
                gaps.Add(new(before.Last + 1, span.First - before.Last - 1, lastTime, span.Times.First));
                uncounted++;
            }

            long? rowsBefore = span.RowsBefore ?? (start.SendsEveryFrame ? span.FramesBefore : null);
            if (uncounted > 0 && rowsBefore - rowsSoFar is >= 0 and long rows)
            {
                gaps[^1] = gaps[^1] with { Rows = rows, Gaps = uncounted };
            }

            uncounted = rowsBefore is null ? uncounted : 0;
            rowsSoFar = (rowsBefore ?? rowsSoFar) + span.Rows;
            lastTime = span.Times.IsEmpty ? lastTime : span.Times.Last;
            before = span;
        }

        return gaps;
    }
}
