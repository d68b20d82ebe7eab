using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Recordings;

/// <summary>
/// Finds a device's packets among any other bytes, by their headers and CRCs alone. It tries every place and trusts no
/// length until the CRC has confirmed it, so damage costs only the packets that it touches.
/// </summary>
internal sealed class PacketFinder
{
    public const int HeaderLength = 6;

    // A header's first 32 bits. Our APIDs run from 0x100 to 0x11F, one bit marks a request, and two say "unsegmented".
    private const uint IdentityMask = 0xEFE0_C000;
    private const uint Identity = 0x0100_C000;

    // The idle APID, with any type and secondary header.
    private const int IdleMask = 0xE7FF;
    private const int Idle = 0x07FF;

    private readonly List<(long At, long Length)> _damage = [];
    private byte[] _buffer = [];
    private int _end;
    private long _bytesBefore;

    // The bytes before this one are known to be packet, filler or damage.
    private int _settled;
    private int _searchFrom;
    private int _fillerLeft;
    private bool _isInDamage;

    public long BytesRead => _bytesBefore + _end;

    /// <summary>The places whose bytes are in no packet of ours, and are no marker, idle packet or padding.</summary>
    public IReadOnlyList<(long At, long Length)> Damage => _damage;

    public long DamagedBytes => _damage.Sum(place => place.Length);

    private static ReadOnlySpan<byte> Padding => [0x00, 0xFF, 0x55, 0xAA];

    /// <summary>Whether these bytes start as a packet of ours does. No text and no netCDF file starts so.</summary>
    public static bool StartsWithHeader(ReadOnlySpan<byte> bytes) =>
        bytes is [var first, var second, var third, ..]
        && IsOurs((uint)((first << 24) | (second << 16) | (third << 8)));

    /// <summary>The length of the packet that has this header. 0 where no packet of ours can have it.</summary>
    /// <param name="header">Its low 48 bits count.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StatedLength(ulong header) =>
        IsOurs((uint)(header >> 16)) && LengthIn(header) is >= Protocol.MinLength and <= TelemetryFormat.MaxPacketBytes
            ? LengthIn(header)
            : 0;

    /// <summary>Takes the next bytes of the stream, and gives the packets that they complete.</summary>
    public List<Packet> Add(ReadOnlySpan<byte> bytes)
    {
        Append(bytes);
        List<Packet> packets = [];
        int? unfinished = null;
        int at = _searchFrom;
        for (; at + HeaderLength <= _end; at++)
        {
            int length = IsFirstByte(_buffer[at]) ? StatedLength(HeaderIn(_buffer.AsSpan(at))) : 0;
            if (length == 0)
            {
                continue;
            }

            if (at + length > _end)
            {
                // It may be a cut packet, and those behind it must not wait for bytes that never come.
                unfinished ??= at;
            }
            else if (Crc16.Compute(_buffer, at, length) == 0)
            {
                packets.Add(new Packet(_buffer[at..(at + length)]));
                Settle(at);
                (_settled, _fillerLeft, _isInDamage, unfinished) = (at + length, 0, false, null);

                // A packet that has lost its last byte is whole by chance, one time in 256, with the next one's first.
                at += length - Protocol.CrcLength - 1;
            }
        }

        _searchFrom = unfinished ?? at;
        Settle(_searchFrom);
        return packets;
    }

    /// <summary>Says that no more will come, so that a packet that has begun is cut.</summary>
    public void End() => Settle(_end);

    /// <summary>Takes the bytes from a place to the last as no damage, because they turned out to be text.</summary>
    public void ForgetDamageFrom(long place)
    {
        End();
        while (_damage is [.., var last] && last.At + last.Length > place)
        {
            _damage.RemoveAt(_damage.Count - 1);
            if (last.At < place)
            {
                _damage.Add((last.At, place - last.At));
            }
        }

        (_fillerLeft, _isInDamage) = (0, false);
    }

    private static bool IsOurs(uint start) => (start & IdentityMask) == Identity;

    private static bool IsFirstByte(byte value) => (value & (IdentityMask >> 24)) == Identity >> 24;

    private static ulong HeaderIn(ReadOnlySpan<byte> bytes) =>
        ((ulong)BinaryPrimitives.ReadUInt32BigEndian(bytes) << 16) | BinaryPrimitives.ReadUInt16BigEndian(bytes[4..]);

    /// <summary>A header ends with the number of bytes that follow it, less one.</summary>
    private static int LengthIn(ulong header) => HeaderLength + (ushort)header + 1;

    private static int FillerLength(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length >= HeaderLength && (BinaryPrimitives.ReadUInt16BigEndian(bytes) & IdleMask) == Idle)
        {
            return LengthIn(HeaderIn(bytes));
        }

        return Padding.Contains(bytes[0]) ? 1 : 0;
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        int done = _searchFrom;
        _buffer.AsSpan(done, _end - done).CopyTo(_buffer);
        (_end, _settled, _searchFrom) = (_end - done, _settled - done, 0);
        _bytesBefore += done;
        Array.Resize(ref _buffer, Math.Max(_buffer.Length, _end + bytes.Length));
        bytes.CopyTo(_buffer.AsSpan(_end));
        _end += bytes.Length;
    }

    /// <summary>
    /// Sorts the bytes between packets into filler and damage. Damage lasts until a marker or a packet.
    /// </summary>
    private void Settle(int until)
    {
        while (_settled < until)
        {
            ReadOnlySpan<byte> rest = _buffer.AsSpan(_settled, _end - _settled);
            if (rest.StartsWith(Packet.Marker))
            {
                (_fillerLeft, _isInDamage) = (Packet.Marker.Length, false);
            }
            else if (_fillerLeft == 0 && !_isInDamage)
            {
                _fillerLeft = FillerLength(rest);
            }

            if (_fillerLeft > 0)
            {
                _fillerLeft--;
                _settled++;
                continue;
            }

            if (!_isInDamage)
            {
                _damage.Add((_bytesBefore + _settled, 0));
                _isInDamage = true;
            }

            // The search for a marker ends with one that begins at the last byte to be settled.
            int length = until - _settled;
            int marker = rest[..Math.Min(rest.Length, length + Packet.Marker.Length - 1)].IndexOf(Packet.Marker);
            length = marker < 0 ? length : marker;
            _damage[^1] = (_damage[^1].At, _damage[^1].Length + length);
            _settled += length;
        }
    }
}
