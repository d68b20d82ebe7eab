using System.Buffers.Binary;
using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Recordings;
using NadirWind.Link;
using NadirWind.Records;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>
/// One row as a CCSDS packet of fixed layout, for ground systems, which cannot unpack a device's own packets.
/// docs/ground-systems.md gives the format, and the XTCE describes it.
/// </summary>
public static class RowPacket
{
    private const int Length = 75;
    private const int Apid = 0x11F;
    private const byte Version = 1;
    private const int Unsegmented = 0xC000;
    private const int SequenceMask = 0x3FFF;

    private static readonly double UnixTimeOfEpoch = (UtcSeconds.Epoch - DateTime.UnixEpoch).TotalSeconds;

    /// <param name="number">The packet's place in its output, from 0.</param>
    /// <param name="device">The device's id, or 0.</param>
    /// <param name="setup">Null, for one that is not known, is written as zeros.</param>
    /// <param name="row">A missing value stays NaN.</param>
    public static byte[] Of(long number, uint device, SetupName? setup, SentRow row)
    {
        byte[] packet = new byte[Length];
        int at = 0;
        void Put(long value, int bytes)
        {
            for (int shift = 8 * (bytes - 1); shift >= 0; shift -= 8)
            {
                packet[at++] = (byte)(value >> shift);
            }
        }

        // Processors differ in the bits of the NaN that they make, and an output should not.
        void PutReal(double value)
        {
            BinaryPrimitives.WriteDoubleBigEndian(packet.AsSpan(at), double.IsNaN(value) ? double.NaN : value);
            at += sizeof(double);
        }

        Put(Apid, 2);
        Put(Unsegmented | (number & SequenceMask), 2);
        Put(Length - PacketFinder.HeaderLength - 1, 2);
        Put(Version, 1);
        Put(device, 4);
        Put((int)(setup?.Algorithm ?? 0), 1);
        Put(setup?.Hash ?? 0, 2);
        PutReal(row.Time + UnixTimeOfEpoch);
        PutReal(row.Latitude);
        PutReal(row.Longitude);
        PutReal(row.Values.Wind);
        PutReal(row.Values.Error);
        PutReal(row.Values.FrictionVelocity);
        PutReal(row.Values.Stress);
        Put((int)row.Values.Flags, 3);
        Put(Crc16.Compute(packet, 0, at), Protocol.CrcLength);
        return packet;
    }
}
