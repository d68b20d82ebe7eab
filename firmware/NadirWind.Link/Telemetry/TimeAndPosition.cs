namespace NadirWind.Link
{
    /// <summary>
    /// Of a frame or a super-observation. No number here outlives a call of the loop, so none is voted.
    /// </summary>
    internal sealed class TimeAndPosition
    {
        internal const int Degree = 1_000_000;
        internal const int Pole = 90 * Degree;
        internal const int HalfTurn = 180 * Degree;
        internal const int FullTurn = 360 * Degree;

        internal long TimeMs;
        internal int LatitudeMicroDeg;
        internal int LongitudeMicroDeg;

        // A million years. Within it no difference of times, or of their steps, overflows.
        private const long MaxTimeMs = 1L << 55;

        /// <summary>An angle in millionths of a degree, from -180 degrees to just under 180.</summary>
        internal static long Wrap(long angle)
        {
            long fromWest = (angle + HalfTurn) % FullTurn;
            return (fromWest < 0 ? fromWest + FullTurn : fromWest) - HalfTurn;
        }

        /// <summary>What is impossible becomes missing.</summary>
        internal void Set(long timeMs, int latitude, int longitude)
        {
            TimeMs = timeMs >= -MaxTimeMs && timeMs <= MaxTimeMs ? timeMs : Frame.NoTime;
            LatitudeMicroDeg = latitude >= -Pole && latitude <= Pole ? latitude : Frame.NoPosition;
            bool needsWrap = longitude >= HalfTurn || (longitude < -HalfTurn && longitude != Frame.NoPosition);
            LongitudeMicroDeg = needsWrap ? (int)Wrap(longitude) : longitude;
        }
    }
}
