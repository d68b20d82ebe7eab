using CsCheck;
using NadirWind.Flight;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
using NadirWind.Processing;
using NadirWind.Records.NetCdf;
using static NadirWind.Tests.Telemetry.TextTelemetryTests;

namespace NadirWind.Tests.Telemetry;

/// <summary>Each row says where it came from, and each loss, restart and change is told with its time.</summary>
[TestClass]
public sealed class OriginTests
{
    [TestMethod]
    public void The_rows_of_two_devices_with_the_same_frames_name_their_own_in_any_order()
    {
        using TempFolder folder = new();
        byte[][] packets = [.. Flight(device: 7, 300), .. Flight(device: -1, 200)];
        new Random(1).Shuffle(packets);
        string path = folder.Write("mixed", Join(packets));

        Outcome decoded = Run.Cli("decode", path, "--with", "device").Expect(0);
        Assert.AreEqual(
            "4294967295: 200, 7: 300",
            string.Join(", ", Sent.Table(decoded.Out).CountBy(row => row["device"]).Select(Count).Order())
        );
        Assert.DoesNotContain("warning", decoded.Error);
        Assert.Contains("devices 7, 4294967295 are mixed", Run.Cli("decode", path).Expect(0).Error);

        TelemetryDecoder library = new() { OnNotice = _ => { } };
        Assert.AreEqual(300, library.Read(path).Count(row => row.DeviceId == 7));

        static string Count(KeyValuePair<string, int> entry) => $"{entry.Key}: {entry.Value}";
    }

    [TestMethod]
    public void Rows_of_firmware_that_sends_no_id_have_no_device_and_a_warning()
    {
        Outcome decoded = Run.Cli("decode", Case("messages.ccsds"), "--with", "setup,device").Expect(0);
        Assert.StartsWith(Sent.Header + ",device,setup\n", decoded.Out);
        Assert.IsTrue(Sent.Table(decoded.Out).All(row => (row["device"], row["setup"]) == ("", "lcm-AE3E")));
        Assert.Contains("The column 'device' is empty in 60 rows", decoded.Error);
        Assert.Contains("'source' is not one of", Run.Cli("decode", "-", "--with", "source").Expect(2).Error);
    }

    [TestMethod]
    public void A_change_in_flight_is_told_at_the_time_of_its_first_row_and_netCDF_describes_both_setups()
    {
        using TempFolder folder = new();
        Outcome decoded = Run.Cli("decode", Case("offset-change.ccsds"), "--with", "setup").Expect(0);
        var rows = Sent.Table(decoded.Out);
        int first = Array.FindIndex(rows, row => row["setup"] != rows[0]["setup"]);
        Assert.Contains(
            $"from setup {rows[0]["setup"]} to {rows[^1]["setup"]} at {rows[first]["time"]}: "
                + "ku-offset from 0.00 dB to 1.00 dB.",
            decoded.Error
        );

        string output = folder.PathOf("winds.nc");
        Run.Cli("decode", Case("offset-change.ccsds"), "--with", "setup,device", "-o", output).Expect(0);
        using NetCdfFile file = NetCdfFile.Open(output);
        Assert.AreEqual(first, Array.IndexOf(file.Find("setup").Read(), 1.0));
        Assert.MatchesRegex(
            @"(?s)ku-offset 0\.00 dB.*max-swh 20 m.*lcm 2ECC881F.*ku-offset 1\.00 dB",
            File.ReadAllText(output)
        );
    }

    [TestMethod]
    [DataRow("newest-first.ccsds", "counts at 2024-03-01T12:00:59.000Z: frames 60, winds 60")]
    [DataRow("lost-packets.ccsds", "2 packets lost, by the sequence numbers, with 329 rows.")]
    [DataRow("bad-clock.ccsds", "Times are not in order (99 repeated, 2 backward), and lie between 1970-01-01")]
    [DataRow("bad-clock.ccsds", "The time is missing or impossible in")]
    public void A_stored_case_is_told(string name, string notice) =>
        Assert.Contains(notice, Run.Cli("decode", Case(name)).Expect(0).Error);

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Whatever_is_lost_and_in_whatever_order_the_rest_comes_each_gap_has_its_times_and_rows(bool sendsMeans)
    {
        Flyer flyer = new(new() { PacketBytes = 128, MaxWaitMs = 60_000, SendsMeans = sendsMeans });
        List<byte[]> packets = flyer.Fly(900, frame => frame.Flags = WindFlags.None).Land();
        SentRow[][] rows = [.. packets.Select(packet => Flyer.Decode([packet]).Rows)];
        var gaps = Gen.Select(Gen.Int[2, packets.Count - 6], Gen.Int[1, 3], Gen.Int);
        foreach ((int first, int count, int seed) in gaps.Cases(20))
        {
            byte[][] rest = [.. packets[..first], .. packets[(first + count)..]];
            new Random(seed).Shuffle(rest);
            Assert.Contains(
                $"missing between {Text(rows[first - 1][^1])} and {Text(rows[first + count][0])}, "
                    + $"with {rows[first..(first + count)].Sum(lost => lost.Length)} rows.",
                string.Concat(Flyer.Decode([.. flyer.Reports, .. rest]).Decoder.Findings())
            );
        }

        static string Text(SentRow row) => NadirWind.Records.UtcSeconds.ToText(row.Time);
    }

    [TestMethod]
    public void A_position_without_a_fix_is_told_and_kept_as_it_was_sent()
    {
        Flyer flyer = new Flyer().Fly(20).Fly(1, frame => (frame.LatitudeMicroDeg, frame.LongitudeMicroDeg) = (0, 0));
        (SentRow[] rows, DownlinkDecoder decoder) = Flyer.Decode(flyer.Fly(20).Land());
        Assert.AreEqual(0, rows[20].Latitude, 0.02);
        Assert.MatchesRegex("through 1 position, .* at 2000-01-01T00:00:20", decoder.Findings().Single());
    }

