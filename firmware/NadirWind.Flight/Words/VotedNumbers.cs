using System;

namespace NadirWind.Flight
{
    /// <summary>Numbers kept three times over, so that two copies outvote a flipped bit in the third.</summary>
    internal sealed class VotedNumbers
    {
        private const int Copies = 3;

        // One whole copy after another. The count is not kept, as it could be flipped too.
        private readonly long[] _copies;

        internal VotedNumbers(int count)
        {
            _copies = new long[Copies * count];
        }

        internal int this[int index]
        {
            get => (int)GetLong(index);
            set => SetLong(index, value);
        }

        internal bool IsSet(int index) => GetLong(index) != 0;

        internal void Set(int index, bool value) => SetLong(index, value ? 1 : 0);

        /// <summary>Reads a number, and repairs a copy that is outvoted.</summary>
        internal long GetLong(int index)
        {
            long[] copies = _copies;
            int count = copies.Length / Copies;
            long first = copies[index];
            long second = copies[index + count];
            long third = copies[index + count + count];
            if (first == second && first == third)
            {
                return first;
            }

            long majority = (first & second) | (first & third) | (second & third);
            SetLong(index, majority);
            return majority;
        }

        internal void SetLong(int index, long value)
        {
            long[] copies = _copies;
            int count = copies.Length / Copies;
            copies[index] = value;
            copies[index + count] = value;
            copies[index + count + count] = value;
        }

        internal void GetAll(long[] values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = GetLong(i);
            }
        }

        internal void SetAll(long[] values)
        {
            long[] copies = _copies;
            int count = values.Length;
            Array.Copy(values, 0, copies, 0, count);
            Array.Copy(values, 0, copies, count, count);
            Array.Copy(values, 0, copies, count + count, count);
        }

        /// <summary>Repairs every number, so that flips do not gather in those that are seldom read.</summary>
        internal void Repair()
        {
            for (int i = (_copies.Length / Copies) - 1; i >= 0; i--)
            {
                GetLong(i);
            }
        }
    }
}
