using System;

namespace NadirWind.Flight
{
    /// <summary>
    /// The tables that an instrument holds, in rising order of id, and the scan that keeps them whole.
    /// </summary>
    internal sealed class TableStore
    {
        /// <summary>How many words a step of the scan checks.</summary>
        internal const int ScanWords = 32;

        internal readonly GuardedTable[] Tables;
        internal readonly Crc32Table CrcTable = new();
        internal int ScanPasses;
        internal int Repairs;
        internal int FailedRepairs;

        private const int MaxId = 127;

        // A flip in these only moves the scan, which tests their range at each step, or costs a needless check.
        private int _table;
        private int _word;
        private long _plainSum;
        private long _weightedSum;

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
                    found[count++] = new GuardedTable(id, words, floatKernels, CrcTable);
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

        /// <summary>
        /// One step of the scan. Comparing the copies finds a flip in one at once. The sums, which are known at a
        /// table's end, find the same flip in both.
        /// </summary>
        /// <returns>True if it found a difference, or ended a pass.</returns>
        internal bool Scan()
        {
            bool hasNews = ScanPiece();

            // The two words of the ice table share the step of the table before, since a host that is not shown that
            // table allows a pass no step for it.
            return (Tables[_table].Id == TableId.Ice && ScanPiece()) || hasNews;
        }

        /// <summary>Scans the next <see cref="ScanWords"/> words, up to the end of their table.</summary>
        private bool ScanPiece()
        {
            if (_table < 0 || _table >= Tables.Length)
            {
                _table = 0;
            }

            GuardedTable table = Tables[_table];
            int length = table.Words.Length;
            int start = _word >= 0 && _word < length ? _word : 0;
            int end = start + ScanWords < length ? start + ScanWords : length;
            bool agrees = table.ScanWords(start, end, ref _plainSum, ref _weightedSum);
            if (agrees && end < length)
            {
                _word = end;
                return false;
            }

            bool isSound = agrees && table.AreItsSums(_plainSum, _weightedSum);
            if (!isSound)
            {
                Check(table);
            }

            table.RepairNumbers();
            _word = 0;
            _plainSum = 0;
            _weightedSum = 0;
            if (++_table < Tables.Length)
            {
                return !isSound;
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

        /// <summary>Makes room for uploads, so that the second copies stay in use. No table may be incoming.</summary>
        internal void CreateThirdCopies()
        {
            foreach (GuardedTable table in Tables)
            {
                table.CreateThirdCopy();
            }
        }

        /// <summary>Puts the incoming tables to work.</summary>
        internal void ActivateIncoming()
        {
            foreach (GuardedTable table in Tables)
            {
                if (table.HasIncoming)
                {
                    table.ActivateIncoming();
                }
            }
        }

        internal void DropIncoming()
        {
            foreach (GuardedTable table in Tables)
            {
                if (table.HasIncoming)
                {
                    DropIncoming(table);
                }
            }
        }

        internal void DropIncoming(GuardedTable table)
        {
            Check(table);
            table.DropIncoming();
        }

        private static bool IsRead(GuardedTable table, GuardedTable algorithm) =>
            table == algorithm || !table.IsAlgorithm;
    }
}
