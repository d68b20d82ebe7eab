using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using NadirWind.Records.NetCdf;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Telemetry;

[TestClass]
public sealed class FeedAndDecodeTests
{
    private static readonly string Records = Repository.PathOf("tests/NadirWind.Tests/Released/version-1/records.csv");
    private static readonly List<byte[]> Packets = new Flyer(new() { PacketBytes = 128 }).Fly(300).Land();

    [TestMethod]
    public void The_Sentinel_6_passes_take_under_4_bytes_a_wind_and_decode_to_the_winds_and_flags_of_process()
    {
        using TempFolder folder = new();
        string decoded = FlyAndCompare(folder, Needs.Data("altimeter/sentinel-6"));
        int winds = decoded.Split('\n')[1..^1].Count(row => row.Split(',')[3] != "");
        Assert.IsGreaterThan(25_000, winds);
        Assert.IsLessThan(2.4 * winds, new FileInfo(folder.PathOf("down.ccsds")).Length);
    }

    [TestMethod]
    [DataRow("--algorithm onboard --raw")]
    [DataRow("--algorithm elfouhaily --average 11")]
    public void A_real_pass_decodes_to_the_rows_of_process(string options)
    {
        using TempFolder folder = new();
        FlyAndCompare(folder, [Bench.RealPass, .. options.Split(' ')]);
    }

    [TestMethod]
    [DataRow("--algorithm elfouhaily --ku-offset -0.3 --screen")]
    [DataRow("--algorithm onboard --average 4")]
    [DataRow("--algorithm mcw --high-wind --average 1 --max-swh 3")]
    public void Two_tables_decode_to_the_rows_of_process(string options)
    {
        using TempFolder folder = new();

        // Over the date line, with a position and a time missing.
        static string Row(int i) =>
            $"{(i == 33 ? "" : $"2024-04-01T00:00:{i}Z")},{(i == 20 ? "" : "5")},{179.38 + (0.05 * i):F2},11.{i},15,2";
        string second = folder.Write(
            "t.csv",
            string.Join('\n', ["time,lat,lon,sigma0_ku,sigma0_c,swh", .. Enumerable.Range(10, 30).Select(Row), ""])
        );
        FlyAndCompare(folder, [Records, second, .. options.Split(' ')]);
    }

    [TestMethod]
    public void Frames_two_seconds_apart_give_means_in_a_flight_and_a_replay_with_a_longer_gap()
    {
        using TempFolder folder = new();
        IEnumerable<string> rows = Enumerable.Range(5, 24).Select(i => $"2024-01-01T00:00:{2 * i}Z,5,6,11.4,14.7,2");
        string slow = folder.Write("slow.csv", string.Join('\n', ["time,lat,lon,sigma0_ku,sigma0_c,swh", .. rows, ""]));
        Assert.HasCount(6, Sent.Table(FlyAndCompare(folder, slow, "--average", "4", "--max-gap", "3")));

        string[] replay = ["replay", slow, "--algorithm", "lcm", "--max-gap", "3", "--json", "--faults", "state=5"];
        Assert.AreEqual(2, (int)JsonNode.Parse(Run.Cli(replay).Expect(0).Out)["algorithms"][0]["means"]);
    }

