using NadirWind.Link;

namespace NadirWind.Simulator.Packets;

/// <summary>A whole space packet, without its marker.</summary>
internal sealed class Packet(byte[] bytes)
{
    public byte[] Bytes { get; } = bytes;

    public Apid Apid => (Apid)(BigEndian.Unsigned16(Bytes, 0) & Protocol.ApidMask);

    public bool IsRequest => (BigEndian.Unsigned16(Bytes, 0) & Protocol.Telecommand) != 0;

    public int Sequence => BigEndian.Unsigned16(Bytes, Protocol.SequenceAt) & Protocol.SequenceMask;

    /// <summary>The number of the request that it is, or answers.</summary>
    public int Request => BigEndian.Unsigned16(Bytes, Protocol.HeaderLength);

    /// <summary>A reader at the start of the body.</summary>
    public FieldReader Body() => new(this);
}
