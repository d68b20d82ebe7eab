namespace NadirWind
{
    /// <summary>The values of one quantity within one frame, and their mean and scatter without the outliers.</summary>
    /// <remarks>
    /// With S and Q the sum and the sum of squares of n values, D = n Q − S² is n (n − 1) times their sample variance.
    /// So x lies beyond three standard deviations where (n x − S)² (n − 1) > 9 n D, which whole numbers decide exactly.
    /// The values have 16 bits and n is under 2^8, so neither side reaches 2^58.
    /// </remarks>
    internal sealed class SampleValues
    {
        private const int MaxDeviationsSquared = 9;

        private readonly short[] _values;
        private int _count;
        private int _sum;
        private long _squares;

        internal SampleValues(int capacity) => _values = new short[capacity];

        internal int Count => _count;

        /// <summary>To the nearest step, a half away from zero. Missing where there is no value.</summary>
        internal short Mean
        {
            get
            {
                int half = _sum < 0 ? -_count : _count;
                return _count == 0 ? Frame.Missing : (short)(((2 * _sum) + half) / (2 * _count));
            }
        }

        /// <summary>
        /// The sample standard deviation, to the nearest step and at most 32767. Missing with fewer than two values.
        /// </summary>
        internal short Scatter
        {
            get
            {
                if (_count < 2)
                {
                    return Frame.Missing;
                }

                // The rounded root is the greatest r for which (2 r − 1)² is at most four variances, found bit by bit.
                long fourVariances = 4 * Spread / (_count * (_count - 1));
                int root = 0;
                for (int bit = 1 << 14; bit != 0; bit >>= 1)
                {
                    long odd = (2 * (root + bit)) - 1;
                    if (odd * odd <= fourVariances)
                    {
                        root += bit;
                    }
                }

                return (short)root;
            }
        }

        // D in the remarks.
        private long Spread => (_count * _squares) - ((long)_sum * _sum);

        /// <summary>A missing value is left out.</summary>
        internal void Add(short value)
        {
            if (value != Frame.Missing)
            {
                _values[_count++] = value;
                _sum += value;
                _squares += value * value;
            }
        }

        /// <summary>Drops the values beyond three standard deviations, again and again until none is left.</summary>
        internal void DropOutliers()
        {
            short[] values = _values;
            int count;
            do
            {
                count = _count;
                int sum = _sum;
                long limit = MaxDeviationsSquared * count * Spread;
                int kept = 0;
                for (int i = 0; i < count; i++)
                {
                    short value = values[i];
                    long distance = (count * value) - sum;
                    if (distance * distance * (count - 1) <= limit)
                    {
                        values[kept++] = value;
                    }
                    else
                    {
                        _sum -= value;
                        _squares -= value * value;
                    }
                }

                _count = kept;
            } while (_count < count);
        }

        internal void Clear()
        {
            _count = 0;
            _sum = 0;
            _squares = 0;
        }
    }
}
