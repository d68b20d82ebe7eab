namespace NadirWind.SelfTest
{
    /// <summary>Checksums of everything that the fixed-point code gives for <see cref="SweepFrames"/>.</summary>
    internal static class Sweep
    {
        internal const int ShortFrames = 1000;

        /// <summary>Enough to give every input each of its values.</summary>
        internal const int FullFrames = 100_000;

        /// <summary>Every combination of options is a number up to this.</summary>
        internal const int AllOptions = ((int)ChainOptions.AvoidIce * 2) - 1;

        private const int BatchLength = 100;

        /// <summary>The batch and the single frames.</summary>
        internal static int OfKernel(Kernel kernel, int count)
        {
            SweepFrames frames = new();
            Frame frame = frames.Frame;
            short[] kus = new short[BatchLength];
            short[] cs = new short[BatchLength];
            short[] heights = new short[BatchLength];
            short[] angles = new short[BatchLength];
            short[] errors = new short[BatchLength];
            short[] winds = new short[BatchLength];
            short[] frictions = new short[BatchLength];
            WindFlags[] flags = new WindFlags[BatchLength];
            int sum = 0;
            for (int done = 0; done < count; done += BatchLength)
            {
                for (int i = 0; i < BatchLength; i++)
                {
                    frames.Next();
                    kus[i] = frame.SigmaKuCentiDb;
                    cs[i] = frame.SigmaCCentiDb;
                    heights[i] = frame.WaveHeightMm;
                    angles[i] = frame.OffNadirTenthMilliDeg2;
                    int wind = kernel.Retrieve(kus[i], cs[i], heights[i], out WindFlags raised);
                    sum = Mix(sum, wind, (int)raised, kernel.FrictionTenthMmPerS, kernel.StressTenthMilliPa);
                }

                kernel.RetrieveBatch(kus, cs, heights, BatchLength, winds, flags, frictions);
                for (int i = 0; i < BatchLength; i++)
                {
                    sum = Mix(sum, winds[i], (int)flags[i], frictions[i], 0);
                }

                if (kernel is OnboardKernel onboard)
                {
                    onboard.RetrieveBatchWithErrors(kus, cs, heights, angles, BatchLength, winds, errors, flags);
                    for (int i = 0; i < BatchLength; i++)
                    {
                        sum = Mix(sum, winds[i], (int)flags[i], errors[i], 0);
                    }
                }
            }

            return sum;
        }

        /// <summary>Results, super-observations and counters, with every combination of options in turn.</summary>
        internal static int OfChain(WindChain chain, int count)
        {
            SweepFrames frames = new();
            WindResult result = new();
            Averager average = chain.Average;
            average.Length = 3;
            chain.KuOffsetCentiDb = 7;
            chain.COffsetCentiDb = -4;
            int sum = 0;
            for (int i = 0; i < count; i++)
            {
                frames.Next();
                chain.Options = (ChainOptions)((i >> 4) & AllOptions);
                chain.Process(frames.Frame, result);
                sum = Mix(
                    sum,
                    result.WindCmPerS,
                    (int)result.Flags,
                    result.FrictionTenthMmPerS,
                    result.StressTenthMilliPa
                );
                sum = Mix(sum, result.ErrorCmPerS, average.ErrorCmPerS, 0, 0);
                if (average.IsComplete)
                {
                    sum = Mix(
                        sum,
                        average.WindCmPerS,
                        (int)average.Flags,
                        average.FrictionTenthMmPerS,
                        average.StressTenthMilliPa + (int)average.TimeMs
                    );
                }
            }

            for (int flag = 1; flag <= (int)WindChain.LastFlag; flag <<= 1)
            {
                sum = Mix(sum, chain.Counters.Count((WindFlags)flag), chain.Counters.Frames, chain.Counters.Winds, 0);
            }

            return sum;
        }

        // The multiplier is odd, so no change to one value can leave the sum as it was.
        internal static int Mix(int sum, int a, int b, int c, int d) =>
            (((((((sum * 16777619) + a) * 16777619) + b) * 16777619) + c) * 16777619) + d;
    }
}
