using System;

namespace NadirWind.Flight
{
    /// <summary>
    /// Reads the content of a slot: <see cref="Begin"/>, its words, then <see cref="End"/>, which alone says whether
    /// they can be trusted. No number here outlives the call of the instrument that began to read.
    /// </summary>
    internal sealed class SlotReader
    {
        private readonly byte[] _buffer = new byte[SlotFormat.BufferBytes];
        private readonly Crc32Table _crcTable;
        private IStorage? _storage;
        private int _slot;
        private int _fetchedBytes;
        private int _next;
        private int _end;

        // Whole for as long as nothing is known to be wrong.
        private SlotCondition _condition;

        /// <param name="crcTable">The caller prepares it.</param>
        internal SlotReader(Crc32Table crcTable)
        {
            _crcTable = crcTable;
        }

        /// <summary>The slot's length in bytes.</summary>
        internal int Length { get; private set; }

        /// <summary>The CRC-32 of what has been fetched. After <see cref="End"/> it stands for a whole slot.</summary>
        internal int Crc { get; private set; }

        internal bool HasMore => _condition == SlotCondition.Whole && (_next < _end || UnfetchedBytes > 0);

        private int UnfetchedBytes => Length - SlotFormat.CrcBytes - _fetchedBytes;

        internal SlotCondition Check(IStorage storage, int slot)
        {
            Begin(storage, slot);
            return End();
        }

        internal void Begin(IStorage storage, int slot)
        {
            _storage = storage;
            _slot = slot;
            _fetchedBytes = 0;
            _next = 0;
            _end = 0;
            _condition = SlotCondition.Whole;
            if (!TryFetch(SlotFormat.HeadBytes))
            {
                return;
            }

            Crc = _crcTable.Append(0, _buffer, SlotFormat.HeadBytes);
            Length = BigEndian.Signed32(_buffer, 2 * sizeof(int));
            bool hasLength =
                Inputs.Within(Length, SlotFormat.HeadBytes + SlotFormat.CrcBytes, SlotFormat.MaxBytes)
                && Length % sizeof(int) == 0;
            if (BigEndian.Signed32(_buffer, 0) != SlotFormat.Magic || !hasLength)
            {
                _condition = SlotCondition.Damaged;
            }
            else if (BigEndian.Signed32(_buffer, sizeof(int)) != SlotFormat.Version && End() == SlotCondition.Whole)
            {
                _condition = SlotCondition.Unreadable;
            }
        }

        /// <summary>The next word, or 0 once the slot has failed.</summary>
        internal int Read()
        {
            if (_next == _end && !TryFetchContent())
            {
                return 0;
            }

            _next += sizeof(int);
            return BigEndian.Signed32(_buffer, _next - sizeof(int));
        }

        internal long ReadLong()
        {
            long high = Read();
            long low = Read();
            return (high << 32) + (low < 0 ? low + (1L << 32) : low);
        }

        internal void Read(int[] words)
        {
            for (int done = 0; done < words.Length && (_next < _end || TryFetchContent());)
            {
                int count = Inputs.Clamp((_end - _next) / sizeof(int), 1, words.Length - done);
                BigEndian.CopyWords(_buffer, _next, words, done, count);
                _next += sizeof(int) * count;
                done += count;
            }
        }

        internal void Skip(int words)
        {
            while (words > 0 && (_next < _end || TryFetchContent()))
            {
                int count = Inputs.Clamp((_end - _next) / sizeof(int), 1, words);
                _next += sizeof(int) * count;
                words -= count;
            }
        }

        /// <summary>Passes over the rest of the content, and checks the CRC.</summary>
        internal SlotCondition End()
        {
            while (_condition == SlotCondition.Whole && UnfetchedBytes > 0)
            {
                TryFetchContent();
            }

            _next = _end;
            if (TryFetch(SlotFormat.CrcBytes) && BigEndian.Signed32(_buffer, 0) != Crc)
            {
                _condition = SlotCondition.Damaged;
            }

            return _condition;
        }

        private bool TryFetchContent()
        {
            int count = Inputs.Clamp(UnfetchedBytes, 0, _buffer.Length);
            if (count == 0 && _condition == SlotCondition.Whole)
            {
                // A record runs past the end of the content.
                _condition = SlotCondition.Damaged;
            }

            if (!TryFetch(count))
            {
                return false;
            }

            Crc = _crcTable.Append(Crc, _buffer, count);
            _next = 0;
            _end = count;
            return true;
        }

        private bool TryFetch(int count)
        {
            if (_condition != SlotCondition.Whole)
            {
                return false;
            }

            try
            {
                int found = _storage!.Read(_slot, _fetchedBytes, _buffer, count);
                if (found != count)
                {
                    _condition = found == 0 && _fetchedBytes == 0 ? SlotCondition.Empty : SlotCondition.Damaged;
                }
            }
            catch (Exception)
            {
                _condition = SlotCondition.Unreadable;
            }

            _fetchedBytes += count;
            return _condition == SlotCondition.Whole;
        }
    }
}
