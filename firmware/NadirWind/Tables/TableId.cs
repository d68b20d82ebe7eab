namespace NadirWind
{
    /// <summary>Names a table, and with it an algorithm. Table images and packets hold these numbers, so they never change.</summary>
    internal enum TableId
    {
        None = 0,
        Mcw = 1,
        Lcm = 2,
        Abdalla = 3,
        Gourrion = 4,
        Collard = 5,
        Elfouhaily = 6,
        Dual = 7,

        // The chain's own tables.
        Rain = 64,
        Young = 65,
        Attenuation = 66,
    }
}
