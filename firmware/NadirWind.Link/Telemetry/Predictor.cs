using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>Codes a row's time, latitude or longitude as corrections to a straight line.</summary>
    /// <remarks>
    /// The ground predicts each row by adding a step to the one before. This does the same sums, and sends a new step
    /// and a shift as soon as they would miss the true value by more than a tolerance. So the tolerance holds for any
    /// track, and only the number of bits depends on its being smooth.
    /// </remarks>
    internal abstract class Predictor
    {
        private const int StepOrder = 3;
        private const int ShiftOrder = 2;

        private readonly Voted _predicted = new();
        private readonly Voted _step = new();
        private readonly Voted _lastActual = new();

        // What Advance found, for Write in the same call of the loop.
        private bool _isCorrected;
        private long _stepChange;
        private long _shift;

        protected abstract int StepUnit { get; }

        protected abstract int ShiftUnit { get; }

        /// <summary>The quotient, rounded to the nearest.</summary>
        internal static long Divide(long dividend, int divisor) =>
            (dividend + (dividend < 0 ? -(divisor / 2) : divisor / 2)) / divisor;

        /// <param name="value">As the packet's head gives it, or 0 where it is missing.</param>
        internal void Restart(long value)
        {
            _predicted.Value = value;
            _step.Value = 0;
            _lastActual.Value = value;
        }

        /// <summary>Moves on to a row that has this value.</summary>
        /// <returns>Whether the ground needs a correction.</returns>
        internal bool Advance(long actual, int tolerance)
        {
            long predicted = _predicted.QuickValue + _step.QuickValue;
            _isCorrected = false;
            if (actual - predicted > tolerance || predicted - actual > tolerance)
            {
                predicted = Correct(Reduce(predicted), actual, tolerance);
            }

            _predicted.Value = predicted;
            _lastActual.Value = actual;
            return _isCorrected;
        }

        /// <summary>Writes what <see cref="Advance"/> found.</summary>
        internal void Write(BitWriter bits)
        {
            bits.PutBit(_isCorrected);
            if (_isCorrected)
            {
                bits.PutSigned(_stepChange, StepOrder);
                bits.PutSigned(_shift, ShiftOrder);
            }
        }

        /// <summary>Of the values that mean the same, the one nearest to 0.</summary>
        protected abstract long Reduce(long value);

        /// <returns>The value that the ground will have.</returns>
        private long Correct(long predicted, long actual, int tolerance)
        {
            // An angle that has crossed the date line only looks far off.
            long miss = Reduce(actual - predicted);
            if (miss <= tolerance && miss >= -tolerance)
            {
                return predicted;
            }

            long step = _step.Value;
            _isCorrected = true;
            _stepChange = Divide(Reduce(actual - _lastActual.Value) - step, StepUnit);
            long stepGain = _stepChange * StepUnit;
            _shift = Divide(Reduce(miss - stepGain), ShiftUnit);
            _step.Value = step + stepGain;
            return Reduce(predicted + stepGain + (_shift * ShiftUnit));
        }
    }
}
