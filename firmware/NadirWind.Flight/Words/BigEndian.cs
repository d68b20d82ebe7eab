namespace NadirWind.Flight
{
    /// <summary>
    /// Reads the fields of images and packets. Each wider value is built on a signed 16-bit one, because nanoCLR treats
    /// a value that grew from a byte as unsigned in later shifts and conversions.
    /// </summary>
    internal static class BigEndian
    {
        internal static short Signed16(byte[] bytes, int at) => (short)((bytes[at] << 8) | bytes[at + 1]);

        internal static int Unsigned16(byte[] bytes, int at) => Signed16(bytes, at) & 0xFFFF;

        internal static int Signed32(byte[] bytes, int at) =>
            (Signed16(bytes, at) << 16) | (Signed16(bytes, at + 2) & 0xFFFF);

        /// <summary>Reads a run of words as <see cref="Signed32"/> would, with no call for each.</summary>
        internal static void CopyWords(byte[] bytes, int at, int[] words, int first, int count)
        {
            for (int end = first + count; first < end; first++, at += sizeof(int))
            {
                short high = (short)((bytes[at] << 8) | bytes[at + 1]);
                short low = (short)((bytes[at + 2] << 8) | bytes[at + 3]);
                words[first] = (high << 16) | (low & 0xFFFF);
            }
        }

        internal static long Signed64(byte[] bytes, int at) =>
            ((long)Signed32(bytes, at) << 32) + ((long)Unsigned16(bytes, at + 4) << 16) + Unsigned16(bytes, at + 6);
    }
}
