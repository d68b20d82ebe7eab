namespace NadirWind.Link
{
    /// <summary>A time in ms.</summary>
    internal sealed class TimePredictor : Predictor
    {
        /// <summary>Under half the step of 20-Hz frames.</summary>
        internal const int ToleranceMs = 20;

        protected override int StepUnit => 1;

        protected override int ShiftUnit => 1;

        protected override long Reduce(long value) => value;
    }
}
