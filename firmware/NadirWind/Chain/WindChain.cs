namespace NadirWind
{
    /// <summary>
    /// Turns frames into winds: calibrate, correct, edit, screen, avoid ice, rain test, retrieve, average. After
    /// construction it allocates nothing, and no frame makes it throw. It is not safe to share between threads.
    /// </summary>
    public sealed class WindChain
    {
        internal const WindFlags InstrumentFlags = WindFlags.Land | WindFlags.Ice | WindFlags.BadQuality;
        internal const WindFlags NoWindFlags = (WindFlags.Rain - 1) | WindFlags.NotOpenSea | WindFlags.PossibleIce;
        internal const WindFlags LastFlag = WindFlags.PossibleIce;

        /// <summary>How many tables the chain itself reads. Their ids run on from <see cref="TableId.Rain"/>.</summary>
        internal const int TableCount = 6;

        internal const int StateLength = ChainState.Length;

        // While these are off, nothing reads what they remember, and turning one on clears it. So it is not saved.
        private const ChainOptions StepsWithState = ChainOptions.Screen | ChainOptions.AvoidIce;

        /// <summary>The running super-observation.</summary>
        public readonly Averager Average = new();

        /// <summary>Counts of frames and flags.</summary>
        public readonly Counters Counters;

        /// <summary>Added to Ku sigma0 to reach the TOPEX scale, in 0.01 dB. A change restarts the average.</summary>
        public short KuOffsetCentiDb;

        /// <summary>Added to C sigma0 to reach the TOPEX scale, in 0.01 dB. A change restarts the average.</summary>
        public short COffsetCentiDb;

        /// <summary>The optional steps. A change restarts the average.</summary>
        public ChainOptions Options;

        private readonly int[] _rainTable;
        private readonly int[] _highWindTable;
        private readonly int[] _attenuationTable;
        private readonly int[] _atmosphereTable;
        private readonly Screen _screen;
        private readonly IceGuard _ice;
        private Kernel _kernel;
        private int _minSigma = Inputs.MinSigma;
        private int _maxSigma = Inputs.MaxSigma;
        private int _maxWaveHeight = Inputs.MaxWaveHeight;

        // The three settings that are fields, as the last frame found them.
        private int _lastKuOffset;
        private int _lastCOffset;
        private ChainOptions _lastOptions;

        /// <summary>A chain round one kernel, with the built-in tables.</summary>
        public WindChain(Kernel kernel)
            : this(kernel, BuiltInChainTables()) { }

        /// <summary>
        /// A chain that reads its <see cref="TableCount"/> tables in place, in the order of their ids.
        /// </summary>
        internal WindChain(Kernel kernel, int[][] tables)
            : this(kernel, tables, new Counters()) { }

        internal WindChain(Kernel kernel, int[][] tables, Counters counters)
        {
            Counters = counters;
            _kernel = kernel ?? throw new System.ArgumentNullException(nameof(kernel));
            _rainTable = tables[0];
            _highWindTable = tables[TableId.Young - TableId.Rain];
            _attenuationTable = tables[TableId.Attenuation - TableId.Rain];
            _atmosphereTable = tables[TableId.Atmosphere - TableId.Rain];
            _screen = new Screen(tables[TableId.Screen - TableId.Rain]);
            _ice = new IceGuard(tables[TableId.Ice - TableId.Rain]);
        }

        /// <summary>The kernel in use. Changing it restarts the average.</summary>
        public Kernel Kernel
        {
            get => _kernel;
            set
            {
                _kernel = value;
                Restart();
            }
        }

        /// <summary>
        /// Narrows what counts as valid, after calibration. Limits beyond 5 to 30 dB and 20 m stay at those. A change
        /// restarts the average.
        /// </summary>
        public void SetLimits(int minSigmaCentiDb, int maxSigmaCentiDb, int maxWaveHeightMm)
        {
            int minSigma = Inputs.Clamp(minSigmaCentiDb, Inputs.MinSigma, Inputs.MaxSigma);
            int maxSigma = Inputs.Clamp(maxSigmaCentiDb, Inputs.MinSigma, Inputs.MaxSigma);
            int maxWaveHeight = Inputs.Clamp(maxWaveHeightMm, 0, Inputs.MaxWaveHeight);
            if (minSigma != _minSigma || maxSigma != _maxSigma || maxWaveHeight != _maxWaveHeight)
            {
                _minSigma = minSigma;
                _maxSigma = maxSigma;
                _maxWaveHeight = maxWaveHeight;
                Restart();
            }
        }

        /// <summary>Processes one frame into <paramref name="result"/>.</summary>
        /// <returns>Whether there is a wind. If not, the result's flags say why.</returns>
        public bool Process(Frame frame, WindResult result)
        {
            ChainOptions options = Options;
            if (KuOffsetCentiDb != _lastKuOffset || COffsetCentiDb != _lastCOffset || options != _lastOptions)
            {
                Restart();
            }

            // Calibrate. No 16-bit offset lifts a missing value into the valid range.
            WindFlags flags = frame.Flags & InstrumentFlags;
            int ku = frame.SigmaKuCentiDb + KuOffsetCentiDb;
            int c = frame.SigmaCCentiDb + COffsetCentiDb;
            if (options != ChainOptions.None)
            {
                flags |= CorrectAndScreen(frame, ref ku, ref c);
            }

            // Edit, and test for rain wherever C band allows it, whichever algorithm runs.
            if (ku < _minSigma || ku > _maxSigma)
            {
                flags |= frame.SigmaKuCentiDb == Frame.Missing ? WindFlags.KuMissing : WindFlags.KuOutOfRange;
            }

            Kernel kernel = _kernel;
            short height = frame.WaveHeightMm;
            if (
                (kernel.RelevantFlags & Inputs.WaveHeightFlags) != 0
                && (height < Inputs.MinWaveHeight || height > _maxWaveHeight)
            )
            {
                flags |= height == Frame.Missing ? WindFlags.WaveHeightMissing : WindFlags.WaveHeightOutOfRange;
            }

            if (c < _minSigma || c > _maxSigma)
            {
                flags |= frame.SigmaCCentiDb == Frame.Missing ? WindFlags.CMissing : WindFlags.COutOfRange;
            }
            else
            {
                int line = _rainTable[(c / RainCurve.Step) + RainCurve.Origin];
                if (ku << RainCurve.Shift < line + ((short)line * c * RainCurve.Stretch))
                {
                    flags |= WindFlags.Rain;
                }
            }

            flags &= kernel.RelevantFlags;
            if (
                (options & ChainOptions.AvoidIce) != 0
                && _ice.Withholds(hasPassed: (flags & NoWindFlags) == 0, frame.TimeMs, Average.GapMs)
            )
            {
                return Reject(WindFlags.NotOpenSea | WindFlags.PossibleIce, result);
            }

            if ((flags & NoWindFlags) != 0)
            {
                // The screen has to see every frame, but its flag is only for those that the editing lets through.
                WindFlags edited = flags & NoWindFlags & ~WindFlags.NotOpenSea;
                return Reject(edited != WindFlags.None ? edited : WindFlags.NotOpenSea, result);
            }

            int wind;
            WindFlags kernelFlags;
            if (kernel.UsesOffNadir)
            {
                wind = kernel.RetrieveWithOffNadir(
                    (short)ku,
                    (short)c,
                    height,
                    frame.OffNadirTenthMilliDeg2,
                    out kernelFlags
                );
            }
            else if (options != ChainOptions.None)
            {
                wind = RetrieveWithOptions(ku, (short)c, height, out kernelFlags);
            }
            else
            {
                wind = kernel.Retrieve((short)ku, (short)c, height, out kernelFlags);
            }

            flags |= kernelFlags;
            if (wind < 0)
            {
                // Only a damaged table makes a kernel give no wind and no reason.
                return Reject((flags & NoWindFlags) != 0 ? flags : WindFlags.TablesDamaged, result);
            }

            result.WindCmPerS = wind;
            result.Flags = flags;
            result.ErrorCmPerS = kernel.Error;
            result.FrictionTenthMmPerS = kernel.Friction;
            result.StressTenthMilliPa = kernel.Stress;
            result.RemainderTenthMmPerS = kernel.Remainder;
            Counters.CountFrame(flags);
            Average.Add(frame.TimeMs, result);
            return true;
        }

        /// <summary>Forgets every earlier frame: the running mean, the screen's last one, and any ice.</summary>
        internal void Restart()
        {
            _lastKuOffset = KuOffsetCentiDb;
            _lastCOffset = COffsetCentiDb;
            _lastOptions = Options;
            Average.Clear();
            _screen.Clear();
            _ice.Clear();
        }

        /// <summary>
        /// Writes the <see cref="StateLength"/> numbers that carry from one frame to the next. Settings and counters
        /// are not among them.
        /// </summary>
        internal void SaveState(long[] to)
        {
            to[ChainState.KuOffset] = _lastKuOffset;
            to[ChainState.COffset] = _lastCOffset;
            to[ChainState.Options] = (int)_lastOptions;
            Average.SaveState(to);
            if ((_lastOptions & StepsWithState) != 0)
            {
                _screen.SaveState(to);
                _ice.SaveState(to);
            }
        }

        /// <summary>Whether two chains have the same numbers for <see cref="SaveState"/>, and the same mean.</summary>
        internal bool HasSameState(WindChain other) =>
            _lastKuOffset == other._lastKuOffset
            && _lastCOffset == other._lastCOffset
            && _lastOptions == other._lastOptions
            && Average.HasSameState(other.Average)
            && _screen.HasSameState(other._screen)
            && _ice.HasSameState(other._ice);

        internal void LoadState(long[] from)
        {
            _lastKuOffset = (int)from[ChainState.KuOffset];
            _lastCOffset = (int)from[ChainState.COffset];
            _lastOptions = (ChainOptions)from[ChainState.Options];
            Average.LoadState(from);
            _screen.LoadState(from);
            _ice.LoadState(from);
        }

        private static int[][] BuiltInChainTables()
        {
            int[][] tables = new int[TableCount][];
            for (int i = 0; i < TableCount; i++)
            {
                tables[i] = BuiltInTables.Create(TableId.Rain + i)!;
            }

            return tables;
        }

        private WindFlags CorrectAndScreen(Frame frame, ref int ku, ref int c)
        {
            ChainOptions options = Options;
            WindFlags flags = WindFlags.None;
            bool isRaw = (options & ChainOptions.Correct) != 0;
            bool isKaBand = _kernel.IsKaBand;
            if (frame.SigmaKuCentiDb == Frame.Missing)
            {
                ku = Frame.Missing;
            }
            else if (isRaw)
            {
                int own = frame.KuAttenuationCentiDb;
                ku += own >= 0 ? own : _atmosphereTable[isKaBand ? Atmosphere.Ka : Atmosphere.Ku];
            }

            if (frame.SigmaCCentiDb == Frame.Missing || isKaBand)
            {
                c = Frame.Missing;
            }
            else
            {
                if ((options & ChainOptions.CBandCorrection) != 0)
                {
                    // Where this succeeds, C band has its attenuation and must not get a second.
                    flags = Attenuation.Correct(_attenuationTable, frame.Radiometer, ref c);
                    isRaw &= flags != WindFlags.None;
                }

                if (isRaw)
                {
                    int own = frame.CAttenuationCentiDb;
                    c += own >= 0 ? own : _atmosphereTable[Atmosphere.C];
                }
            }

            if ((options & ChainOptions.Screen) != 0 && _screen.Rejects(frame, ku, c, Average.GapMs))
            {
                flags |= WindFlags.NotOpenSea;
            }

            return flags;
        }

        private int RetrieveWithOptions(int ku, short c, short height, out WindFlags flags)
        {
            Kernel kernel = _kernel;
            ChainOptions options = Options & kernel.Options;
            int held = (options & ChainOptions.EnvisatLimits) != 0 ? AbdallaKernel.Hold(kernel.Table, ku) : ku;
            int wind = kernel.Retrieve((short)held, c, height, out flags);
            if (held != ku)
            {
                flags |= WindFlags.Clamped;
            }

            if ((options & ChainOptions.HighWind) != 0 && wind >= 0)
            {
                int young = Young.WindTenthMmPerS(_highWindTable, ku + kernel.Table[Kernel.ShiftWord]);
                if (young > (wind * 100) + kernel.Remainder)
                {
                    flags = WindFlags.HighWind;
                    return kernel.Round(young);
                }
            }

            return wind;
        }

        private bool Reject(WindFlags flags, WindResult result)
        {
            result.WindCmPerS = Frame.Missing;
            result.Flags = flags;
            result.ErrorCmPerS = Frame.Missing;
            result.FrictionTenthMmPerS = Frame.Missing;
            result.StressTenthMilliPa = Frame.Missing;
            result.RemainderTenthMmPerS = 0;
            Counters.Add(flags);
            Average.Restart();
            return false;
        }
    }
}
