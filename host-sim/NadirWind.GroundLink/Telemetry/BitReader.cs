using NadirWind.GroundLink.Packets;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>
/// Reads the rest of a packet's body as bits. Reading past its end throws <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class BitReader(FieldReader body)
{
    private const int LongestCode = 62;

    private int _byte;
    private int _bitsLeft;

    /// <summary>Whether only the zeros that fill the last byte are left.</summary>
    public bool IsAtEnd => body.IsAtEnd && (_byte & ((1 << _bitsLeft) - 1)) == 0;

    /// <summary>The number that a code stands for: 0, 1, 2, 3 are 0, -1, 1, -2.</summary>
    public static long Unfold(long code) => code % 2 == 0 ? code / 2 : -(code + 1) / 2;

    public bool Bit()
    {
        if (_bitsLeft == 0)
        {
            (_byte, _bitsLeft) = (body.Unsigned8(), 8);
        }

        return ((_byte >> --_bitsLeft) & 1) != 0;
    }

    public long Bits(int count)
    {
        long value = 0;
        for (int i = 0; i < count; i++)
        {
            value = (value << 1) | (Bit() ? 1L : 0);
        }

        return value;
    }

    /// <summary>An exponential-Golomb code of this order.</summary>
    public long Code(int order)
    {
        int length = order;
        while (!Bit())
        {
            length++;
        }

        return length <= LongestCode
            ? (1L << length) + Bits(length) - (1L << order)
            : throw new InvalidDataException("a code is too long");
    }
}
