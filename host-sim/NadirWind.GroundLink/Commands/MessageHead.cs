using System.Buffers.Binary;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Commands;

/// <summary>Which device a message names, and which command it belongs to. Its signature is not checked.</summary>
public sealed record MessageHead(uint Device, long Number)
{
    // After the marker, the primary header, the part's index, the version and the mark of a signature.
    private const int DeviceAt = 14;
    private const int NumberAt = DeviceAt + sizeof(uint);

    /// <returns>Null unless the bytes are the marker and one packet of a message, with a right CRC.</returns>
    public static MessageHead? Read(byte[] bytes)
    {
        if (bytes.Length < NumberAt + sizeof(long) || !bytes.AsSpan().StartsWith(Packet.Marker))
        {
            return null;
        }

        Packet packet = new(bytes[Packet.Marker.Length..]);
        bool isMessage = (int)packet.Apid is MessageFormat.SettingsApid or MessageFormat.TablesApid;
        return isMessage && Crc16.Compute(packet.Bytes, 0, packet.Bytes.Length) == 0
            ? new(
                BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(DeviceAt)),
                BinaryPrimitives.ReadInt64BigEndian(bytes.AsSpan(NumberAt))
            )
            : null;
    }
}
