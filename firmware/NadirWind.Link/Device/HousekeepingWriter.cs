using System;
using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>What a device says of itself. Protocol 2 has the fields of protocol 1, and more behind them.</summary>
    internal static class HousekeepingWriter
    {
        /// <summary>Writes the packet's body.</summary>
        internal static void Write(PacketWriter writer, Device device, int version)
        {
            Instrument instrument = device.Instrument;
            InstrumentSettings settings = device.Settings;
            bool isFirst = version == Protocol.FirstVersion;
            Offers offers = OffersOf(device);
            bool avoidsIce = AvoidsIce(device);
            writer.Put8(version);
            writer.Put8((int)(isFirst ? offers & FirstProtocol.KnownOffers : offers));
            if (!device.ReadHostSettings(version))
            {
                Array.Clear(settings.Words, 0, InstrumentSettings.WordCount);
            }

            SettingsBody.WriteFirstFields(writer, settings);
            WriteFirstCounters(writer, device);
            WriteTables(writer, instrument.Tables.Tables, isFirst, avoidsIce);
            if (isFirst)
            {
                return;
            }

            writer.Put16(settings.MaxGapMs);
            device.ReadOwnSettings();
            SettingsBody.WriteFirstFields(writer, settings);
            writer.Put16(settings.MaxGapMs);
            writer.Put8((int)instrument.StorageState);
            writer.Put32(instrument.Counters.Count(WindFlags.NotOpenSea));
            writer.Put32(device.Frames.Count);
            writer.Put32(instrument.Chain.Mismatches);
            writer.Put32(device.Signatures.Refused);
            writer.Put32(instrument.Store.Saves);
            writer.Put32(instrument.Store.FailedSaves);
            writer.Put64(device.Signatures.Nonce);
            writer.Put64(device.Signatures.Count);
        }

        /// <summary>Whether the step is on, for the instrument's own frames or for a host's.</summary>
        private static bool AvoidsIce(Device device)
        {
            device.ReadOwnSettings();
            ChainOptions options = device.Settings.Options;
            device.HostStream.ReadSettings(device.Settings);
            return ((options | device.Settings.Options) & ChainOptions.AvoidIce) != 0;
        }

        private static Offers OffersOf(Device device)
        {
            Instrument instrument = device.Instrument;
            bool hasFloat = instrument.OwnStream.Algorithm.KernelOf(isSecond: false, isFloat: true) != null;
            return Offers.Guarded
                | (hasFloat ? Offers.FloatKernels : Offers.None)
                | (device.AllowsFaults ? Offers.Faults : Offers.None)
                | (device.Authenticator != null ? Offers.Key : Offers.None)
                | (device.HostStream != instrument.OwnStream ? Offers.OwnFrames : Offers.None);
        }

        private static void WriteFirstCounters(PacketWriter writer, Device device)
        {
            Instrument instrument = device.Instrument;
            Counters counters = instrument.Counters;
            writer.Put32(counters.Frames);
            writer.Put32(counters.Winds);
            for (int flag = 1; flag <= (int)FirstProtocol.LastFlag; flag <<= 1)
            {
                writer.Put32(counters.Count((WindFlags)flag));
            }

            PacketDecoder decoder = device.Decoder;
            writer.Put32(decoder.BytesReceived);
            writer.Put32(decoder.BytesInPackets);
            writer.Put32(decoder.BytesDiscarded);
            writer.Put32(decoder.Packets);
            writer.Put32(decoder.BadHeaders);
            writer.Put32(decoder.BadCrcs);
            writer.Put32(device.Repeats);
            writer.Put32(device.Refusals);
            writer.Put32(instrument.Loader.Activated);
            writer.Put32(instrument.Loader.Refused);
            writer.Put32(instrument.Tables.ScanPasses);
            writer.Put32(instrument.Tables.Repairs);
            writer.Put32(instrument.Tables.FailedRepairs);
            writer.Put32(instrument.Chain.Traps);
        }

        private static void WriteTables(PacketWriter writer, GuardedTable[] tables, bool isFirst, bool avoidsIce)
        {
            int countAt = writer.Length;
            writer.Put8(0);
            foreach (GuardedTable table in tables)
            {
                if (isFirst ? FirstProtocol.Knows(table.Id) : IsListed(table, avoidsIce))
                {
                    writer.Buffer[countAt]++;
                    writer.Put8((int)table.Id);
                    writer.Put8(table.IsDamaged ? 1 : 0);
                    writer.Put16(table.Words.Length);
                    writer.Put32(table.Crc);
                }
            }
        }

        /// <summary>
        /// The ice table is newer than protocol 2, so it is left out until it matters. A device that makes no use of it
        /// then gives the very packet that earlier hosts know.
        /// </summary>
        private static bool IsListed(GuardedTable table, bool avoidsIce) =>
            table.Id != TableId.Ice || avoidsIce || table.IsDamaged || !table.IsAsGenerated;
    }
}
