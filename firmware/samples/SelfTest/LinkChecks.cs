using NadirWind.Flight;
using NadirWind.Link;

namespace NadirWind.SelfTest
{
    /// <summary>The device loop, through its packets: frames, damage on the line, an upload and flipped bits.</summary>
    internal static class LinkChecks
    {
        // Each run of the probe is a dozen packets, and takes every branch that it is meant to.
        private const int LeastRuns = 100;

        internal static void Run(CheckLog log, int frames)
        {
            CheckLog.Note("link");
            byte[] digits = { 49, 50, 51, 52, 53, 54, 55, 56, 57 };
            log.Check(Crc16.Compute(digits, 0, digits.Length) == 0x29B1, "the CRC-16 has its published check value");
            CheckElfouhaily(log, frames);
            InstrumentChecks.Run(log);

            LinkHost host = new(TableId.Lcm);
            log.Check(SurvivesLine(host), "a damaged packet is discarded, and a repeat is not processed");
            log.Check(TakesUpload(host), "a damaged image changes nothing, and a sound one changes the wind");
            log.Check(
                new AllocationProbe(LeastRuns).StaysClean(new HostRequests(host)),
                "frames, repeats, uploads and repairs allocate nothing"
            );
        }

        private static void CheckElfouhaily(CheckLog log, int frames)
        {
            LinkHost host = new(TableId.Elfouhaily);
            log.Check(
                host.Upload(Images.Of(TableId.Elfouhaily, BuiltInTables.Elfouhaily())) == Status.Done,
                "an image of several chunks is activated"
            );
            log.Check(AgreesWithChain(host, frames), "results and super-observations cross the link unchanged");
            log.Check(RepairsFlips(host), "flipped bits are repaired, even one that makes the kernel throw");
        }

        private static Frame Sea(short ku) =>
            new()
            {
                SigmaKuCentiDb = ku,
                SigmaCCentiDb = (short)(ku + 350),
                WaveHeightMm = 1000,
            };

        private static bool AgreesWithChain(LinkHost host, int count)
        {
            WindChain chain = new(new ElfouhailyKernel())
            {
                KuOffsetCentiDb = -7,
                Options = ChainOptions.CBandCorrection,
            };
            chain.Average.Length = 2;
            host.Configure(TableId.Elfouhaily, chain.Options, -7, 2);
            SweepFrames frames = new();
            WindResult result = new();
            int means = 0;
            bool agrees = true;
            for (int i = 0; i < count; i++)
            {
                // Times of both signs, whose low words have both signs too.
                frames.Next();
                frames.Frame.TimeMs = (((i >> 3) - 4) * 2_000_000_000L) + (1000 * i);
                chain.Process(frames.Frame, result);
                agrees &=
                    host.Wind(frames.Frame) == result.WindCmPerS
                    && Holds(
                        host.Answer,
                        Protocol.ResultsHead + 3,
                        result.Flags,
                        result.FrictionTenthMmPerS,
                        result.StressTenthMilliPa
                    );

                Averager mean = chain.Average;
                means += mean.IsComplete ? 1 : 0;
                agrees &=
                    !mean.IsComplete
                    || (
                        BigEndian.Signed64(host.Mean, 3) == mean.TimeMs
                        && BigEndian.Signed16(host.Mean, 11) == mean.WindCmPerS
                        && Holds(host.Mean, 13, mean.Flags, mean.FrictionTenthMmPerS, mean.StressTenthMilliPa)
                    );
            }

            return agrees && means > 0;
        }

        private static bool Holds(byte[] body, int at, WindFlags flags, int friction, int stress) =>
            Signed24(body, at) == (int)flags && Signed24(body, at + 3) == friction && Signed24(body, at + 6) == stress;

        private static int Signed24(byte[] body, int at) => BigEndian.Signed32(body, at - 1) << 8 >> 8;

        private static bool RepairsFlips(LinkHost host)
        {
            TableStore store = host.Device.Instrument.Tables;
            host.Configure(TableId.Elfouhaily, ChainOptions.None, 0, 1);
            Frame calm = Sea(1500);
            int wind = host.Wind(calm);
            host.Inject(Fault.FlipTableBit, TableId.Elfouhaily, ElfouhailyKernel.Log16, 30);
            bool repaired = wind > 0 && host.Wind(calm) == wind && store.Repairs == 1;

            // Every bit of a word, in words of both signs. The second copy is in use, so the sums alone must find each.
            host.Begin(Apid.Chunk).Put32(0);
            int[] image = Images.Of(TableId.Rain, BuiltInTables.Rain());
            for (int i = 0; i < Protocol.MaxWords; i++)
            {
                host.Request.Put32(image[i]);
            }

            host.Send();
            for (int bit = 0; bit < 32; bit++)
            {
                host.Inject(Fault.FlipTableBit, TableId.Rain, RainCurve.Length - 1 - (7 * bit), bit);
                store.CheckAll();
            }

            return repaired && store.Repairs == 33 && store.FailedRepairs == 0;
        }

        private static bool SurvivesLine(LinkHost host)
        {
            host.Configure(TableId.Lcm, ChainOptions.None, 0, 2);
            Frame frame = Sea(1100);
            frame.TimeMs = 0;
            host.Write(frame);
            SendDamaged(host);
            bool survives = host.AnswerPackets == 0 && host.Device.Decoder.BytesDiscarded == host.Request.Length;
            host.SendAgain();
            host.SendAgain();
            survives &= host.AnswerPackets == 2;

            // The frames counter follows the version, the offers and the configuration.
            host.Begin(Apid.Report);
            host.Send();
            return survives && BigEndian.Signed32(host.Answer, 2 + SettingsBody.FirstLength) == 1;
        }

        private static void SendDamaged(LinkHost host)
        {
            host.Request.Finish();
            host.Request.Buffer[20] ^= 4;
            host.SendAgain();
            host.Request.Buffer[20] ^= 4;
        }

        private static bool TakesUpload(LinkHost host)
        {
            host.Configure(TableId.Lcm, ChainOptions.HighWind, 0, 1);
            Frame storm = Sea(500);
            int before = host.Wind(storm);
            int[] damaged = Images.Young();
            damaged[Images.WordsAt] ^= 1;

            // The intercept falls from 72 to 69 m/s.
            return host.Upload(damaged) == Status.ImageCrc
                && host.Wind(storm) == before
                && host.Upload(Images.Young()) == Status.Done
                && host.Wind(storm) == before - 300;
        }

        private sealed class HostRequests : Workload
        {
            private readonly SweepFrames _frames = new();
            private readonly int[] _image = Images.Young();
            private readonly LinkHost _host;

            internal HostRequests(LinkHost host) => _host = host;

            internal override void Run()
            {
                LinkHost host = _host;
                host.Inject(Fault.FlipTableBit, TableId.Young, 1, 31);
                host.Configure(TableId.Lcm, ChainOptions.HighWind | ChainOptions.CBandCorrection, 0, 1);
                _frames.Next();
                host.Wind(_frames.Frame);
                host.Inject(Fault.FlipChainBit, TableId.None, 0, 5);
                host.Write(_frames.Frame);
                SendDamaged(host);
                host.SendAgain();
                host.SendAgain();
                host.Upload(_image);
                host.Begin(Apid.ReadTable).Put8((int)TableId.Young);
                host.Send();
                host.Begin(Apid.Activate);
                host.Send();
            }
        }
    }
}
