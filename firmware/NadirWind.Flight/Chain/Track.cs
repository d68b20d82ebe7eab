namespace NadirWind.Flight
{
    /// <summary>
    /// All that belongs to one stream of frames: its settings, what carries from a frame to the next, and its
    /// counters. The lanes are set up from it, so an instrument's own frames and a host's can take turns in them.
    /// </summary>
    internal sealed class Track
    {
        /// <summary>Null where the frames are not the instrument's own.</summary>
        internal readonly Counters? Counters;

        /// <summary>The running mean and the screen's memory, after the last frame.</summary>
        internal readonly VotedNumbers State = new(WindChain.StateLength);

        // Every valid setting fits a signed field of 21 bits, so three share a number.
        private const int FieldBits = 21;
        private const int FieldsPerNumber = 3;
        private const long FieldMask = (1L << FieldBits) - 1;
        private const int IsConfiguredField = InstrumentSettings.WordCount;

        private readonly VotedNumbers _fields = new((IsConfiguredField / FieldsPerNumber) + 1);

        internal Track(GuardedTable algorithm, Counters? counters)
        {
            Algorithm = algorithm;
            Counters = counters;
            Configure(new InstrumentSettings { Algorithm = algorithm.Id }, algorithm);
            SetField(IsConfiguredField, 0);
        }

        internal GuardedTable Algorithm { get; private set; }

        /// <summary>False while it has the settings that it started with.</summary>
        internal bool IsConfigured => GetField(IsConfiguredField) != 0;

        /// <returns>Whether any setting has changed.</returns>
        internal bool Configure(InstrumentSettings settings, GuardedTable algorithm)
        {
            bool hasChanged = false;
            for (int i = 0; i < InstrumentSettings.WordCount; i++)
            {
                hasChanged |= GetField(i) != settings.Words[i];
                SetField(i, settings.Words[i]);
            }

            SetField(IsConfiguredField, 1);
            Algorithm = algorithm;
            return hasChanged;
        }

        internal void ReadSettings(InstrumentSettings settings)
        {
            for (int i = 0; i < InstrumentSettings.WordCount; i++)
            {
                settings.Words[i] = GetField(i);
            }
        }

        internal void RepairNumbers()
        {
            _fields.Mend();
            State.Mend();
        }

        private int GetField(int field)
        {
            // Up to the top of the word and back, to extend the sign.
            const int SpareBits = 32 - FieldBits;
            int bits = (int)(_fields.GetLong(field / FieldsPerNumber) >> (FieldBits * (field % FieldsPerNumber)));
            return (bits << SpareBits) >> SpareBits;
        }

        private void SetField(int field, int value)
        {
            int shift = FieldBits * (field % FieldsPerNumber);
            long others = _fields.GetLong(field / FieldsPerNumber) & ~(FieldMask << shift);
            _fields.SetLong(field / FieldsPerNumber, others | ((value & FieldMask) << shift));
        }
    }
}
