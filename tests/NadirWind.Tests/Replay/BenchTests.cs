using System.Collections.Concurrent;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using NadirWind.Cli;
using NadirWind.Cli.Shell;
using NadirWind.Reports.Replay;
using NadirWind.Simulator.Targets;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Replay;

/// <summary>Replays that are watched, piped, interrupted or long.</summary>
[TestClass]
public sealed class BenchTests
{
    private const string FullDisk = "/dev/full";

    [TestMethod]
    public async Task A_pipe_is_answered_and_shown_as_records_come_and_an_interrupt_leaves_every_report()
    {
        using var folder = new TempFolder();
        using var interrupt = new CancellationTokenSource();
        using var screen = new FakeConsole();
        using var output = new MemoryStream();
        var pipe = new Pipe();
        var terminal = new Terminal(pipe.Reader.AsStream(), output, screen, isInteractive: true)
        {
            Interrupt = interrupt.Token,
        };
        var (junit, downlink) = (folder.PathOf("r.xml"), folder.PathOf("down.ccsds"));
        string[] args = ["replay", "-", "--algorithm", "lcm", "--json", "--junit", junit, "--save-downlink", downlink];
        var replay = Task.Factory.StartNew(() => App.Run(args, terminal), TaskCreationOptions.LongRunning);

        // Chen's table 3: 43.325 - 3.178 × 11 at the centre of band 4, and 33.361 - 2.316 × 12 at that of band 5.
        await pipe.Writer.WriteAsync("sigma0_ku,sigma0_c\n11.00,14.50\n"u8.ToArray());
        screen.WaitFor("wind    8.37 m/s");
        await pipe.Writer.WriteAsync("12.00,15.50\n"u8.ToArray());
        screen.WaitFor("counts  2 frames, 2 winds");
        await interrupt.CancelAsync();

        Assert.AreEqual(2, await replay.WaitAsync(Bench.Patience));
        var report = JsonNode.Parse(output.ToArray());
        Assert.AreEqual(("incomplete", 2), ((string)report["verdict"], (int)report["algorithms"][0]["winds"]));
        Assert.Contains(
            "interrupted",
            (string)XDocument.Load(junit).Descendants("error").Single().Attribute("message")
        );
        Assert.HasCount(3, Run.Cli("process", downlink).Expect(0).Out.TrimEnd().Split('\n'));
        await pipe.Writer.CompleteAsync();
    }

    [TestMethod]
    [DataRow("--junit")]
    [DataRow("--report")]
    [DataRow("--save-downlink")]
    [DataRow("standard output")]
    public void A_full_disk_under_one_output_makes_the_others_say_incomplete(string full)
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Inconclusive($"Skipped: only Linux has {FullDisk}.");
        }

        using var folder = new TempFolder();
        using var error = new StringWriter();
        string PathFor(string output) => output == full ? FullDisk : folder.PathOf(output);
        string[] outputs = full == "--report" ? ["--junit", "--report"] : ["--junit", "--save-downlink"];
        using (
            var text = new FileStream(
                PathFor("standard output"),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.ReadWrite,
                bufferSize: 0
            )
        )
        {
            string[] args =
            [
                "replay",
                folder.Write("a.csv", "sigma0_ku\n11\n"),
                "--algorithm",
                "mcw",
                .. outputs.SelectMany(option => new[] { option, PathFor(option) }),
            ];
            Assert.AreEqual(2, App.Run(args, new Terminal(Stream.Null, text, error, isInteractive: false)));
        }

        Assert.Contains("cannot be written (No space left", error.ToString());
        foreach (var report in new[] { "--junit", "standard output" }.Where(report => report != full))
        {
            Assert.Contains(
                "INCOMPLETE: what was replayed agrees with the reference, but an output is lost",
                File.ReadAllText(PathFor(report))
            );
        }
    }

    [TestMethod]
    public void Only_the_first_run_is_paced_and_the_others_go_in_full_packets()
    {
        using var folder = new TempFolder();
        var file = folder.Write("a.csv", "sigma0_ku\n" + string.Concat(Enumerable.Repeat("11\n", 20)));
        var report = JsonNode.Parse(Run.Cli("replay", file, "--rate", "100", "--json").Expect(0).Out);

        // Open, Report and four of Configure; then at most 20 paced packets, and one for each of three other runs.
        Assert.AreEqual(4 * 20, (int)report["link"]["frames"]);
        Assert.IsLessThanOrEqualTo(2 + 4 + 20 + 3, (int)report["link"]["requests"]);
        Assert.IsGreaterThanOrEqualTo(0.2, (double)report["link"]["seconds"]);
    }

    [TestMethod]
    public void Runs_that_take_turns_on_a_device_lose_no_mean_between_blocks()
    {
        using var folder = new TempFolder();
        var text = new StringBuilder("time,sigma0_ku\n");
        for (var second = 0; second < 9900; second++)
        {
            text.Append(
                FormattableString.Invariant(
                    $"{DateTime.UnixEpoch.AddYears(50).AddSeconds(second):s}Z,{11 + Math.Sin(second / 50.0):F2}\n"
                )
            );
        }

        string[] replay =
        [
            "replay",
            folder.Write("long.csv", text.ToString()),
            "--algorithm",
            "mcw",
            "--screen",
            "--json",
        ];
        var direct = JsonNode.Parse(Run.Cli(replay).Expect(0).Out)["algorithms"];
        var linked = JsonNode.Parse(Run.Cli([.. replay, "--rate", "1e6"]).Expect(0).Out)["algorithms"];

        Assert.AreEqual(9900 / 11, (int)linked[1]["means"]);
        Assert.AreEqual(direct.ToJsonString(), linked.ToJsonString());
    }

    [TestMethod]
    public void A_thinned_series_stays_small_and_keeps_the_worst_of_each_stretch()
    {
        var random = new Random(14);
        double[] values =
        [
            .. Enumerable.Range(0, 1000).Select(_ => random.Next(5) == 0 ? double.NaN : random.NextDouble()),
        ];
        var series = new ThinnedSeries(16, double.MaxNumber);
        Array.ForEach(values, value => series.Add(time: 0, value));

        var expected = values
            .Chunk(64)
            .Select((stretch, i) => new ThinnedPoint((64 * i) + 1, Time: 0, stretch.Where(double.IsFinite).Max()));
        CollectionAssert.AreEqual(expected.ToArray(), series.Points.ToArray());
    }

    [TestMethod]
    public void Latencies_are_known_to_a_hundredth_and_the_worst_exactly()
    {
        var latencies = new Latencies();
        Assert.AreEqual(0, latencies.PercentileMs(50));
        for (var ms = 1; ms <= 200; ms++)
        {
            latencies.Add(ms);
        }

        Assert.AreEqual(100, latencies.PercentileMs(50), 1);
        Assert.AreEqual(198, latencies.PercentileMs(99), 1.98);
        Assert.AreEqual(200, latencies.PercentileMs(100));
    }

    /// <summary>Standard error, as another thread watches it.</summary>
    private sealed class FakeConsole : StringWriter
    {
        private readonly ConcurrentQueue<string> _writes = new();

        public override void Write(string value) => _writes.Enqueue(value);

        public void WaitFor(string text) =>
            Assert.IsTrue(
                SpinWait.SpinUntil(() => _writes.Any(write => write.Contains(text)), Bench.Patience),
                string.Concat(_writes.TakeLast(3))
            );
    }
}
