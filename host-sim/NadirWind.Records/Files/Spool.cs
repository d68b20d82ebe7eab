using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NadirWind.Records.Files;

/// <summary>
/// A list of any length in a fixed amount of memory: all but its last items are in a scratch file. It can be read any
/// number of times, once nothing more is added.
/// </summary>
public sealed class Spool<T>(int itemsInMemory) : IEnumerable<T>, IDisposable
    where T : unmanaged
{
    private const int MostItemsInMemory = 1 << 16;

    /// <summary>A run has several spools at once, and each takes no more than this share of the memory.</summary>
    private const int MemoryShare = 32;

    /// <summary>
    /// Few enough to keep a reader's buffer off the heap for large objects, which is seldom collected.
    /// </summary>
    private const int MostItemsInRead = 256;

    private readonly List<T> _tail = [];
    private FileStream? _file;
    private long _inFile;

    public Spool()
        : this((int)Math.Min(MostItemsInMemory, MemoryLimit.Bytes / MemoryShare / Unsafe.SizeOf<T>())) { }

    public long Count => _inFile + _tail.Count;

    public void Add(in T item)
    {
        if (_tail.Count == itemsInMemory)
        {
            WriteTail();
        }

        _tail.Add(item);
    }

    /// <summary>Drops all but the first items.</summary>
    public void Truncate(long count)
    {
        _inFile = Math.Min(_inFile, count);
        CollectionsMarshal.SetCount(_tail, (int)(count - _inFile));
    }

    /// <summary>Fills an empty spool in order, by merging runs that fit in memory. Equal items may swap.</summary>
    public void AddSorted(IEnumerable<T> items, Comparison<T> order)
    {
        using Spool<T> runs = new(itemsInMemory);
        foreach (T item in items)
        {
            runs.Add(item);
            if (runs._tail.Count == itemsInMemory)
            {
                runs._tail.Sort(order);
            }
        }

        runs._tail.Sort(order);
        int itemsInRead = (int)Math.Clamp(itemsInMemory / (1 + (runs.Count / itemsInMemory)), 1, MostItemsInRead);
        PriorityQueue<IEnumerator<T>, T> heads = new(Comparer<T>.Create(order));
        for (long first = 0; first < runs.Count; first += itemsInMemory)
        {
            Advance(runs.Read(first, Math.Min(first + itemsInMemory, runs.Count), itemsInRead));
        }

        while (heads.TryDequeue(out IEnumerator<T>? run, out T least))
        {
            Add(least);
            Advance(run);
        }

        void Advance(IEnumerator<T> run)
        {
            if (run.MoveNext())
            {
                heads.Enqueue(run, run.Current);
            }
        }
    }

    public IEnumerator<T> GetEnumerator() => Read(0, Count, MostItemsInRead);

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Dispose() => _file?.Dispose();

    private IEnumerator<T> Read(long first, long end, int itemsInRead)
    {
        T[] buffer = new T[itemsInRead];
        long next = first;
        while (next < Math.Min(end, _inFile))
        {
            int count = (int)Math.Min(buffer.Length, Math.Min(end, _inFile) - next);
            Fill(buffer.AsSpan(0, count), next);
            for (int i = 0; i < count; i++)
            {
                yield return buffer[i];
            }

            next += count;
        }

        for (; next < end; next++)
        {
            yield return _tail[(int)(next - _inFile)];
        }
    }

    private void Fill(Span<T> items, long first)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(items);
        for (long offset = first * Unsafe.SizeOf<T>(); !bytes.IsEmpty;)
        {
            int read = RandomAccess.Read(_file!.SafeFileHandle, bytes, offset);
            if (read == 0)
            {
                throw new EndOfStreamException($"A temporary file in {Path.GetTempPath()} was cut. Check the disk.");
            }

            bytes = bytes[read..];
            offset += read;
        }
    }

    private void WriteTail()
    {
        _file ??= ScratchFile.Create(Path.GetTempPath());
        try
        {
            Span<byte> bytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_tail));
            RandomAccess.Write(_file.SafeFileHandle, bytes, _inFile * Unsafe.SizeOf<T>());
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw new OutputException(
                $"{Path.GetTempPath()}: there is no room for a temporary copy of the records. "
                    + $"Set {(OperatingSystem.IsWindows() ? "TMP" : "TMPDIR")} to a folder on a larger disk.",
                error
            );
        }

        _inFile += _tail.Count;
        _tail.Clear();
    }
}
