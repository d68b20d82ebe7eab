using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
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
    /// <summary>That of its last frame, in the records' seconds.</summary>
    public double Time => Units.ToSeconds(TimeMs);

    /// <param name="body">Behind the head that all telemetry has.</param>
    public static FlightHousekeeping Read(FieldReader body) =>
        new(
            TimeMs: body.Signed64(),
            Settings: Configuration.Read(body) with
            {
                MaxGapMs = body.Unsigned16(),
            },
            Storage: (StorageState)body.Unsigned8(),
            Frames: body.Unsigned32(),
            Winds: body.Unsigned32(),
            LostPackets: body.Unsigned32(),
            LostRows: body.Unsigned32(),
            Repairs: body.Unsigned32(),
            FailedRepairs: body.Unsigned32(),
            Mismatches: body.Unsigned32(),
            Tables: Housekeeping.ReadTables(body)
        );

    /// <summary>The counts of what flipped bits have caused.</summary>
    public string DescribeRepairs() =>
        $"repairs {Repairs:N0}, failed repairs {FailedRepairs:N0}, mismatches {Mismatches:N0}";
}
