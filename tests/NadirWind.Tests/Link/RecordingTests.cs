using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Telemetry;

namespace NadirWind.Tests.Link;

[TestClass]
public sealed class RecordingTests
{
    [TestMethod]
    public void Process_reads_from_a_downlink_the_rows_of_the_passes_themselves()
    {
        using TempFolder folder = new();

        // The table's offsets are zero and the pass's are not, so the device is configured anew between them.
        string table = folder.Write(
            "t.csv",
            "time,sigma0_ku,sigma0_c,swh\n2024-01-01T00:00:00Z,11.5,14.9,2\n,10,,\n2023-01-01T00:00:00Z,9,13,\n"
        );
        string downlink = folder.PathOf("down.bin");
        Run.Cli(
                "replay",
                Bench.RealPass,
                table,
                "--algorithm", "lcm,mcw", "--kernel", "fixed", "--faults", "flip=5000", "--timeout", "60",
                "--save-downlink",
                downlink
            )
            .Expect(0);

        string[][] expected = Rows(Run.Cli("process", Bench.RealPass, table));
        string[][] actual = Rows(Run.Cli("process", downlink));
        CollectionAssert.AreEqual(
            expected.Select(row => string.Join(',', row[..10])).ToArray(),
            actual.Select(row => string.Join(',', row[..10])).ToArray()
        );
        Assert.IsTrue(actual.All(row => row[10] == row[6]), "product_wind is the device's wind.");
        using FileStream piped = File.OpenRead(downlink);
        Assert.HasCount(expected.Length, Rows(Run.Cli(piped, "process", "-")));
    }

    [TestMethod]
    public void A_downlink_of_raw_frames_gives_the_devices_winds_with_raw_and_a_warning_without()
    {
        using TempFolder folder = new();
        string downlink = folder.PathOf("down.bin");
        Run.Cli("replay", "--raw", "--algorithm", "onboard", "--kernel", "fixed", "--save-downlink", downlink)
            .Expect(0);
        string[][] rows = Rows(Run.Cli("process", downlink, "--raw", "--algorithm", "onboard"));
        Assert.IsTrue(rows.All(row => row[10] == row[6]) && rows.Count(row => row[6] != "") > 2500);
        Assert.Contains("Add --raw", Run.Cli("process", downlink).Expect(0).Error);
    }

    [TestMethod]
    public void A_recording_cut_or_damaged_anywhere_loses_only_what_needs_that_packet_and_never_gives_a_wrong_row()
    {
        using TempFolder folder = new();
        byte[] whole = Join(TwoConfigurations());
        string[] right = Recomputed(Run.Cli("process", folder.Write("down.bin", whole)));
        Assert.HasCount(24, right);
        for (int at = 0; at < whole.Length; at += 23)
        {
            Outcome cut = Run.Cli("process", folder.Write("cut.bin", whole[..at]));
            Assert.IsTrue(
                cut.Status == 2 ? cut.Error.Contains("cut.bin") : right.AsSpan().StartsWith(Recomputed(cut)),
                $"cut at {at}"
            );

            byte[] damaged = [.. whole];
            damaged[at] ^= 0x10;
            Outcome read = Run.Cli("process", folder.Write("bad.bin", damaged));
            string[] rows = Recomputed(read);

            // No later housekeeping repeats the first offsets, so their twelve records are lost with them.
            int mayLose =
                read.Error.Contains("12 records left out") && at < Join(TwoConfigurations()[..2]).Length ? 12 : 6;
            Assert.IsTrue(
                rows.Length >= right.Length - mayLose && rows.SequenceEqual(right.Intersect(rows)),
                $"flip at {at}"
            );
            Assert.Contains("skipped as damaged", read.Error);
        }
    }

    [TestMethod]
    public void Records_whose_offsets_are_lost_are_left_out_unless_the_user_gives_them()
    {
        using TempFolder folder = new();
        List<Packet> packets = TwoConfigurations();
        string[] right = Recomputed(Run.Cli("process", folder.Write("down.bin", Join(packets))));
        string lost = folder.Write("lost.bin", Join([.. packets[..6], .. packets[7..^1]]));

        Outcome read = Run.Cli("process", lost);
        CollectionAssert.AreEqual(right[..12], Recomputed(read));
        Assert.Contains("12 records left out, because the housekeeping with their offsets is lost", read.Error);
        CollectionAssert.AreEqual(
            right[12..],
            Recomputed(Run.Cli("process", lost, "--ku-offset", "-1", "--c-offset", "0.5"))[12..]
        );
        string bare = folder.Write("bare.bin", Join(packets[7..^1]));
        Assert.Contains("Give --ku-offset and --c-offset", Run.Cli("process", bare).Expect(2).Error);
        CollectionAssert.AreEqual(
            right[12..],
            Recomputed(Run.Cli("process", bare, "--ku-offset", "-1", "--c-offset", "0.5"))
        );
    }

    [TestMethod]
    [DataRow("downlink-padded.ccsds", 120, false)]
    [DataRow("downlink-markers.ccsds", 120, false)]
    [DataRow("downlink-gap.ccsds", 120 - 28, true)]
    public void A_capture_gives_its_records_from_a_file_and_from_a_pipe(string name, int records, bool hasLoss)
    {
        Outcome read = Run.Cli("process", Case(name));
        Assert.HasCount(records, Rows(read));
        Assert.AreEqual(hasLoss, read.Error.Contains("lost, by the sequence numbers"), read.Error);
        Assert.DoesNotContain("damaged", read.Error);
        Assert.DoesNotContain("other tables", read.Error);

        // It starts in the middle of some other packet.
        using Trickle pipe = new([0x41, 0x0A, 0x99, 0x03, 0x80, .. File.ReadAllBytes(Case(name))]);
        Assert.AreEqual(read.Out, Run.Cli(pipe, "process", "-").Expect(0).Out);
    }

