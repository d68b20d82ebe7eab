using System;
using NadirWind.Flight;

namespace NadirWind.SelfTest
{
    /// <summary>Images of one table, as words. The last word is the CRC-32.</summary>
    internal static class Images
    {
        internal const int TableAt = 3;
        internal const int LengthAt = 4;
        internal const int WordsAt = 5;

        private const int Magic = 0x4E575442;

        /// <summary>Young's line with an intercept of 69 m/s. The CRC-32 is from zlib.</summary>
        internal static int[] Young() =>
            new int[] { Magic, 1, 32, (int)TableId.Young, 2, 690_000, 64_000, unchecked((int)0x2A58EBF6) };

        internal static int[] Of(TableId id, int[] table)
        {
            int[] image = new int[WordsAt + table.Length + 1];
            image[0] = Magic;
            image[1] = 1;
            image[2] = 4 * image.Length;
            image[TableAt] = (int)id;
            image[LengthAt] = table.Length;
            Array.Copy(table, 0, image, WordsAt, table.Length);
            for (int i = 0; i < image.Length - 1; i++)
            {
                image[image.Length - 1] = Crc32.Append(image[image.Length - 1], image[i]);
            }

            return image;
        }
    }
}
