using System.Text;
using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.Link;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;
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
    // report wait too. With it there, the loop is resting, and only its deadlines will wake it. One of those is
    // for the report on commands: a message has been obeyed, and then one part of an upload has come.
    [TestMethod]
    [DataRow(false, false)]
    [DataRow(true, false)]
    [DataRow(false, true)]
    public void No_flip_outside_a_packets_bytes_changes_a_packet_or_the_time_at_which_it_goes(
        bool sendsMeans,
        bool isRadioAway
    )
    {
        MessageWriter writer = new(77, key: null);
        byte[] part = writer.Upload(2, [TableSet.BuiltIn[Catalog.Rain]])[1];
        string messages = Encoding.Latin1.GetString([.. writer.Configure(1, new() { KuOffsetCentiDb = 5 }), .. part]);

        (Flyer Flyer, List<HeldNumber> Places) Start()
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
            Device device = new(instrument);
            flyer.Loop.Listen(device, new SerialLine(messages));
            flyer.IsRadioAway = isRadioAway;
            flyer.Fly(11, Sea).IsRadioAway = false;

            // EveryBitTests has the instrument and the rest of the device.
            object[] others = [instrument, device];
            return (flyer, [.. Numbers.Find(flyer.Loop, others), .. Numbers.Find(device.Commands, others)]);
        }

        List<string> right = Finish(Start().Flyer);
        Assert.Contains(packet => packet.Contains(" 011C", StringComparison.Ordinal), right);
        List<HeldNumber> places = Start().Places;
        int flips = 0;
        foreach ((HeldNumber place, int bit) in Numbers.Bits(places, seed: 21))
        {
            // FlightLoopTests has the flips in a packet's bytes. A report holds one counter, which is not guarded.
            if (place.Array is not byte[] && !place.Path.EndsWith(".Log.Rejected", StringComparison.Ordinal))
            {
                (Flyer flyer, List<HeldNumber> own) = Start();
                own[places.IndexOf(place)].Flip(bit);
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
