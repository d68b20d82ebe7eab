using System.Buffers.Binary;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Recordings;

/// <summary>
/// Finds a device's packets among any other bytes, by their headers and CRCs alone. It tries every place and trusts no
/// length until the CRC has confirmed it, so damage costs only the packets that it touches.
/// </summary>
internal sealed class PacketFinder
{
    private const int HeaderLength = 6;
    private const int LengthAt = 4;

    // Our APIDs run from 0x100 to 0x11F. One more bit of the first byte marks a request.
    private const int IdentityMask = 0xEFE0;
    private const int Identity = 0x0100;
    private const int Unsegmented = 0xC0;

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

    /// <summary>How often the bytes outside whole packets start as a packet of rows or of housekeeping does.</summary>
    public long DamagedPackets { get; private set; }

    private static ReadOnlySpan<byte> Padding => [0x00, 0xFF, 0x55, 0xAA];

    /// <summary>Whether these bytes start as a packet of ours does. No text and no netCDF file starts so.</summary>
    public static bool StartsWithHeader(ReadOnlySpan<byte> bytes) =>
        bytes is [_, _, >= Unsegmented, ..] && (BinaryPrimitives.ReadUInt16BigEndian(bytes) & IdentityMask) == Identity;

    /// <summary>Takes the next bytes of the stream, and gives the packets that they complete.</summary>
    public List<Packet> Add(ReadOnlySpan<byte> bytes)
    {
        Append(bytes);
        List<Packet> packets = [];
        int? unfinished = null;
        int at = _searchFrom;
        for (; at + HeaderLength <= _end; at++)
        {
            int length = StatedLength(at);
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

    /// <summary>About 30 bits must be right, so noise seldom passes.</summary>
    private static bool StartsAsTelemetry(ReadOnlySpan<byte> bytes) =>
        StartsWithHeader(bytes)
        && bytes.Length > Protocol.BodyAt
        && BinaryPrimitives.ReadUInt16BigEndian(bytes)
            is >= TelemetryFormat.WindsApid and <= TelemetryFormat.HousekeepingApid
        && LengthIn(bytes) <= TelemetryFormat.MaxPacketBytes
        && bytes[Protocol.BodyAt] == TelemetryFormat.Version;

    private static int LengthIn(ReadOnlySpan<byte> header) =>
        HeaderLength + BinaryPrimitives.ReadUInt16BigEndian(header[LengthAt..]) + 1;

    private static int FillerLength(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length >= HeaderLength && (BinaryPrimitives.ReadUInt16BigEndian(bytes) & IdleMask) == Idle)
        {
            return LengthIn(bytes);
        }

        return Padding.Contains(bytes[0]) ? 1 : 0;
    }

    /// <summary>0 where no packet of ours can start.</summary>
    private int StatedLength(int at)
    {
        ReadOnlySpan<byte> header = _buffer.AsSpan(at, HeaderLength);
        int length = StartsWithHeader(header) ? LengthIn(header) : 0;
        return length is >= Protocol.MinLength and <= TelemetryFormat.MaxPacketBytes ? length : 0;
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
        for (; _settled < until; _settled++)
        {
            ReadOnlySpan<byte> rest = _buffer.AsSpan(_settled, _end - _settled);
            DamagedPackets += StartsAsTelemetry(rest) ? 1 : 0;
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
                continue;
            }

            if (_isInDamage)
            {
                _damage[^1] = (_damage[^1].At, _damage[^1].Length + 1);
            }
            else
            {
                _damage.Add((_bytesBefore + _settled, 1));
            }

            _isInDamage = true;
        }
    }
}
