namespace NadirWind.SelfTest
{
    /// <summary>The steps that remember earlier frames: keeping off ice, and making a frame of 20-Hz samples.</summary>
    internal static class StepChecks
    {
        private const int SamplesInFrame = 20;
        private const int LeastRuns = 1000;

        // Of the frames, as the desktop makes them.
        private const int FramesChecksum = 1_877_668_677;

        internal static void Run(CheckLog log)
        {
            CheckLog.Note("ice and 20 Hz");
            log.Check(AvoidsIce(), "four failed frames withhold the winds until four have passed");
            log.Check(CompressesRamp(), "samples give their mean, scatter and count, less an outlier");

            Samples samples = new();
            for (int i = 0; i < Sweep.ShortFrames; i++)
            {
                samples.Run();
            }

            log.Check(
                samples.Checksum == FramesChecksum,
                "frames from samples are bit-identical to the desktop (" + samples.Checksum + ")"
            );
            log.Check(new AllocationProbe(LeastRuns).StaysClean(samples), "making them allocates nothing");
        }

        private static bool AvoidsIce()
        {
            // W gets a wind, x fails the editing, and i passes but is withheld.
            const string Track = "WxxxWxxxxiiiWW";
            WindChain chain = new(new LcmKernel()) { Options = ChainOptions.AvoidIce };
            Frame frame = new() { SigmaCCentiDb = 1450, WaveHeightMm = 2000 };
            WindResult result = new();
            bool isRight = true;
            for (int i = 0; i < Track.Length; i++)
            {
                frame.TimeMs = 1000 * i;
                frame.SigmaKuCentiDb = Track[i] == 'x' ? Frame.Missing : (short)1100;
                isRight &= chain.Process(frame, result) == (Track[i] == 'W');
                isRight &= ((result.Flags & WindFlags.PossibleIce) != 0) == (Track[i] == 'i');
            }

            return isRight;
        }

        /// <summary>11.1, 11.2 and so on to 12.9 dB have a mean of 12 dB and a deviation of 0.563 dB.</summary>
        private static bool CompressesRamp()
        {
            FrameCompressor compressor = new(SamplesInFrame);
            Frame sample = new();
            Frame frame = new();
            bool hasEnded = false;
            for (int i = 1; i <= SamplesInFrame; i++)
            {
                sample.TimeMs = 50 * i;
                sample.SigmaKuCentiDb = (short)(i < SamplesInFrame ? 1100 + (10 * i) : 2900);
                hasEnded = compressor.Add(sample, frame);
            }

            return hasEnded
                && frame.SigmaKuCentiDb == 1200
                && frame.SigmaKuRmsCentiDb == 56
                && frame.SigmaKuCount == 19;
        }

        /// <summary>The sweep's frames, taken as samples.</summary>
        private sealed class Samples : Workload
        {
            internal int Checksum;

            private readonly FrameCompressor _compressor = new(SamplesInFrame);
            private readonly SweepFrames _samples = new();
            private readonly Frame _frame = new();

            internal override void Run()
            {
                Frame frame = _frame;
                _samples.Next();
                if (_compressor.Add(_samples.Frame, frame))
                {
                    int sum = Sweep.Mix(Checksum, (int)frame.TimeMs, (int)frame.Flags, frame.SigmaCCentiDb, 0);
                    sum = Sweep.Mix(sum, frame.SigmaKuCentiDb, frame.SigmaKuRmsCentiDb, frame.SigmaKuCount, 0);
                    sum = Sweep.Mix(sum, frame.WaveHeightMm, frame.WaveHeightRmsMm, frame.OffNadirTenthMilliDeg2, 0);
                    Checksum = sum;
                }
            }
        }
    }
}
