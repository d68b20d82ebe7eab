namespace NadirWind.Flight
{
    /// <summary>
    /// The CRC-32 of zip and Ethernet over words, most significant byte first. The CRC of nothing is 0. It keeps no
    /// table in RAM, where a bit could flip: a byte's step is the exclusive or of the steps of its bits.
    /// </summary>
    internal static class Crc32
    {
        internal static int Append(int crc, int word)
        {
            crc = ~crc;
            for (int shift = 24; shift >= 0; shift -= 8)
            {
                // Each pair of shifts spreads one bit over a whole word.
                int bits = crc ^ (word >> shift);
                crc =
                    ((crc >> 8) & 0xFFFFFF)
                    ^ (((bits << 31) >> 31) & 0x77073096)
                    ^ (((bits << 30) >> 31) & unchecked((int)0xEE0E612C))
                    ^ (((bits << 29) >> 31) & 0x076DC419)
                    ^ (((bits << 28) >> 31) & 0x0EDB8832)
                    ^ (((bits << 27) >> 31) & 0x1DB71064)
                    ^ (((bits << 26) >> 31) & 0x3B6E20C8)
                    ^ (((bits << 25) >> 31) & 0x76DC4190)
                    ^ (((bits << 24) >> 31) & unchecked((int)0xEDB88320));
            }

            return ~crc;
        }
    }
}
