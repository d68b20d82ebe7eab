using System;
using NadirWind.Link;

namespace NadirWind.SelfTest
{
    /// <summary>A port of the flight loop, in memory. What is written to it is dropped.</summary>
    internal sealed class RamPort : ITransport
    {
        private byte[]? _bytes;
        private int _length;
        private int _taken;

        /// <summary>Makes the first bytes of an array arrive.</summary>
        internal void Give(byte[] bytes, int length)
        {
            _bytes = bytes;
            _length = length;
            _taken = 0;
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            count = Inputs.Clamp(_length - _taken, 0, count);
            if (count > 0)
            {
                Array.Copy(_bytes!, _taken, buffer, offset, count);
                _taken += count;
            }

            return count;
        }

        public void Write(byte[] buffer, int offset, int count) { }
    }
}
