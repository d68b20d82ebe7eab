using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Flight;

[TestClass]
public sealed class InstrumentTests
{
    private static readonly ChainSettings Flying = Flown.Settings(Catalog.Abdalla, KernelKind.Fixed, Flown.Steps);
    private static readonly TableSet Uploaded = TableSet.BuiltIn.With(Bench.OtherTables, "other");

    [TestMethod]
    public void An_image_from_bytes_is_in_force_from_the_next_frame_and_a_cut_one_never()
    {
        Flown flown = new(new Instrument(TableId.Abdalla), Flying);
        byte[] image = Bench.OtherImage;
        for (int kept = 0; kept < image.Length; kept++)
        {
            Assert.AreEqual(ChangeResult.ImageSize, flown.Instrument.LoadImage(image[..kept]));
            Assert.IsTrue(flown.Fly(1));
        }

        Assert.AreEqual(ChangeResult.ImageFormat, flown.Instrument.LoadImage("format = 1\n\n"u8.ToArray()));
        Assert.AreEqual(ChangeResult.NotOffered, new Instrument(TableId.Lcm).LoadImage(image));
        Assert.AreEqual(ChangeResult.Done, flown.Instrument.LoadImage(image));
        flown.Expect(Flying with { Tables = Uploaded });
        Assert.IsTrue(flown.Fly(200));
    }

    [TestMethod]
    public void Settings_that_it_refuses_change_nothing()
    {
        Flown flown = new(new Instrument(TableId.Abdalla, TableId.Lcm), Flying);
        (InstrumentSettings, ChangeResult)[] cases =
        [
            (new() { KuOffsetCentiDb = 40_000 }, ChangeResult.BadValue),
            (new() { MaxGapMs = 0 }, ChangeResult.BadValue),
            (new() { MinSigmaCentiDb = 2000, MaxSigmaCentiDb = 1000 }, ChangeResult.BadValue),
            (new() { Options = (ChainOptions)64 }, ChangeResult.BadValue),
            (new() { UsesFloat = true }, ChangeResult.NotOffered),
            (new() { Algorithm = TableId.Rain }, ChangeResult.NotOffered),
        ];
        foreach ((InstrumentSettings settings, ChangeResult expected) in cases)
        {
            Assert.AreEqual(expected, flown.Instrument.Configure(settings));
            Assert.IsTrue(flown.Fly(5) && flown.ReportsItsSettings);
        }
    }

    [TestMethod]
    public void An_abandoned_upload_gives_the_second_lane_back()
    {
        Flown flown = new(new Instrument(TableId.Abdalla), Flying);
        GuardedTable table = flown.Instrument.Tables.Find(TableId.Abdalla);
        flown.Instrument.LoadChunk(0, Bench.OtherImage, 0, 400);
        Assert.IsTrue(flown.Fly(9999) && !table.HasSecondCopy);
        Assert.IsTrue(flown.Fly(1) && table.HasSecondCopy);
    }

    [TestMethod]
    public void A_hosts_frames_and_settings_leave_a_flying_instrument_alone_and_are_not_saved()
    {
        MemoryStorage storage = new();
        Flown flown = new(new Instrument(), Flying);
        flown.Instrument.Restore(storage);
        using Bench flying = new(() => new Device(flown.Instrument));
        using Bench alone = new();
        for (int i = 0; i < 200; i++)
        {
            if (i % 50 == 0)
            {
                flying.Configure(Catalog.Algorithms[i / 50]);
                alone.Configure(Catalog.Algorithms[i / 50]);
            }

            Frame[] frames = Bench.Frames(3, 3000L * i);
            CollectionAssert.AreEqual(alone.Client.Process(frames).Averages, flying.Client.Process(frames).Averages);
            Assert.IsTrue(flown.Fly(1));
        }

        Housekeeping state = flying.Client.Report();
        Assert.AreEqual((200, 600, 0), (state.Counters["frames"], state.Counters["host_frames"], storage.BytesWritten));
        Assert.AreEqual(Flying.ToConfiguration(), state.Settings);
        Assert.IsTrue(state.Has(Offers.OwnFrames | Offers.Guarded));
    }

    [TestMethod]
    public void An_operator_changes_the_flying_settings_and_tables_and_both_outlive_a_reset()
    {
        MemoryStorage storage = new();
        Instrument Boot()
        {
            Instrument instrument = new();
            instrument.Restore(storage);
            return instrument;
        }

        using Bench bench = new(() => new Device(Boot()) { AllowsFaults = true });
        bench.Client.SetInstrument(Flying.ToConfiguration());
        bench.Client.Upload(Bench.OtherImage);
        bench.Client.Restart();

        Assert.AreEqual(Flying.ToConfiguration(), bench.Reopen().State.Settings);
        Assert.IsTrue(bench.Holds(Uploaded));
    }

    [TestMethod]
    public void Poll_reads_once_answers_one_request_and_gives_up_a_false_start_only_after_a_quiet_spell()
    {
        Device device = new(new Instrument(TableId.Lcm));
        QueueTransport line = new();
        byte[] open = Bench.Wire(Apid.Open, 1, Protocol.Version);
        int AnswersAfter(long nowMs, params byte[] bytes)
        {
            line.Waiting.AddRange(bytes);
            int reads = line.Reads;
            Assert.IsFalse(device.Poll(line, nowMs));
            Assert.IsLessThanOrEqualTo(1, line.Reads - reads);
            return line.Answers;
        }

        Assert.AreEqual(0, AnswersAfter(1000, open[..9]));
        Assert.AreEqual(0, AnswersAfter(1199));
        Assert.AreEqual(1, AnswersAfter(1199, [.. open[9..], .. open]));
        Assert.AreEqual(2, AnswersAfter(1199));
        Assert.AreEqual(2, AnswersAfter(2000, [.. Bench.Wire(Apid.Chunk, 2, new byte[100])[..12], .. open]));
        Assert.AreEqual(2, AnswersAfter(2199));
        Assert.AreEqual(3, AnswersAfter(2200));
    }

    private sealed class QueueTransport : ITransport
    {
        public List<byte> Waiting { get; } = [];

        public int Reads { get; private set; }

        public int Answers { get; private set; }

        public int Read(byte[] buffer, int offset, int count)
        {
            Reads++;
            count = Math.Min(count, Waiting.Count);
            Waiting.CopyTo(0, buffer, offset, count);
            Waiting.RemoveRange(0, count);
            return count;
        }

        public void Write(byte[] buffer, int offset, int count) => Answers++;
    }
}
