using System.Buffers;
using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Output;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Decoding;

/// <summary>A <see cref="RowPacket"/> for each row. They are numbered, so blocks must be encoded in order.</summary>
/// <param name="stream">Gets each block at once, for whoever reads it live.</param>
/// <param name="devices">The id for each row of a block, or NaN. The name of the origin is that of the setup.</param>
internal sealed class RowPacketWriter(Stream stream, double[] devices) : WindWriter
{
    private readonly byte[] _packet = new byte[RowPacket.Length];
    private long _count;

    public override void Encode(RecordBlock records, WindBlock winds, IBufferWriter<byte> bytes)
    {
        (TableId, int) setup = DeviceSetup.PartsOf(Origin.Name);
        for (int i = 0; i < records.Count; i++)
        {
            SentRow row = new(records.Time[i], records.Latitude[i], records.Longitude[i], winds[i]);
            RowPacket.Write(_packet, _count++, double.IsNaN(devices[i]) ? 0 : (uint)devices[i], setup, row);
            bytes.Write(_packet);
        }
    }

    public override void Append(ReadOnlySpan<byte> bytes, int rows)
    {
        stream.Write(bytes);
        stream.Flush();
    }

    /// <summary>Every packet has left already.</summary>
    public override void Keep() { }

    public override bool Discard() => false;

    public override void Finish() { }
}
