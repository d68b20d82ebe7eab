using NadirWind.Records;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing;

/// <summary>A caller's records as a source, one to a block, so that each is answered as it comes.</summary>
/// <param name="records">In order.</param>
/// <param name="info">What they are.</param>
/// <param name="positions">Null where the positions have been checked already.</param>
/// <param name="isLive">Whether the next record may be long in coming.</param>
internal sealed class ListedRecords(
    IEnumerable<AltimeterRecord> records,
    SourceInfo info,
    PositionCheck? positions,
    bool isLive
) : IRecordSource
{
    private readonly IEnumerator<AltimeterRecord> _record = (
        positions?.Clear(records, PositionOf, WithoutPosition, mayReadAhead: !isLive) ?? records
    ).GetEnumerator();

    public SourceInfo Info => info;

    public bool Read(RecordBlock block)
    {
        block.Count = 0;
        if (_record.MoveNext())
        {
            Rows.Add(block, _record.Current);
        }

        return block.Count > 0;
    }

    public IReadOnlyList<string> Findings() => [.. positions?.Findings ?? []];

    public void Dispose() => _record.Dispose();

    private static TimeAndPlace PositionOf(AltimeterRecord record) =>
        new(record.Seconds, record.Latitude ?? double.NaN, Longitudes.Wrap(record.Longitude ?? double.NaN));

    private static AltimeterRecord WithoutPosition(AltimeterRecord record) =>
        record with
        {
            Latitude = null,
            Longitude = null,
            IsPositionDropped = true,
        };
}
