using System;
using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// Whole packets that wait for the radio, in a ring. When it is full the oldest gives way, as fresh winds are worth
    /// more. A bit that flips in a waiting packet is caught on the ground, by the packet's CRC.
    /// </summary>
    internal sealed class PacketQueue
    {
        private readonly Voted _oldest = new();
        private readonly Voted _count = new();
        private readonly byte[][] _slots;

        internal PacketQueue(int capacity, int packetBytes)
        {
            _slots = new byte[capacity][];
            for (int i = 0; i < capacity; i++)
            {
                _slots[i] = new byte[packetBytes];
            }
        }

        internal int Count => (int)_count.Value;

        internal bool IsFull => Count == _slots.Length;

        internal byte[] Oldest => _slots[(int)_oldest.Value];

        /// <summary>There must be room.</summary>
        internal void Add(byte[] packet, int length)
        {
            Array.Copy(packet, 0, _slots[((int)_oldest.Value + Count) % _slots.Length], 0, length);
            _count.Value++;
        }

        internal void RemoveOldest()
        {
            _oldest.Value = (_oldest.Value + 1) % _slots.Length;
            _count.Value--;
        }

        /// <summary>Offers the oldest packet to the radio.</summary>
        internal bool TrySend(IRadio radio)
        {
            if (Count == 0)
            {
                return false;
            }

            byte[] packet = Oldest;
            int length = Protocol.HeaderLength + BigEndian.Unsigned16(packet, Protocol.LengthAt) + 1;
            if (!radio.TrySend(packet, length < packet.Length ? length : packet.Length))
            {
                return false;
            }

            RemoveOldest();
            return true;
        }
    }
}
