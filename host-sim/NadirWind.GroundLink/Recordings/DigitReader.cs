using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Recordings;

/// <param name="End">The place in the text of its last digit.</param>
internal sealed record FoundPacket(Packet Packet, int End);

/// <summary>
/// Takes the digits of a text as one long row of bits, and finds the packets in it. It notes each header that goes by,
/// and checks the CRC once the packet's last digit has come. So a cut packet does not hold up those behind it.
/// </summary>
/// <param name="digitBits">4 for hex, and 6 for base64.</param>
/// <param name="startEvery">How many bits lie between the places where a packet may start.</param>
/// <param name="alphabets">Each spelling of the digits, in the order of their values.</param>
internal sealed class DigitReader(int digitBits, int startEvery, params string[] alphabets)
{
    private const int HeaderBits = 8 * PacketFinder.HeaderLength;

    // Room for the longest packet in hex, which has two digits to a byte. It is a power of two.
    private const int KeptDigits = 4 * TelemetryFormat.MaxPacketBytes;

    private readonly int[] _values = ValuesOf(alphabets);
    private readonly byte[] _latestDigits = new byte[KeptDigits];
    private readonly List<BegunPacket> _begun = [];
    private ulong _latestBits;
    private long _digits;
    private long _nextEndBit = long.MaxValue;

    /// <summary>Those that start as rows or housekeeping do, and are cut or have a wrong CRC.</summary>
    public long DamagedPackets { get; private set; }

    /// <summary>Takes the next Latin-1 characters, and gives the packets that they complete.</summary>
    public List<FoundPacket> Add(string text)
    {
        List<FoundPacket> found = [];
        (ulong latestBits, long digits) = (_latestBits, _digits);
        for (int at = 0; at < text.Length; at++)
        {
            int digit = _values[text[at]];
            if (digit < 0)
            {
                continue;
            }

            _latestDigits[digits++ & (KeptDigits - 1)] = (byte)digit;
            latestBits = (latestBits << digitBits) | (uint)digit;
            for (int bitsAfter = 0; bitsAfter < digitBits; bitsAfter += startEvery)
            {
                if (PacketFinder.StatedLength(latestBits >> bitsAfter) is > 0 and int length)
                {
                    Begin(new((digits * digitBits) - bitsAfter - HeaderBits, length));
                }
            }

            if (digits * digitBits >= _nextEndBit)
            {
                _digits = digits;
                CheckThoseThatHaveEnded(at, found);
            }
        }

        (_latestBits, _digits) = (latestBits, digits);
        return found;
    }

    /// <summary>Says that no more will come, so that the packets that have begun are cut.</summary>
    public void End()
    {
        DamagedPackets += _begun.Count(packet => StartsAsTelemetry(BytesOf(packet)));
        _begun.Clear();
    }

    /// <summary>With the header, about 30 bits must be right, so the words of a text seldom pass.</summary>
    private static bool StartsAsTelemetry(byte[] bytes) =>
        bytes.Length > Protocol.BodyAt
        && new Packet(bytes) is { IsRequest: false } packet
        && TelemetryHead.IsIn(packet)
        && bytes[Protocol.BodyAt] == TelemetryFormat.Version;

    /// <summary>The value of each Latin-1 character, or -1 for one that is no digit.</summary>
    private static int[] ValuesOf(string[] alphabets)
    {
        int[] values = new int[byte.MaxValue + 1];
        Array.Fill(values, -1);
        foreach (string alphabet in alphabets)
        {
            for (int value = 0; value < alphabet.Length; value++)
            {
                values[alphabet[value]] = value;
            }
        }

        return values;
    }

    private void Begin(BegunPacket packet)
    {
        if (packet.StartBit >= 0)
        {
            _begun.Add(packet);
            _nextEndBit = Math.Min(_nextEndBit, packet.EndBit);
        }
    }

    private void CheckThoseThatHaveEnded(int at, List<FoundPacket> found)
    {
        long bit = _digits * digitBits;
        foreach (byte[] bytes in _begun.Where(packet => packet.EndBit <= bit).Select(BytesOf))
        {
            if (Crc16.Compute(bytes, 0, bytes.Length) == 0)
            {
                found.Add(new(new(bytes), at));
            }
            else if (StartsAsTelemetry(bytes))
            {
                DamagedPackets++;
            }
        }

        _begun.RemoveAll(packet => packet.EndBit <= bit);
        _nextEndBit = _begun.Count == 0 ? long.MaxValue : _begun.Min(packet => packet.EndBit);
    }

    /// <summary>As many as have come.</summary>
    private byte[] BytesOf(BegunPacket packet)
    {
        byte[] bytes = new byte[Math.Min(packet.Length, ((_digits * digitBits) - packet.StartBit) / 8)];
        long next = packet.StartBit / digitBits;
        (int bits, int bitCount) = (0, -(int)(packet.StartBit % digitBits));
        for (int i = 0; i < bytes.Length; i++)
        {
            for (; bitCount < 8; bitCount += digitBits)
            {
                bits = (bits << digitBits) | _latestDigits[next++ & (KeptDigits - 1)];
            }

            bitCount -= 8;
            bytes[i] = (byte)(bits >> bitCount);
        }

        return bytes;
    }

    private sealed record BegunPacket(long StartBit, int Length)
    {
        public long EndBit => StartBit + (8L * Length);
    }
}
