using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>What the heads of packets say about the device, the start and the setup that they come from.</summary>
    internal sealed class Origin
    {
        internal readonly Voted DeviceId;

        /// <summary>The count of the device's starts, or 0 if it has no storage to keep one in.</summary>
        internal readonly Voted StartNumber = new();

        /// <summary>
        /// Sixteen bits that tell this start from others, since the packets' numbers begin again at each.
        /// </summary>
        internal readonly Voted Run = new(TelemetryFormat.NoRun);

        /// <summary>A hash of the settings and tables in force.</summary>
        internal readonly Voted SetupHash = new();

        internal readonly Voted LastFrameMs = new(Frame.NoTime);

        // It is odd, so two devices with the same first frame and ids less than 65,536 apart have different runs.
        private const int DeviceIdFactor = 0x9E37;

        internal Origin(int deviceId)
        {
            DeviceId = new Voted(deviceId);
        }

        /// <summary>Sixteen bits that tie rows to the housekeeping that names their settings and tables.</summary>
        internal int SetupTag => Fold((int)SetupHash.Value);

        /// <summary>
        /// A board without storage cannot count its starts, so the time and the noise of its first frame go in too.
        /// </summary>
        internal void NameRun(Frame first)
        {
            int hash = Crc32.Append(Crc32.Append(0, (int)(first.TimeMs >> 32)), (int)first.TimeMs);
            hash = Crc32.Append(Crc32.Append(hash, first.SigmaKuCentiDb), first.SigmaCCentiDb);
            hash = Fold(Crc32.Append(hash, first.WaveHeightMm));
            int run = (hash + (int)StartNumber.Value + (DeviceIdFactor * (int)DeviceId.Value)) & 0xFFFF;
            Run.Value = run == TelemetryFormat.NoRun ? run + 1 : run;
        }

        private static int Fold(int hash) => (hash ^ (hash >> 16)) & 0xFFFF;
    }
}
