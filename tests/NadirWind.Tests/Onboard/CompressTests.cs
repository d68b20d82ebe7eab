using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;
using NadirWind.Processing;
using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Sources;
using NadirWind.Simulator.Replay;
using NadirWind.Tests.Processing;

namespace NadirWind.Tests.Onboard;

[TestClass]
public sealed class CompressTests
{
    [TestMethod]
    [DataRow("onboard")]
    [DataRow("lcm")]
    public void Winds_from_real_20_Hz_samples_are_within_5_cm_per_s_of_those_from_the_agencys_frames(string algorithm)
    {
        double[] Winds(string file, params string[] more)
        {
            string[] options = ["--algorithm", algorithm, "--screen", "--ku-offset", "-2.26", "--c-offset", "-0.59"];
            var csv = Run.Cli(["process", Needs.Data($"twenty-hz/{file}"), .. options, .. more]).Expect(0).Out;
            return Numbers(csv, "wind_speed");
        }

        var (ours, theirs) = (Winds("samples.csv.gz", "--compress", "20"), Winds("frames.csv.gz"));
        Assert.HasCount(theirs.Length, ours);
        double[] differences = [.. ours.Zip(theirs, (one, other) => one - other).Where(double.IsFinite)];
        Assert.IsGreaterThan(0.9 * theirs.Length, differences.Length);
        Assert.IsLessThan(0.05, Math.Sqrt(differences.Average(difference => difference * difference)));
    }

    [TestMethod]
    public void The_firmware_agrees_with_the_reference_on_any_samples()
    {
        var value = Gen.Frequency((8, Gen.Short[1095, 1105]), (1, Gen.Short), (1, Gen.Const(Frame.Missing)));
        var sample = Gen.Select(value, value, Gen.Frequency((60, Gen.Const(50)), (1, Gen.Int[-100, 2000])));
        foreach (var (length, drawn) in Gen.Select(Gen.Int[1, FrameCompressor.MaxLength], sample.Array[600]).Cases(60))
        {
            var timeMs = 0L;
            Frame[] samples =
            [
                .. drawn.Select(each => new Frame
                {
                    SigmaKuCentiDb = each.Item1,
                    WaveHeightMm = each.Item2,
                    TimeMs = timeMs += each.Item3,
                }),
            ];
            var score = CompressionCheck.Run(samples, length, Averager.DefaultMaxGapMs);
            Assert.IsTrue(score.Passed, string.Join('\n', score.OtherWrong));
        }
    }

    [TestMethod]
    public void The_firmware_agrees_with_the_reference_on_the_real_samples()
    {
        using var source = RecordFile.Open(
            Needs.Data("twenty-hz/samples.csv.gz"),
            new() { Details = RecordDetails.OffNadirAngle }
        );
        var block = FrameBlock.From(source.ReadAll());
        Frame[] samples = [.. Enumerable.Range(0, block.Count).Select(i => block.Load(i, new Frame()))];
        var score = CompressionCheck.Run(samples, 20, Averager.DefaultMaxGapMs);
        Assert.AreEqual((2209L, 0L), (score.Frames, score.Wrong), string.Join('\n', score.OtherWrong));
    }

    [TestMethod]
    public void A_gap_starts_a_new_frame_and_the_last_samples_make_one_too()
    {
        using TempFolder folder = new();
        var file = folder.Write("a.csv", Samples(Enumerable.Range(0, 30).Concat(Enumerable.Range(50, 25))));
        var csv = Run.Cli("process", file, "--compress", "20").Expect(0).Out;
        CollectionAssert.AreEqual(new[] { 10.19, 10.49, 11.19, 11.44 }, Numbers(csv, "sigma0_ku"));
    }

    [TestMethod]
    public void A_frame_may_span_two_blocks_and_a_replay_judges_the_frames_and_their_making()
    {
        using TempFolder folder = new();
        var file = folder.Write("a.csv", Samples(Enumerable.Range(0, 20 * 420)));
        Assert.IsGreaterThan(RecordBlock.DefaultCapacity, 20 * 420);
        var replay = Run.Cli("replay", file, "--compress", "20", "--screen", "--algorithm", "lcm", "--json");
        var report = JsonNode.Parse(replay.Expect(0).Out);
        Assert.AreEqual(420, (int)report["algorithms"][0]["winds"]);
        Assert.AreEqual("compression", (string)report["checks"][0]["name"]);
    }

    [TestMethod]
    public void The_library_compresses_the_callers_records_and_those_that_it_has_read_once_each()
    {
        using TempFolder folder = new();
        var file = folder.Write("a.csv", Samples(Enumerable.Range(0, 60)));
        GroundProcessor plain = new() { OnNotice = _ => { } };
        GroundProcessor compressing = new(new() { Compress = 20 }) { OnNotice = _ => { } };
        Assert.HasCount(3, compressing.Retrieve(plain.Read(file)).ToArray());
        Assert.HasCount(3, compressing.Retrieve(compressing.Read(file)).ToArray());
    }

    [TestMethod]
    public void Whole_frames_taken_for_samples_and_frames_too_short_for_the_screen_are_told()
    {
        using TempFolder folder = new();
        var file = folder.Write("a.csv", Tracks.Header + Tracks.Rows(100));
        var error = Run.Cli("process", file, "--compress", "10", "--screen").Expect(0).Error;
        Assert.Contains("If the records are frames already, leave out --compress", error);
        Assert.Contains("Lower min_ku_count", error);
    }

    private static double[] Numbers(string csv, string column) =>
        Array.ConvertAll(Tracks.Column(csv, column), cell =>
            cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture)
        );

    /// <summary>Synthetic samples at 20 Hz, whose Ku rises by 0.02 dB from each to the next for five seconds.</summary>
    private static string Samples(IEnumerable<int> numbers) =>
        Tracks.Header
        + string.Concat(
            numbers.Select(i =>
                FormattableString.Invariant(
                    $"{UtcSeconds.ToText(7e8 + (i / 20.0))},10,20,{10 + (i % 100 / 50.0):F2},14.4,2\n"
                )
            )
        );
}
