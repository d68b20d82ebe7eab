using NadirWind.Flight;

namespace NadirWind.Tests.Year;

/// <summary>Storage that can fail to read, fail to write and lose its power. It allocates only to throw.</summary>
internal sealed class FailingFlash : IStorage
{
    private const int SlotBytes = 32 * 1024;

    private readonly byte[][] _slots = [new byte[SlotBytes], new byte[SlotBytes]];
    private readonly int[] _lengths = [0, 0];

    public bool FailsToRead { get; set; }

    public bool FailsToWrite { get; set; }

    /// <summary>The power goes when this many more have been written.</summary>
    public long BytesUntilPowerCut { get; set; } = long.MaxValue;

    public bool HasLostPower => BytesUntilPowerCut <= 0;

    public long Calls { get; private set; }

    public long Throws { get; private set; }

    public long FailedWrites { get; private set; }

    public int Read(int slot, int offset, byte[] buffer, int count)
    {
        Begin(FailsToRead);
        count = Math.Clamp(_lengths[slot] - offset, 0, count);
        _slots[slot].AsSpan(offset, count).CopyTo(buffer);
        return count;
    }

    /// <summary>The slot is erased first, even where the write then fails.</summary>
    public void Write(int slot, int offset, byte[] buffer, int count)
    {
        Begin(fails: false);
        var written = (int)Math.Min(FailsToWrite ? count / 2 : count, BytesUntilPowerCut);
        buffer.AsSpan(0, written).CopyTo(_slots[slot].AsSpan(offset));
        _lengths[slot] = offset + written;
        BytesUntilPowerCut -= written;
        FailedWrites += FailsToWrite ? 1 : 0;
        Begin(FailsToWrite);
    }

    public void Flush(int slot) => Begin(FailsToWrite);

    private void Begin(bool fails)
    {
        Calls++;
        if (fails || HasLostPower)
        {
            Throws++;
            throw new IOException("The flash does not answer.");
        }
    }
}
