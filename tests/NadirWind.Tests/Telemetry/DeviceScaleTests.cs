using System.Globalization;
using System.Text.RegularExpressions;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Decoding;

namespace NadirWind.Tests.Telemetry;

/// <summary>A change in the altimeter's gain is found from the telemetry alone.</summary>
[TestClass]
public sealed class DeviceScaleTests
{
    private const int Frames = 8000;

    [TestMethod]
    [DataRow(50, "steps by -0.50 dB at about 2000-01-01T01:06:39.000Z", "m/s lower")]
    [DataRow(-50, "steps by +0.50 dB at about 2000-01-01T01:06:39.000Z", "m/s higher")]
    public void A_step_in_Ku_is_told_with_its_time_and_size_and_needs_attention(int centiDb, string step, string effect)
    {
        using TempFolder folder = new();
        string path = folder.Write("down", OriginTests.Join(Fly(frame => frame < 4000 ? 0 : centiDb).Downlink));
        string told = Run.Cli("decode", path).Expect(0).Error;
        Assert.Contains($"warning: The device's sigma0 scale has moved: C - Ku {step}", told);
        Assert.Contains(effect, told);
        Assert.Contains("needs attention: its C - Ku has moved", Run.Cli("status", path).Expect(0).Out);
    }

    [TestMethod]
    public void A_drift_is_told_though_the_reports_come_newest_first()
    {
        DeviceScale scale = ScaleOf(Enumerable.Reverse(Fly(frame => 80 * frame / Frames).Downlink));
        Assert.MatchesRegex(@"C - Ku drifts by -0\.[78]\d dB between 2000-01-01T00:0", scale.Remarks().Single().Text);
    }

    [TestMethod]
    public void A_step_that_has_been_undone_is_told_and_needs_no_attention()
    {
        DeviceScale scale = ScaleOf(Fly(frame => frame is >= 3000 and < 5000 ? 50 : 0).Downlink);
        Assert.AreEqual((2, null), (scale.Remarks().Count(), scale.Problem));
    }

    [TestMethod]
    public void A_belt_of_rain_raises_nothing_and_a_scale_that_is_wrong_all_along_does()
    {
        Assert.IsEmpty(ScaleOf(Fly(frame => frame is >= 3000 and < 3400 ? -100 : 0).Downlink).Remarks());
        Assert.AreEqual("its C - Ku is 2.30 dB, and about 3.33 is usual", ScaleOf(Fly(_ => 100).Downlink).Problem);
    }

    [TestMethod]
    public void Real_passes_raise_nothing_until_half_a_decibel_is_added_to_their_Ku()
    {
        using TempFolder folder = new();
        string[] passes = [.. Directory.GetFiles(Needs.Data("altimeter/sentinel-6")).Order().Take(4)];
        var records = Sent.Table(Run.Cli(["process", .. passes]).Expect(0).Out)
            .Where(row => row["wind_speed"] != "")
            .ToArray();
        Assert.DoesNotContain("C - Ku", Decode(0));

        // A mean of 200 frames takes some minutes of sea, and there may be land between.
        Match step = Regex.Match(Decode(0.5), @"C - Ku steps by (\S+) dB at about (\S+Z)");
        Assert.AreEqual(-0.5, double.Parse(step.Groups[1].Value, CultureInfo.InvariantCulture), 0.1);
        Assert.AreEqual(0, (Time(step.Groups[2].Value) - Time(records[records.Length / 2]["time"])).TotalMinutes, 15);

        static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

        string Decode(double stepDb)
        {
            IEnumerable<string> lines = records.Select((row, i) =>
            {
                double ku = double.Parse(row["sigma0_ku"], CultureInfo.InvariantCulture);
                return $"{row["time"]},{ku + (i < records.Length / 2 ? 0 : stepDb):F2},{row["sigma0_c"]}\n";
            });
            string table = folder.Write("records.csv", string.Concat(lines.Prepend("time,sigma0_ku,sigma0_c\n")));
            Run.Cli("device", "--feed", table, "--downlink", folder.PathOf("down")).Expect(0);
            return Run.Cli("decode", folder.PathOf("down")).Expect(0).Error;
        }
    }

    private static DeviceScale ScaleOf(IEnumerable<byte[]> packets)
    {
        DownlinkDecoder decoder = Flyer.Decode(packets).Decoder;
        return new(decoder.Log.Devices.Single());
    }

    /// <summary>A steady sea with C 3.3 dB above Ku, but for what is added to Ku at each frame.</summary>
    private static Flyer Fly(Func<int, int> addedCentiDb)
    {
        Flyer flyer = new();
        flyer.Fly(Frames, frame =>
        {
            frame.Flags = WindFlags.None;
            (frame.SigmaKuCentiDb, frame.SigmaCCentiDb) = ((short)(1140 + addedCentiDb(flyer.Frames)), 1470);
        });
        flyer.Land();
        return flyer;
    }
}