    [TestMethod]
    public void A_flight_takes_its_tables_from_an_image_or_from_its_storage()
    {
        using TempFolder folder = new();
        string image = folder.Write("other.nwt", Bench.OtherImage);
        string expected = FlyAndCompare(folder, Records, "--algorithm", "abdalla", "--tables", image);

        using (var storage = Simulator.Devices.FolderStorage.Open(folder.PathOf("state")))
        {
            NadirWind.Flight.Instrument before = new();
            before.Restore(storage);
            before.LoadImage(Bench.OtherImage);
        }

        Run.Cli(
                "device",
                "--feed",
                Records,
                "--downlink",
                folder.PathOf("b"),
                "--algorithm",
                "abdalla",
                "--state",
                folder.PathOf("state")
            )
            .Expect(0);
        Outcome decoded = Run.Cli("decode", folder.PathOf("b")).Expect(0);
        Assert.AreEqual(expected, decoded.Out);
        Assert.Contains("not the built-in ones: abdalla", decoded.Error);
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("spoilt")]
    public void A_flight_tells_of_stored_settings_that_it_replaces_and_its_telemetry_of_a_damaged_store(string damage)
    {
        using TempFolder folder = new();
        string downlink = folder.PathOf("down.ccsds");
        string[] flight = ["device", "--feed", Records, "--downlink", downlink, "--state", folder.PathOf("state")];
        Assert.DoesNotContain("warning", Run.Cli([.. flight, "--ku-offset", "-0.3"]).Expect(0).Error);
        Assert.DoesNotContain("warning", Run.Cli([.. flight, "--ku-offset", "-0.3"]).Expect(0).Error);
        Assert.Contains("stored settings are replaced", Run.Cli([.. flight, "--ku-offset", "0"]).Expect(0).Error);
        Outcome sound = Run.Cli("decode", downlink).Expect(0);
        Assert.DoesNotContain("warning", sound.Error);

        Array.ForEach(Directory.GetFiles(folder.PathOf("state")), slot => File.WriteAllText(slot, damage));
        Assert.Contains("damaged", Run.Cli(flight).Expect(0).Error);
        Outcome decoded = Run.Cli("decode", downlink).Expect(0);
        Assert.Contains("The device's storage: damaged", decoded.Error);
        Assert.AreEqual(sound.Out, decoded.Out);
    }

    [TestMethod]
    public void A_capture_that_starts_late_says_how_late()
    {
        using TempFolder folder = new();
        Assert.DoesNotContain("starts", Run.Cli("decode", folder.Write("whole", Join(Packets))).Error);
        Assert.Contains("starts 3 packets into", Run.Cli("decode", folder.Write("late", Join(Packets[3..]))).Error);
    }

    [TestMethod]
    public void A_flight_on_a_silent_pipe_sends_what_it_has_takes_commands_and_ends_whole_on_a_signal()
    {
        using TempFolder folder = new();
        string downlink = folder.PathOf("down.ccsds");
        using RunningCommand device = new(
            "device",
            "--feed",
            "-",
            "--downlink",
            downlink,
            "--listen",
            "tcp://127.0.0.1:0",
            "--max-wait",
            "0.01"
        );
        string address = device.NextOutput().Split(' ')[^1].Trim();
        device.Give(Encoding.ASCII.GetBytes(string.Concat(File.ReadLines(Records).Select(line => line + "\n"))));
        Assert.IsTrue(
            SpinWait.SpinUntil(
                () => File.Exists(downlink) && Sent.Table(Run.Cli("decode", downlink).Out + "\nx").Length > 120,
                Bench.Patience
            )
        );

        Run.Cli("replay", Records, "--target", address, "--algorithm", "mcw", "--kernel", "fixed", "--timeout", "60")
            .Expect(0);
        Assert.AreEqual(0, device.Stop());
        Sent.AssertSameRows(
            Run.Cli("process", Records, "--with", "error").Out,
            Run.Cli("decode", downlink).Expect(0).Out
        );
    }

