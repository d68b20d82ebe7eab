namespace NadirWind.Flight
{
    /// <summary>
    /// Takes a table image, as docs/tables.md describes it, word by word into the tables' twins. Only
    /// <see cref="Activate"/> touches a live table.
    /// </summary>
    internal sealed class ImageLoader
    {
        /// <summary>An image that gets no further in this many frames is dropped, to free the second lane.</summary>
        internal const int PatienceFrames = 10_000;

        internal int Activated;
        internal int Refused;

        private const int Magic = 0x4E575442;
        private const int Version = 1;
        private const int HeadWords = 3;
        private const int WordBytes = 4;

        // Places in the image, counted in words.
        private const int ReceivedAt = 0;
        private const int TotalAt = 1;
        private const int TableEndAt = 2;
        private const int CrcAt = 3;
        private const int IdleFramesAt = 4;
        private const int NumberCount = 5;

        private readonly TableStore _store;
        private readonly VotedNumbers _numbers = new(NumberCount);

        // The latest table that the image has named.
        private GuardedTable? _table;

        internal ImageLoader(TableStore store)
        {
            _store = store;
        }

        /// <summary>Takes bytes that belong at an offset of the image. Offset 0 starts a new one.</summary>
        internal ChangeResult Load(int offset, byte[] bytes, int at, int count)
        {
            if (offset == 0)
            {
                Forget();
            }

            int received = _numbers[ReceivedAt];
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

            _numbers[ReceivedAt] = received;
            _numbers[IdleFramesAt] = 0;
            return ChangeResult.Done;
        }

        /// <summary>The last word of the image, once that has come.</summary>
        internal int StatedCrc => _numbers[CrcAt];

        /// <summary>Puts every table of the image to work, or none.</summary>
        /// <param name="crc">The CRC-32 of the image that the sender means.</param>
        internal ChangeResult Activate(int crc)
        {
            int received = _numbers[ReceivedAt];
            if (received <= HeadWords || received != _numbers[TotalAt])
            {
                return Refuse(ChangeResult.ImageSize);
            }

            if (crc != StatedCrc || crc != CrcOfTwins())
            {
                return Refuse(ChangeResult.ImageCrc);
            }

            foreach (GuardedTable table in _store.Tables)
            {
                if (table.IsBorrowed && !TableRegistry.Accepts(table.Id, table.SecondCopy, table.SecondCopy.Length))
                {
                    return Refuse(ChangeResult.ImageRange);
                }
            }

            _store.ActivateTwins();
            Activated++;
            Forget();
            return ChangeResult.Done;
        }

        internal void CountFrame()
        {
            if (_table != null && ++_numbers[IdleFramesAt] >= PatienceFrames)
            {
                Refuse(ChangeResult.ImageOutOfOrder);
            }
        }

        internal void RepairNumbers() => _numbers.Mend();

        internal void Forget()
        {
            _numbers[ReceivedAt] = 0;
            _numbers[TableEndAt] = HeadWords;
            _table = null;
            _store.ReturnTwins();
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
                _numbers[TotalAt] = word / WordBytes;
                bool isWhole = word % WordBytes == 0 && word / WordBytes > HeadWords + 1;
                return isWhole ? ChangeResult.Done : ChangeResult.ImageSize;
            }

            int crcIndex = _numbers[TotalAt] - 1;
            int tableEnd = _numbers[TableEndAt];
            if (index >= crcIndex)
            {
                _numbers[CrcAt] = word;
                return index == crcIndex && index == tableEnd ? ChangeResult.Done : ChangeResult.ImageSize;
            }

            GuardedTable? table = _table;
            if (table == null || index == tableEnd)
            {
                return BeginTable(index, (TableId)word);
            }

            // A table's length comes just before its words.
            int place = index - (tableEnd - table.SecondCopy.Length);
            if (place < 0)
            {
                return word == table.SecondCopy.Length ? ChangeResult.Done : ChangeResult.ImageSize;
            }

            table.SecondCopy[place] = word;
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
            _numbers[TableEndAt] = index + 2 + table.SecondCopy.Length;
            table.BorrowTwin();
            return ChangeResult.Done;
        }

        // Computed from the twins and not as the words came, so that a bit flipped while they waited is caught too.
        private int CrcOfTwins()
        {
            int crc = Crc32.Append(Crc32.Append(0, Magic), Version);
            crc = Crc32.Append(crc, WordBytes * _numbers[TotalAt]);
            foreach (GuardedTable table in _store.Tables)
            {
                if (table.IsBorrowed)
                {
                    crc = Crc32.Append(Crc32.Append(crc, (int)table.Id), table.SecondCopy.Length);
                    crc = Crc32.Append(crc, table.SecondCopy);
                }
            }

            return crc;
        }
    }
}
