using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>Writes a packet, most significant bit first, over as many calls of the loop as it takes.</summary>
    /// <remarks>
    /// From <see cref="Resume"/> to <see cref="TryKeep"/> the position is in plain fields, which outlive no call of the
    /// loop. The position that is kept is voted, and so is the sum of the bytes before it, which shows a flip in them.
    /// </remarks>
    internal sealed class BitWriter
    {
        internal readonly byte[] Buffer;

        private const int ByteBits = 8;

        // With the seven bits that may be waiting for their byte to fill, these fit a long.
        private const int MostBitsAtOnce = 56;

        private readonly Voted _keptBitCount = new();
        private readonly Voted _keptLatestBits = new();
        private readonly Voted _keptSum = new();
        private int _bitCount;

        // The last 64 bits written. The lowest of them belong to a byte that is not yet whole.
        private long _latestBits;
        private int _sum;

        internal BitWriter(int packetBytes)
        {
            Buffer = new byte[packetBytes];
        }

        /// <summary>Starts a packet with its CCSDS primary header. <see cref="Seal"/> fills in the length.</summary>
        /// <param name="apid">One of the telemetry's.</param>
        /// <param name="sequence">How many packets of this APID have gone before.</param>
        internal void Begin(int apid, long sequence)
        {
            _bitCount = 0;
            _sum = 0;
            Put(apid, 16);
            Put(Protocol.Unsegmented | ((int)sequence & Protocol.SequenceMask), 16);
            Put(0, 16);
        }

        /// <summary>Goes back to the position that was last kept.</summary>
        internal void Resume()
        {
            _bitCount = (int)_keptBitCount.QuickValue;
            _latestBits = _keptLatestBits.QuickValue;
            _sum = (int)_keptSum.QuickValue;
        }

        /// <summary>Keeps what has been written, unless it leaves no room for the CRC.</summary>
        internal bool TryKeep()
        {
            if (_bitCount > ByteBits * (Buffer.Length - Protocol.CrcLength))
            {
                return false;
            }

            _keptBitCount.Value = _bitCount;
            _keptLatestBits.Value = _latestBits;
            _keptSum.Value = _sum;
            return true;
        }

        /// <summary>Whether every whole byte that was kept is still as it was written.</summary>
        internal bool IsIntact()
        {
            byte[] buffer = Buffer;
            int sum = 0;
            for (int at = ((int)_keptBitCount.Value / ByteBits) - 1; at >= 0; at--)
            {
                sum += buffer[at];
            }

            return sum == (int)_keptSum.Value;
        }

        /// <summary>Ends what was kept: fills its last byte with zeros, and writes the length and the CRC.</summary>
        /// <returns>The packet's length in bytes.</returns>
        internal int Seal()
        {
            Resume();
            Put(0, -_bitCount & (ByteBits - 1));
            int length = (_bitCount / ByteBits) + Protocol.CrcLength;
            Overwrite16(Protocol.LengthAt, length - Protocol.HeaderLength - 1);
            Overwrite16(length - Protocol.CrcLength, Crc16.Compute(Buffer, 0, length - Protocol.CrcLength));
            return length;
        }

        /// <summary>Fills in a field whose value was not known when its turn came.</summary>
        internal void Overwrite16(int byteOffset, int value)
        {
            Buffer[byteOffset] = (byte)(value >> 8);
            Buffer[byteOffset + 1] = (byte)value;
        }

        /// <summary>Adds the low <paramref name="count"/> bits, up to 64. What does not fit is only counted.</summary>
        internal void Put(long value, int count)
        {
            if (count > MostBitsAtOnce)
            {
                Append((value >> MostBitsAtOnce) & ((1L << (count - MostBitsAtOnce)) - 1), count - MostBitsAtOnce);
                count = MostBitsAtOnce;
            }

            Append(value & ((1L << count) - 1), count);
        }

        internal void PutBit(bool bit) => Append(bit ? 1 : 0, 1);

        /// <summary>Adds a signed number below 2^60 as an exponential-Golomb code of this order.</summary>
        /// <returns>The number without its sign, as it was coded: 0, -1, 1, -2 are 0, 1, 2, 3.</returns>
        internal long PutSigned(long value, int order)
        {
            long folded = value < 0 ? ~(value << 1) : value << 1;
            long code = folded + (1L << order);

            // Each bit that the code has beyond order + 1 is announced by a zero before it.
            int zeros = 0;
            for (long rest = code >> order; rest > 1; rest >>= 1)
            {
                zeros++;
            }

            int length = zeros + order + 1;
            if (zeros + length <= MostBitsAtOnce)
            {
                Append(code, zeros + length);
            }
            else
            {
                Put(0, zeros);
                Put(code, length);
            }

            return folded;
        }

        internal void RepairNumbers()
        {
            _keptBitCount.Repair();
            _keptLatestBits.Repair();
            _keptSum.Repair();
        }

        /// <param name="bits">Nothing is set above the low <paramref name="count"/>.</param>
        /// <param name="count">Up to <see cref="MostBitsAtOnce"/>.</param>
        private void Append(long bits, int count)
        {
            int start = _bitCount;
            _bitCount = start + count;
            _latestBits = (_latestBits << count) | bits;
            for (int at = start / ByteBits; at < _bitCount / ByteBits; at++)
            {
                int whole = (int)(_latestBits >> (_bitCount - (ByteBits * (at + 1)))) & 0xFF;
                _sum += whole;
                if (at < Buffer.Length)
                {
                    Buffer[at] = (byte)whole;
                }
            }
        }
    }
}
