using NadirWind.Records.Altimeter;

namespace NadirWind.Tests;

internal static class RecordSources
{
    /// <summary>All the remaining records in one block of just their number.</summary>
    public static RecordBlock ReadAll(this IRecordSource source)
    {
        List<RecordBlock> parts = [];
        for (RecordBlock block = new(); source.Read(block); block.Count = 0)
        {
            parts.Add(new RecordBlock(block.Count));
            parts[^1].Append(block);
        }

        RecordBlock all = new(parts.Sum(part => part.Count));
        parts.ForEach(all.Append);
        return all;
    }
}
