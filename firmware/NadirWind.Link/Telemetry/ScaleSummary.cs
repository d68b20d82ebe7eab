using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// Means of C − Ku over blocks of frames. The ground never sees sigma0, and these let it find a step or a drift in
    /// the gain of either band.
    /// </summary>
    /// <remarks>
    /// Over the sea the difference hardly depends on the wind while C is between 14 and 16 dB. Frames with the rain
    /// flag count too, since a fall in Ku's gain raises that flag on the very frames that show it.
    /// </remarks>
    internal sealed class ScaleSummary
    {
        private const int MinCCentiDb = 1400;
        private const int MaxCCentiDb = 1600;
        private const int BlockFrames = TelemetryFormat.ScaleBlockFrames;
        private const int BlocksKept = TelemetryFormat.ScaleBlocksInStatus;
        private const int MilliPerCenti = 10;
        private const int MsPerSecond = 1000;

        private readonly Voted _frames = new();
        private readonly Voted _sumCentiDb = new();

        // Rings that hold the latest blocks.
        private readonly VotedNumbers _endSeconds = new(BlocksKept);
        private readonly VotedNumbers _meansMilliDb = new(BlocksKept);

        /// <summary>How many blocks have been completed.</summary>
        internal int Blocks => (int)(_frames.Value / BlockFrames);

        /// <param name="frame">One that gave a wind.</param>
        /// <param name="chain">The one that gave it, for its offsets.</param>
        /// <returns>Whether the frame completes a block.</returns>
        internal bool Add(Frame frame, WindChain chain)
        {
            int c = frame.SigmaCCentiDb + chain.COffsetCentiDb;
            if (c < MinCCentiDb || c > MaxCCentiDb)
            {
                return false;
            }

            long frames = _frames.QuickValue + 1;
            _frames.Value = frames;
            _sumCentiDb.Value = _sumCentiDb.QuickValue + (c - frame.SigmaKuCentiDb - chain.KuOffsetCentiDb);
            if (frames % BlockFrames != 0)
            {
                return false;
            }

            EndBlock(frame.TimeMs / MsPerSecond);
            return true;
        }

        /// <summary>Writes the count of blocks, and the latest of them, oldest first.</summary>
        internal void Write(BitWriter bits)
        {
            int blocks = Blocks;
            int listed = blocks < BlocksKept ? blocks : BlocksKept;
            bits.Put(blocks, 32);
            bits.Put(listed, 8);
            for (int block = blocks - listed; block < blocks; block++)
            {
                bits.Put(_endSeconds[block % BlocksKept], 32);
                bits.Put(_meansMilliDb[block % BlocksKept], 16);
            }
        }

        private void EndBlock(long seconds)
        {
            int slot = (Blocks - 1) % BlocksKept;
            int mean = (int)Predictor.Divide(MilliPerCenti * _sumCentiDb.Value, BlockFrames);
            _endSeconds[slot] = Inputs.Within(seconds, int.MinValue, int.MaxValue) ? (int)seconds : int.MinValue;
            _meansMilliDb[slot] = Inputs.Clamp(mean, short.MinValue, short.MaxValue);
            _sumCentiDb.Value = 0;
        }
    }
}
