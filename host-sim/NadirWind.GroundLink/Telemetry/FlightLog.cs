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
    private readonly List<DeviceStart> _starts = [];
    private readonly Dictionary<int, List<DeviceStart>> _startsByRun = [];

    // Housekeeping from before a first frame names neither its run nor its device, so it is all kept together.
    private readonly DeviceStart _beforeFirstFrame = new(TelemetryFormat.NoRun);
    private readonly HashSet<long> _numbersBeforeFirstFrame = [];

    /// <summary>By their ids.</summary>
    public IReadOnlyList<DeviceLog> Devices
    {
        get
        {
            if (_starts.Count == 0 && _beforeFirstFrame.Housekeeping is not null)
            {
                return [new(null, [_beforeFirstFrame], isAlone: true)];
            }

            List<DeviceLog> devices = [];
            for (List<DeviceStart> rest = [.. _starts]; rest is [{ Device: var id }, ..];)
            {
                List<DeviceStart> own = rest.FindAll(start => start.Device == id);
                devices.Add(new(id, own, isAlone: own.Count == _starts.Count));
                rest.RemoveAll(start => start.Device == id);
            }

            devices.Sort((one, other) => Nullable.Compare(one.Id, other.Id));
            return devices;
        }
    }

    /// <summary>The packets that are missing between those that came.</summary>
    public long LostPackets => _starts.Sum(start => start.LostPackets);

    /// <summary>The newest housekeeping of the last start that has any.</summary>
    public FlightHousekeeping? Latest =>
        Devices.SelectMany(device => device.Starts).LastOrDefault(start => start.Housekeeping is not null)?.Housekeeping
        ?? _beforeFirstFrame.Housekeeping;

    /// <summary>The device that sent the rows of a run. Null if no report has named one, or if two claim it.</summary>
    public uint? DeviceOf(int run)
    {
        // A report names every start of its run that has no device, so either all of them have one or none has.
        List<DeviceStart> starts = StartsOf(run);
        return run != TelemetryFormat.NoRun && starts is [{ Device: var id }, ..] && starts.All(one => one.Device == id)
            ? id
            : null;
    }

    /// <summary>Whether any report has named a device for a run.</summary>
    public bool HasDeviceFor(int run) => StartsOf(run) is [{ Device: not null }, ..];

    /// <summary>Says where the packets of several starts have one run, and so cannot be told apart.</summary>
    internal IEnumerable<string> Findings()
    {
        foreach ((int run, List<DeviceStart> starts) in _startsByRun)
        {
            if (run == TelemetryFormat.NoRun || starts.Count == 1)
            {
                continue;
            }

            if (starts.Select(start => start.Device).Distinct().ToArray() is [_, _, ..] ids)
            {
                yield return $"Devices {string.Join(" and ", ids)} have by chance started under one run number, so the "
                    + "rows of those starts have no device. Decode each device's messages apart.";
            }
            else if (starts.Exists(start => start.IsOutOfOrder))
            {
                yield return $"{starts.Count:N0} starts have the same first frame, or by chance the same run number, "
                    + "and their packets came out of order. What is said of their losses and times may be wrong, and "
                    + "rows that are the same in each may be given only once.";
            }
        }
    }

    /// <summary>How many packets of a start are missing before the first that came.</summary>
    internal long MissingAtHead(DeviceStart start) =>
        start.Spans is [{ First: > 0 and var first }, ..]
            ? first - _numbersBeforeFirstFrame.Count(early => early < first)
            : 0;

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

        DeviceStart earlier = starts[^1];
        DeviceStart later = Begin(head.Run);
        (later.Device, later.Number) = (earlier.Device, earlier.Number);
        return true;
    }

    /// <summary>Whether the last start of a packet's run has the packet before it, and lacks this one.</summary>
    internal bool Awaits(TelemetryHead head) =>
        StartsOf(head.Run) is [_, .., var last] && last.Has(head.Number - 1) && !last.Has(head.Number);

    internal void Add(TelemetryHead head, SentRow[] rows, bool areMeans)
    {
        RowTimes times = RowTimes.Of(rows);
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

    /// <summary>The start that a report is of. Every start of its run that had no device gets the report's.</summary>
    internal DeviceStart StartFor(ReportHead head)
    {
        DeviceStart start =
            StartsOf(head.Run).FindLast(known => known.Device == head.Device && known.Number == head.Start)
            ?? StartsOf(head.Run).FindLast(known => known.Device is null)
            ?? Begin(head.Run);
        foreach (DeviceStart unnamed in StartsOf(head.Run).FindAll(known => known.Device is null))
        {
            (unnamed.Device, unnamed.Number) = (head.Device, head.Start);
        }

        return start;
    }

    private DeviceStart StartFor(TelemetryHead head) =>
        StartsOf(head.Run).FindLast(start => !start.Has(head.Number)) ?? Begin(head.Run);

    private DeviceStart Begin(int run)
    {
        _startsByRun.TryAdd(run, []);
        _starts.Add(new(run));
        _startsByRun[run].Add(_starts[^1]);
        return _starts[^1];
    }

    private List<DeviceStart> StartsOf(int run) => _startsByRun.GetValueOrDefault(run) ?? [];
}