    [TestMethod]
    [DataRow("--feed", "--feed needs files and --downlink")]
    [DataRow("--feed R", "--feed needs files and --downlink")]
    [DataRow("--feed R --downlink R", "would overwrite the input")]
    [DataRow("--feed R --downlink D --packet-bytes 127", "from 128 to 2048")]
    [DataRow("--feed R --downlink D --algorithm lcm,mcw", "one algorithm")]
    [DataRow("--feed R --downlink D --baud 9600", "applies only to serial:PORT")]
    [DataRow("--feed absent.nc --downlink D", "absent.nc: there is no such file")]
    [DataRow("--listen tcp://127.0.0.1:0 --raw", "--raw applies only with --feed")]
    [DataRow("--listen tcp://127.0.0.1:0 R", "applies only with --feed")]
    [DataRow("--algorithm lcm", "'--listen' or '--feed' is required")]
    public void A_flight_that_cannot_start_says_why_and_leaves_the_downlink_alone(string options, string cause)
    {
        using TempFolder folder = new();
        Dictionary<string, string> files = new()
        {
            ["D"] = folder.Write("d", "old"),
            ["R"] = folder.Write("r.csv", File.ReadAllText(Records)),
        };
        Assert.Contains(
            cause,
            Run.Cli(["device", .. options.Split(' ').Select(word => files.GetValueOrDefault(word, word))])
                .Expect(2)
                .Error
        );
        Assert.AreEqual("old", File.ReadAllText(files["D"]));
    }

    [TestMethod]
    public void Decode_answers_a_pipe_as_packets_come_and_ends_on_a_signal()
    {
        using RunningCommand decode = new("decode", "-");
        decode.Give(Packets[1]);
        Assert.AreEqual(Sent.Header + "\n", decode.NextOutput());
        Assert.HasCount(Flyer.Decode([Packets[1]]).Rows.Length, decode.NextOutput().Split('\n')[..^1]);
        Assert.AreEqual(0, decode.Stop());
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(3)]
    public void A_signal_leaves_a_whole_netCDF_file(int packets)
    {
        using TempFolder folder = new();
        using RunningCommand decode = new("decode", "-", "-o", folder.PathOf("out.nc"));
        decode.Give(Join([.. Packets[..packets], Packets[4][..30]]));
        Assert.IsTrue(
            packets == 0 || SpinWait.SpinUntil(() => Directory.GetFiles(folder.Root).Length > 0, Bench.Patience)
        );
        Assert.AreEqual(0, decode.Stop());

        using NetCdfFile file = NetCdfFile.Open(folder.PathOf("out.nc"));
        var sent = Flyer.Decode(Packets[..packets]).Rows;
        CollectionAssert.AreEqual(
            sent.Select(row => row.Values.Wind).ToArray(),
            file.Find("wind_speed").Read().Select(wind => Math.Round(wind, 2)).ToArray()
        );
    }

