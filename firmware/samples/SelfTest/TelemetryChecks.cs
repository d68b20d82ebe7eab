using NadirWind.Flight;
using NadirWind.Link;

namespace NadirWind.SelfTest
{
    /// <summary>The flight loop: its packets, a radio that comes and goes, and its allocation.</summary>
    internal static class TelemetryChecks
    {
        // Of the packets of rows, as the desktop makes them. They change only with the format, lcm or the rain test.
        private const int WindsChecksum = 2_112_802_774;
        private const int MeansChecksum = -712_824_219;
        private const int Frames = 1500;

        // The probe's runs hold several packets, a housekeeping and a full queue.
        private const int LeastRuns = 1000;

        internal static void Run(CheckLog log)
        {
            CheckLog.Note("telemetry");
            Check(log, new Flyer(sendsMeans: false), WindsChecksum, "winds");
            Check(log, new Flyer(sendsMeans: true), MeansChecksum, "super-observations");
        }

        private static void Check(CheckLog log, Flyer flyer, int checksum, string rows)
        {
            for (int i = 0; i < Frames; i++)
            {
                flyer.Run();
            }

            log.Check(
                flyer.Checksum == checksum,
                "packets of " + rows + " are bit-identical to the desktop (" + flyer.Checksum + ")"
            );
            log.Check(
                flyer.Loop.LostPackets > 0 && flyer.AreWhole,
                "a full queue counts its loss, and the rest go whole"
            );
            log.Check(new AllocationProbe(LeastRuns).StaysClean(flyer), "the flight loop allocates nothing");
        }

        /// <summary>The sweep's frames on a track that curves over a pole and crosses the date line.</summary>
        private sealed class Flyer : Workload, IAltimeter, IRadio
        {
            internal readonly FlightLoop Loop;
            internal int Checksum;
            internal bool AreWhole = true;

            // The tag before this byte changes with any table of the chain, and the checksum should not.
            private const int RowCountByte = 15;
            private const int Orbit = 500;
            private const long StartMs = 756_084_625_000;

            private readonly SweepFrames _frames = new();
            private int _index;

            internal Flyer(bool sendsMeans)
            {
                Instrument instrument = new(TableId.Lcm);
                instrument.Configure(new InstrumentSettings { AverageLength = 2 });
                TelemetrySettings settings = new()
                {
                    SendsMeans = sendsMeans,
                    PacketBytes = TelemetryFormat.MinPacketBytes,
                    QueueLength = TelemetrySettings.MinQueueLength,
                    MaxWaitMs = 40_000,
                    HousekeepingMs = 200_000,
                };
                Loop = new FlightLoop(instrument, this, this, settings);
            }

            public bool TryRead(Frame frame)
            {
                _frames.Next();
                Frame sweep = _frames.Frame;
                int fromPole = (_index % Orbit) - (Orbit / 2);
                frame.TimeMs = _index % 97 == 0 ? Frame.NoTime : StartMs + sweep.TimeMs;
                frame.LatitudeMicroDeg = _index % 89 == 0 ? Frame.NoPosition : (fromPole * fromPole * 300) - 90_000_000;
                frame.LongitudeMicroDeg = 180_000_000 + (fromPole * 410_000);
                frame.SigmaKuCentiDb = sweep.SigmaKuCentiDb;
                frame.SigmaCCentiDb = sweep.SigmaCCentiDb;
                frame.WaveHeightMm = sweep.WaveHeightMm;
                frame.Flags = sweep.Flags;
                return true;
            }

            public bool TrySend(byte[] buffer, int length)
            {
                if (_index % Orbit > Orbit / 2)
                {
                    return false;
                }

                AreWhole &= Crc16.Compute(buffer, 0, length) == 0;
                if (BigEndian.Unsigned16(buffer, 0) < TelemetryFormat.HousekeepingApid)
                {
                    int crc = Crc16.Compute(buffer, RowCountByte, length - RowCountByte - Protocol.CrcLength);
                    Checksum = Crc32.Append(Checksum, (short)crc);
                }

                return true;
            }

            internal override void Run() => Loop.Step(1000L * _index++);
        }
    }
}
