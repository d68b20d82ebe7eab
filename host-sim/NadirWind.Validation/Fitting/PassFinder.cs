namespace NadirWind.Validation.Fitting;

/// <summary>
/// Numbers passes from 0 in the order in which they first appear. A pass ends where the latitude turns, after a long
/// gap, or after an hour. A pass that several files share, as tiles do, has the same number in each.
/// </summary>
internal sealed class PassFinder
{
    /// <summary>Records with no time make passes of this many.</summary>
    public const int UntimedLength = 200;

    // A pass of any altimeter takes 50 to 57 minutes, of which a continent may take out 25.
    private const double LongestSeconds = 3600;
    private const double LongestGapSeconds = 1800;
    private const double SlotSeconds = 300;

    // Up to 60 degrees a track gains latitude faster than this. One that gained less over a gap turned within it.
    private const double LeastDegreesPerSecond = 0.025;
    private const double ShortGapSeconds = 60;

    private readonly Dictionary<(string Product, long Slot), NumberedPass> _bySlot = [];
    private NumberedPass? _current;
    private long _untimed;
    private int _untimedNumber;
    private int _count;

    public int Find(string product, double seconds, double latitude)
    {
        if (double.IsNaN(seconds))
        {
            return _untimed++ % UntimedLength == 0 ? _untimedNumber = _count++ : _untimedNumber;
        }

        long slot = (long)Math.Floor(seconds / SlotSeconds);
        if (_current?.Product != product || !_current.Continues(seconds, latitude))
        {
            _current = Known(product, slot, seconds, latitude) ?? new NumberedPass(_count++, product, seconds);
        }

        if (_current.Extend(seconds, latitude, slot))
        {
            _bySlot[(product, slot)] = _current;
        }

        return _current.Number;
    }

    private NumberedPass? Known(string product, long slot, double seconds, double latitude) =>
        ((long[])[slot, slot - 1, slot + 1])
            .Select(near => _bySlot.GetValueOrDefault((product, near)))
            .FirstOrDefault(pass => pass?.Continues(seconds, latitude) == true);

    private sealed class NumberedPass(int number, string product, double start)
    {
        private (double First, double Last) _span = (start, start);
        private (double Seconds, double Latitude, long? Slot) _latest = (start, double.NaN, null);
        private int _direction;

        public int Number => number;

        public string Product => product;

        public bool Continues(double seconds, double latitude) =>
            seconds >= _span.First - LongestGapSeconds
            && seconds <= _span.Last + LongestGapSeconds
            && Math.Max(seconds, _span.Last) - Math.Min(seconds, _span.First) < LongestSeconds
            && !HasTurned(seconds, latitude);

        /// <returns>Whether the record is in another slot than the one before.</returns>
        public bool Extend(double seconds, double latitude, long slot)
        {
            bool hasMoved = slot != _latest.Slot;
            _direction = _direction != 0 ? _direction : Direction(seconds, latitude);
            _span = (Math.Min(seconds, _span.First), Math.Max(seconds, _span.Last));
            _latest = (seconds, latitude, slot);
            return hasMoved;
        }

        private bool HasTurned(double seconds, double latitude) =>
            Direction(seconds, latitude) * _direction < 0
            || (
                _direction != 0
                && Math.Abs(seconds - _latest.Seconds) is > ShortGapSeconds and var gap
                && Math.Abs(latitude - _latest.Latitude) < gap * LeastDegreesPerSecond
            );

        private int Direction(double seconds, double latitude) =>
            ((latitude - _latest.Latitude) * (seconds - _latest.Seconds)) switch
            {
                > 0 => 1,
                < 0 => -1,
                _ => 0,
            };
    }
}
