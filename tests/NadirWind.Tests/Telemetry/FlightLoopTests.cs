using NadirWind.Flight;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Reference;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Flight;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Telemetry;

[TestClass]
public sealed class FlightLoopTests
{
    private static TelemetrySettings Small => new() { PacketBytes = TelemetryFormat.MinPacketBytes, QueueLength = 3 };

    [TestMethod]
    public void Housekeeping_comes_first_fits_the_shortest_packet_and_names_the_settings_and_tables()
    {
        Instrument instrument = new();
        instrument.Configure(
            new InstrumentSettings
            {
                Algorithm = TableId.Abdalla,
                KuOffsetCentiDb = -240,
                MaxGapMs = 60_000,
            }
        );
        instrument.LoadImage(Bench.OtherImage);
        DownlinkDecoder decoder = Flyer.Decode([new Flyer(Small, instrument).Fly(1).Packets.Single()]).Decoder;

        Assert.AreEqual(
            new ChainSettings(Catalog.Abdalla) { KuOffsetCentiDb = -240, MaxGapMs = 60_000 }.ToConfiguration(),
            decoder.Latest.Settings
        );
        CollectionAssert.AreEqual(
            Catalog
                .Tables.Where(table => table == Catalog.Abdalla || table.Id is >= TableId.Rain and < TableId.Ice)
                .Select(table => TableSet.BuiltIn.With(Bench.OtherTables, "")[table].Crc)
                .ToArray(),
            decoder.Latest.Tables.Select(table => table.Crc).ToArray()
        );
        Assert.Contains(
            $"not the built-in ones: abdalla {Bench.OtherTables[0].Crc:X8}, young",
            decoder.Setups.Single()
        );
    }

    [TestMethod]
    [DataRow(5000)]
    [DataRow(-5000)]
    public void A_partly_filled_packet_goes_after_the_longest_wait_or_when_the_clock_is_set_back(int stepMs)
    {
        Flyer flyer = new Flyer(new() { MaxWaitMs = 5000 }).Fly(1);
        flyer.Loop.Step(flyer.NowMs + 4999);
        Assert.IsEmpty(Flyer.Decode(flyer.Packets).Rows);
        flyer.Loop.Step(flyer.NowMs + stepMs);
        Assert.HasCount(1, Flyer.Decode(flyer.Packets).Rows);
    }

    [TestMethod]
    public void A_device_whose_altimeter_is_silent_still_sends_housekeeping()
    {
        Flyer flyer = new(new() { HousekeepingMs = 10 });
        for (int now = 0; now < 25; now++)
        {
            flyer.Loop.Step(now);
        }

        Assert.AreEqual(3, flyer.Packets.Count(packet => Flyer.ApidOf(packet) == TelemetryFormat.HousekeepingApid));
        DownlinkDecoder decoder = Flyer.Decode(flyer.Fly(5).Land()).Decoder;
        Assert.AreEqual((5, 1, ""), (decoder.Rows, decoder.Starts, string.Concat(decoder.Findings())));
    }

    [TestMethod]
    public void A_full_queue_drops_the_oldest_and_tells_how_much_once_the_radio_is_back()
    {
        SentRow[] all = Flyer.Decode(new Flyer(Small).Fly(900).Land()).Rows;
        Flyer flyer = new Flyer(Small).Fly(1);
        flyer.IsRadioAway = true;
        Assert.AreEqual(3, flyer.Fly(889).Loop.WaitingPackets);
        flyer.IsRadioAway = false;
        (SentRow[] rows, DownlinkDecoder decoder) = Flyer.Decode(flyer.Fly(10).Packets);

        long lost = flyer.Loop.LostPackets;
        Assert.IsGreaterThan(5, lost);
        Assert.AreEqual((lost, lost), (decoder.LostPackets, decoder.Latest.LostPackets));
        CollectionAssert.AreEqual(all.Skip((int)decoder.Latest.LostRows).Take(rows.Length).ToArray(), rows);
        Assert.Contains($"The device itself dropped {lost} packets", string.Concat(decoder.Findings()));
    }

    [TestMethod]
    public void Neither_a_reset_nor_the_wrap_of_the_sequence_count_is_a_loss_or_hides_one()
    {
        List<byte[]> first = new Flyer(new() { MaxWaitMs = 1 }).Fly(34_000).Land();
        List<byte[]> second = new Flyer(Small).Fly(300, frame => frame.SigmaKuCentiDb++).Land();
        DownlinkDecoder whole = Flyer.Decode([.. first, .. second]).Decoder;
        Assert.AreEqual((34_300, 0, 2), (whole.Rows, whole.LostPackets, whole.Starts));

        // A gap of exactly 16,384 would not show in the primary header's count.
        Assert.AreEqual(
            16_385,
            Flyer.Decode([.. first[..9], .. first[(9 + 16_384)..], second[0], .. second[2..]]).Decoder.LostPackets
        );
    }

