using System;

namespace NadirWind.Flight
{
    /// <summary>Keeps an instrument's <see cref="StoredState"/> in the two slots of its storage.</summary>
    /// <remarks>
    /// Both slots hold the same, and slot 0 is read if it is whole. A save first writes the slot that would not be
    /// read, reads it back, and only then copies it over the other. So a power cut leaves the old or the new, and later
    /// damage to one slot cannot bring back an older state. While no slot is whole and one cannot be read, that one may
    /// hold the only good copy, so nothing is written.
    /// </remarks>
    internal sealed class StateStore
    {
        internal readonly StoredState Content;
        internal int Saves;
        internal int FailedSaves;

        // What a search for a whole slot gives when it finds none.
        private const int NeverSaved = -1;
        private const int BothDamaged = -2;
        private const int MayBeWhole = -3;

        private readonly Voted _state = new();
        private readonly Voted _isUnread = new();

        // Whether a whole slot has been loaded or saved since the start.
        private readonly Voted _knowsContent = new();

        private readonly Voted _startNumber = new();
        private readonly Voted _isStartNumberTaken = new();
        private readonly Crc32Table _crcTable;
        private readonly SlotReader _reader;
        private readonly SlotWriter _writer;
        private IStorage? _storage;

        internal StateStore(TableStore tables, FrameStream stream)
        {
            Content = new StoredState(tables, stream);
            _crcTable = tables.CrcTable;
            _reader = new SlotReader(_crcTable);
            _writer = new SlotWriter(_crcTable);
        }

        private enum Purpose
        {
            Check,
            Load,
            Survey,
        }

        internal StorageState State
        {
            get => (StorageState)_state.Value;
            private set => _state.Value = (int)value;
        }

        /// <summary>Whether the storage may hold a state that it has not yet been possible to read.</summary>
        internal bool IsUnread => _isUnread.IsSet;

        /// <summary>
        /// Whether <see cref="Load"/> would now find more than it did. Failing storage may also have passed for empty
        /// or damaged.
        /// </summary>
        internal bool HasBecomeReadable()
        {
            if (_storage == null || _knowsContent.IsSet)
            {
                return false;
            }

            int slot = FindWholeSlot(Purpose.Check);
            return slot >= 0 || (IsUnread && slot != MayBeWhole);
        }

        internal void RepairNumbers()
        {
            _state.Repair();
            _isUnread.Repair();
            _knowsContent.Repair();
            _startNumber.Repair();
            _isStartNumberTaken.Repair();
            Content.RepairNumbers();
        }

        /// <summary>Takes the storage into use, and puts what it holds in force. No upload may be under way.</summary>
        internal void Restore(IStorage storage)
        {
            _storage = storage;
            _startNumber.Value = 0;
            _isStartNumberTaken.IsSet = false;
            State = StorageState.Empty;
            Content.Reset();
            Load();
        }

        /// <summary>Puts what the storage holds in force. No upload may be under way.</summary>
        internal void Load()
        {
            bool hasUnsavedChange = State == StorageState.NotSaved;
            int slot = FindWholeSlot(Purpose.Load);
            _isUnread.IsSet = slot == MayBeWhole;
            _knowsContent.IsSet = slot >= 0;
            if (slot >= 0)
            {
                State = Content.AllFits ? StorageState.Saved : StorageState.Partial;
                RepairOtherSlot(slot);
            }
            else
            {
                // A first save that the power cut has counted no start.
                bool isEmpty = slot == NeverSaved && _reader.Check(_storage!, 0) == SlotCondition.Empty;
                State = isEmpty ? StorageState.Empty : StorageState.Damaged;
                Content.StartCount.Value = slot == NeverSaved ? 0 : StoredState.LostCount;
            }

            if (hasUnsavedChange)
            {
                State = StorageState.NotSaved;
            }
        }

        /// <summary>The number of this start, or 0 if it cannot be counted. The first call saves it.</summary>
        /// <param name="cause">Why this start came, as a byte that is saved with the count. 0 is unknown.</param>
        internal int CountStart(int cause = 0)
        {
            if (_startNumber.Value == 0)
            {
                _startNumber.Value = AdvanceCount(cause);
            }

            return (int)_startNumber.Value;
        }

