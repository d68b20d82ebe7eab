namespace NadirWind.Link
{
    /// <summary>
    /// What a <see cref="FlightLoop"/> sends, and when. The loop copies them, and does not keep this object.
    /// </summary>
    public sealed class TelemetrySettings
    {
        /// <summary>The least <see cref="QueueLength"/>. One frame can end three packets.</summary>
        public const int MinQueueLength = 3;

        /// <summary>Whether only super-observations are sent, in place of a row for every frame.</summary>
        public bool SendsMeans { get; set; }

        /// <summary>
        /// The longest packet, from <see cref="TelemetryFormat.MinPacketBytes"/> to
        /// <see cref="TelemetryFormat.MaxPacketBytes"/>. Unless set it is 340, an Iridium message.
        /// </summary>
        public int PacketBytes { get; set; } = 340;

        /// <summary>
        /// How many packets can wait for the radio: 16 unless set. When more come, the oldest are lost.
        /// </summary>
        public int QueueLength { get; set; } = 16;

        /// <summary>How long a row may wait for its packet to fill: 15 minutes unless set.</summary>
        public int MaxWaitMs { get; set; } = 15 * 60_000;

        /// <summary>The longest time between housekeeping packets: an hour unless set.</summary>
        public int HousekeepingMs { get; set; } = 60 * 60_000;

        /// <summary>
        /// Tells this device from the others that a ground station hears: 0 unless set. It is sent as 32 unsigned bits.
        /// </summary>
        public int DeviceId { get; set; }

        /// <summary>Why the program has started, for the ground to see.</summary>
        public StartCause StartCause { get; set; }

        internal bool AreInRange =>
            Inputs.Within(PacketBytes, TelemetryFormat.MinPacketBytes, TelemetryFormat.MaxPacketBytes)
            && QueueLength >= MinQueueLength
            && MaxWaitMs > 0
            && HousekeepingMs > 0;
    }
}
