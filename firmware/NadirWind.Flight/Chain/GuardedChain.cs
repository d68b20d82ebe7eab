using System;

namespace NadirWind.Flight
{
    /// <summary>Gives each frame its right answer, whichever bit has flipped since the last.</summary>
    /// <remarks>
    /// Two lanes compute the frame. A flip is in one of them at most, so if their answers and their new states agree,
    /// both are right. Otherwise the frame takes the checked path, which trusts nothing in a lane: it checks the tables
    /// against their sums, sets the first lane up from the track's voted numbers, and computes the frame there. Every
    /// frame takes that path while an upload has borrowed a twin that the second lane reads.
    /// </remarks>
    internal sealed class GuardedChain
    {
        /// <summary>Frames on which the lanes differed.</summary>
        internal int Mismatches;

        /// <summary>Frames on which a kernel threw, having read a damaged number.</summary>
        internal int Traps;

        // What Upset can reach, before the state.
        private const int KuOffsetNumber = 0;
        private const int COffsetNumber = 1;
        private const int OptionsNumber = 2;
        private const int FirstStateNumber = 3;

        private readonly TableStore _tables;
        private readonly Lane _first;
        private readonly Lane _second;
        private readonly InstrumentSettings _settings;
        private readonly WindResult _secondResult = new();
        private readonly MeanResult _secondMean = new();

        // The track that both lanes are set up for, if any.
        private Track? _loaded;

        internal GuardedChain(TableStore tables, GuardedTable algorithm, InstrumentSettings scratch)
        {
            _tables = tables;
            _settings = scratch;
            Counters unread = new();
            _first = new Lane(tables, algorithm, isSecond: false, unread);
            _second = new Lane(tables, algorithm, isSecond: true, unread);
        }

        internal void Process(Track track, Frame frame, WindResult result, MeanResult mean)
        {
            if (_loaded == track && TryBothLanes(frame, result, mean))
            {
                track.State.SetAll(_first.State);
            }
            else
            {
                ProcessChecked(track, frame, result, mean);
                Load(track);
            }

            track.Counters?.Add(result.Flags);
        }

        /// <summary>Sets both lanes up afresh, which clears a flip that no frame has shown yet.</summary>
        internal void Load(Track track)
        {
            _loaded = null;
            if (_tables.HaveSecondCopiesFor(track.Algorithm) && TryLoad(_first, track) && TryLoad(_second, track))
            {
                _loaded = track;
            }
        }

        /// <summary>
        /// Sends the next frame by the checked path. Call it when a table or a setting may have changed.
        /// </summary>
        internal void Unload() => _loaded = null;

        /// <summary>Drops a track's running mean and the screen's memory.</summary>
        internal void Restart(Track track)
        {
            _loaded = null;
            _first.Chain.Restart();
            _first.Chain.SaveState(_first.State);
            track.State.SetAll(_first.State);
        }

        /// <summary>Flips a bit of the first lane's offsets, options or state, for a test.</summary>
        /// <returns>False if there is no such number.</returns>
        internal bool Upset(int number, int bit)
        {
            WindChain chain = _first.Chain;
            switch (number)
            {
                case KuOffsetNumber:
                    chain.KuOffsetCentiDb ^= (short)(1 << bit);
                    return true;
                case COffsetNumber:
                    chain.COffsetCentiDb ^= (short)(1 << bit);
                    return true;
                case OptionsNumber:
                    chain.Options ^= (ChainOptions)(1 << bit);
                    return true;
                case < FirstStateNumber + WindChain.StateLength:
                    chain.SaveState(_first.State);
                    _first.State[number - FirstStateNumber] ^= 1L << bit;
                    chain.LoadState(_first.State);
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

        private static bool Agree(MeanResult one, MeanResult other)
        {
            if (!one.IsComplete || !other.IsComplete)
            {
                return one.IsComplete == other.IsComplete;
            }

            return one.TimeMs == other.TimeMs && one.Length == other.Length && Agree(one.Values, other.Values);
        }

        private static bool Agree(long[] one, long[] other)
        {
            int i = WindChain.StateLength;
            while (i-- != 0)
            {
                if (one[i] != other[i])
                {
                    return false;
                }
            }

            return true;
        }

        private bool TryBothLanes(Frame frame, WindResult result, MeanResult mean)
        {
            try
            {
                _first.Process(frame, result, mean);
                _second.Process(frame, _secondResult, _secondMean);
            }
            catch (Exception)
            {
                Traps++;
                return false;
            }

            if (Agree(result, _secondResult) && Agree(mean, _secondMean) && Agree(_first.State, _second.State))
            {
                return true;
            }

            Mismatches++;
            return false;
        }

        private void ProcessChecked(Track track, Frame frame, WindResult result, MeanResult mean)
        {
            if (_tables.CheckFor(track.Algorithm) && TryLoad(_first, track))
            {
                try
                {
                    _first.Process(frame, result, mean);
                    track.State.SetAll(_first.State);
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
            Restart(track);
        }

        private bool TryLoad(Lane lane, Track track)
        {
            try
            {
                track.ReadSettings(_settings);
                lane.Load(track.Algorithm.KernelOf(lane == _second, _settings.UsesFloat)!, _settings, track.State);
                return true;
            }
            catch (Exception)
            {
                // A float kernel computes its copies from the table.
                Traps++;
                return false;
            }
        }
    }
}
