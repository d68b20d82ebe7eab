using System;

namespace NadirWind
{
    /// <summary>The chain's optional steps. An option that does not apply to the kernel in use does nothing.</summary>
    [Flags]
    public enum ChainOptions
    {
        /// <summary>The algorithm as published.</summary>
        None = 0,

        /// <summary>MCW, LCM and Abdalla: use Young's line wherever it gives more wind.</summary>
        HighWind = 1,

        /// <summary>Abdalla: hold the wind constant outside the limits of Envisat's processor.</summary>
        EnvisatLimits = 2,

        /// <summary>
        /// Replace the Ku attenuation in C sigma0 by C band's own, from <see cref="Frame.Radiometer"/>.
        /// </summary>
        CBandCorrection = 4,

        /// <summary>
        /// Sigma0 is raw, so add the atmosphere's attenuation: the frame's own where it is 0 or more, or else the
        /// table's means. Without this option the chain takes sigma0 to be corrected already.
        /// </summary>
        Correct = 8,

        /// <summary>Give no wind where the frames do not look like open sea.</summary>
        Screen = 16,

        /// <summary>
        /// After a run of frames that are missing or fail the editing or the screen, give no wind until a run of
        /// frames has passed. Use it with <see cref="Screen"/>, which most frames over ice fail.
        /// </summary>
        AvoidIce = 32,
    }
}
