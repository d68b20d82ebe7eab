using System;
using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// Finds packets in a byte stream. Put up to <see cref="Room"/> bytes into <see cref="Buffer"/> at
    /// <see cref="End"/>, call <see cref="Added"/>, then <see cref="Next"/> until it is false. Whatever is not a whole
    /// packet costs only its first byte, so a false marker hides nothing behind it. Every byte received is in a packet,
    /// discarded or pending.
    /// </summary>
    public sealed class PacketDecoder
    {
        /// <summary>The bytes received.</summary>
        public readonly byte[] Buffer = new byte[Protocol.MarkerLength + Protocol.MaxLength];

        internal int BytesReceived;
        internal int BytesInPackets;
        internal int Packets;
        internal int BadHeaders;
        internal int BadCrcs;

        private const int NeedMore = 0;
        private const int NoPacket = -1;

        // The bytes of the buffer that have been neither found in a packet nor discarded.
        private readonly Voted _start = new();
        private readonly Voted _end = new();
        private bool _isIdle;

        /// <summary>Where the next bytes belong.</summary>
        public int End => (int)_end.Value;

        /// <summary>How many more bytes fit: at least 1 after <see cref="Next"/> was false.</summary>
        public int Room => Buffer.Length - End;

        /// <summary>Where the packet that <see cref="Next"/> found starts, after its marker.</summary>
        public int At { get; private set; }

        /// <summary>The length of the packet that <see cref="Next"/> found.</summary>
        public int Length { get; private set; }

        /// <summary>How many bytes were in no packet. It wraps.</summary>
        public int BytesDiscarded { get; private set; }

        internal int Pending => End - (int)_start.Value;

        /// <summary>The length that a primary header gives, or 0 if no packet of this protocol starts so.</summary>
        public static int LengthOf(byte[] bytes, int at)
        {
            int length = Protocol.HeaderLength + BigEndian.Unsigned16(bytes, at + Protocol.LengthAt) + 1;
            bool isOurs =
                (BigEndian.Unsigned16(bytes, at) & ~(Protocol.Telecommand | Protocol.ApidMask)) == 0
                && BigEndian.Unsigned16(bytes, at + Protocol.SequenceAt) >= Protocol.Unsegmented;
            return isOurs && length >= Protocol.MinLength && length <= Protocol.MaxLength ? length : 0;
        }

        /// <summary>
        /// Takes in the bytes just put at <see cref="End"/>. A count of 0 says that the line has gone quiet, so that no
        /// more will come of a packet that has begun.
        /// </summary>
        public void Added(int count)
        {
            _end.Value += count;
            BytesReceived += count;
            _isIdle = count == 0;
        }

        /// <summary>Looks for the next whole packet.</summary>
        public bool Next()
        {
            int start = (int)_start.Value;
            int end = End;
            for (; start < end; start++)
            {
                int length = Buffer[start] == Protocol.Marker >> 24 ? Measure(start, end) : NoPacket;
                if (length > 0)
                {
                    At = start + Protocol.MarkerLength;
                    Length = length;
                    _start.Value = At + length;
                    BytesInPackets += Protocol.MarkerLength + length;
                    Packets++;
                    return true;
                }

                if (length == NeedMore && !_isIdle)
                {
                    break;
                }

                BytesDiscarded++;
            }

            if (start > 0 && end > start)
            {
                Array.Copy(Buffer, start, Buffer, 0, end - start);
            }

            _start.Value = 0;
            _end.Value = end - start;
            return false;
        }

        internal void RepairNumbers()
        {
            _start.Repair();
            _end.Repair();
        }

        private int Measure(int start, int end)
        {
            int at = start + Protocol.MarkerLength;
            if (end < at + Protocol.HeaderLength)
            {
                return NeedMore;
            }

            if (BigEndian.Signed32(Buffer, start) != Protocol.Marker)
            {
                return NoPacket;
            }

            int length = LengthOf(Buffer, at);
            if (length == 0)
            {
                BadHeaders++;
                return NoPacket;
            }

            if (end < at + length)
            {
                return NeedMore;
            }

            if (Crc16.Compute(Buffer, at, length) != 0)
            {
                BadCrcs++;
                return NoPacket;
            }

            return length;
        }
    }
}
