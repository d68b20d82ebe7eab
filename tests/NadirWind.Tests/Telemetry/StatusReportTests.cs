using System.Buffers.Binary;
using NadirWind.Flight;
using NadirWind.Link;
using NadirWind.Tests.Flight;

namespace NadirWind.Tests.Telemetry;

/// <summary>The device's side of the status report. Its fields are read here by docs/telemetry-format.md.</summary>
[TestClass]
public sealed class StatusReportTests
{
    private const int StartOffset = 13;
    private const int RunOffset = 17;
    private const int CauseOffset = 33;
    private const int PacketsOffset = 36;
    private const int BadLinesOffset = 48;
    private const int FailedSavesOffset = 56;
    private const int TablesOffset = 64;

    [TestMethod]
    public void A_report_is_the_bytes_that_the_format_gives()
    {
        Flyer flyer = new(new() { DeviceId = 0x01020304, StartCause = StartCause.Watchdog }, Stored(new()));
        flyer.Fly(200, Sea(ku: 1140, c: 1473)).Land();
        byte[] housekeeping = flyer.Packets[^1];
        string run = Convert.ToHexString(housekeeping[6..8]);
        string setup = Convert.ToHexString(housekeeping[13..15]);

        // The 200th frame is at 199 s, and C − Ku is 3.33 dB.
        Assert.AreEqual(
            $"011B C001 0047 0000 01 01020304 00000001 {run} 00000001 {setup} 0000000000030958 02 02 00 "
                .Replace(" ", "")
                + "00000003 000000C8 000000C8 00000000 00000000 00000000 00000000 00 00000001 01 000000C7 0D02"
                    .Replace(" ", ""),
            Convert.ToHexString(flyer.Reports[^1][..^2])
        );
        Assert.AreEqual(0, Crc16.Compute(flyer.Reports[^1], 0, flyer.Reports[^1].Length));
    }

    [TestMethod]
    public void Two_devices_and_two_starts_with_the_same_frames_have_different_runs()
    {
        MemoryStorage storage = new();
        byte[][] reports =
        [
            new Flyer(new() { DeviceId = 1 }, Stored(storage)).Fly(1).Reports.Single(),
            new Flyer(new() { DeviceId = 1 }, Stored(storage)).Fly(1).Reports.Single(),
            new Flyer(new() { DeviceId = 2 }, Stored(new())).Fly(1).Reports.Single(),
            new Flyer(new() { DeviceId = 2 }).Fly(1).Reports.Single(),
        ];
        CollectionAssert.AreEqual(new[] { 1, 2, 1, 0 }, reports.Select(report => Int(report, StartOffset)).ToArray());
        Assert.HasCount(4, reports.DistinctBy(report => Int(report, RunOffset) >> 16));
    }

    [TestMethod]
    [DataRow("E", "1 start between. There it started after an error in its program.")]
    [DataRow("WC", "2 starts between. There it started by its watchdog, then on command.")]
    [DataRow(
        "CEWPP",
        "5 starts between. For the last 4 of those it started after an error in its program, then by its watchdog, "
            + "then when its power came on, then when its power came on."
    )]
    public void The_ground_learns_the_causes_of_the_starts_that_came_while_the_radio_was_away(
        string initials,
        string finding
    )
    {
        MemoryStorage storage = new();
        List<byte[]> heard = [];
        foreach ((int hour, char initial) in $"P{initials}P".Index())
        {
            StartCause cause = Enum.GetValues<StartCause>().Single(known => $"{known}"[0] == initial);
            Flyer flyer = new(new() { StartCause = cause }, Stored(storage));
            Assert.AreEqual(hour == 0 ? StorageState.Empty : StorageState.Saved, flyer.Instrument.StorageState);
            flyer.IsRadioAway = hour > 0 && hour <= initials.Length;
            flyer.Fly(5, frame => frame.TimeMs += 3_600_000 * hour).Land();
            heard.AddRange(flyer.Downlink);
        }

        Assert.EndsWith($"No rows came from {finding}", Flyer.Decode(heard).Decoder.Findings().Single());
    }

    [TestMethod]
    public void A_failed_repair_is_told_within_five_seconds_and_ends_no_packet()
    {
        Flyer flyer = new Flyer().Fly(20);
        GuardedTable table = flyer.Instrument.Tables.Find(TableId.Lcm);
        Array.Fill(table.Words, 1);
        Array.Clear(table.SecondCopy);
        flyer.Fly(5);

        Assert.AreEqual((2, 1), (flyer.Reports.Count, flyer.Packets.Count));
        Assert.AreEqual((0, 1), (flyer.Reports[0][CauseOffset + 2], flyer.Reports[1][CauseOffset + 2]));
        Assert.HasCount(2, flyer.Fly(20).Reports);
    }

