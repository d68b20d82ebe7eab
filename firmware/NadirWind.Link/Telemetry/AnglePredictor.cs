namespace NadirWind.Link
{
    /// <summary>A latitude or a longitude in millionths of a degree, which may cross the date line.</summary>
    internal sealed class AnglePredictor : Predictor
    {
        /// <summary>1.34 km of a great circle, so 1.9 km when latitude and longitude are both off by it.</summary>
        internal const int Tolerance = 12_000;

        /// <summary>Of a step, and of a position in a packet's head.</summary>
        internal const int FineUnit = 100;

        private const long Radian = 57_295_779;

        protected override int StepUnit => FineUnit;

        protected override int ShiftUnit => 4_000;

        /// <summary>
        /// Meridians draw together as the sine of the distance from the pole, which is less than that distance.
        /// </summary>
        internal static int LongitudeTolerance(int latitude)
        {
            if (latitude == Frame.NoPosition)
            {
                return Tolerance;
            }

            int fromPole = TimeAndPosition.Pole - (latitude < 0 ? -latitude : latitude) + Tolerance;
            return fromPole < Radian ? (int)(Tolerance * Radian / fromPole) : Tolerance;
        }

        protected override long Reduce(long value) => TimeAndPosition.Wrap(value);
    }
}
