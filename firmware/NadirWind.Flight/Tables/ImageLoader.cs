namespace NadirWind.Flight
{
    /// <summary>
    /// Takes new tables into their <see cref="GuardedTable.Incoming"/> copies: either a table image word by word, as
    /// docs/tables.md describes it, or the parts of an upload in any order. Only an activation touches a live table.
    /// </summary>
    internal sealed class ImageLoader
    {
        /// <summary>
        /// An upload that takes the place of a second copy is dropped if it gets no further in this many frames.
        /// </summary>
        internal const int PatienceFrames = 10_000;

        internal int Activated;
        internal int Refused;

        private const int Magic = 0x4E575442;
        private const int Version = 1;
        private const int HeadWords = 3;
        private const int WordBytes = 4;

        private readonly TableStore _store;

        // Places in the image, counted in words.
        private readonly Voted _received = new();
        private readonly Voted _total = new();
        private readonly Voted _tableEnd = new();

        private readonly Voted _statedCrc = new();
        private readonly Voted _idleFrames = new();
        private readonly Voted _command = new();

        // The latest table that the image has named.
        private GuardedTable? _table;

        // A table whose second copy has given way to the upload, if there is one.
        private GuardedTable? _tableWithOneCopy;

        internal ImageLoader(TableStore store)
        {
            _store = store;
        }

        /// <summary>The number of the command whose parts are waiting, or 0.</summary>
        internal long Command => _command.Value;

        /// <summary>Whether an upload has taken the place of a second copy, which slows the frames down.</summary>
        internal bool HasTakenSecondCopy => _tableWithOneCopy != null;

        /// <summary>Takes bytes that belong at an offset of the image. Offset 0 starts a new one.</summary>
        internal ChangeResult Load(int offset, byte[] bytes, int at, int count)
        {
            if (offset == 0)
            {
                Forget();
            }

            int received = (int)_received.Value;
            if (offset != WordBytes * received)
            {
                return Refuse(ChangeResult.ImageOutOfOrder);
            }

            for (int end = at + count; at < end; at += WordBytes)
            {
                ChangeResult result =
                    at + WordBytes <= end ? Take(received++, BigEndian.Signed32(bytes, at)) : ChangeResult.ImageSize;
                if (result != ChangeResult.Done)
                {
                    return Refuse(result);
                }
            }

            _received.Value = received;
            _idleFrames.Value = 0;
            return ChangeResult.Done;
        }

        /// <summary>The last word of the image, once that has come.</summary>
        internal int StatedCrc => (int)_statedCrc.Value;

        /// <summary>Puts every table of the image to work, or none.</summary>
        /// <param name="crc">The CRC-32 of the image that the sender means.</param>
        internal ChangeResult Activate(int crc)
        {
            int received = (int)_received.Value;
            if (received <= HeadWords || received != _total.Value)
            {
                return Refuse(ChangeResult.ImageSize);
            }

            return crc == StatedCrc ? ActivateIncoming(crc) : Refuse(ChangeResult.ImageCrc);
        }

        /// <summary>Takes words of a table from a part of a command. Another command's parts are dropped.</summary>
        internal ChangeResult LoadPart(long command, TableId id, int firstWord, byte[] bytes, int at, int words)
        {
            if (command != Command)
            {
                Forget();
                _command.Value = command;
            }

            GuardedTable? table = _store.Find(id);
            if (table == null || firstWord + words > table.Words.Length)
            {
                return Refuse(table == null ? ChangeResult.NotOffered : ChangeResult.ImageSize);
            }

            BeginIncoming(table);
            BigEndian.CopyWords(bytes, at, table.Incoming, firstWord, words);
            _idleFrames.Value = 0;
            return ChangeResult.Done;
        }

        /// <summary>Puts every incoming table to work, or none.</summary>
        /// <param name="crc">That of the image which holds just these tables.</param>
        internal ChangeResult ActivateIncoming(int crc)
        {
            if (crc != CrcOfIncoming())
            {
                return Refuse(ChangeResult.ImageCrc);
            }

            foreach (GuardedTable table in _store.Tables)
            {
                if (table.HasIncoming && !TableRegistry.Accepts(table.Id, table.Incoming, table.Words.Length))
                {
                    return Refuse(ChangeResult.ImageRange);
                }
            }

            _store.ActivateIncoming();
            Activated++;
            Forget();
            return ChangeResult.Done;
        }

        internal void CountFrame()
        {
            if (_tableWithOneCopy != null && ++_idleFrames.Value >= PatienceFrames)
            {
                Refuse(ChangeResult.ImageOutOfOrder);
            }
        }

        internal void RepairNumbers()
        {
            _received.Repair();
            _total.Repair();
            _tableEnd.Repair();
            _statedCrc.Repair();
            _idleFrames.Repair();
            _command.Repair();
        }

        internal void Forget()
        {
            _received.Value = 0;
            _tableEnd.Value = HeadWords;
            _command.Value = 0;
            _table = null;
            _tableWithOneCopy = null;
            _store.DropIncoming();
        }

        private ChangeResult Refuse(ChangeResult cause)
        {
            Refused++;
            Forget();
            return cause;
        }

        private ChangeResult Take(int index, int word)
        {
            if (index < HeadWords - 1)
            {
                return word == (index == 0 ? Magic : Version) ? ChangeResult.Done : ChangeResult.ImageFormat;
            }

            if (index == HeadWords - 1)
            {
                _total.Value = word / WordBytes;
                bool isWhole = word % WordBytes == 0 && word / WordBytes > HeadWords + 1;
                return isWhole ? ChangeResult.Done : ChangeResult.ImageSize;
            }

            int crcIndex = (int)_total.Value - 1;
            int tableEnd = (int)_tableEnd.Value;
            if (index >= crcIndex)
            {
                _statedCrc.Value = word;
                return index == crcIndex && index == tableEnd ? ChangeResult.Done : ChangeResult.ImageSize;
            }

            GuardedTable? table = _table;
            if (table == null || index == tableEnd)
            {
                return BeginTable(index, (TableId)word);
            }

            // A table's length comes just before its words.
            int place = index - (tableEnd - table.Incoming.Length);
            if (place < 0)
            {
                return word == table.Incoming.Length ? ChangeResult.Done : ChangeResult.ImageSize;
            }

            table.Incoming[place] = word;
            return ChangeResult.Done;
        }

        private ChangeResult BeginTable(int index, TableId id)
        {
            GuardedTable? table = _store.Find(id);
            if (table == null)
            {
                return ChangeResult.NotOffered;
            }

            if (_table != null && id <= _table.Id)
            {
                return ChangeResult.ImageFormat;
            }

            _table = table;
            _tableEnd.Value = index + 2 + table.Incoming.Length;
            BeginIncoming(table);
            return ChangeResult.Done;
        }

        private void BeginIncoming(GuardedTable table)
        {
            table.BeginIncoming();
            if (table.Incoming == table.SecondCopy)
            {
                _tableWithOneCopy = table;
            }
        }

        // Computed from the tables and not as the words came, so that a bit flipped while they waited is caught too.
        private int CrcOfIncoming()
        {
            int imageWords = HeadWords + 1;
            foreach (GuardedTable table in _store.Tables)
            {
                imageWords += table.HasIncoming ? 2 + table.Words.Length : 0;
            }

            _store.CrcTable.Prepare();
            int crc = Crc32.Append(Crc32.Append(Crc32.Append(0, Magic), Version), WordBytes * imageWords);
            foreach (GuardedTable table in _store.Tables)
            {
                if (table.HasIncoming)
                {
                    crc = Crc32.Append(Crc32.Append(crc, (int)table.Id), table.Words.Length);
                    crc = _store.CrcTable.Append(crc, table.Incoming);
                }
            }

            return crc;
        }
    }
}
