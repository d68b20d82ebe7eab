namespace NadirWind
{
    /// <summary>
    /// Names a table, and with it an algorithm. Table images and packets hold these numbers, so they never change.
    /// </summary>
    public enum TableId
    {
        /// <summary>No table.</summary>
        None = 0,

        /// <summary>The modified Chelton-Wentz curve.</summary>
        Mcw = 1,

        /// <summary>The linear composite method.</summary>
        Lcm = 2,

        /// <summary>Abdalla's curve.</summary>
        Abdalla = 3,

        /// <summary>Gourrion's network.</summary>
        Gourrion = 4,

        /// <summary>Collard's network.</summary>
        Collard = 5,

        /// <summary>Elfouhaily's friction velocity and wind.</summary>
        Elfouhaily = 6,

        /// <summary>The fitted dual-frequency surface.</summary>
        Dual = 7,

        /// <summary>Lillibridge's curve for Ka band.</summary>
        Lillibridge = 8,

        /// <summary>The fitted wind and its error, from what an instrument has on board.</summary>
        Onboard = 9,

        /// <summary>The rain test. From here on, the tables are the chain's own.</summary>
        Rain = 64,

        /// <summary>Young's high-wind line.</summary>
        Young = 65,

        /// <summary>The C-band attenuation.</summary>
        Attenuation = 66,

        /// <summary>The mean attenuation of each band, for raw sigma0.</summary>
        Atmosphere = 67,

        /// <summary>The limits of the open-sea screen.</summary>
        Screen = 68,

        /// <summary>The two counts of frames for <see cref="ChainOptions.AvoidIce"/>.</summary>
        Ice = 69,
    }
}