    [TestMethod]
    public void A_device_with_other_tables_gets_a_warning()
    {
        Outcome read = Run.Cli("process", Case("uploaded.ccsds"));
        Assert.AreEqual(("7.06", "8.60"), (Rows(read)[0][6], Rows(read)[0][10]));
        Assert.Contains("The device had other tables than those in use here (lcm ", read.Error);
    }

    [TestMethod]
    public void Telemetry_is_refused_with_a_pointer_to_decode()
    {
        using TempFolder folder = new();
        byte[] telemetry = [.. new Flyer().Fly(20).Land().SelectMany(packet => packet)];
        using Trickle pipe = new(telemetry);
        Assert.Contains(
            "no sigma0. Read it with \"nadirwind decode\"",
            Run.Cli("process", folder.Write("t.bin", telemetry)).Expect(2).Error
        );
        Assert.Contains("nadirwind decode", Run.Cli(pipe, "process", "-").Expect(2).Error);
    }

    [TestMethod]
    public void A_recording_of_a_newer_protocol_or_without_records_is_refused_by_name()
    {
        using TempFolder folder = new();
        Assert.Contains(
            "protocol version 3",
            Run.Cli("process", folder.Write("a.bin", Bench.Wire(Apid.Housekeeping, 1, 3)[4..])).Expect(2).Error
        );
        Assert.Contains(
            "holds no records",
            Run.Cli("process", folder.Write("b.bin", Converse()[0].Bytes)).Expect(2).Error
        );
    }

    [TestMethod]
    public void Tshark_reads_the_primary_headers_as_we_do()
    {
        using TempFolder folder = new();
        List<Packet> packets =
        [
            .. Converse(),
            .. new Flyer()
                .Fly(300)
                .Land()
                .Concat(new Flyer(new() { SendsMeans = true }).Fly(40).Land())
                .Select(bytes => new Packet(bytes)),
            .. Enum.GetValues<Apid>()
                .Where(apid => apid < Apid.Housekeeping)
                .Select((apid, i) => new Packet(Bench.Wire(apid, i, new byte[i % 9 * Protocol.MaxBody / 8])[4..])),
        ];
        string dump = folder.Write(
            "dump.txt",
            string.Concat(packets.Select(packet => $"000000 {BitConverter.ToString(packet.Bytes).Replace('-', ' ')}\n"))
        );
        Run.Program(Needs.Tool("text2pcap", "tshark"), "-q", "-u", "5025,5025", dump, folder.PathOf("dump.pcap"))
            .Expect(0);
        string[] fields =
        [
            "ccsds.version", "ccsds.type", "ccsds.secheader", "ccsds.apid", "ccsds.seqflag", "ccsds.seqnum",
            "ccsds.length", "_ws.malformed",
        ];
        Outcome read = Run.Program(
            Needs.Tool("tshark", "tshark"),
            [
                "-n",
                "-r",
                folder.PathOf("dump.pcap"),
                "-d",
                "udp.port==5025,ccsds",
                "-o",
                "ccsds.global_pref_checkword:no",
                "-T",
                "fields",
                .. fields.SelectMany(field => new[] { "-e", field }),
            ]
        );

        CollectionAssert.AreEqual(
            packets
                .Select(packet =>
                    $"0\t{(packet.IsRequest ? 1 : 0)}\t0\t{(int)packet.Apid}\t3\t{packet.Sequence}\t"
                    + $"{packet.Bytes.Length - 7}\t"
                )
                .ToArray(),
            read.Expect(0).Out.Replace("False", "0").Split('\n', StringSplitOptions.RemoveEmptyEntries)
        );
        Assert.HasCount(Enum.GetValues<Apid>().Length + 3, packets.DistinctBy(packet => packet.Apid));
    }

    /// <summary>A downlink with every kind of answer.</summary>
    private static List<Packet> Converse()
    {
        using Bench bench = new();
        bench.Configure(Catalog.Onboard);
        bench.Client.Process(Bench.Frames(12), FrameContents.SendRecords | FrameContents.Position);
        bench.Client.ReadTable(bench.Client.State.Find(Catalog.Young));
        bench.Client.FlipBit(TableId.Young, 0, 0);
        return bench.Downlink;
    }

    /// <summary>Open, then twice a Configure and two answers of six records, then a Report.</summary>
    private static List<Packet> TwoConfigurations()
    {
        using Bench bench = new();
        foreach (int part in new[] { 0, 1 })
        {
            bench.Client.Configure(
                new ChainSettings(Catalog.Lcm)
                {
                    KuOffsetCentiDb = (short)(-100 * part),
                    COffsetCentiDb = (short)(50 * part),
                    AverageLength = 100,
                }.ToConfiguration()
            );
            bench.Client.Process(Bench.Frames(6, 12_000 * part), FrameContents.SendRecords);
            bench.Client.Process(Bench.Frames(6, (12_000 * part) + 6000), FrameContents.SendRecords);
        }

        bench.Client.Report();
        return bench.Downlink;
    }

    private static string Case(string name) => Repository.PathOf($"tests/NadirWind.Tests/Telemetry/Cases/{name}");

    private static byte[] Join(List<Packet> packets) => [.. packets.SelectMany(packet => packet.Bytes)];

    /// <summary>The rows without the device's own wind.</summary>
    private static string[] Recomputed(Outcome process) =>
        [.. Rows(process).Select(row => string.Join(',', row[..10]))];

    private static string[][] Rows(Outcome process) =>
        [
            .. process
                .Expect(0)
                .Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(row => row.Split(',')),
        ];
}
