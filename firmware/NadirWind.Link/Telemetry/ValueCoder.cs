using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// Codes a wind, an error, a friction velocity or a stress exactly, as its change from the last one. The code's
    /// order follows the size of the recent changes.
    /// </summary>
    internal sealed class ValueCoder
    {
        // The level is 8 times the running mean of the codes. It starts where the winds of a usual sea leave it.
        private const int FirstLevel = 512;
        private const int MeanShift = 3;
        private const int OrderShift = 4;

        // The order is the number of bits in level >> OrderShift. It is seldom below this, so the count starts here.
        private const int UsualOrder = 4;

        // One outlier raises the level by no more than half, plus this.
        private const int LeastRise = 8;

        private readonly Voted _last = new();
        private readonly Voted _level = new();

        internal void Restart()
        {
            _last.Value = 0;
            _level.Value = FirstLevel;
        }

        /// <param name="bits">Of the open packet.</param>
        /// <param name="value">It must not be missing.</param>
        internal void Write(BitWriter bits, long value)
        {
            long level = _level.QuickValue;
            int order = level >= 1 << (OrderShift + UsualOrder - 1) ? UsualOrder : 0;
            for (long rest = level >> (OrderShift + order); rest != 0; rest >>= 1)
            {
                order++;
            }

            long code = bits.PutSigned(value - _last.QuickValue, order);
            long most = (level >> 1) + LeastRise;
            _level.Value = level - (level >> MeanShift) + (code < most ? code : most);
            _last.Value = value;
        }
    }
}
