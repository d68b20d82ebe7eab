using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Tables.Checking;

namespace NadirWind.Processing;

/// <summary>Between a caller's records and the blocks that the rest of the library works on.</summary>
internal static class Rows
{
    public static double? OrNull(double value) => double.IsNaN(value) ? null : value;

    public static AltimeterRecord Take(RecordBlock block, int i, RecordSource source) =>
        new()
        {
            Source = source,
            Seconds = block.Time[i],
            Latitude = OrNull(block.Latitude[i]),
            Longitude = OrNull(block.Longitude[i]),
            IsPositionDropped = block.IsPositionDropped[i],
            SigmaKuDb = OrNull(block.SigmaKuDb[i]),
            SigmaCDb = OrNull(block.SigmaCDb[i]),
            WaveHeightM = OrNull(block.WaveHeightM[i]),
            Flags = FrameBlock.ToFlags(block.Flags[i]),
            OffNadirDeg2 = OrNull(block.Detail(RecordDetails.OffNadirAngle)[i]),
            SigmaKuRmsDb = OrNull(block.Detail(RecordDetails.SigmaKuRms)[i]),
            SigmaKuCount = OrNull(block.Detail(RecordDetails.SigmaKuCount)[i]),
            WaveHeightRmsM = OrNull(block.Detail(RecordDetails.WaveHeightRms)[i]),
            ProductWind = OrNull(block.ProductWind[i]),
            ReferenceWind = OrNull(block.ReferenceWind[i]),
        };

    /// <summary>Adds a record after the block's own.</summary>
    public static void Add(RecordBlock block, AltimeterRecord record)
    {
        int i = block.Count;
        block.Time[i] = record.Seconds;
        block.Latitude[i] = record.Latitude ?? double.NaN;
        block.Longitude[i] = Longitudes.Wrap(record.Longitude ?? double.NaN);
        block.IsPositionDropped[i] = record.IsPositionDropped;
        block.SigmaKuDb[i] = record.SigmaKuDb ?? double.NaN;
        block.SigmaCDb[i] = record.SigmaCDb ?? double.NaN;
        block.WaveHeightM[i] = record.WaveHeightM ?? double.NaN;
        block.Flags[i] = (RecordFlags)(record.Flags & FlagSets.Instrument);
        block.DetailBuffer(RecordDetails.OffNadirAngle)[i] = record.OffNadirDeg2 ?? double.NaN;
        block.DetailBuffer(RecordDetails.SigmaKuRms)[i] = record.SigmaKuRmsDb ?? double.NaN;
        block.DetailBuffer(RecordDetails.SigmaKuCount)[i] = record.SigmaKuCount ?? double.NaN;
        block.DetailBuffer(RecordDetails.WaveHeightRms)[i] = record.WaveHeightRmsM ?? double.NaN;
        block.ProductWind[i] = record.ProductWind ?? double.NaN;
        block.ReferenceWind[i] = record.ReferenceWind ?? double.NaN;
        block.SetCount(i + 1, RecordDetails.Retracker);
    }

    /// <summary>
    /// Cuts a sequence wherever the source changes, with no looking ahead that a live one would have to wait for.
    /// Each run must be read to its end before the next is asked for.
    /// </summary>
    public static IEnumerable<(T First, IEnumerable<T> All)> Runs<T>(
        IEnumerable<T> items,
        Func<T, RecordSource?> sourceOf
    )
    {
        using IEnumerator<T> item = items.GetEnumerator();
        bool hasItem = item.MoveNext();
        while (hasItem)
        {
            yield return (item.Current, Run(sourceOf(item.Current)));
        }

        IEnumerable<T> Run(RecordSource? source)
        {
            for (; hasItem && sourceOf(item.Current) == source; hasItem = item.MoveNext())
            {
                yield return item.Current;
            }
        }
    }

    /// <summary>Gathers winds into blocks, which are reused.</summary>
    public static IEnumerable<(RecordBlock, WindBlock)> Blocks(IEnumerable<WindRecord> winds)
    {
        const int Capacity = 1024;
        RecordBlock records = new(Capacity);
        WindBlock answers = new(Capacity);
        foreach (WindRecord[] part in winds.Chunk(Capacity))
        {
            records.Count = 0;
            foreach (WindRecord wind in part)
            {
                answers[records.Count] = wind.Answer;
                Add(records, wind.Inputs);
            }

            yield return (records, answers);
        }
    }
}
