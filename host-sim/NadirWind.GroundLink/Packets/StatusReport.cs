using NadirWind.Flight;
using NadirWind.Link;

namespace NadirWind.GroundLink.Packets;

/// <summary>The mean C − Ku of <see cref="TelemetryFormat.ScaleBlockFrames"/> frames, after the offsets.</summary>
/// <param name="Index">Counts the blocks since the device's start.</param>
/// <param name="Time">That of its last frame, in the records' seconds. NaN for none.</param>
public readonly record struct ScaleBlock(long Index, double Time, double CLessKuDb);

/// <summary>What a flying device says of itself beyond its housekeeping. The counts run from its start.</summary>
/// <param name="DamagedTables">How many are beyond repair, in use or not.</param>
/// <param name="Packets">The packets of rows and of housekeeping that it has made. Some may wait to be sent.</param>
/// <param name="Rows">Those in these packets.</param>
/// <param name="EarlierCauses">Those of the few starts before this one, oldest first.</param>
/// <param name="MoreTables">Those in use that housekeeping has no room for.</param>
/// <param name="Blocks">The latest few, oldest first.</param>
public sealed record StatusReport(
    ReportHead Head,
    StartCause Cause,
    StorageState Storage,
    int DamagedTables,
    uint Packets,
    uint Rows,
    uint Frames,
    uint BadLines,
    uint LostFrames,
    uint FailedSaves,
    IReadOnlyList<StartCause> EarlierCauses,
    IReadOnlyList<HeldTable> MoreTables,
    IReadOnlyList<ScaleBlock> Blocks
)
{
    private const double PerDb = 1000;

    /// <param name="body">Behind the head. Fields that a later release adds at its end are passed over.</param>
    public static StatusReport Read(ReportHead head, FieldReader body) =>
        new(
            head,
            Cause: (StartCause)body.Unsigned8(),
            Storage: (StorageState)body.Unsigned8(),
            DamagedTables: body.Unsigned8(),
            Packets: body.Unsigned32(),
            Rows: body.Unsigned32(),
            Frames: body.Unsigned32(),
            BadLines: body.Unsigned32(),
            LostFrames: body.Unsigned32(),
            FailedSaves: body.Unsigned32(),
            EarlierCauses:
            [
                .. Enumerable.Range(0, TelemetryFormat.EarlierCausesInStatus).Select(_ => (StartCause)body.Unsigned8()),
            ],
            MoreTables: Housekeeping.ReadTables(body),
            Blocks: ReadBlocks(body)
        );

    private static List<ScaleBlock> ReadBlocks(FieldReader body)
    {
        long completed = body.Unsigned32();
        List<ScaleBlock> blocks = [];
        for (long index = completed - body.Unsigned8(); index < completed; index++)
        {
            int seconds = body.Signed32();
            blocks.Add(new(index, seconds == int.MinValue ? double.NaN : seconds, body.Signed16() / PerDb));
        }

        return blocks;
    }
}
