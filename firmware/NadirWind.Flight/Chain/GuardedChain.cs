using System;

namespace NadirWind.Flight
{
    /// <summary>Gives each frame its right answer, whichever bit has flipped since the last.</summary>
    /// <remarks>
    /// Two chains compute the frame, each from its own copy of the tables. A flip is in one of them at most, so if
    /// their answers and their new states agree, both are right. Otherwise the frame takes the checked path, which
    /// trusts nothing in a chain: it checks the tables against their sums, sets the first chain up from the stream's
    /// voted numbers, and computes the frame there. Every frame takes that path while a table in use has no second
    /// copy.
    /// </remarks>
    internal sealed class GuardedChain
    {
        /// <summary>Its numbers can be trusted from <see cref="Process"/> to the end of the same call.</summary>
        internal readonly WindChain First;

        /// <summary>
        /// Set by <see cref="Restart"/>, which follows every change of a setting or a table. The flight loop clears it.
        /// </summary>
        internal readonly Voted HasRestarted = new();

        /// <summary>Frames on which the two chains differed.</summary>
        internal int Mismatches;

        /// <summary>Frames on which a kernel threw, having read a damaged number.</summary>
        internal int Traps;

        // What Upset can reach, before the state.
        private const int KuOffsetNumber = 0;
        private const int COffsetNumber = 1;
        private const int OptionsNumber = 2;
        private const int FirstStateNumber = 3;

        private readonly TableStore _tables;
        private readonly WindChain _second;

        // Every call fills these before it reads them.
        private readonly InstrumentSettings _settings;
        private readonly WindResult _secondResult = new();
        private readonly long[] _state = new long[WindChain.StateLength];

        // The stream that both chains are set up for, if any.
        private FrameStream? _loaded;

        internal GuardedChain(TableStore tables, GuardedTable algorithm, InstrumentSettings scratch)
        {
            _tables = tables;
            _settings = scratch;
            Counters unread = new();
            First = CreateChain(algorithm, isSecond: false, unread);
            _second = CreateChain(algorithm, isSecond: true, unread);
        }

        internal void Process(FrameStream stream, Frame frame, WindResult result, MeanResult mean)
        {
            if (_loaded == stream && TryBothChains(frame, result))
            {
                KeepState(stream);
                ReadMean(mean);
            }
            else
            {
                ProcessChecked(stream, frame, result, mean);
                Load(stream);
            }

            stream.Counters?.Add(result.Flags);
        }

        /// <summary>Sets both chains up afresh, which clears a flip that no frame has shown yet.</summary>
        internal void Load(FrameStream stream)
        {
            _loaded = null;
            if (_tables.HaveSecondCopiesFor(stream.Algorithm) && TryLoad(First, stream) && TryLoad(_second, stream))
            {
                _loaded = stream;
            }
        }

        /// <summary>
        /// Sends the next frame by the checked path. Call it when a table or a setting may have changed.
        /// </summary>
        internal void Unload() => _loaded = null;

        /// <summary>Drops all that a stream remembers of earlier frames, such as its running mean.</summary>
        internal void Restart(FrameStream stream)
        {
            _loaded = null;
            HasRestarted.IsSet = true;
            First.Restart();
            KeepState(stream);
        }

        /// <summary>Flips a bit of the first chain's offsets, options or state, for a test.</summary>
        /// <returns>False if there is no such number.</returns>
        internal bool Upset(int number, int bit)
        {
            switch (number)
            {
                case KuOffsetNumber:
                    First.KuOffsetCentiDb ^= (short)(1 << bit);
                    return true;
                case COffsetNumber:
                    First.COffsetCentiDb ^= (short)(1 << bit);
                    return true;
                case OptionsNumber:
                    First.Options ^= (ChainOptions)(1 << bit);
                    return true;
                case < FirstStateNumber + WindChain.StateLength:
                    First.SaveState(_state);
                    _state[number - FirstStateNumber] ^= 1L << bit;
                    First.LoadState(_state);
                    return true;
                default:
                    return false;
            }
        }

        private static bool Agree(WindResult one, WindResult other) =>
            one.WindCmPerS == other.WindCmPerS
            && one.Flags == other.Flags
            && one.ErrorCmPerS == other.ErrorCmPerS
            && one.FrictionTenthMmPerS == other.FrictionTenthMmPerS
            && one.StressTenthMilliPa == other.StressTenthMilliPa
            && one.RemainderTenthMmPerS == other.RemainderTenthMmPerS;

        private WindChain CreateChain(GuardedTable algorithm, bool isSecond, Counters counters)
        {
            int[][] tables = new int[WindChain.TableCount][];
            for (int i = 0; i < tables.Length; i++)
            {
                GuardedTable table = _tables.Find(TableId.Rain + i)!;
                tables[i] = isSecond ? table.SecondCopy : table.Words;
            }

            return new WindChain(algorithm.KernelOf(isSecond, isFloat: false)!, tables, counters);
        }

        private bool TryBothChains(Frame frame, WindResult result)
        {
            try
            {
                First.Process(frame, result);
                _second.Process(frame, _secondResult);
            }
            catch (Exception)
            {
                Traps++;
                return false;
            }

            if (Agree(result, _secondResult) && First.HasSameState(_second))
            {
                return true;
            }

            Mismatches++;
            return false;
        }

        private void ProcessChecked(FrameStream stream, Frame frame, WindResult result, MeanResult mean)
        {
            if (_tables.CheckFor(stream.Algorithm) && TryLoad(First, stream))
            {
                try
                {
                    First.Process(frame, result);
                    KeepState(stream);
                    ReadMean(mean);
                    return;
                }
                catch (Exception)
                {
                    // Only the fixed-point kernels are proved safe on every table that is accepted.
                    Traps++;
                }
            }

            result.WindCmPerS = Frame.Missing;
            result.ErrorCmPerS = Frame.Missing;
            result.FrictionTenthMmPerS = Frame.Missing;
            result.StressTenthMilliPa = Frame.Missing;
            result.RemainderTenthMmPerS = 0;
            result.Flags = WindFlags.TablesDamaged;
            mean.IsComplete = false;
            Restart(stream);
        }

        private void KeepState(FrameStream stream)
        {
            First.SaveState(_state);
            stream.State.SetAll(_state);
        }

        private void ReadMean(MeanResult mean)
        {
            Averager average = First.Average;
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

        /// <summary>Sets every number in a chain and its kernel afresh, but for the chain's counters.</summary>
        private bool TryLoad(WindChain chain, FrameStream stream)
        {
            InstrumentSettings settings = _settings;
            stream.ReadSettings(settings);
            Kernel kernel = stream.Algorithm.KernelOf(chain == _second, settings.UsesFloat)!;
            try
            {
                kernel.Reload();
            }
            catch (Exception)
            {
                // A float kernel computes its copies from the table.
                Traps++;
                return false;
            }

            chain.Kernel = kernel;
            chain.Options = settings.Options;
            chain.KuOffsetCentiDb = (short)settings.KuOffsetCentiDb;
            chain.COffsetCentiDb = (short)settings.COffsetCentiDb;
            chain.SetLimits(settings.MinSigmaCentiDb, settings.MaxSigmaCentiDb, settings.MaxWaveHeightMm);
            chain.Average.Length = settings.AverageLength;
            chain.Average.MaxGapMs = settings.MaxGapMs;
            stream.State.GetAll(_state);
            chain.LoadState(_state);
            return true;
        }
    }
}
