using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>What has come from one device.</summary>
public sealed class DeviceLog
{
    /// <param name="starts">In the order that they first came.</param>
    /// <param name="isAlone">Whether nothing came from any other device.</param>
    internal DeviceLog(uint? id, IReadOnlyList<DeviceStart> starts, bool isAlone)
    {
        Id = id;
        HasOwnName = !isAlone || id > 0;
        Name = !HasOwnName ? "The device" : id is null ? "The unnamed device" : $"Device {id}";
        DeviceStart[] distinct = [.. starts.Where(start => !starts.Any(other => IsEarlyPartOf(start, other)))];

        // The device's own count is surer than its clock. A start that has had no frame yet can only be the last.
        bool isCounted = distinct.All(start => start.Number > 0);
        Starts = [.. distinct.Order(Comparer<DeviceStart>.Create(Compare))];

        int Compare(DeviceStart one, DeviceStart other) =>
            isCounted && one.Number != other.Number ? one.Number.CompareTo(other.Number)
            : one.HasHadFrame != other.HasHadFrame ? (one.HasHadFrame ? -1 : 1)
            : one.Times.First.CompareTo(other.Times.First);

        List<DeviceStart> earlyParts = [.. starts.Except(distinct)];
        foreach (DeviceStart start in Starts)
        {
            List<DeviceStart> own = earlyParts.FindAll(early => IsEarlyPartOf(early, start));
            earlyParts.RemoveAll(own.Contains);
            foreach (CommandReport report in own.Append(start).SelectMany(part => part.CommandReports))
            {
                Commands.Add(report);
            }
        }
    }

    /// <summary>Null for all the starts that no report has named, which may be those of several devices.</summary>
    public uint? Id { get; }

    /// <summary>How a sentence begins that is about it.</summary>
    public string Name { get; }

    /// <summary>False for the only device of a downlink, if it has no id of its own.</summary>
    public bool HasOwnName { get; }

    /// <summary>Oldest first. There is at least one.</summary>
    public IReadOnlyList<DeviceStart> Starts { get; }

    public DeviceStart LatestStart => Starts[^1];

    /// <summary>What has become of the commands that came to it as messages.</summary>
    public CommandHistory Commands { get; } = new();

    /// <summary>Oldest first.</summary>
    public IEnumerable<ScaleBlock> ScaleBlocks => Starts.SelectMany(start => start.ScaleBlocks);

    /// <summary>
    /// A start has no run until its first frame. The reports from before and after that frame have the same count of
    /// starts, and numbers that go on rising.
    /// </summary>
    private static bool IsEarlyPartOf(DeviceStart early, DeviceStart start) =>
        !early.HasHadFrame
        && start.HasHadFrame
        && early.Number == start.Number
        && (early.Status is null || early.Status.Head.Number < start.FirstStatusNumber);
}