    [TestMethod]
    public void Two_runs_of_one_name_are_told_apart()
    {
        List<byte[]> first = new Flyer(Small).Fly(300).Land();
        List<byte[]> second = new Flyer(Small).Fly(1).Fly(299, frame => frame.SigmaKuCentiDb++).Land();
        DownlinkDecoder decoder = Flyer.Decode([.. first, .. second[..2], .. second[3..]]).Decoder;
        Assert.AreEqual((2, 1), (decoder.Starts, decoder.LostPackets));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void A_hosts_frames_and_settings_change_no_byte_of_the_telemetry(bool sendsMeans)
    {
        Flyer alone = new Flyer(new() { SendsMeans = sendsMeans }, new Instrument()).Fly(60);
        Flyer flyer = new(new() { SendsMeans = sendsMeans }, new Instrument());
        using Line line = new(flyer.Fly(5));
        DeviceClient host = line.Open();
        host.Configure(new ChainSettings(Catalog.Mcw) { KuOffsetCentiDb = 300 }.ToConfiguration());
        Assert.HasCount(20, host.Process(Bench.Frames(20), FrameContents.SendRecords).Results);
        flyer.Fly(60 - flyer.Frames);

        Assert.AreEqual(
            Convert.ToHexString([.. alone.Land().SelectMany(bytes => bytes)]),
            Convert.ToHexString([.. flyer.Land().SelectMany(bytes => bytes)])
        );

        // Nor does the ground take them for winds where both share a line.
        (SentRow[] rows, DownlinkDecoder decoder) = Flyer.Decode([
            [.. line.Answers],
            .. flyer.Packets,
        ]);
        CollectionAssert.AreEqual(Flyer.Decode(alone.Packets).Rows, rows);
        Assert.Contains("20 test frames left out", string.Concat(decoder.Findings()));
    }

    [TestMethod]
    public void An_upload_in_flight_ends_the_packet_and_is_named_before_its_first_wind()
    {
        Flyer flyer = new(instrument: new Instrument(TableId.Abdalla));
        using Line line = new(flyer.Fly(5));
        line.Open().Upload(Bench.OtherImage);

        // The upload ends with a request for housekeeping, which comes with the first frame of the new tables.
        int before = flyer.Frames - 1;
        List<byte[]> packets = flyer.Fly(19).Land();

        Instrument loaded = new(TableId.Abdalla);
        loaded.LoadImage(Bench.OtherImage);
        Retrieval[] Winds(List<byte[]> sent) => [.. Flyer.Decode(sent).Rows.Select(row => row.Values)];
        CollectionAssert.AreEqual(
            Winds(new Flyer(instrument: new(TableId.Abdalla)).Fly(before).Land()),
            Winds(packets[..2])
        );
        Assert.Contains("not the built-in", Flyer.Decode([packets[2]]).Decoder.Setups.Single());
        CollectionAssert.AreEqual(
            Winds(new Flyer(instrument: loaded).Fly(before + 20).Land())[before..],
            Winds(packets[3..])
        );
        Assert.Contains(
            "No housekeeping came that names the settings and tables of 20 rows",
            string.Concat(Flyer.Decode([.. packets[..2], packets[3]]).Decoder.Findings())
        );
    }

    [TestMethod]
    public void A_program_that_sleeps_as_long_as_it_is_told_meets_every_deadline_across_a_wrap_of_its_clock()
    {
        Flyer flyer = new(new() { MaxWaitMs = 7300, HousekeepingMs = 60_100 }) { NowMs = int.MaxValue - 100_000 };
        long startMs = flyer.Fly(1).NowMs;
        List<long> sentMs = [];
        int steps = 0;
        for (long nowMs = startMs; nowMs < startMs + 170_000; steps++)
        {
            bool hasSent = flyer.Loop.Step((int)nowMs);
            sentMs.AddRange(hasSent ? [nowMs - startMs] : []);
            nowMs += hasSent ? 0 : flyer.Loop.RestMs((int)nowMs);
        }

        // The wrap comes at 99 s. The step after it sends housekeeping, and the next period counts from there.
        CollectionAssert.AreEqual(new long[] { 7300, 60_100, 100_100, 160_200 }, sentMs);
        Assert.IsLessThan(45, steps);
    }

    [TestMethod]
    public void A_request_for_a_restart_reaches_the_program_and_the_loop_goes_on_answering()
    {
        Flyer flyer = new();
        using Line line = new(flyer.Fly(5));
        DeviceClient host = line.Open();
        Assert.IsFalse(flyer.Loop.IsRestartRequested);
        host.Restart();

        Assert.IsTrue(flyer.Loop.IsRestartRequested);
        Assert.AreEqual(TableId.Lcm, host.Report().Settings.Algorithm);
    }

    [TestMethod]
    public void A_device_on_the_bench_and_settings_out_of_range_are_refused()
    {
        Flyer flyer = new();
        Assert.IsFalse(flyer.Loop.Listen(Device.CreateBench(flyer.Instrument), null));
        Assert.IsFalse(flyer.Loop.Listen(new Device(new Instrument()), null));
        Assert.Throws<ArgumentException>(() => new Flyer(new() { PacketBytes = TelemetryFormat.MinPacketBytes - 1 }));
        Assert.Throws<ArgumentException>(() => new Flyer(new() { QueueLength = 2 }));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void No_flipped_bit_puts_a_wrong_row_on_the_ground_or_loses_more_than_one_counted_packet(bool sendsMeans)
    {
        const int Before = 25;
        const int After = 35;
        Flyer Start()
        {
            Instrument instrument = new(TableId.Lcm);
            instrument.Configure(new InstrumentSettings { AverageLength = 3 });
            TelemetrySettings settings = new()
            {
                PacketBytes = TelemetryFormat.MinPacketBytes,
                QueueLength = 3,
                SendsMeans = sendsMeans,
                MaxWaitMs = 15_000,
            };
            Flyer flyer = new Flyer(settings, instrument).Fly(1);
            flyer.IsRadioAway = true;
            flyer.Fly(Before).IsRadioAway = false;
            return flyer;
        }

        // The instrument's own numbers have their own test.
        static List<HeldNumber> Places(Flyer flyer) => [.. Numbers.Find(flyer.Loop, stopAt: flyer.Instrument)];

        List<byte[]> right = Start().Fly(After).Land();
        SentRow[][] rightRows = [.. right.Select(packet => Flyer.Decode([packet]).Rows)];
        List<HeldNumber> places = Places(Start());
        Assert.AreEqual(1, Start().Loop.WaitingPackets);
        int losses = 0;
        foreach ((HeldNumber place, int bit) in Numbers.Bits(places, seed: 14))
        {
            Flyer flyer = Start();
            Places(flyer)[places.IndexOf(place)].Flip(bit);
            (SentRow[] rows, DownlinkDecoder decoder) = Flyer.Decode(flyer.Fly(After).Land());

            long lost = decoder.LostPackets;
            bool IsAllBut(int gone) =>
                rows.SequenceEqual(rightRows.Where((_, index) => index != gone).SelectMany(packet => packet));
            bool isRight =
                lost == 0
                    ? IsAllBut(-1)
                    : lost == 1 && (Enumerable.Range(0, right.Count).Any(IsAllBut) || IsRepacked());
            Assert.IsTrue(isRight, $"bit {bit} of {place.Path}");
            losses += (int)lost;

            // Housekeeping that tells of a loss ends the next packet early, so the later rows are packed otherwise.
            bool IsRepacked()
            {
                var expected = rightRows.SelectMany(packet => packet).ToDictionary(row => row.Time);
                return rows.Length == expected.Count - decoder.Latest.LostRows
                    && rows.All(row =>
                        expected[row.Time].Values.Equals(row.Values)
                        && Math.Abs(expected[row.Time].Latitude - row.Latitude) < 0.025
                        && Math.Abs(expected[row.Time].Longitude - row.Longitude) < 0.05
                    );
            }
        }

        Assert.IsGreaterThan(0, losses);
    }

    /// <summary>A host's line to a flying device, which takes a frame for each piece of a request.</summary>
    private sealed class Line : IChannel, ITransport
    {
        private readonly Queue<byte> _up = [];
        private readonly Flyer _flyer;
        private int _read;

        public Line(Flyer flyer)
        {
            _flyer = flyer;
            Assert.IsTrue(flyer.Loop.Listen(new Device(flyer.Instrument) { AllowsFaults = true }, this));
        }

        public List<byte> Answers { get; } = [];

        public DeviceClient Open() => new(new Session(this, "line", Bench.Patience));

        public void Dispose() { }

        int IChannel.Read(byte[] buffer, int offset, int count, TimeSpan timeout)
        {
            count = Math.Min(count, Answers.Count - _read);
            Answers.CopyTo(_read, buffer, offset, count);
            _read += count;
            return count;
        }

        void IChannel.Write(byte[] buffer, int offset, int count)
        {
            Array.ForEach(buffer[offset..(offset + count)], _up.Enqueue);
            while (_up.Count > 0)
            {
                _flyer.Fly(1);
            }
        }

        int ITransport.Read(byte[] buffer, int offset, int count)
        {
            count = Math.Min(count, _up.Count);
            for (int i = 0; i < count; i++)
            {
                buffer[offset + i] = _up.Dequeue();
            }

            return count;
        }

        void ITransport.Write(byte[] buffer, int offset, int count) => Answers.AddRange(buffer.AsSpan(offset, count));
    }
}
