namespace NadirWind.Link
{
    /// <summary>Why a flight program has started. The status report holds these numbers.</summary>
    public enum StartCause
    {
        /// <summary>The program cannot tell.</summary>
        Unknown = 0,

        /// <summary>The power came on.</summary>
        Power = 1,

        /// <summary>The program had stopped feeding its watchdog.</summary>
        Watchdog = 2,

        /// <summary>The program caught an exception, and restarted itself.</summary>
        Exception = 3,

        /// <summary>A host asked for it.</summary>
        Command = 4,
    }
}
