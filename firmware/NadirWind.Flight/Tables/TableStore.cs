using System;

namespace NadirWind.Flight
{
    /// <summary>
    /// The tables that an instrument holds, in rising order of id, and the scan that keeps them whole.
    /// </summary>
    internal sealed class TableStore
    {
        /// <summary>How many words a step of the scan compares with their twins.</summary>
        internal const int ScanWords = 32;

        internal readonly GuardedTable[] Tables;
        internal int ScanPasses;
        internal int Repairs;
        internal int FailedRepairs;

        private const int MaxId = 127;

        // A flip in these only moves the scan, which tests their range at each step.
        private int _table;
        private int _word;

        /// <param name="algorithms">Empty for all. The chain's own tables are always held.</param>
        /// <param name="floatKernels">Null on a board without them.</param>
        internal TableStore(TableId[] algorithms, KernelFactory? floatKernels)
        {
            GuardedTable[] found = new GuardedTable[MaxId];
            int count = 0;
            for (TableId id = TableId.None; (int)id <= MaxId; id++)
            {
                bool isWanted = id >= TableId.Rain || algorithms.Length == 0;
                foreach (TableId algorithm in algorithms)
                {
                    isWanted |= algorithm == id;
                }

                int[]? words = isWanted ? BuiltInTables.Create(id) : null;
                if (words != null)
                {
                    found[count++] = new GuardedTable(id, words, floatKernels);
                }
            }

            Tables = new GuardedTable[count];
            Array.Copy(found, 0, Tables, 0, count);
        }

        internal GuardedTable? Find(TableId id)
        {
            foreach (GuardedTable table in Tables)
            {
                if (table.Id == id)
                {
                    return table;
                }
            }

            return null;
        }

        /// <summary>The table of an algorithm, if it has that kind of kernel.</summary>
        internal GuardedTable? FindAlgorithm(TableId id, bool isFloat)
        {
            GuardedTable? table = Find(id);
            return table?.KernelOf(isSecond: false, isFloat) == null ? null : table;
        }

        /// <summary>One step of the scan.</summary>
        /// <returns>True if it found a difference, or ended a pass.</returns>
        internal bool Scan()
        {
            if (_table < 0 || _table >= Tables.Length)
            {
                _table = 0;
            }

            GuardedTable table = Tables[_table];
            int length = table.Words.Length;
            int start = _word >= 0 && _word < length ? _word : 0;
            int end = start + ScanWords < length ? start + ScanWords : length;
            bool agrees = table.TwinAgrees(start, end);
            if (agrees && end < length)
            {
                _word = end;
                return false;
            }

            if (!agrees)
            {
                Check(table);
            }

            table.RepairNumbers();
            _word = 0;
            if (++_table < Tables.Length)
            {
                return !agrees;
            }

            _table = 0;
            ScanPasses++;
            return true;
        }

        /// <summary>Checks a whole table, and repairs it if need be.</summary>
        /// <returns>False if it is beyond repair.</returns>
        internal bool Check(GuardedTable table)
        {
            if (table.IsDamaged)
            {
                return false;
            }

            if (table.IsSound())
            {
                return true;
            }

            if (table.Repair())
            {
                Repairs++;
                return true;
            }

            FailedRepairs++;
            return false;
        }

        internal void CheckAll()
        {
            foreach (GuardedTable table in Tables)
            {
                Check(table);
            }
        }

        /// <summary>Checks the algorithm's table and the chain's own.</summary>
        /// <returns>False if one is beyond repair.</returns>
        internal bool CheckFor(GuardedTable algorithm)
        {
            bool areSound = true;
            foreach (GuardedTable table in Tables)
            {
                areSound &= !IsRead(table, algorithm) || Check(table);
            }

            return areSound;
        }

        internal bool HaveSecondCopiesFor(GuardedTable algorithm)
        {
            foreach (GuardedTable table in Tables)
            {
                if (IsRead(table, algorithm) && !table.HasSecondCopy)
                {
                    return false;
                }
            }

            return true;
        }

        /// <summary>Puts the tables in the borrowed twins to work.</summary>
        internal void ActivateTwins()
        {
            foreach (GuardedTable table in Tables)
            {
                if (table.IsBorrowed)
                {
                    table.ActivateTwin();
                }
            }
        }

        /// <summary>Drops what the borrowed twins hold.</summary>
        internal void ReturnTwins()
        {
            foreach (GuardedTable table in Tables)
            {
                if (table.IsBorrowed)
                {
                    ReturnTwin(table);
                }
            }
        }

        internal void ReturnTwin(GuardedTable table)
        {
            Check(table);
            table.ReturnTwin();
        }

        private static bool IsRead(GuardedTable table, GuardedTable algorithm) =>
            table == algorithm || !table.IsAlgorithm;
    }
}
