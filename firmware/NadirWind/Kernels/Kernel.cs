namespace NadirWind
{
    /// <summary>
    /// One wind algorithm. Sigma0 is on the TOPEX scale in 0.01 dB, wave height in mm and wind in 0.01 m/s. Any
    /// input gives a right wind, or <see cref="Frame.Missing"/> and a flag. An input that the algorithm does not
    /// use is ignored. A kernel is not safe to share between threads.
    /// </summary>
    public abstract class Kernel
    {
        /// <summary>Every algorithm's table starts with its shift from the TOPEX scale, in 0.01 dB.</summary>
        internal const int ShiftWord = 0;

        internal readonly int[] Table;

        // The chain reads these on every frame, and a field is cheaper than a property.
        internal WindFlags RelevantFlags;
        internal ChainOptions Options;
        internal bool UsesOffNadir;

        // What the last single frame gave besides its wind; see WindResult.
        internal int Error;
        internal int Friction;
        internal int Stress;
        internal int Remainder;

        internal Kernel(int[] table)
        {
            Table = table;
            Reload();
        }

        /// <summary>
        /// One standard deviation of the last single frame's wind in 0.01 m/s, or <see cref="Frame.Missing"/>.
        /// </summary>
        public int ErrorCmPerS => Error;

        /// <summary>The last single frame's friction velocity in 0.0001 m/s, or <see cref="Frame.Missing"/>.</summary>
        public int FrictionTenthMmPerS => Friction;

        /// <summary>The last single frame's stress in 0.0001 N/m², or <see cref="Frame.Missing"/>.</summary>
        public int StressTenthMilliPa => Stress;

        /// <summary>The flags about inputs and tests that the algorithm does not use.</summary>
        internal abstract WindFlags IgnoredFlags { get; }

        /// <summary>The options that apply to this algorithm and not to all.</summary>
        internal virtual ChainOptions OwnOptions => ChainOptions.None;

        internal virtual bool IsKaBand => false;

        internal virtual bool HasOffNadirInput => false;

        /// <summary>The wind of one frame, or <see cref="Frame.Missing"/>.</summary>
        public abstract int Retrieve(
            short sigmaKuCentiDb,
            short sigmaCCentiDb,
            short waveHeightMm,
            out WindFlags flags
        );

        /// <summary>
        /// The winds of the first <paramref name="count"/> frames of arrays that the caller owns. An input that the
        /// algorithm does not use may be null. Only Elfouhaily writes <paramref name="frictionTenthMmPerS"/>.
        /// </summary>
        /// <returns>False, with nothing written, if an array that is needed is null or too short.</returns>
        public bool RetrieveBatch(
            short[] sigmaKuCentiDb,
            short[]? sigmaCCentiDb,
            short[]? waveHeightMm,
            int count,
            short[] windCmPerS,
            WindFlags[] flags,
            short[]? frictionTenthMmPerS = null
        )
        {
            if (!Fits(sigmaKuCentiDb, sigmaCCentiDb, waveHeightMm, count, windCmPerS, flags, frictionTenthMmPerS))
            {
                return false;
            }

            // One native call here saves the loops a store on every good frame.
            System.Array.Clear(flags, 0, count);
            Run(
                sigmaKuCentiDb,
                (RelevantFlags & Inputs.CFlags) != 0 ? sigmaCCentiDb! : sigmaKuCentiDb,
                (RelevantFlags & Inputs.WaveHeightFlags) != 0 ? waveHeightMm! : sigmaKuCentiDb,
                count,
                windCmPerS,
                flags,
                frictionTenthMmPerS
            );
            return true;
        }

        /// <summary>The batch loop. Every input array is long enough, and the flags are clear.</summary>
        internal abstract void Run(
            short[] kus,
            short[] cs,
            short[] heights,
            int count,
            short[] winds,
            WindFlags[] flags,
            short[]? frictions
        );

        /// <summary>The wind of one frame, from an algorithm that uses the squared off-nadir angle.</summary>
        internal virtual int RetrieveWithOffNadir(
            short kuCentiDb,
            short cCentiDb,
            short heightMm,
            short offNadir,
            out WindFlags flags
        )
        {
            // Only a flipped bit in UsesOffNadir leads here.
            flags = WindFlags.TablesDamaged;
            return Frame.Missing;
        }

        /// <summary>
        /// Sets every number that the kernel keeps between frames, from its code and <see cref="Table"/> alone. That
        /// takes in a new table, and repairs a flipped bit.
        /// </summary>
        internal void Reload()
        {
            RelevantFlags = ~IgnoredFlags;
            Options = OwnOptions;
            UsesOffNadir = HasOffNadirInput;
            Error = Frame.Missing;
            Friction = Frame.Missing;
            Stress = Frame.Missing;
            Remainder = 0;
            ReloadOwn();
        }

        /// <summary>A subclass's part of <see cref="Reload"/>. It first runs before that class's constructor.</summary>
        internal virtual void ReloadOwn() { }

        /// <summary>Rounds a wind that is not negative to 0.01 m/s.</summary>
        internal virtual int Round(int windTenthMmPerS) => (windTenthMmPerS + 50) / 100;

        internal bool Fits(
            System.Array kus,
            System.Array? cs,
            System.Array? heights,
            int count,
            System.Array winds,
            System.Array flags,
            System.Array? frictions
        ) =>
            count >= 0
            && Holds(kus, count)
            && Holds(winds, count)
            && Holds(flags, count)
            && ((RelevantFlags & Inputs.CFlags) == 0 || Holds(cs, count))
            && ((RelevantFlags & Inputs.WaveHeightFlags) == 0 || Holds(heights, count))
            && (frictions == null || Holds(frictions, count));

        internal static bool Holds(System.Array? array, int count) => array != null && array.Length >= count;
    }
}
