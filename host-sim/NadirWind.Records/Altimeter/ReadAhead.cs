using System.Collections.Concurrent;

namespace NadirWind.Records.Altimeter;

/// <summary>
/// A source whose first block was read when it was made, on whichever thread made it. A pass fits in one block, so the
/// passes of a batch can be unpacked on all cores while they are used in order.
/// </summary>
public sealed class ReadAhead : WrappingSource
{
    /// <summary>More than the 3,373 records of a pass.</summary>
    private const int Records = 4096;

    /// <summary>Blocks whose records have been served. Fresh memory for each pass costs more than filling it.</summary>
    private static readonly ConcurrentQueue<RecordBlock> Spare = [];

    private RecordBlock? _first = Spare.TryDequeue(out RecordBlock? spare) ? spare : new(Records);
    private int _served;

    /// <summary>Takes over <paramref name="source"/>, and closes it on failure too.</summary>
    public ReadAhead(IRecordSource source)
        : base(source)
    {
        try
        {
            source.Read(_first);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public override bool Read(RecordBlock block)
    {
        if (_first is null)
        {
            return Inner.Read(block);
        }

        block.Count = 0;
        block.Append(_first, _served, Math.Min(block.Capacity, _first.Count - _served));
        _served += block.Count;
        if (_served == _first.Count)
        {
            // Extra columns would pass to a source that has none.
            if (!_first.HasExtras)
            {
                Spare.Enqueue(_first);
            }

            _first = null;
        }

        return block.Count > 0;
    }
}
