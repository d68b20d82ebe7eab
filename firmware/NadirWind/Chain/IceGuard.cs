namespace NadirWind
{
    /// <summary>
    /// Keeps winds off sea ice. Ice passes the screen only in short runs between frames that fail it. So after some
    /// frames in a row have failed, winds are withheld until some in a row have passed. The frame that completes that
    /// run gets its wind.
    /// </summary>
    internal sealed class IceGuard
    {
        // The table: how many frames in a row must fail to stop the winds, and how many must pass to start them again.
        internal const int FramesToStop = 0;
        internal const int FramesToResume = 1;
        internal const int Length = 2;

        internal const int MaxFrames = 1000;

        private readonly int[] _table;
        private long _lastMs = Frame.NoTime;

        // Frames in a row that have failed or never came, counted no further than MaxFrames.
        private int _failed;

        // Frames in a row that must still pass. 0 while winds are given.
        private int _wanted;

        internal IceGuard(int[] table) => _table = table;

        internal static bool Accepts(int[] table) => Inputs.AllWithin(table, 0, Length, 1, MaxFrames);

        /// <summary>Takes every frame in order.</summary>
        /// <param name="hasPassed">Whether the editing and the screen have let the frame through.</param>
        /// <param name="timeMs">The frame's time. No frame is missing next to one that has none.</param>
        /// <param name="maxGapMs">One and a half frame periods.</param>
        /// <returns>True for a frame that has passed, and must still get no wind.</returns>
        internal bool Withholds(bool hasPassed, long timeMs, int maxGapMs)
        {
            long stepMs = timeMs - _lastMs;
            if (stepMs > maxGapMs && timeMs != Frame.NoTime && _lastMs != Frame.NoTime)
            {
                CountFailures(MissingFrames(stepMs, maxGapMs));
            }

            _lastMs = timeMs;
            if (!hasPassed)
            {
                CountFailures(1);
                return false;
            }

            _failed = 0;
            return _wanted > 0 && --_wanted > 0;
        }

        internal void Clear()
        {
            _lastMs = Frame.NoTime;
            _failed = 0;
            _wanted = 0;
        }

        internal void SaveState(long[] to)
        {
            to[ChainState.IceMs] = _lastMs;
            to[ChainState.IceFailed] = _failed;
            to[ChainState.IceWanted] = _wanted;
        }

        internal bool HasSameState(IceGuard other) =>
            _lastMs == other._lastMs
            && _failed == other._failed
            && _wanted == other._wanted;

        internal void LoadState(long[] from)
        {
            _lastMs = from[ChainState.IceMs];
            _failed = (int)from[ChainState.IceFailed];
            _wanted = (int)from[ChainState.IceWanted];
        }

        /// <summary>The step in frame periods, to the nearest whole one, less the frame that did come.</summary>
        private static int MissingFrames(long stepMs, int maxGapMs) =>
            stepMs > maxGapMs * MaxFrames ? MaxFrames : (((3 * (int)stepMs) + maxGapMs) / (2 * maxGapMs)) - 1;

        private void CountFailures(int frames)
        {
            int failed = _failed + frames;
            _failed = failed < MaxFrames ? failed : MaxFrames;
            if (_wanted > 0 || failed >= _table[FramesToStop])
            {
                _wanted = _table[FramesToResume];
            }
        }
    }
}
