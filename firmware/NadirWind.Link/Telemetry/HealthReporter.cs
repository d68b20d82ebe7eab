using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>Writes what a flying device says of itself: the housekeeping packet and the status report.</summary>
    internal sealed class HealthReporter
    {
        internal readonly Report Status;
        internal readonly ScaleSummary Scale = new();

        private readonly Voted _startCause;
        private readonly Voted _earlierCauses = new();
        private readonly Voted _reportedLosses = new();
        private readonly Voted _reportedBlocks = new();
        private readonly Voted _reportedFailures = new();
        private readonly Instrument _instrument;
        private readonly SetupInForce _setup;
        private readonly Origin _origin;

        // Null where the altimeter has a driver of its own, which counts nothing.
        private readonly FrameLineReader? _lines;

        internal HealthReporter(
            Instrument instrument,
            SetupInForce setup,
            Origin origin,
            FrameLineReader? lines,
            StartCause startCause
        )
        {
            Status = new Report(origin);
            _instrument = instrument;
            _setup = setup;
            _origin = origin;
            _lines = lines;
            _startCause = new Voted((int)startCause);
        }

        /// <summary>Whether a repair or a save has failed since the last status report.</summary>
        internal bool HasNewFailure =>
            _instrument.Tables.FailedRepairs + _instrument.Store.FailedSaves != _reportedFailures.Value;

        /// <summary>Whether the next block of C − Ku would push out one that no status report has held.</summary>
        internal bool IsScaleFull => Scale.Blocks - _reportedBlocks.Value >= TelemetryFormat.ScaleBlocksInStatus;

        /// <summary>
        /// Counts this start and saves its cause, so that later starts can tell it if the ground never hears this one.
        /// </summary>
        internal void CountStart()
        {
            _earlierCauses.Value = _instrument.Store.Content.StartCauses.Value;
            _origin.StartNumber.Value = _instrument.Store.CountStart((int)_startCause.Value);
        }

        /// <summary>Whether the outbox has lost a packet since the last housekeeping.</summary>
        internal bool HasNewLoss(Outbox outbox) => outbox.LostPackets.Value != _reportedLosses.Value;

        /// <param name="outbox">No packet may be open in it.</param>
        internal void QueueHousekeeping(Outbox outbox)
        {
            BitWriter bits = outbox.Bits;
            _reportedLosses.Value = outbox.LostPackets.Value;
            outbox.Begin(TelemetryFormat.HousekeepingApid);
            bits.Put(_origin.LastFrameMs.Value, 64);
            _setup.WriteSettings(bits);
            bits.Put((int)_instrument.StorageState, 8);
            bits.Put(_instrument.Counters.Frames, 32);
            bits.Put(_instrument.Counters.Winds, 32);
            bits.Put(outbox.LostPackets.Value, 32);
            bits.Put(outbox.LostRows.Value, 32);
            bits.Put(_instrument.Tables.Repairs, 32);
            bits.Put(_instrument.Tables.FailedRepairs, 32);
            bits.Put(_instrument.Chain.Mismatches, 32);
            _setup.WriteTables(bits, isHousekeeping: true);
            bits.TryKeep();
            outbox.Seal(rows: 0);
        }

        internal void WriteStatus(Outbox outbox)
        {
            _reportedFailures.Value = _instrument.Tables.FailedRepairs + _instrument.Store.FailedSaves;
            _reportedBlocks.Value = Scale.Blocks;
            BitWriter bits = Status.Begin(TelemetryFormat.StatusApid);
            bits.Put(_startCause.Value, 8);
            bits.Put((int)_instrument.StorageState, 8);
            bits.Put(CountDamagedTables(), 8);
            bits.Put(outbox.Packets.Value, 32);
            bits.Put(outbox.Rows.Value, 32);
            bits.Put(_instrument.Counters.Frames, 32);
            _lines?.RepairNumbers();
            bits.Put(_lines == null ? 0 : _lines.BadLines, 32);
            bits.Put(_lines == null ? 0 : _lines.LostFrames, 32);
            bits.Put(_instrument.Store.FailedSaves, 32);
            bits.Put(_earlierCauses.Value, 32);
            _setup.WriteTables(bits, isHousekeeping: false);
            Scale.Write(bits);
            Status.Seal();
        }

        private int CountDamagedTables()
        {
            int count = 0;
            foreach (GuardedTable table in _instrument.Tables.Tables)
            {
                count += table.IsDamaged ? 1 : 0;
            }

            return count;
        }
    }
}
