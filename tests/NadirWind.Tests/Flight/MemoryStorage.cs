using NadirWind.Flight;

namespace NadirWind.Tests.Flight;

/// <summary>Two slots whose power can fail.</summary>
/// <param name="erases">Whether a write at offset 0 empties the slot, as in a file, or leaves its old bytes.</param>
internal sealed class MemoryStorage(bool erases = true) : IStorage
{
    public List<byte>[] Slots { get; private init; } =
    [
        [],
        [],
    ];

    /// <summary>How many more bytes it writes before the power fails.</summary>
    public long BytesLeft { get; set; } = long.MaxValue;

    public long BytesWritten { get; private set; }

    /// <summary>Is asked before each read, with the slot. True makes the read fail.</summary>
    public Func<int, bool> FailsToRead { get; set; } = _ => false;

    /// <summary>What is there when the power comes back.</summary>
    public MemoryStorage Copy() =>
        new(erases)
        {
            Slots =
            [
                [.. Slots[0]],
                [.. Slots[1]],
            ],
        };

    public int Read(int slot, int offset, byte[] buffer, int count)
    {
        if (FailsToRead(slot))
        {
            throw new IOException("The flash does not answer.");
        }

        count = Math.Clamp(Slots[slot].Count - offset, 0, count);
        Slots[slot].CopyTo(Math.Min(offset, Slots[slot].Count), buffer, 0, count);
        return count;
    }

    public void Write(int slot, int offset, byte[] buffer, int count)
    {
        List<byte> bytes = Slots[slot];
        if (erases && offset == 0)
        {
            bytes.Clear();
        }

        int written = (int)Math.Min(count, BytesLeft);
        bytes.RemoveRange(offset, Math.Min(written, bytes.Count - offset));
        bytes.InsertRange(offset, buffer.AsSpan(0, written));
        BytesLeft -= written;
        BytesWritten += written;
        if (written < count)
        {
            throw new IOException("The power has failed.");
        }
    }

    public void Flush(int slot) { }
}