    [TestMethod]
    public void A_restart_is_told_with_its_times_its_cause_and_the_packets_that_it_took()
    {
        Flyer before = new Flyer(new() { PacketBytes = 128 }).Fly(300);
        before.Land();
        Flyer after = new(new() { StartCause = StartCause.Watchdog });
        after.Fly(20, frame => frame.TimeMs += 3_600_000).Land();
        DownlinkDecoder decoder = Flyer.Decode([.. after.Downlink, .. before.Reports, .. before.Packets[..^1]]).Decoder;
        CollectionAssert.AreEqual(
            (string[])
            [
                "1 packet is missing after 2000-01-01T00:04:59.000Z. A restart followed.",
                "The device restarted by its watchdog between 2000-01-01T00:04:59.000Z and 2000-01-01T01:00:00.000Z.",
            ],
            decoder.Findings().ToArray()
        );
    }

    [TestMethod]
    public void Two_starts_whose_first_packets_are_the_same_lose_no_row_and_a_second_delivery_adds_none()
    {
        byte[][] first = Flight(device: 0, 500);
        byte[][] second = Flight(device: 0, 500, differsFrom: 200);
        Assert.IsTrue(first.Zip(second).Take(4).All(pair => pair.First.SequenceEqual(pair.Second)));

        DownlinkDecoder decoder = Flyer.Decode([.. first, .. second, .. first, .. second]).Decoder;
        Assert.AreEqual((1000, 2, 0), (decoder.Rows, decoder.Starts, decoder.LostPackets));
    }

    [TestMethod]
    public void Two_starts_with_one_first_frame_are_of_one_device_in_any_order_and_the_doubt_is_told()
    {
        byte[][] packets = [.. Flight(device: 7, 500), .. Flight(device: 7, 400, differsFrom: 1)];
        foreach (int seed in Enumerable.Range(0, 20))
        {
            new Random(seed).Shuffle(packets);
            DownlinkDecoder decoder = Flyer.Decode(packets).Decoder;
            Assert.AreEqual((900, 2, 7u), (decoder.Rows, decoder.Starts, decoder.Log.Devices.Single().Id));
            Assert.Contains("2 starts have the same first frame", string.Concat(decoder.Findings()));
        }
    }

    [TestMethod]
    public void Status_of_telemetry_leads_with_each_devices_health_and_fits_a_screen()
    {
        using TempFolder folder = new();
        Flyer reset = new(new() { DeviceId = 2, StartCause = StartCause.Watchdog }, new Instrument());
        reset.Fly(5).Instrument.Configure(new InstrumentSettings { KuOffsetCentiDb = -240 });
        reset.Fly(5).Land();
        string path = folder.Write("mixed", Join([.. Enumerable.Reverse(reset.Downlink), .. Flight(device: 1, 60)]));

        string[] lines = Run.Cli("status", path).Expect(0).Out.TrimEnd().Split(Environment.NewLine);
        Assert.AreEqual("Device 1, as of 2000-01-01T00:00:59.000Z, is healthy.", lines[0]);
        Assert.EndsWith("needs attention: it was last started by its watchdog.", lines[1]);
        Assert.IsLessThanOrEqualTo(24, lines.Length);
        Assert.ContainsSingle(line => line.Contains("Ku -2.40 dB", StringComparison.Ordinal), lines);
        Assert.Contains("ku-offset from 0.00 dB to -2.40 dB", Run.Cli("status", path, "--all").Expect(0).Out);

        var json = System.Text.Json.Nodes.JsonNode.Parse(Run.Cli("status", path, "--json").Expect(0).Out)["devices"][1];
        Assert.AreEqual((2, -2.4, 10), ((int)json["id"], (double)json["settings"]["kuOffsetDb"], (int)json["frames"]));
    }

    [TestMethod]
    public void Status_of_a_device_leads_with_its_health_and_leaves_the_zeros_to_all()
    {
        string brief = Run.Cli("status", "--target", "local").Expect(0).Out;
        Assert.StartsWith("The device at local is healthy.", brief);
        Assert.IsLessThanOrEqualTo(24, brief.Count(character => character == '\n'));
        Assert.DoesNotContain("scan_passes", brief);
        Assert.Contains("scan_passes", Run.Cli("status", "--target", "local", "--all").Expect(0).Out);
    }

    [TestMethod]
    [DataRow("", "'--target' is required")]
    [DataRow("messages.ccsds --target local", "--target is for asking a device")]
    [DataRow("downlink-gap.ccsds", "holds no telemetry of a flying device")]
    [DataRow("README.md", "holds no whole packet")]
    public void Status_says_why_it_has_nothing_to_show(string arguments, string cause)
    {
        IEnumerable<string> words = arguments
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Contains('.', StringComparison.Ordinal) ? Case(word) : word);
        Assert.Contains(cause, Run.Cli(["status", .. words]).Expect(2).Error);
    }

    internal static byte[] Join(IEnumerable<byte[]> packets) => [.. packets.SelectMany(packet => packet)];

    private static byte[][] Flight(int device, int frames, int differsFrom = int.MaxValue)
    {
        Flyer flyer = new(new() { DeviceId = device, PacketBytes = 128 });
        flyer.Fly(frames, frame => frame.SigmaKuCentiDb += (short)(flyer.Frames < differsFrom ? 0 : 30)).Land();
        return [.. flyer.Downlink];
    }
}
