using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>What became of the latest commands, for the telemetry to tell. Each has one entry.</summary>
    /// <remarks>
    /// Anyone can send a message that is not signed, or is for another device. Only the latest of those is kept, apart
    /// from the others, so that a flood of them hides nothing.
    /// </remarks>
    internal sealed class CommandLog
    {
        internal const int Capacity = 8;

        /// <summary>The entry of the latest message that was rejected. The others go from 0, the newest.</summary>
        internal const int RejectedEntry = Capacity;

        /// <summary>How many messages were rejected.</summary>
        internal int Rejected;

        private const int KindShift = 8;
        private const int OutcomeMask = 0xFF;

        private readonly VotedNumbers _numbers = new(Capacity + 1);

        // The kind and the outcome of each. An entry that is not in use has no kind.
        private readonly VotedNumbers _results = new(Capacity + 1);

        internal bool IsEmpty => KindOf(0) == CommandKind.None && KindOf(RejectedEntry) == CommandKind.None;

        internal long NumberOf(int entry) => _numbers.GetLong(entry);

        internal CommandKind KindOf(int entry) => (CommandKind)(_results[entry] >> KindShift);

        internal CommandOutcome OutcomeOf(int entry) => (CommandOutcome)(_results[entry] & OutcomeMask);

        /// <returns>The command's entry, or -1.</returns>
        internal int Find(long number)
        {
            for (int entry = 0; entry < Capacity; entry++)
            {
                if (KindOf(entry) != CommandKind.None && NumberOf(entry) == number)
                {
                    return entry;
                }
            }

            return -1;
        }

        /// <summary>Makes this the newest entry. It takes the place of the command's last, or of the oldest.</summary>
        /// <returns>False if the log says so already.</returns>
        internal bool Add(long number, CommandKind kind, CommandOutcome outcome)
        {
            int found = Find(number);
            if (found >= 0 && OutcomeOf(found) == outcome)
            {
                return false;
            }

            for (int entry = found >= 0 ? found : Capacity - 1; entry > 0; entry--)
            {
                Set(entry, NumberOf(entry - 1), KindOf(entry - 1), OutcomeOf(entry - 1));
            }

            Set(0, number, kind, outcome);
            return true;
        }

        internal void AddRejected(long number, CommandKind kind, CommandOutcome outcome)
        {
            Rejected++;
            Set(RejectedEntry, number, kind, outcome);
        }

        /// <summary>Call it when a save has succeeded, since that holds every change so far.</summary>
        internal void MarkSaved()
        {
            for (int entry = 0; entry < Capacity; entry++)
            {
                if (OutcomeOf(entry) == CommandOutcome.NotSaved)
                {
                    Set(entry, NumberOf(entry), KindOf(entry), CommandOutcome.Done);
                }
            }
        }

        internal void RepairNumbers()
        {
            _numbers.Repair();
            _results.Repair();
        }

        private void Set(int entry, long number, CommandKind kind, CommandOutcome outcome)
        {
            _numbers.SetLong(entry, number);
            _results[entry] = ((int)kind << KindShift) | (int)outcome;
        }
    }
}
