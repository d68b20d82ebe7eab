using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// Numbers each packet of rows or housekeeping, seals it and queues it, and counts those that are lost on board.
    /// One packet is open at a time: <see cref="Begin"/>, its fields through <see cref="Bits"/>, then
    /// <see cref="Seal"/>.
    /// </summary>
    internal sealed class Outbox
    {
        internal readonly BitWriter Bits;
        internal readonly PacketQueue Queue;

        // Of the packets that have been sealed, the lost ones included.
        internal readonly Voted Packets = new();
        internal readonly Voted Rows = new();
        internal readonly Voted LostPackets = new();
        internal readonly Voted LostRows = new();

        // Every packet's head ends with its count of rows, which is known only when it is sealed.
        private const int RowCountOffset = 15;

        // CCSDS also counts the packets of each APID apart: a loop has one for rows and one for housekeeping.
        private readonly Voted _rowPackets = new();
        private readonly Voted _housekeepingPackets = new();
        private readonly Origin _origin;

        internal Outbox(TelemetrySettings settings, Origin origin)
        {
            Bits = new BitWriter(settings.PacketBytes);
            Queue = new PacketQueue(settings.QueueLength, settings.PacketBytes);
            _origin = origin;
        }

        internal void Begin(int apid)
        {
            Voted ofApid = apid == TelemetryFormat.HousekeepingApid ? _housekeepingPackets : _rowPackets;
            Bits.Begin(apid, ofApid.Value++);
            Bits.Put(_origin.Run.Value, 16);
            Bits.Put(TelemetryFormat.Version, 8);
            Bits.Put(Packets.Value, 32);
            Bits.Put(_origin.SetupTag, 16);
            Bits.Put(0, 16);
        }

        /// <summary>Queues what <see cref="Bits"/> has kept, unless a bit of it has flipped meanwhile.</summary>
        internal void Seal(int rows)
        {
            Packets.Value++;
            Rows.Value += rows;
            if (!Bits.IsIntact())
            {
                CountLoss(rows);
                return;
            }

            if (Queue.IsFull)
            {
                CountLoss(BigEndian.Unsigned16(Queue.Oldest, RowCountOffset));
                Queue.RemoveOldest();
            }

            Bits.Overwrite16(RowCountOffset, rows);
            Queue.Add(Bits.Buffer, Bits.Seal());
        }

        private void CountLoss(int rows)
        {
            LostPackets.Value++;
            LostRows.Value += rows;
        }
    }
}
