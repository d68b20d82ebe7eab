using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>A wait of a fixed length, on a clock that may wrap or be set back.</summary>
    internal sealed class Deadline
    {
        private readonly Voted _lengthMs;
        private readonly Voted _startMs = new();

        internal Deadline(int lengthMs)
        {
            _lengthMs = new Voted(lengthMs);
        }

        internal void Start(long nowMs) => _startMs.Value = nowMs;

        /// <summary>0 once the wait is over, or if the clock has gone back to before its start.</summary>
        internal int LeftMs(long nowMs)
        {
            long waitedMs = nowMs - _startMs.Value;
            long leftMs = _lengthMs.Value - waitedMs;
            return waitedMs >= 0 && leftMs > 0 ? (int)leftMs : 0;
        }

        internal void RepairNumbers()
        {
            _lengthMs.Repair();
            _startMs.Repair();
        }
    }
}
