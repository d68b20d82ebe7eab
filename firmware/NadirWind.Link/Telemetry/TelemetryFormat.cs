namespace NadirWind.Link
{
    /// <summary>
    /// The numbers that both ends of the telemetry share. docs/telemetry-format.md gives the format.
    /// </summary>
    public static class TelemetryFormat
    {
        /// <summary>The version of the packets of rows and of housekeeping, which each states.</summary>
        public const int Version = 1;

        /// <summary>The APID of packets with a row for every frame.</summary>
        public const int WindsApid = 0x118;

        /// <summary>The APID of packets of super-observations.</summary>
        public const int MeansApid = 0x119;

        /// <summary>The APID of the telemetry's housekeeping.</summary>
        public const int HousekeepingApid = 0x11A;

        /// <summary>The APID of the status report.</summary>
        public const int StatusApid = 0x11B;

        /// <summary>The APID of the report on commands that came as messages.</summary>
        public const int CommandsApid = 0x11C;

        /// <summary>The version of the reports, which each states.</summary>
        public const int ReportVersion = 1;

        /// <summary>How many starts before its own a status report gives the causes of.</summary>
        public const int EarlierCausesInStatus = 4;

        /// <summary>How many frames each mean of C − Ku in a status report stands for.</summary>
        public const int ScaleBlockFrames = 200;

        /// <summary>How many of those means a status report holds at most.</summary>
        public const int ScaleBlocksInStatus = 8;

        /// <summary>The least limit on a packet's length. It holds the housekeeping, a report or any one row.</summary>
        public const int MinPacketBytes = 128;

        /// <summary>The greatest limit on a packet's length.</summary>
        public const int MaxPacketBytes = 2048;

        /// <summary>The run of the packets that are made before the first frame has come.</summary>
        public const int NoRun = 0;
    }
}
