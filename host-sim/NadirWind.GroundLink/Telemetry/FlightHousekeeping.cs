using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Tables.Checking;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>What a flying device says of itself. The counts run from its start.</summary>
/// <param name="TimeMs">That of its last frame.</param>
/// <param name="Tables">The algorithm's and the chain's own.</param>
public sealed record FlightHousekeeping(
    long TimeMs,
    Configuration Settings,
    StorageState Storage,
    uint Frames,
    uint Winds,
    uint LostPackets,
    uint LostRows,
    uint Repairs,
    uint FailedRepairs,
    uint Mismatches,
    IReadOnlyList<HeldTable> Tables
)
{
    /// <param name="body">Behind the head that all telemetry has.</param>
    public static FlightHousekeeping Read(FieldReader body)
    {
        uint Counter() => (uint)body.Signed32();
        return new(
            TimeMs: body.Signed64(),
            Settings: Configuration.Read(body) with
            {
                MaxGapMs = body.Unsigned16(),
            },
            Storage: (StorageState)body.Unsigned8(),
            Frames: Counter(),
            Winds: Counter(),
            LostPackets: Counter(),
            LostRows: Counter(),
            Repairs: Counter(),
            FailedRepairs: Counter(),
            Mismatches: Counter(),
            Tables: Housekeeping.ReadTables(body)
        );
    }

    /// <summary>The time and the counts in a line.</summary>
    public string DescribeCounts()
    {
        double time = Units.ToSeconds(TimeMs);
        string when = UtcSeconds.IsDate(time) ? $" at {UtcSeconds.ToText(time)}" : "";
        return $"The device's counts{when}: frames {Frames:N0}, winds {Winds:N0}, repairs {Repairs:N0}, "
            + $"failed repairs {FailedRepairs:N0}, mismatches {Mismatches:N0}.";
    }

    /// <summary>Settings and tables in a line.</summary>
    public static string DescribeSetup(Configuration settings, IEnumerable<HeldTable> tables)
    {
        string steps = string.Concat(settings.Steps.Select(step => $", {step}"));
        string[] others = [.. tables.Where(table => !table.IsBuiltIn).Select(table => $"{table.Name} {table.Crc:X8}")];
        return $"{settings.AlgorithmName}, {settings.Kernel.ToString().ToLowerInvariant()} kernel{steps}; "
            + $"Ku {SourceInfo.Signed(settings.KuOffsetCentiDb / Units.PerDb)} dB, "
            + $"C {SourceInfo.Signed(settings.COffsetCentiDb / Units.PerDb)} dB; "
            + (
                others.Length == 0
                    ? "built-in tables"
                    : $"tables that are not the built-in ones: {string.Join(", ", others)}"
            );
    }
}
