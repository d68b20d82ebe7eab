using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
using NadirWind.Records;

namespace NadirWind.Processing.Decoding;

/// <summary>
/// What needs an operator's attention now, a clause each. A bit flip that was repaired does not, and nor does a loss on
/// the way down.
/// </summary>
public static class DeviceHealth
{
    // A pass over land or ice gives no wind for some minutes. An hour of frames without one is a fault.
    private const int FramesWithoutWind = 3600;

    /// <summary>From a device's answer to a host.</summary>
    public static IEnumerable<string> Problems(Housekeeping device) =>
        Problems(device.Storage, device.Tables, 0, device.Counters["frames"], device.Counters["winds"]);

    /// <summary>From its telemetry. Only the latest start counts.</summary>
    public static IEnumerable<string> Problems(DeviceLog device)
    {
        DeviceStart start = device.LatestStart;
        (FlightHousekeeping? counts, StatusReport? status) = (start.Housekeeping, start.Status);
        List<string> problems =
        [
            .. Problems(
                start.Storage ?? StorageState.None,
                [.. counts?.Tables ?? [], .. status?.MoreTables ?? []],
                status?.DamagedTables ?? 0,
                counts?.Frames ?? 0,
                counts?.Winds ?? 0
            ),
        ];
        if (status is not null && status.Cause.IsFault())
        {
            problems.Add($"it was last started {status.Cause.Describe()}");
        }

        if (!start.HasHadFrame)
        {
            problems.Add("it has had no frame since it started");
        }

        if (counts is { LostPackets: > 0 })
        {
            problems.Add($"it has dropped {Plural.Of(counts.LostPackets, "packet")} that it could not send");
        }

        if (new DeviceScale(device).Problem is { } scale)
        {
            problems.Add(scale);
        }

        int open = device.Commands.Unfinished.Count();
        if (open > 0)
        {
            problems.Add($"{Plural.Of(open, "command")} {(open == 1 ? "has" : "have")} not been carried out in full");
        }

        return problems;
    }

    private static IEnumerable<string> Problems(
        StorageState storage,
        IReadOnlyList<HeldTable> tables,
        int damagedTables,
        long frames,
        long winds
    ) =>
        [
            .. DeviceTroubles.Of(storage, tables, damagedTables).Select(trouble => $"its {trouble}"),
            .. frames >= FramesWithoutWind && winds == 0
                ? [$"none of its {frames:N0} frames has given a wind"]
                : Array.Empty<string>(),
        ];
}
