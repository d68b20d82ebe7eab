using System;

namespace NadirWind.Flight
{
    /// <summary>A table in RAM, its twin for the second lane, the kernels that read each, and their repair.</summary>
    /// <remarks>
    /// Two exact sums tell which copy is sound: of the words, and of the words weighted n, n - 1, ... 1. No change to
    /// one or two words leaves both alone. An upload borrows the twin, so the sums also mend a word by themselves: if
    /// it changes by e, the first sum changes by e and the second by e times its weight, which tells the place. Two
    /// changed words may pass for a third, so the CRC-32 has the last word on that. The sums stay under 2^60 for tables
    /// of up to 2^14 words.
    /// </remarks>
    internal sealed class GuardedTable
    {
        internal readonly int[] Words;
        internal readonly int[] SecondCopy;

        private const int LabelAt = 0;
        private const int PlainSumAt = 1;
        private const int WeightedSumAt = 2;
        private const int NumberCount = 3;

        // The label has the id in its low byte, then these marks, and the CRC-32 in its high half.
        private const int IdMask = 0xFF;
        private const int Damaged = 0x100;
        private const int Borrowed = 0x200;
        private const int Replaced = 0x400;
        private const int CrcShift = 32;

        private readonly VotedNumbers _numbers = new(NumberCount);

        // Fixed point on the words and on the twin, then float on each. Null for the chain's own tables.
        private readonly Kernel?[]? _kernels;

        internal GuardedTable(TableId id, int[] words, KernelFactory? floatKernels)
        {
            Words = words;
            SecondCopy = new int[words.Length];
            Array.Copy(words, 0, SecondCopy, 0, words.Length);
            Seal(id, 0);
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

        internal TableId Id => (TableId)(_numbers[LabelAt] & IdMask);

        /// <summary>The CRC-32 that the table should have.</summary>
        internal int Crc => (int)(_numbers.GetLong(LabelAt) >> CrcShift);

        internal bool IsAlgorithm => _kernels != null;

        /// <summary>Beyond repair, until it is replaced.</summary>
        internal bool IsDamaged => Has(Damaged);

        /// <summary>Whether the twin holds a table that is on its way in.</summary>
        internal bool IsBorrowed => Has(Borrowed);

        /// <summary>Whether both lanes can read it.</summary>
        internal bool HasSecondCopy => !Has(Damaged | Borrowed);

        /// <summary>
        /// Whether it has been replaced since <see cref="TakeAsBuiltIn"/>, and so belongs in storage.
        /// </summary>
        internal bool IsReplaced => Has(Replaced);

        internal Kernel? KernelOf(bool isSecond, bool isFloat) => _kernels?[(isFloat ? 2 : 0) + (isSecond ? 1 : 0)];

        internal void RepairNumbers() => _numbers.Mend();

        internal void TakeAsBuiltIn() => Unmark(Replaced);

        internal void BorrowTwin() => Mark(Borrowed);

        /// <summary>Check the table first, or a flipped bit would reach both lanes.</summary>
        internal void ReturnTwin()
        {
            Array.Copy(Words, 0, SecondCopy, 0, Words.Length);
            Unmark(Borrowed);
        }

        /// <summary>Puts the table that the borrowed twin holds to work.</summary>
        internal void ActivateTwin()
        {
            Array.Copy(SecondCopy, 0, Words, 0, Words.Length);
            Seal(Id, Replaced);
        }

        internal bool TwinAgrees(int start, int end)
        {
            int[] words = Words;
            int[] twin = SecondCopy;
            while (end-- != start)
            {
                if (words[end] != twin[end])
                {
                    return false;
                }
            }

            return true;
        }

        internal bool IsSound() => HasItsSums(Words) && (IsBorrowed || TwinAgrees(0, Words.Length));

        /// <returns>False if neither copy can be made sound. The table is then marked as damaged.</returns>
        internal bool Repair()
        {
            bool hasTwin = HasSecondCopy;
            if (!HasItsSums(Words))
            {
                if (hasTwin && HasItsSums(SecondCopy))
                {
                    Array.Copy(SecondCopy, 0, Words, 0, Words.Length);
                }
                else if (!MendOneWord())
                {
                    Mark(Damaged);
                    return false;
                }
            }

            if (hasTwin)
            {
                Array.Copy(Words, 0, SecondCopy, 0, Words.Length);
            }

            return true;
        }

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

        private bool Has(int marks) => (_numbers[LabelAt] & marks) != 0;

        private void Mark(long mark) => _numbers.SetLong(LabelAt, _numbers.GetLong(LabelAt) | mark);

        private void Unmark(long mark) => _numbers.SetLong(LabelAt, _numbers.GetLong(LabelAt) & ~mark);

        private bool HasItsSums(int[] words) =>
            Sum(words, out long weighted) == _numbers.GetLong(PlainSumAt)
            && weighted == _numbers.GetLong(WeightedSumAt);

        private bool MendOneWord()
        {
            long change = Sum(Words, out long weighted) - _numbers.GetLong(PlainSumAt);
            long weight = change == 0 ? 0 : (weighted - _numbers.GetLong(WeightedSumAt)) / change;
            if (!Inputs.Within(weight, 1, Words.Length))
            {
                return false;
            }

            Words[Words.Length - (int)weight] -= (int)change;
            return Crc32.Append(0, Words) == Crc;
        }

        private void Seal(TableId id, int marks)
        {
            _numbers.SetLong(LabelAt, ((long)Crc32.Append(0, Words) << CrcShift) + marks + (int)id);
            _numbers.SetLong(PlainSumAt, Sum(Words, out long weighted));
            _numbers.SetLong(WeightedSumAt, weighted);
        }
    }
}
