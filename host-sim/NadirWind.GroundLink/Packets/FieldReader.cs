using System.Buffers.Binary;
using NadirWind.Link;

namespace NadirWind.GroundLink.Packets;

/// <summary>
/// Reads a packet's body, field after field. Reading past its end throws <see cref="InvalidDataException"/>.
/// </summary>
public sealed class FieldReader(Packet packet)
{
    private int _at = Protocol.BodyAt;

    public bool IsAtEnd => _at == packet.Bytes.Length - Protocol.CrcLength;

    public int Unsigned8() => Take(1)[0];

    public int Signed8() => (sbyte)Unsigned8();

    public int Unsigned16() => BinaryPrimitives.ReadUInt16BigEndian(Take(2));

    public short Signed16() => (short)Unsigned16();

    public int Unsigned24() => (Unsigned16() << 8) | Unsigned8();

    public int Signed24() => Unsigned24() << 8 >> 8;

    public int Signed32() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

    public uint Unsigned32() => (uint)Signed32();

    public long Signed64() => BinaryPrimitives.ReadInt64BigEndian(Take(8));

    private ReadOnlySpan<byte> Take(int length) =>
        (_at += length) <= packet.Bytes.Length - Protocol.CrcLength
            ? packet.Bytes.AsSpan(_at - length, length)
            : throw new InvalidDataException(
                $"a {packet.Apid} packet of {packet.Bytes.Length} bytes is too short for its fields"
            );
}
