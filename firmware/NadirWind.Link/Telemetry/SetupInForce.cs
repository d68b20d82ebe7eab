using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>The settings and tables that the winds come from: their hash, and how packets list them.</summary>
    internal sealed class SetupInForce
    {
        // The algorithm, the kernel and the options take a byte each, and the other settings two.
        private const int ByteSettings = 3;

        // The hash is FNV-1a, by words.
        private const int HashPrime = 0x01000193;

        // Housekeeping lists the tables up to this one, and one more would not fit the shortest packet. The status
        // report lists the later ones.
        private const TableId LastInHousekeeping = TableId.Screen;

        private readonly Voted _algorithm = new();
        private readonly Voted _averageLength = new();

        // Every call fills it before it reads it.
        private readonly InstrumentSettings _settings = new();
        private readonly Instrument _instrument;
        private readonly Origin _origin;

        internal SetupInForce(Instrument instrument, Origin origin)
        {
            _instrument = instrument;
            _origin = origin;
        }

        /// <summary>As <see cref="UpdateHash"/> last found it.</summary>
        internal TableId Algorithm => (TableId)_algorithm.Value;

        /// <summary>As <see cref="UpdateHash"/> last found it.</summary>
        internal int AverageLength => (int)_averageLength.Value;

        /// <summary>Hashes the settings and tables again, as a command or the program may have changed them.</summary>
        /// <returns>Whether they have changed since the last call.</returns>
        internal bool UpdateHash()
        {
            _instrument.Chain.HasRestarted.IsSet = false;
            InstrumentSettings settings = ReadSettings();
            _algorithm.Value = (int)settings.Algorithm;
            _averageLength.Value = settings.AverageLength;
            int hash = 0;
            foreach (int word in settings.Words)
            {
                hash = (hash ^ word) * HashPrime;
            }

            foreach (GuardedTable table in _instrument.Tables.Tables)
            {
                if (IsInUse(table, settings))
                {
                    hash = (hash ^ table.Crc) * HashPrime;
                }
            }

            bool hasChanged = hash != _origin.SetupHash.Value;
            _origin.SetupHash.Value = hash;
            return hasChanged;
        }

        internal void WriteSettings(BitWriter bits)
        {
            int[] words = ReadSettings().Words;
            for (int i = 0; i < words.Length; i++)
            {
                bits.Put(words[i], i < ByteSettings ? 8 : 16);
            }
        }

        /// <summary>Lists the tables in use that belong in housekeeping, or those of the status report.</summary>
        internal void WriteTables(BitWriter bits, bool isHousekeeping)
        {
            InstrumentSettings settings = ReadSettings();
            int count = 0;
            foreach (GuardedTable table in _instrument.Tables.Tables)
            {
                count += IsListed(table, settings, isHousekeeping) ? 1 : 0;
            }

            bits.Put(count, 8);
            foreach (GuardedTable table in _instrument.Tables.Tables)
            {
                if (IsListed(table, settings, isHousekeeping))
                {
                    bits.Put((int)table.Id, 8);
                    bits.Put(table.IsDamaged ? 1 : 0, 8);
                    bits.Put(table.Words.Length, 16);
                    bits.Put(table.Crc, 32);
                }
            }
        }

        private static bool IsListed(GuardedTable table, InstrumentSettings settings, bool isHousekeeping) =>
            (table.Id <= LastInHousekeeping) == isHousekeeping && IsInUse(table, settings);

        /// <summary>
        /// The ice table counts only with its step on, so that it changes no packet of other flights.
        /// </summary>
        private static bool IsInUse(GuardedTable table, InstrumentSettings settings)
        {
            if (table.IsAlgorithm)
            {
                return table.Id == settings.Algorithm;
            }

            return table.Id != TableId.Ice || (settings.Options & ChainOptions.AvoidIce) != 0;
        }

        private InstrumentSettings ReadSettings()
        {
            _instrument.ReadSettings(_settings);
            return _settings;
        }
    }
}
