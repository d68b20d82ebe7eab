namespace NadirWind
{
    /// <summary>
    /// Decides from the frames alone whether an echo is that of open sea. Every frame is held to the sea's range of
    /// C − Ku and to the limits on whatever statistics it has. One with no scatter of Ku is also compared with the
    /// frame before, which is all that the screen remembers.
    /// </summary>
    internal sealed class Screen
    {
        // The table's limits, in the units of a frame.
        internal const int MinDifference = 0;
        internal const int MaxDifference = 1;
        internal const int MaxKuRms = 2;
        internal const int MinKuCount = 3;
        internal const int MaxOffNadir = 4;
        internal const int MaxWaveHeightRms = 5;
        internal const int MaxCStep = 6;
        internal const int MaxKuStep = 7;
        internal const int MaxWaveHeightStep = 8;
        internal const int Length = 9;

        /// <summary>So that a step to or from a missing value passes no limit.</summary>
        internal const int MaxLimit = 30_000;

        // Remembered in place of a wave height, it makes the next frame's step too large whatever that frame holds.
        private const int NotSea = 100_000;

        private readonly int[] _table;
        private long _lastMs = Frame.NoTime;
        private int _lastKu;
        private int _lastC;
        private int _lastHeight;

        internal Screen(int[] table) => _table = table;

        internal static bool Accepts(int[] table) =>
            Inputs.Within(table[MinDifference], -MaxLimit, table[MaxDifference])
            && Inputs.AllWithin(table, MaxDifference, Length, 0, MaxLimit);

        /// <summary>Sigma0 is on the TOPEX scale and corrected, or <see cref="Frame.Missing"/>.</summary>
        internal bool Rejects(Frame frame, int ku, int c, int maxGapMs)
        {
            int[] table = _table;
            int height = frame.WaveHeightMm;
            int angle = frame.OffNadirTenthMilliDeg2;
            bool isUnlikeSea = c != Frame.Missing && (c - ku < table[MinDifference] || c - ku > table[MaxDifference]);

            // A missing value is below every upper limit.
            bool rejects =
                isUnlikeSea
                || frame.SigmaKuRmsCentiDb > table[MaxKuRms]
                || frame.WaveHeightRmsMm > table[MaxWaveHeightRms]
                || angle > table[MaxOffNadir]
                || (-angle > table[MaxOffNadir] && angle != Frame.Missing)
                || (frame.SigmaKuCount < table[MinKuCount] && frame.SigmaKuCount != Frame.Missing);

            // A step to or from Frame.NoTime is never a valid one.
            long stepMs = frame.TimeMs - _lastMs;
            if (!rejects && frame.SigmaKuRmsCentiDb == Frame.Missing && stepMs > 0 && stepMs <= maxGapMs)
            {
                // Rain and the retracker's noise move Ku more than C, so Ku's step counts only where there is no C.
                rejects =
                    Exceeds(height - _lastHeight, table[MaxWaveHeightStep])
                    || Exceeds(c - _lastC, table[MaxCStep])
                    || (c == Frame.Missing && Exceeds(ku - _lastKu, table[MaxKuStep]));
            }

            _lastMs = frame.TimeMs;
            _lastKu = ku;
            _lastC = c;
            _lastHeight = isUnlikeSea ? NotSea : height;
            return rejects;
        }

        internal void Clear()
        {
            _lastMs = Frame.NoTime;
            _lastKu = 0;
            _lastC = 0;
            _lastHeight = 0;
        }

        internal void SaveState(long[] to)
        {
            to[ChainState.ScreenMs] = _lastMs;
            to[ChainState.ScreenKu] = _lastKu;
            to[ChainState.ScreenC] = _lastC;
            to[ChainState.ScreenHeight] = _lastHeight;
        }

        internal bool HasSameState(Screen other) =>
            _lastMs == other._lastMs
            && _lastKu == other._lastKu
            && _lastC == other._lastC
            && _lastHeight == other._lastHeight;

        internal void LoadState(long[] from)
        {
            _lastMs = from[ChainState.ScreenMs];
            _lastKu = (int)from[ChainState.ScreenKu];
            _lastC = (int)from[ChainState.ScreenC];
            _lastHeight = (int)from[ChainState.ScreenHeight];
        }

        private static bool Exceeds(int step, int limit) => step > limit || -step > limit;
    }
}
