using System;

namespace NadirWind.Flight
{
    /// <summary>A table in RAM, its second copy, the kernels that read each, and their repair.</summary>
    /// <remarks>
    /// Two exact sums tell which copy is sound: of the words, and of the words weighted n, n - 1, ... 1. No change to
    /// one or two words leaves both alone. Where no copy is sound, the sums repair one word by themselves: if it
    /// changes by e, the first sum changes by e and the second by e times its weight, which tells the place. Two
    /// changed words may pass for a third, so the CRC-32 has the last word on that. The sums stay under 2^60 for tables
    /// of up to 2^14 words.
    /// </remarks>
    internal sealed class GuardedTable
    {
        internal readonly int[] Words;
        internal readonly int[] SecondCopy;

        // The label has the id in its low byte, then these marks, and the CRC-32 in its high half.
        private const int IdMask = 0xFF;
        private const int Damaged = 0x100;
        private const int Receiving = 0x200;
        private const int Replaced = 0x400;
        private const int CrcShift = 32;

        private readonly Voted _label = new();
        private readonly Voted _plainSum = new();
        private readonly Voted _weightedSum = new();

        // Fixed point on the words and on the second copy, then float on each. Null for the chain's own tables.
        private readonly Kernel?[]? _kernels;
        private readonly Crc32Table _crcTable;
        private int[]? _thirdCopy;

        /// <summary>Takes a built-in table, whose CRC-32 and sums the generator has computed.</summary>
        internal GuardedTable(TableId id, int[] words, KernelFactory? floatKernels, Crc32Table crcTable)
        {
            _crcTable = crcTable;
            Words = words;
            SecondCopy = new int[words.Length];
            Array.Copy(words, 0, SecondCopy, 0, words.Length);
            _label.Value = Label(id, BuiltInTables.CrcOf(id), marks: 0);
            _plainSum.Value = BuiltInTables.SumOf(id);
            _weightedSum.Value = BuiltInTables.WeightedSumOf(id);
            if (id < TableId.Rain)
            {
                _kernels = new[]
                {
                    TableRegistry.CreateKernel(id, Words),
                    TableRegistry.CreateKernel(id, SecondCopy),
                    floatKernels?.Invoke(id, Words),
                    floatKernels?.Invoke(id, SecondCopy),
                };
            }
        }

        internal TableId Id => (TableId)(_label.Value & IdMask);

        /// <summary>The CRC-32 that the table should have.</summary>
        internal int Crc => (int)(_label.Value >> CrcShift);

        internal bool IsAlgorithm => _kernels != null;

        /// <summary>Whether it is the table that the library was built with, and not one from any image.</summary>
        internal bool IsAsGenerated => Crc == BuiltInTables.CrcOf(Id);

        /// <summary>Beyond repair, until it is replaced.</summary>
        internal bool IsDamaged => Has(Damaged);

        /// <summary>
        /// Where a table that is on its way in waits: in the third copy, or else in place of the second.
        /// </summary>
        internal int[] Incoming => _thirdCopy ?? SecondCopy;

        /// <summary>Whether a table waits in <see cref="Incoming"/>.</summary>
        internal bool HasIncoming => Has(Receiving);

        /// <summary>Whether it is held twice over, and so can be computed with twice.</summary>
        internal bool HasSecondCopy => !Has(_thirdCopy == null ? Damaged | Receiving : Damaged);

        /// <summary>
        /// Whether it has been replaced since <see cref="TakeAsBuiltIn"/>, and so belongs in storage.
        /// </summary>
        internal bool IsReplaced => Has(Replaced);

        internal Kernel? KernelOf(bool isSecond, bool isFloat) => _kernels?[(isFloat ? 2 : 0) + (isSecond ? 1 : 0)];

        internal void RepairNumbers()
        {
            _label.Repair();
            _plainSum.Repair();
            _weightedSum.Repair();
        }

        internal void TakeAsBuiltIn() => Unmark(Replaced);

        /// <summary>No table may be incoming.</summary>
        internal void CreateThirdCopy() => _thirdCopy ??= new int[Words.Length];

        internal void BeginIncoming() => Mark(Receiving);

        /// <summary>Check the table first, or a flipped bit would reach both copies.</summary>
        internal void DropIncoming()
        {
            Array.Copy(Words, 0, SecondCopy, 0, Words.Length);
            Unmark(Receiving);
        }

        /// <summary>Puts the incoming table to work.</summary>
        internal void ActivateIncoming()
        {
            Array.Copy(Incoming, 0, Words, 0, Words.Length);
            Array.Copy(Words, 0, SecondCopy, 0, Words.Length);
            _label.Value = Label(Id, ComputeCrc(), Replaced);
            _plainSum.Value = Sum(Words, out long weighted);
            _weightedSum.Value = weighted;
        }

        /// <summary>Adds some of the words to the two sums, and compares them with their second copies.</summary>
        /// <returns>False at the first word whose copies differ.</returns>
        internal bool ScanWords(int start, int end, ref long plainSum, ref long weightedSum)
        {
            int[] words = Words;
            int[] second = SecondCopy;
            long plain = plainSum;
            long weighted = weightedSum;
            for (; start < end; start++)
            {
                int word = words[start];
                if (word != second[start])
                {
                    return false;
                }

                plain += word;
                weighted += plain;
            }

            plainSum = plain;
            weightedSum = weighted;
            return true;
        }

        internal bool AreItsSums(long plain, long weighted) =>
            plain == _plainSum.Value && weighted == _weightedSum.Value;

        internal bool IsSound()
        {
            if (!HasSecondCopy)
            {
                return HasItsSums(Words);
            }

            long plain = 0;
            long weighted = 0;
            return ScanWords(0, Words.Length, ref plain, ref weighted) && AreItsSums(plain, weighted);
        }

        /// <returns>False if neither copy can be made sound. The table is then marked as damaged.</returns>
        internal bool Repair()
        {
            bool hasSecondCopy = HasSecondCopy;
            if (!HasItsSums(Words))
            {
                if (hasSecondCopy && HasItsSums(SecondCopy))
                {
                    Array.Copy(SecondCopy, 0, Words, 0, Words.Length);
                }
                else if (!RepairOneWord())
                {
                    Mark(Damaged);
                    return false;
                }
            }

            if (hasSecondCopy)
            {
                Array.Copy(Words, 0, SecondCopy, 0, Words.Length);
            }

            return true;
        }

        private static long Label(TableId id, int crc, int marks) => ((long)crc << CrcShift) + marks + (int)id;

        private static long Sum(int[] words, out long weighted)
        {
            long plain = 0;
            long running = 0;
            foreach (int word in words)
            {
                plain += word;
                running += plain;
            }

            weighted = running;
            return plain;
        }

        private bool Has(int marks) => (_label.Value & marks) != 0;

        private void Mark(long mark) => _label.Value |= mark;

        private void Unmark(long mark) => _label.Value &= ~mark;

        private bool HasItsSums(int[] words) => AreItsSums(Sum(words, out long weighted), weighted);

        private int ComputeCrc()
        {
            _crcTable.Prepare();
            return _crcTable.Append(0, Words);
        }

        private bool RepairOneWord()
        {
            long change = Sum(Words, out long weighted) - _plainSum.Value;
            long weight = change == 0 ? 0 : (weighted - _weightedSum.Value) / change;
            if (!Inputs.Within(weight, 1, Words.Length))
            {
                return false;
            }

            Words[Words.Length - (int)weight] -= (int)change;
            return ComputeCrc() == Crc;
        }
    }
}
