namespace NadirWind.Link
{
    /// <summary>
    /// Turns one line of <see cref="FrameLineReader"/>'s format into a frame. No number here outlives a call of the
    /// reader, so none is voted.
    /// </summary>
    internal sealed class FrameLineParser
    {
        // A line may end after the flags, after the retracker's fields or after the attenuations.
        private const int PlainFields = 7;
        private const int RetrackerFields = 11;
        private const int AllFields = 13;

        // No more could overflow a long.
        private const int MaxDigits = 18;
        private const long Empty = Frame.NoTime;
        private const int NoDigit = -1;

        private readonly long[] _fields = new long[AllFields];

        /// <param name="bytes">They start with the line, and hold its line feed.</param>
        /// <param name="length">That of the line, with its line feed.</param>
        internal LineForm Parse(byte[] bytes, out int length)
        {
            // Some programs end their lines with LF CR, which leaves the CR to the next line.
            int start = bytes[0] == '\r' ? 1 : 0;
            int count = ReadFields(bytes, start, out int at, out int checksum);
            LineForm form = count is PlainFields or RetrackerFields or AllFields ? LineForm.Unchecked : LineForm.Bad;
            if (at == start)
            {
                form = LineForm.Blank;
            }
            else if (form == LineForm.Unchecked && bytes[at] == '*')
            {
                // A line feed is no digit, so neither test reads past it.
                bool isRight = HexDigit(bytes[++at]) == checksum >> 4 && HexDigit(bytes[++at]) == (checksum & 0xF);
                form = isRight ? LineForm.Checked : LineForm.Bad;
                at += isRight ? 1 : 0;
            }
            else if (count == AllFields && AreTwoLines())
            {
                form = LineForm.Bad;
            }

            while (bytes[at] == '\r')
            {
                at++;
            }

            for (; bytes[at] != '\n'; at++)
            {
                form = LineForm.Bad;
            }

            while (count < AllFields)
            {
                _fields[count++] = Empty;
            }

            length = at + 1;
            return form;
        }

        /// <summary>Sets every field that a line can hold. A number too large for its field is missing.</summary>
        internal void Fill(Frame frame)
        {
            long[] fields = _fields;
            frame.TimeMs = fields[0];
            frame.LatitudeMicroDeg = ToAngle(fields[1]);
            frame.LongitudeMicroDeg = ToAngle(fields[2]);
            frame.SigmaKuCentiDb = ToShort(fields[3]);
            frame.SigmaCCentiDb = ToShort(fields[4]);
            frame.WaveHeightMm = ToShort(fields[5]);
            frame.Flags = fields[6] == Empty ? WindFlags.None : (WindFlags)fields[6];
            frame.OffNadirTenthMilliDeg2 = ToShort(fields[7]);
            frame.SigmaKuRmsCentiDb = ToShort(fields[8]);
            frame.SigmaKuCount = ToShort(fields[9]);
            frame.WaveHeightRmsMm = ToShort(fields[10]);
            frame.KuAttenuationCentiDb = ToShort(fields[11]);
            frame.CAttenuationCentiDb = ToShort(fields[12]);
        }

        private static int ToAngle(long value) => value == (int)value ? (int)value : Frame.NoPosition;

        private static short ToShort(long value) => value == (short)value ? (short)value : Frame.Missing;

        private static int HexDigit(int character) =>
            character switch
            {
                >= '0' and <= '9' => character - '0',
                >= 'A' and <= 'F' => character - 'A' + 10,
                >= 'a' and <= 'f' => character - 'a' + 10,
                _ => NoDigit,
            };

        /// <summary>
        /// Two plain lines that have lost the line feed between them have as many fields as the longest line. Then the
        /// second one's time stands in the flags, its Ku in the count, and its wave height in the attenuation.
        /// </summary>
        private bool AreTwoLines()
        {
            long flags = _fields[6];
            long kuCount = _fields[9];
            return flags > (int)WindChain.InstrumentFlags || kuCount > FrameCompressor.MaxLength;
        }

        /// <summary>Reads numbers while commas separate them. It is one flat loop, as it sees every byte.</summary>
        /// <param name="bytes">As for <see cref="Parse"/>.</param>
        /// <param name="first">The first byte of the first number.</param>
        /// <param name="end">The first byte that it did not take.</param>
        /// <param name="checksum">Of the bytes that it took.</param>
        /// <returns>How many fields there are, or 0 if one is no number.</returns>
        private int ReadFields(byte[] bytes, int first, out int end, out int checksum)
        {
            int at = first;
            int count = 0;
            int sum = 0;
            while (true)
            {
                bool isNegative = bytes[at] == '-';
                if (isNegative)
                {
                    sum ^= bytes[at++];
                }

                int start = at;
                long number = 0;
                int next;
                for (next = bytes[at]; next >= '0' && next <= '9'; next = bytes[++at])
                {
                    // Through a short, or nanoCLR would take the number for an unsigned one.
                    number = (10 * number) + (short)(next - '0');
                    sum ^= next;
                }

                if (at - start > MaxDigits || (isNegative && at == start))
                {
                    count = 0;
                    break;
                }

                _fields[count++] = at == start ? Empty : (isNegative ? -number : number);
                if (next != ',' || count == AllFields)
                {
                    break;
                }

                sum ^= next;
                at++;
            }

            end = at;
            checksum = sum;
            return count;
        }
    }
}
