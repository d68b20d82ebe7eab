using NadirWind.Flight;
using NadirWind.Link;
using NadirWind.Tests.Flight;

namespace NadirWind.Tests.Telemetry;

/// <summary>
/// The guarantee, for the numbers that the flight loop holds. With NADIRWIND_EVERY_BIT=1 these flip every bit.
/// </summary>
[TestClass]
public sealed class LoopFlipTests
{
    public TestContext TestContext { get; set; }

    // The flip comes with a packet open, a block of C − Ku kept and another begun. With the radio away, a packet and a
    // report wait too. With it there, the loop is resting, and only its deadlines will wake it.
    [TestMethod]
    [DataRow(false, false)]
    [DataRow(true, false)]
    [DataRow(false, true)]
    public void No_flip_outside_a_packets_bytes_changes_a_packet_or_the_time_at_which_it_goes(
        bool sendsMeans,
        bool isRadioAway
    )
    {
        Flyer Start()
        {
            Instrument instrument = new(TableId.Lcm);
            instrument.Configure(new InstrumentSettings { AverageLength = 3, Options = ChainOptions.AvoidIce });
            instrument.Restore(new MemoryStorage());
            TelemetrySettings settings = new()
            {
                DeviceId = 77,
                StartCause = StartCause.Exception,
                SendsMeans = sendsMeans,
                PacketBytes = TelemetryFormat.MinPacketBytes,
                QueueLength = 3,
                MaxWaitMs = 17_000,
                HousekeepingMs = 381_000,
            };
            Flyer flyer = new Flyer(settings, instrument).Fly(381, Sea);
            flyer.IsRadioAway = isRadioAway;
            flyer.Fly(11, Sea).IsRadioAway = false;
            return flyer;
        }

        static List<HeldNumber> Places(Flyer flyer) => Numbers.Find(flyer.Loop, stopAt: flyer.Instrument);

        List<string> right = Finish(Start());
        List<HeldNumber> places = Places(Start());
        int flips = 0;
        foreach ((HeldNumber place, int bit) in Numbers.Bits(places, seed: 21))
        {
            // FlightLoopTests has the flips in a packet's bytes.
            if (place.Array is not byte[])
            {
                Flyer flyer = Start();
                Places(flyer)[places.IndexOf(place)].Flip(bit);
                Assert.AreEqual(string.Join('\n', right), string.Join('\n', Finish(flyer)), $"{bit} of {place.Path}");
                flips++;
            }
        }

        Assert.IsGreaterThan(places.Count, flips);
        TestContext.WriteLine($"{flips} flips in {places.Count} places");
    }

    private static void Sea(Frame frame) => (frame.SigmaKuCentiDb, frame.SigmaCCentiDb) = (1140, 1473);

    /// <summary>Each packet that then goes, with its time, through some frames and a silence.</summary>
    private static List<string> Finish(Flyer flyer)
    {
        List<string> sent = [];
        flyer.Downlink.Clear();
        for (int second = 0; second < 400; second++)
        {
            flyer.Loop.Step(flyer.NowMs += second < 10 ? 0 : 1000);
            flyer.Fly(second < 10 ? 1 : 0, Sea);
            sent.AddRange(flyer.Downlink.Select(packet => $"{flyer.NowMs} {Convert.ToHexString(packet)}"));
            flyer.Downlink.Clear();
        }

        return sent;
    }
}
