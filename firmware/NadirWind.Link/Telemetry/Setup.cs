using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// The settings and tables that the winds come from, and the housekeeping packet that names them.
    /// </summary>
    internal sealed class Setup
    {
        /// <summary>As <see cref="HasChanged"/> last read them. They outlive no call of the loop.</summary>
        internal readonly InstrumentSettings Settings = new();

        // The algorithm, the kernel and the options take a byte each, and the other settings two.
        private const int ByteSettings = 3;

        // The hash is FNV-1a, by words.
        private const int HashPrime = 0x01000193;

        private const int HashAt = 0;
        private const int SendsMeansAt = 1;
        private const int NumberCount = 2;

        private readonly VotedNumbers _numbers = new(NumberCount);
        private readonly Instrument _instrument;

        internal Setup(Instrument instrument, bool sendsMeans)
        {
            _instrument = instrument;
            _numbers.Set(SendsMeansAt, sendsMeans);
        }

        internal bool SendsMeans => _numbers.IsSet(SendsMeansAt);

        /// <summary>Sixteen bits that stand for the settings and tables.</summary>
        internal int Tag => Fold(_numbers[HashAt]);

        // Without that step the ice table is not named, so the packets are those that a release without it sent.
        private bool AvoidsIce => (Settings.Options & ChainOptions.AvoidIce) != 0;

        internal static int Fold(int hash) => (hash ^ (hash >> 16)) & 0xFFFF;

        /// <summary>
        /// Looks at the instrument, which a command or the program may have changed since the last call.
        /// </summary>
        internal bool HasChanged()
        {
            _instrument.ReadSettings(Settings);
            int hash = 0;
            foreach (int word in Settings.Words)
            {
                hash = (hash ^ word) * HashPrime;
            }

            foreach (GuardedTable table in _instrument.Tables.Tables)
            {
                if (IsInUse(table))
                {
                    hash = (hash ^ table.Crc) * HashPrime;
                }
            }

            bool hasChanged = hash != _numbers[HashAt];
            _numbers[HashAt] = hash;
            return hasChanged;
        }

        /// <param name="outbox">No packet may be open in it.</param>
        /// <param name="timeMs">That of the last frame.</param>
        internal void SendHousekeeping(Outbox outbox, long timeMs)
        {
            BitWriter bits = outbox.Bits;
            outbox.Begin(TelemetryFormat.HousekeepingApid, Tag);
            bits.Put(timeMs, 64);
            for (int i = 0; i < InstrumentSettings.WordCount; i++)
            {
                bits.Put(Settings.Words[i], i < ByteSettings ? 8 : 16);
            }

            bits.Put((int)_instrument.StorageState, 8);
            WriteCounters(outbox);
            WriteTables(bits);
            bits.TryKeep();
            outbox.Seal(rows: 0);
        }

        private bool IsInUse(GuardedTable table) =>
            table.IsAlgorithm ? table == _instrument.Track.Algorithm : AvoidsIce || table.Id != TableId.Ice;

        private void WriteCounters(Outbox outbox)
        {
            Instrument instrument = _instrument;
            BitWriter bits = outbox.Bits;
            bits.Put(instrument.Counters.Frames, 32);
            bits.Put(instrument.Counters.Winds, 32);
            bits.Put(outbox.LostPackets, 32);
            bits.Put(outbox.LostRows, 32);
            bits.Put(instrument.Tables.Repairs, 32);
            bits.Put(instrument.Tables.FailedRepairs, 32);
            bits.Put(instrument.Chain.Mismatches, 32);
        }

        private void WriteTables(BitWriter bits)
        {
            bits.Put(AvoidsIce ? 1 + WindChain.TableCount : WindChain.TableCount, 8);
            foreach (GuardedTable table in _instrument.Tables.Tables)
            {
                if (IsInUse(table))
                {
                    bits.Put((int)table.Id, 8);
                    bits.Put(table.IsDamaged ? 1 : 0, 8);
                    bits.Put(table.Words.Length, 16);
                    bits.Put(table.Crc, 32);
                }
            }
        }
    }
}