    [TestMethod]
    public void A_failed_save_is_told_even_while_the_altimeter_is_silent()
    {
        BreakingStorage storage = new();
        Instrument instrument = new(TableId.Lcm);
        instrument.Restore(storage);
        Flyer flyer = new Flyer(instrument: instrument).Fly(2);
        storage.IsBroken = true;
        Assert.AreEqual(ChangeResult.NotSaved, instrument.Configure(new InstrumentSettings { KuOffsetCentiDb = 5 }));
        flyer.Loop.Step(flyer.NowMs + flyer.Loop.RestMs(flyer.NowMs));

        byte[] report = flyer.Reports[^1];
        Assert.AreEqual(
            (StorageState.NotSaved, 1),
            ((StorageState)report[CauseOffset + 1], Int(report, FailedSavesOffset))
        );
    }

    [TestMethod]
    public void It_holds_the_readers_counts()
    {
        Flyer radio = new();
        FrameLineReader reader = new(new SerialLine("0,,,,,,\nnoise\n4000,,,,,,\n"));
        FlightLoop loop = new(new Instrument(TableId.Lcm), reader, radio, new TelemetrySettings());
        while (loop.Step(0)) { }

        loop.Flush();
        loop.Step(0);
        Assert.AreEqual((1, 3), (Int(radio.Reports[^1], BadLinesOffset), Int(radio.Reports[^1], BadLinesOffset + 4)));
    }

    [TestMethod]
    public void Every_block_of_C_less_Ku_is_sent_with_the_offsets_and_with_a_fall_that_looks_like_rain()
    {
        Instrument instrument = new(TableId.Lcm);
        instrument.Configure(new InstrumentSettings { KuOffsetCentiDb = 10, COffsetCentiDb = -100 });
        Flyer flyer = new(new() { HousekeepingMs = int.MaxValue }, instrument);
        flyer.Fly(300, Sea(ku: 1140, c: 1499)).Fly(300, Sea(ku: 1140, c: 1701)).Fly(300, Sea(ku: 100, c: 1573));
        flyer.Fly(2000, Sea(ku: 1130, c: 1573)).Fly(1200, Sea(ku: 1030, c: 1573));

        Assert.IsGreaterThanOrEqualTo(1200, instrument.Counters.Count(WindFlags.Rain));
        CollectionAssert.AreEqual(
            Enumerable.Range(1, 16).Select(block => (899 + (200 * block), block <= 10 ? 3330 : 4330)).ToArray(),
            flyer
                .Reports.SelectMany(report => report[(TablesOffset + 6)..^2].Chunk(6))
                .Select(block => (Int(block, 0), (int)BinaryPrimitives.ReadInt16BigEndian(block.AsSpan(4))))
                .ToArray()
        );
    }

    [TestMethod]
    public void The_longest_report_and_housekeeping_fit_the_shortest_packet_and_name_every_table_in_use()
    {
        Instrument instrument = new();
        instrument.Configure(new InstrumentSettings { Options = ChainOptions.AvoidIce });
        Flyer flyer = new(new() { PacketBytes = TelemetryFormat.MinPacketBytes }, instrument);
        flyer.Fly(1601, Sea(ku: 1140, c: 1473)).Land();

        byte[] report = flyer.Reports[^1];
        Assert.AreEqual((3, 128, 122), (flyer.Reports.Count, report.Length, flyer.Packets[^1].Length));
        Assert.AreEqual((1, (int)TableId.Ice), (report[TablesOffset], report[TablesOffset + 1]));
        Assert.AreEqual(1 + WindChain.TableCount, flyer.Packets[^1][71] + report[TablesOffset]);
    }

    [TestMethod]
    public void While_the_radio_is_away_only_the_newest_waits_and_it_counts_what_was_dropped()
    {
        Flyer flyer = new(new() { HousekeepingMs = 10_000, QueueLength = 3 }) { IsRadioAway = true };
        flyer.Fly(41).IsRadioAway = false;
        flyer.Loop.Step(flyer.NowMs);

        // Housekeeping at the start, and then four times a packet of rows and housekeeping.
        byte[] report = flyer.Reports.Single();
        Assert.AreEqual((9, 41), (Int(report, PacketsOffset), Int(report, PacketsOffset + 4)));
    }

    private static int Int(byte[] packet, int offset) => BinaryPrimitives.ReadInt32BigEndian(packet.AsSpan(offset));

    private static Instrument Stored(MemoryStorage storage)
    {
        Instrument instrument = new(TableId.Lcm);
        instrument.Restore(storage);
        return instrument;
    }

    private static Action<Frame> Sea(short ku, short c) =>
        frame => (frame.SigmaKuCentiDb, frame.SigmaCCentiDb, frame.Flags) = (ku, c, WindFlags.None);

    private sealed class BreakingStorage : IStorage
    {
        private readonly MemoryStorage _slots = new();

        public bool IsBroken { get; set; }

        public int Read(int slot, int offset, byte[] buffer, int count) => _slots.Read(slot, offset, buffer, count);

        public void Write(int slot, int offset, byte[] buffer, int count) =>
            _slots.Write(slot, offset, IsBroken ? throw new IOException() : buffer, count);

        public void Flush(int slot) => _slots.Flush(slot);
    }
}
