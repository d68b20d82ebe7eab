using System;

namespace NadirWind
{
    /// <summary>
    /// Why a frame gave no wind, or why its wind is doubtful. Test with <c>&amp;</c>: <c>HasFlag</c> allocates.
    /// </summary>
    [Flags]
    public enum WindFlags
    {
        /// <summary>A good wind.</summary>
        None = 0,

        /// <summary>No wind: the instrument says land.</summary>
        Land = 1 << 0,

        /// <summary>No wind: the instrument says ice.</summary>
        Ice = 1 << 1,

        /// <summary>No wind: the instrument says that the measurement is bad.</summary>
        BadQuality = 1 << 2,

        /// <summary>No wind: Ku sigma0 is missing.</summary>
        KuMissing = 1 << 3,

        /// <summary>No wind: Ku sigma0 is outside the valid range.</summary>
        KuOutOfRange = 1 << 4,

        /// <summary>No wind: the algorithm needs C sigma0, which is missing.</summary>
        CMissing = 1 << 5,

        /// <summary>No wind: the algorithm needs C sigma0, which is outside the valid range.</summary>
        COutOfRange = 1 << 6,

        /// <summary>No wind: the algorithm needs the wave height, which is missing.</summary>
        WaveHeightMissing = 1 << 7,

        /// <summary>No wind: the algorithm needs the wave height, which is outside the valid range.</summary>
        WaveHeightOutOfRange = 1 << 8,

        /// <summary>No wind: Elfouhaily's iteration does not settle, so the three inputs disagree.</summary>
        NotConverged = 1 << 9,

        /// <summary>No wind: a table is damaged beyond repair.</summary>
        TablesDamaged = 1 << 10,

        /// <summary>Doubtful: Ku is weaker than C predicts.</summary>
        Rain = 1 << 11,

        /// <summary>Doubtful: sigma0 lies beyond the end of the model, or a negative wind became 0.</summary>
        Clamped = 1 << 12,

        /// <summary>Doubtful: the wind is lighter than the algorithm was made for.</summary>
        OutsideModel = 1 << 13,

        /// <summary>
        /// Doubtful: neither of Elfouhaily's branches fits, so the friction velocity is that of their join.
        /// </summary>
        NoBranch = 1 << 14,

        /// <summary>The wind comes from Young's high-wind line.</summary>
        HighWind = 1 << 15,

        /// <summary>Doubtful: the C-band correction is on, but the frame has no valid radiometer data.</summary>
        Uncorrected = 1 << 16,

        /// <summary>No wind: the screen finds that the echo is not that of open sea.</summary>
        NotOpenSea = 1 << 17,

        /// <summary>
        /// No wind: the frame comes too soon after a run that failed, as frames over sea ice do. It is always raised
        /// together with <see cref="NotOpenSea"/>.
        /// </summary>
        PossibleIce = 1 << 18,
    }
}