    [TestMethod]
    public void Decode_reads_a_port_until_it_closes()
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        Task sender = Task.Run(() =>
        {
            using Socket socket = listener.AcceptSocket();
            socket.Send(Join(Packets));
        });
        Assert.HasCount(300, Sent.Table(Run.Cli("decode", $"tcp://{listener.LocalEndpoint}").Expect(0).Out));
        sender.Wait();
    }

    [TestMethod]
    public void Files_may_split_a_packet_overlap_and_be_gzip_and_a_foreign_one_stops_nothing()
    {
        using TempFolder folder = new();
        byte[] whole = Join(Packets);
        string expected = Run.Cli("decode", folder.Write("whole", whole)).Expect(0).Out;
        using (GZipStream zipped = new(File.Create(folder.PathOf("c.gz")), CompressionMode.Compress))
        {
            zipped.Write(Join(Packets[3..]));
        }

        string[] parts =
        [
            folder.Write("a", whole[..300]),
            folder.Write("b", Join(Packets[..5])[300..]),
            folder.PathOf("c.gz"),
        ];
        Outcome joined = Run.Cli(["decode", .. parts]).Expect(0);
        Assert.AreEqual(expected, joined.Out);
        Assert.DoesNotContain("warning", joined.Error);
        Assert.Contains("2 repeats left out", joined.Error);

        Outcome mixed = Run.Cli("decode", Records, folder.PathOf("whole")).Expect(2);
        Assert.AreEqual(expected, mixed.Out);
        Assert.Contains("records.csv: it holds no whole packet", mixed.Error);
        Run.Cli("decode", Records, "-o", folder.PathOf("a")).Expect(2);
        Assert.AreEqual(300, new FileInfo(folder.PathOf("a")).Length);
    }

    [TestMethod]
    public void A_lost_packet_is_counted_and_a_later_format_is_refused_by_name()
    {
        using TempFolder folder = new();
        Assert.Contains(
            "warning: 1 packet lost",
            Run.Cli("decode", folder.Write("gap", Join([Packets[0], .. Packets[2..]]))).Expect(0).Error
        );
        byte[] later = DamageTests.WithCrc([.. Packets[1][..8], 2, .. Packets[1][9..]]);
        Outcome refused = Run.Cli("decode", folder.Write("later", later)).Expect(2);
        Assert.Contains("later: this is telemetry format 2", refused.Error);
    }

    [TestMethod]
    [DataRow("downlink-padded.ccsds", 120)]
    [DataRow("downlink-markers.ccsds", 120)]
    [DataRow("downlink-gap.ccsds", 92)]
    [DataRow("uploaded.ccsds", 0)]
    public void An_old_saved_downlink_gives_the_devices_own_winds(string name, int rows)
    {
        string path = Repository.PathOf($"tests/NadirWind.Tests/Telemetry/Cases/{name}");
        Outcome decoded = Run.Cli("decode", path).Expect(0);
        string[] Cells(string csv, string wind) =>
            [.. Sent.Table(csv).Select(row => $"{row["time"]},{row["lat"]},{row["lon"]},{row[wind]}")];
        CollectionAssert.AreEqual(
            Cells(Run.Cli("process", path).Out, "product_wind"),
            Cells(decoded.Out, "wind_speed")
        );

        // The answer that is missing had its records, three means and its results.
        Assert.AreEqual(rows == 92, decoded.Error.Contains("5 packets lost"), decoded.Error);
        Assert.IsTrue(
            rows == 0 ? Sent.Table(decoded.Out)[0]["wind_speed"] == "8.60" : Sent.Table(decoded.Out).Length == rows
        );
    }

    [TestMethod]
    [DataRow("onboard", "fixed")]
    [DataRow("elfouhaily", "float")]
    public void A_saved_replay_gives_its_errors_and_a_float_kernels_last_digits(string algorithm, string kernel)
    {
        using TempFolder folder = new();
        string[] chain = [Records, "--algorithm", algorithm, "--kernel", kernel];
        Run.Cli(["replay", .. chain, "--save-downlink", folder.PathOf("d")]).Expect(0);
        Sent.AssertSameRows(
            Run.Cli(["process", .. chain, "--with", "error"]).Out,
            Run.Cli("decode", folder.PathOf("d")).Expect(0).Out
        );
    }

    [TestMethod]
    public void The_stored_telemetry_of_format_1_gives_its_stored_rows()
    {
        string stored = Repository.PathOf("tests/NadirWind.Tests/Released/version-2");
        Outcome decoded = Run.Cli("decode", $"{stored}/telemetry.ccsds").Expect(0);
        Assert.AreEqual(File.ReadAllText($"{stored}/decoded.csv"), decoded.Out);
        Assert.Contains("elfouhaily, fixed kernel; Ku -0.30 dB", decoded.Error);
        Assert.Contains("several kinds: elfouhaily, onboard in means of 4", decoded.Error);
        Assert.DoesNotContain("lost", decoded.Error);
    }

    private static byte[] Join(IEnumerable<byte[]> packets) => [.. packets.SelectMany(packet => packet)];

    private static string FlyAndCompare(TempFolder folder, params string[] options)
    {
        string downlink = folder.PathOf("down.ccsds");
        Run.Cli(["device", "--feed", .. options, "--downlink", downlink]).Expect(0);
        Outcome decoded = Run.Cli("decode", downlink).Expect(0);
        Sent.AssertSameRows(Run.Cli(["process", .. options, "--with", "error"]).Expect(0).Out, decoded.Out);
        Assert.DoesNotMatchRegex("warning: (?!The (time|position) is missing or impossible in 1 of)", decoded.Error);
        return decoded.Out;
    }
}
