namespace NadirWind.Flight
{
    /// <summary>
    /// The CRC of <see cref="Crc32"/> for whole tables and slots, at a quarter of the cost. It reads a table in RAM,
    /// where a bit could flip, so whoever uses it calls <see cref="Prepare"/> first, within the same call.
    /// </summary>
    internal sealed class Crc32Table
    {
        private const int Polynomial = unchecked((int)0xEDB88320);

        private readonly int[] _steps = new int[256];

        /// <summary>Computes the table afresh. A byte's step is the exclusive or of the steps of its bits.</summary>
        internal void Prepare()
        {
            int[] steps = _steps;
            steps[0] = 0;
            int stepOfBit = Polynomial;
            for (int bit = 0x80; bit > 0; bit >>= 1)
            {
                for (int higherBits = 0; higherBits < 256; higherBits += 2 * bit)
                {
                    steps[higherBits + bit] = steps[higherBits] ^ stepOfBit;
                }

                stepOfBit = ((stepOfBit >> 1) & int.MaxValue) ^ ((stepOfBit & 1) == 0 ? 0 : Polynomial);
            }
        }

        internal int Append(int crc, int[] words)
        {
            int[] steps = _steps;
            crc = ~crc;
            foreach (int word in words)
            {
                crc = steps[(crc ^ (word >> 24)) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                crc = steps[(crc ^ (word >> 16)) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                crc = steps[(crc ^ (word >> 8)) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                crc = steps[(crc ^ word) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
            }

            return ~crc;
        }

        /// <summary>Appends the first <paramref name="count"/> bytes, which must be whole words.</summary>
        internal int Append(int crc, byte[] bytes, int count)
        {
            int[] steps = _steps;
            crc = ~crc;
            for (int at = 0; at < count; at += sizeof(int))
            {
                crc = steps[(crc ^ bytes[at]) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                crc = steps[(crc ^ bytes[at + 1]) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                crc = steps[(crc ^ bytes[at + 2]) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                crc = steps[(crc ^ bytes[at + 3]) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
            }

            return ~crc;
        }
    }
}
