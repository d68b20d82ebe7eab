using System.Text;
using NadirWind.Tables.Fitting;
using NadirWind.Tests.Fitting;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Commands;

/// <summary><c>configure</c>, <c>tables upload</c> and <c>device</c>, with nothing but files between them.</summary>
[TestClass]
public sealed class MessageCommandTests : IDisposable
{
    private static readonly string Records = Repository.PathOf("tests/NadirWind.Tests/Released/version-1/records.csv");

    private readonly TempFolder _folder = new();

    private string Outbox => _folder.PathOf("outbox");

    private string State => _folder.PathOf("state");

    private string Downlink => _folder.PathOf("down.ccsds");

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void A_refit_reaches_a_keyed_flying_device_through_files_and_the_rows_show_where_it_took_effect()
    {
        // A sea that is 2 m/s windier than the built-in table says.
        FitSample[] samples = [.. Synthetic.OnTable3(3000).Select(sample => sample with { Wind = sample.Wind + 2 })];
        string records = _folder.Write("records.csv", samples.ToCsv());
        string image = _folder.PathOf("refit.nwt");
        Run.Cli("tables", "fit", "lcm", records, "-o", image).Expect(0);
        string[] signed = ["--device-id", "7", "--key-file", _folder.Write("7.key", new string('a', 64))];
        string[] lines = [.. File.ReadLines(records).Take(201).Select(line => line + "\n")];

        using (
            RunningCommand device = new(
                [
                    "device", "--feed", "-", "--listen", $"file:{Outbox}", "--state", State, "--downlink", Downlink,
                    "--max-wait", "0.01", .. signed,
                ]
            )
        )
        {
            device.Give(Encoding.ASCII.GetBytes(string.Concat(lines[..101])));
            WaitUntil(() => DecodedRows().Length == 100);
            string[] upload = ["tables", "upload", image, "--target", $"file:{Outbox}", "--packet-bytes", "115"];
            string[] files = Lines(Run.Cli([.. upload, .. signed]).Expect(0).Out);
            Assert.IsTrue(files.Length > 30 && files.All(file => new FileInfo(file).Length <= 115));
            WaitUntil(() => new FileInfo(Path.Join(State, "slot1.nws")).Length > 1000);
            device.Give(Encoding.ASCII.GetBytes(string.Concat(lines[101..])));
            WaitUntil(() => DecodedRows().Length == 200);
            Assert.AreEqual(0, device.Stop());
        }

        string[] expected =
        [
            .. Column(Run.Cli("process", records).Out, "wind_speed")[..100],
            .. Column(Run.Cli("process", records, "--tables", image).Out, "wind_speed")[100..200],
        ];
        string rows = Run.Cli("decode", Downlink, "--with", "device,setup").Expect(0).Out;
        CollectionAssert.AreEqual(expected, Column(rows, "wind_speed"));
        Assert.AreEqual("7", Column(rows, "device").Distinct().Single());
        string[] setups = Column(rows, "setup");
        Assert.AreEqual((2, 100), (setups.Distinct().Count(), Array.IndexOf(setups, setups[^1])));
        Assert.MatchesRegex(@"Upload \d+ \(.*\): obeyed", Run.Cli("status", Downlink).Out);
    }

    [TestMethod]
    public void Messages_that_wait_are_taken_before_the_first_frame_whatever_their_names_and_whatever_lies_beside_them()
    {
        string[] older = Configure("--ku-offset", "1", "--algorithm", "mcw");
        string[] newer = Configure("--ku-offset", "-0.3", "--steps", "screen,avoid-ice");
        File.Move(older.Single(), Path.Join(Outbox, "z"));
        File.Move(newer.Single(), Path.Join(Outbox, "a"));
        File.WriteAllBytes(Path.Join(Outbox, "cut"), File.ReadAllBytes(Path.Join(Outbox, "z"))[..30]);
        File.WriteAllText(Path.Join(Outbox, "note.txt"), "sent on Monday");
        File.WriteAllText(Path.Join(Outbox, "empty"), "");

        Outcome flight = Fly("--listen", $"file:{Outbox}");
        Assert.AreEqual(2, Lines(flight.Error).Count(line => line.EndsWith(": obeyed.")));
        Assert.AreEqual(2, Lines(flight.Error).Count(line => line.Contains("is not a message")));
        AssertFlewAs("--ku-offset", "-0.3", "--algorithm", "mcw", "--screen", "--avoid-ice");
    }

    [TestMethod]
    public void A_command_comes_after_those_in_its_folder_though_their_clock_was_ahead()
    {
        const string Century = "3155760000000";
        Configure("--ku-offset", "1", "--after", Century);
        Fly("--listen", $"file:{Outbox}", "--state", State);
        Outcome next = Run.Cli("configure", "--target", $"file:{Outbox}", "--ku-offset", "2").Expect(0);
        Assert.Contains("ahead of this computer's clock", next.Error);
        Fly("--listen", $"file:{Outbox}", "--state", State);
        AssertFlewAs("--ku-offset", "2");
        Assert.Contains("is healthy", Run.Cli("status", Downlink).Out);

        string[] forAnother = ["configure", "--target", $"file:{Outbox}", "--average", "2", "--device-id", "8"];
        Assert.DoesNotContain("ahead", Run.Cli(forAnother).Expect(0).Error);
        Directory.Delete(Outbox, recursive: true);
        Configure("--ku-offset", "3");
        Assert.Contains("add --after", Fly("--listen", $"file:{Outbox}", "--state", State).Error);
        Assert.Contains("1 command has not been carried out", Run.Cli("status", Downlink).Out);
    }

