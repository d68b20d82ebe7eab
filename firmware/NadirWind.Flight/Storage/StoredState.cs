namespace NadirWind.Flight
{
    /// <summary>What an instrument keeps over a reset, and how that is read from and written to a slot.</summary>
    /// <remarks>
    /// A slot is written from the old slot and what has been changed since. So what RAM cannot supply is carried over:
    /// a table or settings that only another firmware can use, and a table that is damaged in RAM.
    /// </remarks>
    internal sealed class StoredState
    {
        /// <summary>The count of starts once damage has lost it, since it must never repeat.</summary>
        internal const int LostCount = -1;

        internal readonly Voted StartCount = new();

        /// <summary>Why the last four counted starts came: a byte each, with the latest lowest. 0 is unknown.</summary>
        internal readonly Voted StartCauses = new();

        /// <summary>The number of the last command that came as a message and was obeyed, or 0.</summary>
        internal readonly Voted LastCommand = new();

        // The settings that the next start will have: the stored ones if there are any, or else the program's.
        private readonly VotedNumbers _settings = new(InstrumentSettings.WordCount);
        private readonly Voted _hasSettings = new();

        private readonly InstrumentSettings _scratch = new();
        private readonly TableStore _tables;
        private readonly FrameStream _stream;

        // What Survey found for the Write that follows it.
        private int _carriedWords;

        internal StoredState(TableStore tables, FrameStream stream)
        {
            _tables = tables;
            _stream = stream;
        }

        /// <summary>False while the instrument has the settings that its program gave it.</summary>
        internal bool HasSettings => _hasSettings.IsSet;

        /// <summary>
        /// Whether all that the slot holds suits this firmware, as <see cref="Load"/> or <see cref="Survey"/> has just
        /// found.
        /// </summary>
        internal bool AllFits { get; private set; }

        /// <summary>Takes what is in force as the program's defaults, which are not saved.</summary>
        internal void Reset()
        {
            _stream.ReadSettings(_scratch);
            SetSettings(_scratch);
            _hasSettings.IsSet = false;
            StartCount.Value = 0;
            StartCauses.Value = 0;
            LastCommand.Value = 0;
            foreach (GuardedTable table in _tables.Tables)
            {
                table.TakeAsBuiltIn();
            }
        }

        /// <returns>Whether they are other than those that were to be saved until now.</returns>
        internal bool SetSettings(InstrumentSettings settings)
        {
            bool haveChanged = !HasSettings;
            for (int i = 0; i < InstrumentSettings.WordCount; i++)
            {
                haveChanged |= _settings[i] != settings.Words[i];
                _settings[i] = settings.Words[i];
            }

            _hasSettings.IsSet = true;
            return haveChanged;
        }

        internal void ReadSettings(InstrumentSettings settings)
        {
            for (int i = 0; i < InstrumentSettings.WordCount; i++)
            {
                settings.Words[i] = _settings[i];
            }
        }

        internal void RepairNumbers()
        {
            StartCount.Repair();
            StartCauses.Repair();
            LastCommand.Repair();
            _hasSettings.Repair();
            _settings.Repair();
        }

        /// <summary>
        /// Puts a whole slot in force, but for what has been changed since <see cref="Reset"/>, which is newer. No
        /// upload may be under way.
        /// </summary>
        internal SlotCondition Load(SlotReader slot)
        {
            int startCount = slot.Read();
            int startCauses = 0;
            long lastCommand = 0;
            slot.Read(_scratch.Words);
            AllFits = true;
            while (slot.HasMore)
            {
                int id = slot.Read();
                int length = slot.Read();
                if (id == SlotFormat.LastCommandId && length == SlotFormat.LastCommandWords)
                {
                    lastCommand = slot.ReadLong();
                }
                else if (id == SlotFormat.StartCausesId && length == SlotFormat.StartCausesWords)
                {
                    startCauses = slot.Read();
                }
                else
                {
                    AllFits &= TryLoadTable(slot, _tables.Find((TableId)id), length);
                }
            }

            SlotCondition condition = slot.End();
            if (condition != SlotCondition.Whole)
            {
                _tables.DropIncoming();
                return condition;
            }

            _tables.ActivateIncoming();
            StartCount.Value = startCount;
            StartCauses.Value = startCauses;
            LastCommand.Value = lastCommand > LastCommand.Value ? lastCommand : LastCommand.Value;
            AllFits &= HasSettings || _scratch.Algorithm == TableId.None || TryApplySettings();
            return condition;
        }

        /// <summary>Reads a slot that a save may start from, and measures what would be carried over.</summary>
        internal SlotCondition Survey(SlotReader slot)
        {
            slot.Skip(1);
            slot.Read(_scratch.Words);
            AllFits = HasSettings || _scratch.Algorithm == TableId.None;
            _carriedWords = 0;
            while (slot.HasMore)
            {
                int id = slot.Read();
                int length = slot.Read();
                slot.Skip(length);
                if (IsCarried(id))
                {
                    _carriedWords += SlotFormat.RecordHeadWords + length;
                    GuardedTable? table = _tables.Find((TableId)id);
                    AllFits &= table != null && table.IsReplaced;
                }
            }

            return slot.End();
        }

        /// <summary>Repairs the tables that belong in storage. Call it before <see cref="Survey"/>.</summary>
        internal void CheckTables()
        {
            foreach (GuardedTable table in _tables.Tables)
            {
                if (table.IsReplaced)
                {
                    _tables.Check(table);
                }
            }
        }

        /// <summary>The length of the content that <see cref="TryWrite"/> writes.</summary>
        internal int CountWords(bool hasOldSlot)
        {
            int words = 1 + InstrumentSettings.WordCount + (hasOldSlot ? _carriedWords : 0);
            words += LastCommand.Value == 0 ? 0 : SlotFormat.RecordHeadWords + SlotFormat.LastCommandWords;
            words += StartCauses.Value == 0 ? 0 : SlotFormat.RecordHeadWords + SlotFormat.StartCausesWords;
            foreach (GuardedTable table in _tables.Tables)
            {
                words += IsSavedFromRam(table) ? SlotFormat.RecordHeadWords + table.Words.Length : 0;
            }

            return words;
        }

        /// <param name="slot">The slot that is being written.</param>
        /// <param name="storage">Where the old slot is.</param>
        /// <param name="reader">For the old slot.</param>
        /// <param name="oldSlot">The slot that <see cref="Survey"/> has just found whole, or -1 for none.</param>
        /// <returns>False if the old slot could not be read again.</returns>
        internal bool TryWrite(SlotWriter slot, IStorage storage, SlotReader reader, int oldSlot)
        {
            if (HasSettings)
            {
                ReadSettings(_scratch);
            }
            else if (oldSlot < 0)
            {
                ReadSettings(_scratch);
                _scratch.Algorithm = TableId.None;
            }

            slot.Write((int)StartCount.Value);
            slot.Write(_scratch.Words);
            foreach (GuardedTable table in _tables.Tables)
            {
                if (IsSavedFromRam(table))
                {
                    slot.Write((int)table.Id);
                    slot.Write(table.Words.Length);
                    slot.Write(table.Words);
                }
            }

            long lastCommand = LastCommand.Value;
            if (lastCommand != 0)
            {
                slot.Write(SlotFormat.LastCommandId);
                slot.Write(SlotFormat.LastCommandWords);
                slot.Write((int)(lastCommand >> 32));
                slot.Write((int)lastCommand);
            }

            if (StartCauses.Value != 0)
            {
                slot.Write(SlotFormat.StartCausesId);
                slot.Write(SlotFormat.StartCausesWords);
                slot.Write((int)StartCauses.Value);
            }

            if (oldSlot < 0 || _carriedWords == 0)
            {
                return true;
            }

            reader.Begin(storage, oldSlot);
            return TryCarry(reader, slot);
        }

        private static bool IsSavedFromRam(GuardedTable? table) =>
            table != null && table.IsReplaced && !table.IsDamaged;

        private bool IsCarried(int id) =>
            id is not (SlotFormat.LastCommandId or SlotFormat.StartCausesId)
            && !IsSavedFromRam(_tables.Find((TableId)id));

        private bool TryCarry(SlotReader from, SlotWriter to)
        {
            from.Skip(1 + InstrumentSettings.WordCount);
            while (from.HasMore)
            {
                int id = from.Read();
                int length = from.Read();
                if (!IsCarried(id))
                {
                    from.Skip(length);
                    continue;
                }

                to.Write(id);
                to.Write(length);
                for (; length > 0 && from.HasMore; length--)
                {
                    to.Write(from.Read());
                }
            }

            return from.End() == SlotCondition.Whole;
        }

        /// <returns>False for a table that this instrument cannot take.</returns>
        private bool TryLoadTable(SlotReader slot, GuardedTable? table, int length)
        {
            bool isOutdated = table != null && table.IsReplaced;
            if (table == null || isOutdated || length != table.Words.Length)
            {
                slot.Skip(length);
                return isOutdated;
            }

            table.BeginIncoming();
            slot.Read(table.Incoming);
            if (TableRegistry.Accepts(table.Id, table.Incoming, length))
            {
                return true;
            }

            _tables.DropIncoming(table);
            return false;
        }

        private bool TryApplySettings()
        {
            GuardedTable? algorithm = _tables.FindAlgorithm(_scratch.Algorithm, _scratch.UsesFloat);
            if (algorithm == null || !_scratch.AreInRange)
            {
                return false;
            }

            _stream.Configure(_scratch, algorithm);
            SetSettings(_scratch);
            return true;
        }
    }
}