        /// <summary>A number that this method has never given before, or 0 if it cannot promise one.</summary>
        internal int TakeUnusedNumber()
        {
            if (_isStartNumberTaken.IsSet)
            {
                return AdvanceCount(cause: 0);
            }

            int number = CountStart();
            _isStartNumberTaken.IsSet = number != 0;
            return number;
        }

        /// <returns>False if there is storage, and it does not hold what is in force.</returns>
        internal bool Save()
        {
            if (_storage == null)
            {
                return true;
            }

            Content.CheckTables();
            int oldSlot = IsUnread ? MayBeWhole : FindWholeSlot(Purpose.Survey);
            bool allFits = oldSlot < 0 || Content.AllFits;
            int newSlot = oldSlot == 0 ? 1 : 0;
            bool mayLoseState = oldSlot == MayBeWhole || (oldSlot >= 0 && !_knowsContent.IsSet);
            if (!mayLoseState && TryWrite(newSlot, oldSlot) && TryCopy(newSlot, _reader.Length, _reader.Crc))
            {
                Saves++;
                _knowsContent.IsSet = true;
                State = allFits ? StorageState.Saved : StorageState.Partial;
                return true;
            }

            FailedSaves++;
            State = StorageState.NotSaved;
            return false;
        }

        private int AdvanceCount(int cause)
        {
            long count = Content.StartCount.Value;
            if (_storage == null || count == StoredState.LostCount || count == int.MaxValue)
            {
                return 0;
            }

            StorageState found = State;
            Content.StartCount.Value = count + 1;
            Content.StartCauses.Value = ((int)Content.StartCauses.Value << 8) | (cause & 0xFF);
            if (!Save())
            {
                return 0;
            }

            // This save comes before the first housekeeping, which must still tell what the start found.
            if (found is StorageState.Repaired or StorageState.Damaged)
            {
                State = found;
            }

            return (int)count + 1;
        }

        /// <summary>Every use of the storage starts here.</summary>
        /// <returns>The first slot that is whole, or else why there is none.</returns>
        private int FindWholeSlot(Purpose purpose)
        {
            _crcTable.Prepare();
            SlotCondition first = Read(0, purpose);
            if (first == SlotCondition.Whole)
            {
                return 0;
            }

            SlotCondition second = Read(1, purpose);
            if (second == SlotCondition.Whole)
            {
                return 1;
            }

            if (first == SlotCondition.Unreadable || second == SlotCondition.Unreadable)
            {
                return MayBeWhole;
            }

            // The first save fills slot 1 last.
            return second == SlotCondition.Empty ? NeverSaved : BothDamaged;
        }

        private SlotCondition Read(int slot, Purpose purpose)
        {
            _reader.Begin(_storage!, slot);
            return purpose switch
            {
                Purpose.Load => Content.Load(_reader),
                Purpose.Survey => Content.Survey(_reader),
                _ => _reader.End(),
            };
        }

        private bool Holds(int slot, int crc) =>
            _reader.Check(_storage!, slot) == SlotCondition.Whole && _reader.Crc == crc;

        private bool TryWrite(int slot, int oldSlot)
        {
            try
            {
                _writer.Begin(_storage!, slot, Content.CountWords(hasOldSlot: oldSlot >= 0));
                return Content.TryWrite(_writer, _storage!, _reader, oldSlot) && Holds(slot, _writer.End());
            }
            catch (Exception)
            {
                return false;
            }
        }

        private bool TryCopy(int from, int length, int crc)
        {
            try
            {
                _writer.Copy(_storage!, from, length);
            }
            catch (Exception)
            {
                return false;
            }

            return Holds(1 - from, crc);
        }

        private void RepairOtherSlot(int wholeSlot)
        {
            int length = _reader.Length;
            int crc = _reader.Crc;
            if (Holds(1 - wholeSlot, crc))
            {
                return;
            }

            if (!TryCopy(wholeSlot, length, crc))
            {
                State = StorageState.NotSaved;
            }
            else if (State == StorageState.Saved)
            {
                State = StorageState.Repaired;
            }
        }
    }
}