    [TestMethod]
    public void A_flight_keeps_commanded_settings_and_only_the_options_given_replace_them()
    {
        Configure("--ku-offset", "0.5", "--algorithm", "mcw", "--steps", "high-wind");
        Fly("--listen", $"file:{Outbox}", "--state", State);

        Assert.Contains("keeps its own offsets, Ku 0.50 dB", Fly("--state", State).Error);
        AssertFlewAs("--ku-offset", "0.5", "--algorithm", "mcw", "--high-wind");
        Assert.Contains("stored settings are replaced", Fly("--state", State, "--algorithm", "abdalla").Error);
        AssertFlewAs("--ku-offset", "0.5", "--algorithm", "abdalla", "--high-wind");
    }

    [TestMethod]
    public void A_device_without_frames_takes_messages_and_keeps_its_folder_to_itself()
    {
        using (RunningCommand device = new("device", "--listen", $"file:{Outbox}", "--state", State))
        {
            Assert.StartsWith("Listening on file:", device.NextOutput());
            Outcome second = Run.Cli("device", "--feed", Records, "--downlink", Downlink, "--state", State).Expect(2);
            Assert.Contains("another device", second.Error);

            // The slot grows by the record of the last command.
            Configure("--algorithm", "mcw");
            WaitUntil(() => new FileInfo(Path.Join(State, "slot1.nws")) is { Exists: true, Length: 76 });
            Assert.AreEqual(0, device.Stop());
        }

        Fly("--state", State);
        AssertFlewAs("--algorithm", "mcw");
    }

    [TestMethod]
    public void A_flight_whose_slots_cannot_be_read_leaves_them_for_the_next()
    {
        Configure("--algorithm", "mcw");
        Fly("--listen", $"file:{Outbox}", "--state", State);
        string[] slots = Directory.GetFiles(State, "*.nws");
        using (File.Open(slots[0], FileMode.Open, FileAccess.Read, FileShare.None))
        using (File.Open(slots[1], FileMode.Open, FileAccess.Read, FileShare.None))
        {
            Configure("--algorithm", "abdalla");
            string notices = Fly("--listen", $"file:{Outbox}", "--state", State, "--ku-offset", "1").Error;
            Assert.Contains("unreadable", notices);
            Assert.Contains("refused, as the storage has failed", notices);
        }

        Fly("--state", State);
        AssertFlewAs("--algorithm", "mcw");
    }

    [TestMethod]
    public void Without_a_downlink_the_telemetry_waits_for_a_listener_on_the_line()
    {
        using RunningCommand device = new("device", "--feed", Records, "--listen", "tcp://127.0.0.1:0");
        string rows = Run.Cli("decode", device.NextOutput().Split(' ')[^1].Trim()).Expect(0).Out;
        CollectionAssert.AreEqual(Column(Run.Cli("process", Records).Out, "wind_speed"), Column(rows, "wind_speed"));
        Assert.AreEqual(0, device.Stop());
    }

    [TestMethod]
    [DataRow("--target file:D --packet-bytes 114", "from 115 to")]
    [DataRow("--target file:D --device-id -1", "from 0 to 4294967295")]
    [DataRow("--target file:D --baud 9600", "applies only to serial:PORT")]
    [DataRow("--target file:D --min-sigma0 20 --max-sigma0 10", "above max-sigma0")]
    [DataRow("--target file:D --key-file absent.key", "no such key file")]
    [DataRow("--target file:", "names no folder")]
    [DataRow("--target ..", "write file:..")]
    [DataRow("--target local --device-id 7", "applies only with --target file:DIR")]
    public void A_command_that_cannot_be_written_says_why_and_writes_nothing(string options, string cause)
    {
        IEnumerable<string> words = options.Split(' ').Select(word => word.Replace("file:D", $"file:{Outbox}"));
        Assert.Contains(cause, Run.Cli(["configure", "--ku-offset", "1", .. words]).Expect(2).Error);
        Assert.IsFalse(Path.Exists(Outbox));
    }

    private static string[] Lines(string text) => text.ReplaceLineEndings("\n").TrimEnd().Split('\n');

    private static string[] Column(string table, string name)
    {
        string[][] rows = [.. Lines(table).Select(line => line.Split(','))];
        return [.. rows[1..].Select(row => row[Array.IndexOf(rows[0], name)])];
    }

    private static void WaitUntil(Func<bool> isSo)
    {
        for (DateTime end = DateTime.UtcNow + Bench.Patience; !isSo(); Thread.Sleep(20))
        {
            Assert.IsLessThan(end, DateTime.UtcNow);
        }
    }

    private string[] DecodedRows() => Lines(Run.Cli("decode", Downlink).Out)[1..];

    private string[] Configure(params string[] settings) =>
        Lines(Run.Cli(["configure", "--target", $"file:{Outbox}", .. settings]).Expect(0).Out);

    private Outcome Fly(params string[] options) =>
        Run.Cli(["device", "--feed", Records, "--downlink", Downlink, .. options]).Expect(0);

    private void AssertFlewAs(params string[] options) =>
        CollectionAssert.AreEqual(
            Column(Run.Cli(["process", Records, .. options]).Expect(0).Out, "wind_speed"),
            Column(Run.Cli("decode", Downlink).Expect(0).Out, "wind_speed")
        );
}
