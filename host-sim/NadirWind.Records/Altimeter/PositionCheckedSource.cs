using System.Runtime.CompilerServices;

namespace NadirWind.Records.Altimeter;

/// <summary>A source whose impossible positions, as <see cref="PositionCheck"/> finds them, are missing.</summary>
/// <param name="mayReadAhead">
/// Whether a doubt at the end of a block may be settled by reading the next. A pipe must be answered at once.
/// </param>
public sealed class PositionCheckedSource(IRecordSource source, bool mayReadAhead) : WrappingSource(source)
{
    private readonly PositionCheck _check = PositionCheck.ForTrack();
    private RecordBlock? _ahead;
    private int _served;
    private int _judged;

    private int Waiting => (_ahead?.Count ?? 0) - _served;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read(RecordBlock block)
    {
        if (Waiting > 0)
        {
            block.Count = 0;
            block.Append(_ahead!, _served, Math.Min(block.Capacity, Waiting));
            _served += block.Count;
        }
        else if (!Inner.Read(block))
        {
            return false;
        }

        IEnumerable<TimeAndPlace> following = Following(block);
        for (_judged = 0; _judged < block.Count; _judged++)
        {
            block.IsPositionDropped[_judged] = _check.Rejects(FixAt(block, _judged), following);
            if (block.IsPositionDropped[_judged])
            {
                block.Latitude[_judged] = block.Longitude[_judged] = double.NaN;
            }
        }

        return true;
    }

    public override IReadOnlyList<string> Findings() => [.. Inner.Findings(), .. _check.Findings];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TimeAndPlace FixAt(RecordBlock block, int i) =>
        new(block.Time[i], block.Latitude[i], block.Longitude[i]);

    /// <summary>Each time that it is enumerated, it starts after the record that is being judged.</summary>
    private IEnumerable<TimeAndPlace> Following(RecordBlock block)
    {
        for (int i = _judged + 1; i < block.Count; i++)
        {
            yield return FixAt(block, i);
        }

        if (mayReadAhead && Waiting == 0)
        {
            _served = 0;
            Inner.Read(_ahead ??= new RecordBlock(block.Capacity));
        }

        for (int i = 0; i < Waiting; i++)
        {
            yield return FixAt(_ahead!, _served + i);
        }
    }
}
