namespace NadirWind.Flight
{
    /// <summary>
    /// How an instrument turns frames into winds. The instrument copies them in and out, and never keeps this object.
    /// </summary>
    public sealed class InstrumentSettings
    {
        internal const int WordCount = 10;

        /// <summary>In the order of the properties, which is that of the stored format.</summary>
        internal readonly int[] Words = new int[WordCount];

        private const int DefaultAverageLength = 11;
        private const ChainOptions KnownOptions =
            ChainOptions.HighWind
            | ChainOptions.EnvisatLimits
            | ChainOptions.CBandCorrection
            | ChainOptions.Correct
            | ChainOptions.Screen
            | ChainOptions.AvoidIce;

        /// <summary>LCM in fixed point, with no offsets or options and the widest limits.</summary>
        public InstrumentSettings()
        {
            Algorithm = TableId.Lcm;
            MinSigmaCentiDb = Inputs.MinSigma;
            MaxSigmaCentiDb = Inputs.MaxSigma;
            MaxWaveHeightMm = Inputs.MaxWaveHeight;
            AverageLength = DefaultAverageLength;
            MaxGapMs = Averager.DefaultMaxGapMs;
        }

        /// <summary>The algorithm: LCM unless set.</summary>
        public TableId Algorithm
        {
            get => (TableId)Words[0];
            set => Words[0] = (int)value;
        }

        /// <summary>Whether the float kernel computes the winds, where the instrument has it.</summary>
        public bool UsesFloat
        {
            get => Words[1] != 0;
            set => Words[1] = value ? 1 : 0;
        }

        /// <summary>The optional steps.</summary>
        public ChainOptions Options
        {
            get => (ChainOptions)Words[2];
            set => Words[2] = (int)value;
        }

        /// <summary>Added to Ku sigma0 to reach the TOPEX scale, in 0.01 dB. It must fit 16 bits.</summary>
        public int KuOffsetCentiDb
        {
            get => Words[3];
            set => Words[3] = value;
        }

        /// <summary>Added to C sigma0 to reach the TOPEX scale, in 0.01 dB. It must fit 16 bits.</summary>
        public int COffsetCentiDb
        {
            get => Words[4];
            set => Words[4] = value;
        }

        /// <summary>The least valid sigma0 after the offset, in 0.01 dB: 500, or more.</summary>
        public int MinSigmaCentiDb
        {
            get => Words[5];
            set => Words[5] = value;
        }

        /// <summary>The greatest valid sigma0 after the offset, in 0.01 dB: 3000, or less.</summary>
        public int MaxSigmaCentiDb
        {
            get => Words[6];
            set => Words[6] = value;
        }

        /// <summary>The greatest valid wave height in mm: 20000, or down to 0.</summary>
        public int MaxWaveHeightMm
        {
            get => Words[7];
            set => Words[7] = value;
        }

        /// <summary>
        /// Frames in a super-observation: 11 unless set, and at most <see cref="Averager.MaxLength"/>.
        /// </summary>
        public int AverageLength
        {
            get => Words[8];
            set => Words[8] = value;
        }

        /// <summary>The longest step between consecutive frames: see <see cref="Averager.MaxGapMs"/>.</summary>
        public int MaxGapMs
        {
            get => Words[9];
            set => Words[9] = value;
        }

        internal bool AreInRange =>
            (Options & ~KnownOptions) == 0
            && Inputs.Within(KuOffsetCentiDb, short.MinValue, short.MaxValue)
            && Inputs.Within(COffsetCentiDb, short.MinValue, short.MaxValue)
            && MinSigmaCentiDb >= Inputs.MinSigma
            && Inputs.Within(MaxSigmaCentiDb, MinSigmaCentiDb, Inputs.MaxSigma)
            && Inputs.Within(MaxWaveHeightMm, 0, Inputs.MaxWaveHeight)
            && Inputs.Within(AverageLength, 1, Averager.MaxLength)
            && Inputs.Within(MaxGapMs, 1, Averager.LongestGapMs);
    }
}
