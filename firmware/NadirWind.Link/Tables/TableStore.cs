using System;

namespace NadirWind.Link
{
    /// <summary>The tables that a device holds, in rising order of id, and the scan that keeps them whole.</summary>
    internal sealed class TableStore
    {
        internal readonly GuardedTable[] Tables;
        internal int ScanPasses;
        internal int Repairs;
        internal int FailedRepairs;

        private const int MaxId = 127;

        private int _table;
        private int _block;

        /// <param name="algorithms">Empty for all. The chain's own tables are always held.</param>
        /// <param name="floatKernels">Null on a device without them.</param>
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

        internal GuardedTable? Find(int id)
        {
            foreach (GuardedTable table in Tables)
            {
                if ((int)table.Id == id)
                {
                    return table;
                }
            }

            return null;
        }

        /// <summary>One frame's share of the scan: one block.</summary>
        /// <returns>False if that found damage, repaired or not.</returns>
        internal bool Scan()
        {
            GuardedTable table = Tables[_table];
            bool isQuiet = Check(table, _block);
            if (++_block == table.Blocks)
            {
                _block = 0;
                if (++_table == Tables.Length)
                {
                    _table = 0;
                    ScanPasses++;
                }
            }

            return isQuiet;
        }

        internal void CheckAll()
        {
            foreach (GuardedTable table in Tables)
            {
                Check(table);
            }
        }

        internal void Check(GuardedTable table)
        {
            for (int block = 0; block < table.Blocks; block++)
            {
                Check(table, block);
            }
        }

        /// <summary>Whether the algorithm's table, or one of the chain's own, is beyond repair.</summary>
        internal bool StopsWinds(GuardedTable? algorithm)
        {
            bool stops = false;
            foreach (GuardedTable table in Tables)
            {
                stops |= table.IsDamaged && (table == algorithm || table.FixedKernel == null);
            }

            return stops;
        }

        private bool Check(GuardedTable table, int block)
        {
            if (table.IsDamaged || table.IsSound(block))
            {
                return true;
            }

            if (table.Repair())
            {
                Repairs++;
            }
            else
            {
                FailedRepairs++;
            }

            return false;
        }
    }
}
