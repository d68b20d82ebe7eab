namespace NadirWind.Flight
{
    /// <summary>A frame chain over one copy of the tables. It shares only counters that nobody reads.</summary>
    internal sealed class Lane
    {
        internal readonly WindChain Chain;

        /// <summary>What the chain carries to the next frame, as <see cref="Process"/> left it.</summary>
        internal readonly long[] State = new long[WindChain.StateLength];

        internal Lane(TableStore store, GuardedTable algorithm, bool isSecond, Counters unread)
        {
            int[][] tables = new int[WindChain.TableCount][];
            for (int i = 0; i < tables.Length; i++)
            {
                GuardedTable table = store.Find(TableId.Rain + i)!;
                tables[i] = isSecond ? table.SecondCopy : table.Words;
            }

            Chain = new WindChain(algorithm.KernelOf(isSecond, isFloat: false)!, tables, unread);
        }

        /// <summary>Sets every number in the chain and the kernel afresh, but for the chain's counters.</summary>
        internal void Load(Kernel kernel, InstrumentSettings settings, VotedNumbers state)
        {
            WindChain chain = Chain;
            kernel.Reload();
            chain.Kernel = kernel;
            chain.Options = settings.Options;
            chain.KuOffsetCentiDb = (short)settings.KuOffsetCentiDb;
            chain.COffsetCentiDb = (short)settings.COffsetCentiDb;
            chain.SetLimits(settings.MinSigmaCentiDb, settings.MaxSigmaCentiDb, settings.MaxWaveHeightMm);
            chain.Average.Length = settings.AverageLength;
            chain.Average.MaxGapMs = settings.MaxGapMs;
            state.GetAll(State);
            chain.LoadState(State);
        }

        internal void Process(Frame frame, WindResult result, MeanResult mean)
        {
            WindChain chain = Chain;
            chain.Process(frame, result);
            chain.SaveState(State);
            Averager average = chain.Average;
            mean.IsComplete = average.IsComplete;
            if (mean.IsComplete)
            {
                mean.Length = average.Length;
                mean.TimeMs = average.TimeMs;
                WindResult values = mean.Values;
                values.WindCmPerS = average.WindCmPerS;
                values.ErrorCmPerS = average.ErrorCmPerS;
                values.FrictionTenthMmPerS = average.FrictionTenthMmPerS;
                values.StressTenthMilliPa = average.StressTenthMilliPa;
                values.Flags = average.Flags;
                values.RemainderTenthMmPerS = 0;
            }
        }
    }
}
