namespace NadirWind
{
    /// <summary>
    /// Abdalla's super-observation: the mean of consecutive frames that gave a wind. A frame without one, a gap
    /// in time or a step backwards starts the run again. Read it when <see cref="IsComplete"/>, before the next frame.
    /// </summary>
    public sealed class Averager
    {
        /// <summary>The greatest <see cref="Length"/>. The sums cannot overflow below it.</summary>
        public const int MaxLength = 1000;

        /// <summary>
        /// <see cref="MaxGapMs"/> unless set. Altimeters' "seconds" last up to 1.1 s, so this passes every real step
        /// and no step with a frame lost.
        /// </summary>
        public const int DefaultMaxGapMs = 1500;

        /// <summary>The greatest <see cref="MaxGapMs"/>: one minute.</summary>
        public const int LongestGapMs = 60_000;

        internal int GapMs = DefaultMaxGapMs;

        private int _length = 11;

        // Frames still wanted. 0 is complete, and -1 is no run at all.
        private int _wanted = -1;
        private long _firstMs;
        private long _lastMs;
        private int _wind;
        private int _error;
        private int _friction;
        private int _stress;
        private WindFlags _flags;

        internal Averager() { }

        /// <summary>
        /// Frames in a super-observation: 11 unless set, and kept within 1 to <see cref="MaxLength"/>.
        /// </summary>
        public int Length
        {
            get => _length;
            set
            {
                _length = Inputs.Clamp(value, 1, MaxLength);
                Restart();
            }
        }

        /// <summary>
        /// The longest step in time between consecutive frames, kept within 1 to <see cref="LongestGapMs"/>. Make it
        /// one and a half frame periods. The screen compares a frame with the one before only within it, and
        /// <see cref="ChainOptions.AvoidIce"/> counts missing frames by it.
        /// </summary>
        public int MaxGapMs
        {
            get => GapMs;
            set
            {
                GapMs = Inputs.Clamp(value, 1, LongestGapMs);
                Restart();
            }
        }

        /// <summary>Whether the last frame completed a super-observation.</summary>
        public bool IsComplete => _wanted == 0 && _firstMs != Frame.NoTime;

        /// <summary>
        /// Midway between the first frame and the last, or <see cref="Frame.NoTime"/> until complete.
        /// </summary>
        public long TimeMs => IsComplete ? _firstMs + ((_lastMs - _firstMs) >> 1) : Frame.NoTime;

        /// <summary>Mean wind in 0.01 m/s, or <see cref="Frame.Missing"/> until complete.</summary>
        public int WindCmPerS => Mean(_wind);

        /// <summary>
        /// The mean of the members' errors in 0.01 m/s, or <see cref="Frame.Missing"/>. Neighbouring frames share most
        /// of their error, so it does not fall with <see cref="Length"/>.
        /// </summary>
        public int ErrorCmPerS => Mean(_error);

        /// <summary>Mean friction velocity in 0.0001 m/s, or <see cref="Frame.Missing"/>.</summary>
        public int FrictionTenthMmPerS => Mean(_friction);

        /// <summary>Mean stress in 0.0001 N/m², or <see cref="Frame.Missing"/>.</summary>
        public int StressTenthMilliPa => Mean(_stress);

        /// <summary>Every flag that a member raised.</summary>
        public WindFlags Flags => _flags;

        /// <summary>Drops the run so far.</summary>
        public void Restart() => _wanted = -1;

        internal void Add(long timeMs, WindResult result)
        {
            // A step to or from Frame.NoTime is never a valid one.
            long stepMs = timeMs - _lastMs;
            _lastMs = timeMs;
            if (_wanted <= 0 || stepMs <= 0 || stepMs > GapMs)
            {
                _wanted = _length - 1;
                _firstMs = timeMs;
                _wind = result.WindCmPerS;
                _flags = result.Flags;
                _error = result.ErrorCmPerS;
                _friction = result.FrictionTenthMmPerS;
                _stress = result.StressTenthMilliPa;
                return;
            }

            _wanted--;
            _wind += result.WindCmPerS;
            _flags |= result.Flags;

            // A kernel gives each of these for all frames or for none, and a sum of missing values stays negative.
            _error += result.ErrorCmPerS;
            _friction += result.FrictionTenthMmPerS;
            _stress += result.StressTenthMilliPa;
        }

        /// <summary>Restarts, and leaves nothing of earlier frames in the saved state.</summary>
        internal void Clear()
        {
            _wanted = -1;
            _firstMs = 0;
            _lastMs = 0;
            _wind = 0;
            _error = 0;
            _friction = 0;
            _stress = 0;
            _flags = WindFlags.None;
        }

        internal void SaveState(long[] to)
        {
            to[ChainState.Wanted] = _wanted;
            to[ChainState.FirstMs] = _firstMs;
            to[ChainState.LastMs] = _lastMs;
            to[ChainState.Wind] = _wind;
            to[ChainState.Error] = _error;
            to[ChainState.Friction] = _friction;
            to[ChainState.Stress] = _stress;
            to[ChainState.Flags] = (int)_flags;
        }

        internal bool HasSameState(Averager other) =>
            _wanted == other._wanted
            && _firstMs == other._firstMs
            && _lastMs == other._lastMs
            && _wind == other._wind
            && _error == other._error
            && _friction == other._friction
            && _stress == other._stress
            && _flags == other._flags
            && _length == other._length;

        internal void LoadState(long[] from)
        {
            _wanted = (int)from[ChainState.Wanted];
            _firstMs = from[ChainState.FirstMs];
            _lastMs = from[ChainState.LastMs];
            _wind = (int)from[ChainState.Wind];
            _error = (int)from[ChainState.Error];
            _friction = (int)from[ChainState.Friction];
            _stress = (int)from[ChainState.Stress];
            _flags = (WindFlags)from[ChainState.Flags];
        }

        private int Mean(int sum) => IsComplete && sum >= 0 ? (sum + (_length >> 1)) / _length : Frame.Missing;
    }
}
