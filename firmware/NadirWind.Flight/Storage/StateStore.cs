using System;

namespace NadirWind.Flight
{
    /// <summary>
    /// Saves and restores an instrument's settings and replaced tables. docs/instrument.md has the format.
    /// </summary>
    /// <remarks>
    /// Both slots hold the same, and slot 0 is read if it is whole. A save first writes the slot that would not be
    /// read, reads it back, and only then copies it over the other. So a power cut leaves the old or the new, and later
    /// damage to one slot cannot bring back an older state.
    /// </remarks>
    internal sealed class StateStore
    {
        internal int Saves;
        internal int FailedSaves;

        // After damage the count cannot be known, and it must never repeat.
        private const int LostCount = -1;

        private const int StateAt = 0;
        private const int StartCountAt = 1;
        private const int HasSettingsAt = 2;
        private const int NumberCount = 3;

        private readonly VotedNumbers _numbers = new(NumberCount);
        private readonly Slots _slots = new();
        private readonly InstrumentSettings _settings;
        private readonly TableStore _tables;
        private readonly Track _track;

        internal StateStore(TableStore tables, Track track, InstrumentSettings scratch)
        {
            _tables = tables;
            _settings = scratch;
            _track = track;
        }

        internal StorageState State
        {
            get => (StorageState)_numbers[StateAt];
            private set => _numbers[StateAt] = (int)value;
        }

        internal void RepairNumbers() => _numbers.Mend();

        /// <summary>Takes the storage into use, and puts what it holds in force. No upload may be under way.</summary>
        internal void Restore(IStorage storage)
        {
            _slots.Storage = storage;
            _numbers.Set(HasSettingsAt, false);
            _numbers[StartCountAt] = 0;
            foreach (GuardedTable table in _tables.Tables)
            {
                table.TakeAsBuiltIn();
            }

            for (int slot = 0; slot <= 1; slot++)
            {
                if (TryLoad(slot))
                {
                    MendOtherSlot(slot);
                    return;
                }
            }

            // The first save fills slot 1 last. Until then no start has been counted, even if the power cut that save.
            bool hasNeverSaved = _slots.IsEmpty(1);
            State = hasNeverSaved && _slots.IsEmpty(0) ? StorageState.Empty : StorageState.Damaged;
            _numbers[StartCountAt] = hasNeverSaved ? 0 : LostCount;
        }

        /// <summary>Spares the storage a save that would change nothing.</summary>
        internal bool SaveSettings(bool haveChanged)
        {
            bool areSaved = _numbers.IsSet(HasSettingsAt) && !haveChanged && State != StorageState.NotSaved;
            _numbers.Set(HasSettingsAt, true);
            return areSaved || Save();
        }

        /// <summary>A number that this storage has never given before, or 0 if it cannot promise one.</summary>
        internal int CountStart()
        {
            int count = _numbers[StartCountAt];
            if (_slots.Storage == null || count == LostCount || count == int.MaxValue)
            {
                return 0;
            }

            StorageState found = State;
            _numbers[StartCountAt] = count + 1;
            if (!Save())
            {
                return 0;
            }

            // This save comes before the first housekeeping, which must still tell what the start found.
            if (found is StorageState.Repaired or StorageState.Damaged or StorageState.Partial)
            {
                State = found;
            }

            return count + 1;
        }

        /// <returns>False if there is storage, and it does not hold what is in force.</returns>
        internal bool Save()
        {
            if (_slots.Storage == null)
            {
                return true;
            }

            int slot = _slots.IsWhole(0) ? 1 : 0;
            if (TryWrite(slot) && _slots.IsWhole(slot) && _slots.TryCopy(slot))
            {
                Saves++;
                State = StorageState.Saved;
                return true;
            }

            FailedSaves++;
            State = StorageState.NotSaved;
            return false;
        }

        private bool TryWrite(int slot)
        {
            int words = 1 + InstrumentSettings.WordCount;
            foreach (GuardedTable table in _tables.Tables)
            {
                if (table.IsReplaced)
                {
                    if (!_tables.Check(table))
                    {
                        return false;
                    }

                    words += 2 + table.Words.Length;
                }
            }

            _track.ReadSettings(_settings);
            if (!_numbers.IsSet(HasSettingsAt))
            {
                _settings.Algorithm = TableId.None;
            }

            try
            {
                _slots.BeginWrite(slot, words);
                WriteContent();
                _slots.EndWrite();
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        private void WriteContent()
        {
            _slots.Write(_numbers[StartCountAt]);
            WriteWords(_settings.Words);
            foreach (GuardedTable table in _tables.Tables)
            {
                if (table.IsReplaced)
                {
                    _slots.Write((int)table.Id);
                    _slots.Write(table.Words.Length);
                    WriteWords(table.Words);
                }
            }
        }

        private void WriteWords(int[] words)
        {
            foreach (int word in words)
            {
                _slots.Write(word);
            }
        }

        private void ReadWords(int[] words)
        {
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = _slots.Read();
            }
        }

        private bool TryLoad(int slot)
        {
            if (!_slots.BeginRead(slot))
            {
                return false;
            }

            int startCount = _slots.Read();
            ReadWords(_settings.Words);
            bool allFits = true;
            while (_slots.HasMore)
            {
                allFits &= ReadTable();
            }

            if (!_slots.EndRead())
            {
                _tables.ReturnTwins();
                return false;
            }

            _tables.ActivateTwins();
            _numbers[StartCountAt] = startCount;
            allFits &= _settings.Algorithm == TableId.None || ApplySettings();
            State = allFits ? StorageState.Saved : StorageState.Partial;
            return true;
        }

        /// <summary>Reads a table into its twin, or passes over one that this instrument cannot take.</summary>
        private bool ReadTable()
        {
            GuardedTable? table = _tables.Find((TableId)_slots.Read());
            int length = _slots.Read();
            if (table == null || length != table.SecondCopy.Length)
            {
                for (; length > 0 && _slots.HasMore; length--)
                {
                    _slots.Read();
                }

                return false;
            }

            table.BorrowTwin();
            ReadWords(table.SecondCopy);
            if (TableRegistry.Accepts(table.Id, table.SecondCopy, length))
            {
                return true;
            }

            _tables.ReturnTwin(table);
            return false;
        }

        private bool ApplySettings()
        {
            GuardedTable? algorithm = _tables.FindAlgorithm(_settings.Algorithm, _settings.UsesFloat);
            if (algorithm == null || !_settings.AreInRange)
            {
                return false;
            }

            _track.Configure(_settings, algorithm);
            _numbers.Set(HasSettingsAt, true);
            return true;
        }

        private void MendOtherSlot(int slot)
        {
            int crc = _slots.Crc;
            if (_slots.IsWhole(1 - slot) && _slots.Crc == crc)
            {
                return;
            }

            bool isMended = _slots.TryCopy(slot);
            if (State == StorageState.Saved)
            {
                State = isMended ? StorageState.Repaired : StorageState.NotSaved;
            }
        }
    }
}
