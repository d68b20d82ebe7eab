using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>What has come from one start of a device. Packet numbers and counts begin again at each start.</summary>
/// <param name="run">What its packets call it. <see cref="TelemetryFormat.NoRun"/> before its first frame.</param>
public sealed class DeviceStart(int run)
{
    private readonly List<PacketSpan> _spans = [];
    private readonly SortedDictionary<long, ScaleBlock> _blocks = [];
    private readonly SortedDictionary<uint, CommandReport> _commandReports = [];
    private readonly Dictionary<long, long> _rowsBeforePacket = [];
    private TelemetryHead _housekeepingHead;

    public bool HasHadFrame => run != TelemetryFormat.NoRun;

    /// <summary>Null until a report names it. Firmware before 0.3.0 sends none.</summary>
    public uint? Device { get; internal set; }

    /// <summary>The device's own count of its starts. 0 where it keeps none.</summary>
    public uint Number { get; internal set; }

    /// <summary>The newest that the device made, whichever came last.</summary>
    public FlightHousekeeping? Housekeeping { get; private set; }

    /// <summary>The newest that the device made.</summary>
    public StatusReport? Status { get; private set; }

    /// <summary>The hash of the newest setup.</summary>
    public int Setup =>
        _spans is [.., var last] && !(Status?.Packets > last.Last)
            ? last.Setup
            : Status?.Head.Setup ?? _housekeepingHead.Setup;

    /// <summary>The newest word on it. Null if only rows have come.</summary>
    public StorageState? Storage =>
        Housekeeping is null || Status?.Packets > _housekeepingHead.Number ? Status?.Storage : Housekeeping.Storage;

    /// <summary>That of the last frame that it has told of. NaN for none.</summary>
    public double Time => double.MaxNumber(Times.Last, Status?.Head.Time ?? double.NaN);

    public IEnumerable<ScaleBlock> ScaleBlocks => _blocks.Values;

    public RowTimes Times => _spans.Aggregate(RowTimes.None, (times, span) => times.Then(span.Times));

    public RowTimes RowTimes => _spans.Aggregate(RowTimes.None, (times, span) => times.Then(span.RowTimes));

    public long Packets => _spans.Sum(span => span.Last - span.First + 1);

    /// <summary>The packets that are missing between those that came.</summary>
    public long LostPackets => _spans.Count == 0 ? 0 : _spans[^1].Last - _spans[0].First + 1 - Packets;

    /// <summary>Whether a packet came after one that the device made later.</summary>
    public bool IsOutOfOrder { get; private set; }

    /// <summary>Whether it is known to send a row for each frame, so that its count of frames is one of rows.</summary>
    internal bool SendsEveryFrame { get; set; }

    internal uint FirstStatusNumber { get; private set; } = uint.MaxValue;

    /// <summary>In the order that the device made them.</summary>
    internal IEnumerable<CommandReport> CommandReports => _commandReports.Values;

    /// <summary>In the order of their numbers.</summary>
    internal IReadOnlyList<PacketSpan> Spans => _spans;

    internal bool Has(long number) => IndexBefore(number) is >= 0 and int index && number <= _spans[index].Last;

    /// <param name="packet">One packet, whose number is not taken.</param>
    internal void Add(PacketSpan packet)
    {
        int index = IndexBefore(packet.First) + 1;
        IsOutOfOrder |= index < _spans.Count;
        _spans.Insert(index, WithRowsBefore(packet));
        JoinWithNext(index);
        JoinWithNext(index - 1);
    }

    internal void Add(TelemetryHead head, FlightHousekeeping housekeeping)
    {
        if (head.Number >= _housekeepingHead.Number)
        {
            (_housekeepingHead, Housekeeping) = (head, housekeeping);
        }
    }

    internal void Add(ReportHead head, CommandReport report) => _commandReports[head.Number] = report;

    internal void Add(StatusReport report)
    {
        FirstStatusNumber = Math.Min(FirstStatusNumber, report.Head.Number);
        Status = Status?.Head.Number > report.Head.Number ? Status : report;
        foreach (ScaleBlock block in report.Blocks)
        {
            _blocks[block.Index] = block;
        }

        _rowsBeforePacket[report.Packets] = report.Rows;
        if (IndexBefore(report.Packets) is >= 0 and int index)
        {
            _spans[index] = WithRowsBefore(_spans[index]);
        }
    }

    /// <summary>A report's count of rows serves a span that it was made just before, or just after.</summary>
    private PacketSpan WithRowsBefore(PacketSpan span)
    {
        long? Before(long packet) => _rowsBeforePacket.TryGetValue(packet, out long rows) ? rows : null;
        return span with { RowsBefore = span.RowsBefore ?? Before(span.First) ?? Before(span.Last + 1) - span.Rows };
    }

    private int IndexBefore(long number) => _spans.FindLastIndex(span => span.First <= number);

    private void JoinWithNext(int index)
    {
        if (index >= 0 && index + 1 < _spans.Count && _spans[index].IsFollowedBy(_spans[index + 1]))
        {
            _spans[index] = _spans[index].Join(_spans[index + 1]);
            _spans.RemoveAt(index + 1);
        }
    }
}
