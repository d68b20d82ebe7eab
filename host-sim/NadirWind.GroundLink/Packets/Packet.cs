using System.Buffers.Binary;
using NadirWind.Link;

namespace NadirWind.GroundLink.Packets;

/// <summary>A whole space packet, without its marker.</summary>
public sealed class Packet(byte[] bytes)
{
    /// <summary>What comes before each packet on the line.</summary>
    public static ReadOnlySpan<byte> Marker => [0x1A, 0xCF, 0xFC, 0x1D];

    // The CCSDS primary header is three 16-bit fields, and the request number follows it.
    private const int IdentityAt = 0;
    private const int SequenceAt = 2;
    private const int RequestAt = 6;
    private const int ApidMask = 0x7FF;
    private const int TelecommandBit = 0x1000;
    private const int SequenceMask = 0x3FFF;

    public byte[] Bytes { get; } = bytes;

    public Apid Apid => (Apid)(Field(IdentityAt) & ApidMask);

    public bool IsRequest => (Field(IdentityAt) & TelecommandBit) != 0;

    /// <summary>Whether a flying device sent it unasked. The other packets of a device answer a host.</summary>
    public bool IsTelemetry => (int)Apid >= TelemetryFormat.WindsApid;

    public int Sequence => Field(SequenceAt) & SequenceMask;

    /// <summary>The number of the request that it is, or answers.</summary>
    public int Request => Field(RequestAt);

    /// <summary>A reader at the start of the body.</summary>
    public FieldReader Body() => new(this);

    private int Field(int at) => BinaryPrimitives.ReadUInt16BigEndian(Bytes.AsSpan(at));
}
