using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>Settings as packets hold them. Protocol 2 adds the gap to the fields of protocol 1.</summary>
    internal static class SettingsBody
    {
        internal const int FirstLength = 15;
        internal const int Length = FirstLength + 2;

        private const int FixedKernel = 0;
        private const int FloatKernel = 1;

        internal static Status Read(byte[] bytes, int at, int length, int version, InstrumentSettings settings)
        {
            bool isFirst = version == Protocol.FirstVersion;
            if (length != (isFirst ? FirstLength : Length))
            {
                return Status.BadLength;
            }

            bool hasKernel = TryDecode(bytes, at, version, settings);
            bool hasLaterOption = isFirst && (settings.Options & ~FirstProtocol.KnownOptions) != 0;
            if (!hasKernel || hasLaterOption || !settings.AreInRange)
            {
                return Status.BadValue;
            }

            return isFirst && !FirstProtocol.Knows(settings.Algorithm) ? Status.NotOffered : Status.Done;
        }

        /// <summary>Reads the fields, and checks no range.</summary>
        /// <returns>False for a kind of kernel that does not exist.</returns>
        internal static bool TryDecode(byte[] bytes, int at, int version, InstrumentSettings settings)
        {
            bool isFirst = version == Protocol.FirstVersion;
            settings.Algorithm = (TableId)bytes[at];
            settings.UsesFloat = bytes[at + 1] == FloatKernel;
            settings.Options = (ChainOptions)bytes[at + 2];
            settings.KuOffsetCentiDb = BigEndian.Signed16(bytes, at + 3);
            settings.COffsetCentiDb = BigEndian.Signed16(bytes, at + 5);
            settings.MinSigmaCentiDb = BigEndian.Signed16(bytes, at + 7);
            settings.MaxSigmaCentiDb = BigEndian.Signed16(bytes, at + 9);
            settings.MaxWaveHeightMm = BigEndian.Signed16(bytes, at + 11);
            settings.AverageLength = BigEndian.Signed16(bytes, at + 13);
            settings.MaxGapMs = isFirst ? Averager.DefaultMaxGapMs : BigEndian.Unsigned16(bytes, at + FirstLength);
            return bytes[at + 1] <= FloatKernel;
        }

        /// <summary>Writes all but the gap.</summary>
        internal static void WriteFirstFields(PacketWriter writer, InstrumentSettings settings)
        {
            writer.Put8((int)settings.Algorithm);
            writer.Put8(settings.UsesFloat ? FloatKernel : FixedKernel);
            writer.Put8((int)settings.Options);
            writer.Put16(settings.KuOffsetCentiDb);
            writer.Put16(settings.COffsetCentiDb);
            writer.Put16(settings.MinSigmaCentiDb);
            writer.Put16(settings.MaxSigmaCentiDb);
            writer.Put16(settings.MaxWaveHeightMm);
            writer.Put16(settings.AverageLength);
        }
    }
}
