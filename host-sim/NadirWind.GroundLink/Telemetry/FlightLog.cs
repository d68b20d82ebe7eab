using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>
/// Sorts telemetry by device and by start. Packets may come in any order, so it draws no conclusion until it is asked.
/// </summary>
/// <remarks>
/// Rows and housekeeping name only their run, which is 16 bits that stand for one start. The reports of that start
/// name both the run and the device.
/// </remarks>
public sealed class FlightLog
{
    private readonly OrderedDictionary<int, List<DeviceStart>> _startsByRun = [];

    // Housekeeping from before a first frame names neither its run nor its device, so it is all kept together.
    private readonly DeviceStart _beforeFirstFrame = new(TelemetryFormat.NoRun);
    private readonly HashSet<long> _numbersBeforeFirstFrame = [];

    /// <summary>By their ids.</summary>
    public IReadOnlyList<DeviceLog> Devices
    {
        get
        {
            ILookup<uint?, DeviceStart> starts = AllStarts.ToLookup(start => start.Device);
            if (starts.Count == 0 && _beforeFirstFrame.Housekeeping is not null)
            {
                return [new(null, [_beforeFirstFrame], isAlone: true)];
            }

            bool isAlone = starts.Count == 1;
            return [.. starts.OrderBy(own => own.Key).Select(own => new DeviceLog(own.Key, [.. own], isAlone))];
        }
    }

    /// <summary>The packets that are missing between those that came.</summary>
    public long LostPackets => AllStarts.Sum(start => start.LostPackets);

    /// <summary>The newest housekeeping of the last start that has any.</summary>
    public FlightHousekeeping? Latest =>
        Devices.SelectMany(device => device.Starts).LastOrDefault(start => start.Housekeeping is not null)?.Housekeeping
        ?? _beforeFirstFrame.Housekeeping;

    /// <summary>The runs that two devices have by chance in common, so that their rows cannot be told apart.</summary>
    internal IEnumerable<uint[]> DevicesSharingRuns =>
        _startsByRun.Keys.Where(run => run != TelemetryFormat.NoRun).Select(DevicesOf).Where(ids => ids.Length > 1);

    private IEnumerable<DeviceStart> AllStarts => _startsByRun.Values.SelectMany(starts => starts);

    /// <summary>The device that sent the rows of a run. Null if no report has named one, or if two claim it.</summary>
    public uint? DeviceOf(int run) => run != TelemetryFormat.NoRun && DevicesOf(run) is [uint id] ? id : null;

    /// <summary>Whether any report has named a device for a run.</summary>
    public bool HasDeviceFor(int run) => DevicesOf(run).Length > 0;

    /// <summary>How many packets of a start are missing before the first that came.</summary>
    internal long MissingAtHead(DeviceStart start) =>
        start.Spans is [{ First: var first }, ..] ? first - _numbersBeforeFirstFrame.Count(early => early < first) : 0;

    /// <summary>
    /// Two starts can have the same run, as when their first frames are alike and the device has no storage. A packet
    /// whose number is taken in every start of its run then begins another.
    /// </summary>
    /// <param name="head">Of a packet that is no repeat.</param>
    /// <returns>Whether it has begun another.</returns>
    internal bool BeginStartIfTaken(TelemetryHead head)
    {
        List<DeviceStart> starts = StartsOf(head.Run);
        if (head.Run == TelemetryFormat.NoRun || starts.Count == 0 || !starts.All(start => start.Has(head.Number)))
        {
            return false;
        }

        starts.Add(new(head.Run) { Device = starts[^1].Device, Number = starts[^1].Number });
        return true;
    }

    /// <summary>Whether the last start of a packet's run has the packet before it, and lacks this one.</summary>
    internal bool Awaits(TelemetryHead head) =>
        StartsOf(head.Run) is [_, .., var last] && last.Has(head.Number - 1) && !last.Has(head.Number);

    internal void Add(TelemetryHead head, SentRow[] rows, bool areMeans)
    {
        RowTimes times = rows.Aggregate(RowTimes.None, (earlier, row) => earlier.Then(RowTimes.Of(row.Time)));
        DeviceStart start = StartFor(head);
        start.SendsEveryFrame = !areMeans;
        start.Add(new PacketSpan(head.Number, head.Number, head.Setup) { Rows = rows.Length, RowTimes = times });
    }

    internal void Add(TelemetryHead head, FlightHousekeeping housekeeping)
    {
        if (head.Run == TelemetryFormat.NoRun)
        {
            _numbersBeforeFirstFrame.Add(head.Number);
            _beforeFirstFrame.Add(head, housekeeping);
            return;
        }

        DeviceStart start = StartFor(head);
        start.Add(head, housekeeping);
        start.Add(
            new PacketSpan(head.Number, head.Number, head.Setup)
            {
                FramesBefore = housekeeping.Frames,
                HousekeepingTimes = RowTimes.Of(housekeeping.Time),
            }
        );
    }

    /// <summary>The start that a report is of, which from now on has the report's device.</summary>
    internal DeviceStart StartFor(ReportHead head)
    {
        DeviceStart start =
            StartsOf(head.Run).FindLast(known => known.Device == head.Device && known.Number == head.Start)
            ?? StartsOf(head.Run).Find(known => known.Device is null)
            ?? Begin(head.Run);
        (start.Device, start.Number) = (head.Device, head.Start);
        return start;
    }

    private DeviceStart StartFor(TelemetryHead head) =>
        StartsOf(head.Run).FindLast(start => !start.Has(head.Number)) ?? Begin(head.Run);

    private DeviceStart Begin(int run)
    {
        _startsByRun.TryAdd(run, []);
        _startsByRun[run].Add(new(run));
        return _startsByRun[run][^1];
    }

    private List<DeviceStart> StartsOf(int run) => _startsByRun.GetValueOrDefault(run) ?? [];

    private uint[] DevicesOf(int run) => [.. StartsOf(run).Select(start => start.Device).OfType<uint>().Distinct()];
}
