using System;
using NadirWind.Flight;

namespace NadirWind.SelfTest
{
    /// <summary>Two slots in memory, each with room for the settings and one small table.</summary>
    internal sealed class RamStorage : IStorage
    {
        internal readonly byte[] Bytes = new byte[2 * SlotBytes];

        private const int SlotBytes = 128;

        private readonly int[] _lengths = new int[2];

        public int Read(int slot, int offset, byte[] buffer, int count)
        {
            count = Inputs.Clamp(_lengths[slot] - offset, 0, count);
            Array.Copy(Bytes, (slot * SlotBytes) + offset, buffer, 0, count);
            return count;
        }

        public void Write(int slot, int offset, byte[] buffer, int count)
        {
            Array.Copy(buffer, 0, Bytes, (slot * SlotBytes) + offset, count);
            _lengths[slot] = offset + count;
        }

        public void Flush(int slot) { }
    }
}
