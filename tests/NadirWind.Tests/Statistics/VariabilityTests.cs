using MathNet.Numerics.Distributions;
using NadirWind.Records;
using NadirWind.Tests.Validation;
using NadirWind.Validation.Buoys;
using NadirWind.Validation.Comparing;
using NadirWind.Validation.Statistics;

namespace NadirWind.Tests.Statistics;

/// <summary>Synthetic series whose correlation and spectrum are known in closed form.</summary>
[TestClass]
public sealed class VariabilityTests
{
    /// <summary>Gaussian with unit variance, and the correlation ρ^k at lag k.</summary>
    public static double[] RedNoise(int count, double rho, int seed)
    {
        var random = new Random(seed);
        var last = Normal.Sample(random, 0, 1);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => last = Normal.Sample(random, rho * last, Math.Sqrt(1 - (rho * rho)))),
        ];
    }

    [TestMethod]
    public void The_difference_in_time_follows_equation_2_across_gaps()
    {
        var buoy = new Timeline([
            .. RedNoise(30_000, 0.9, 1)
                .Select((x, hour) => new BuoyObservation(hour * 3600.0, 0, 0, 8 + (2.5 * x)))
                .Where((_, hour) => hour % 7 != 0),
        ]);
        var curve = Variability.Of([buoy], observation => observation.WindMs, new()).InTime;

        Assert.AreEqual(60, curve.Points[0].Separation);
        Assert.AreEqual(0.81, curve.Points[1].Correlation, 0.015);
        Assert.AreEqual(2.5 * Math.Sqrt(2 * (1 - 0.81)), curve.RmsAt(120), 0.03);
        Assert.AreEqual(curve.RmsAt(60) / 4, curve.RmsAt(15), 1e-12);
        Assert.IsTrue(double.IsNaN(curve.RmsAt(10_000)));
    }

    [TestMethod]
    public void The_difference_in_distance_follows_equation_3()
    {
        var curve = Along(RedNoise(20_000, 0.8, 2)).Curve();

        Assert.AreEqual(21, curve.Points[2].Separation, 1e-9);
        Assert.AreEqual(Math.Sqrt(2 * (1 - 0.512)), curve.RmsAt(21), 0.02);
        Assert.AreEqual(((2 * 0.2) + (2 * 0.36)) / 2, curve.MeanSquareOver([7, -14]), 0.02);
    }

    [TestMethod]
    public void A_run_ends_at_a_missing_value_and_at_a_gap()
    {
        // Each ten seconds hold runs of 3, 2 and 2 records, and so four steps of one record and one of two.
        int[] seconds = [0, 1, 2, 3, 4, 5, 7, 8];
        var rows =
            from tens in Enumerable.Range(0, 40)
            from second in seconds
            let time = (10 * tens) + second
            select $"{UtcSeconds.ToText(time)},{time * 0.06:F2},0,{(second == 3 ? "" : 7 + second)},7\n";
        var curve = SyntheticRecords
            .Validate("time,lat,lon,product_wind,reference_wind\n" + string.Concat(rows), "--json")
            .Json()["wind"]["inDistance"];

        Assert.AreEqual("160 40", string.Join(' ', curve.AsArray().Select(point => point["pairs"])));
        Assert.AreEqual(0.06 * 111.195, (double)curve[0]["km"], 1e-3);
    }

    [TestMethod]
    public void White_noise_has_a_flat_spectrum_that_holds_its_variance()
    {
        var spectrum = Along(RedNoise(512 * 40, 0, 3)).Spectrum();

        Assert.AreEqual((40, 512), (spectrum.Segments, spectrum.SegmentLength));
        Assert.AreEqual(1, spectrum.Density.Sum() * spectrum.CyclesPerKm[0], 0.04);
        Assert.AreEqual(0, spectrum.MesoscaleSlope, 0.1);
    }

    [TestMethod]
    public void A_field_made_with_the_slope_of_minus_3_shows_it()
    {
        var random = new Random(4);
        var waves = Enumerable
            .Range(1, 1000)
            .Select(k => (Cycles: k / 2048.0, Size: Math.Pow(k, -1.5), Phase: random.NextDouble()))
            .ToArray();
        double[] track =
        [
            .. Enumerable
                .Range(0, 2048)
                .Select(i => waves.Sum(w => w.Size * double.SinPi(2 * ((w.Cycles * i) + w.Phase)))),
        ];

        Assert.AreEqual(-3, Along(track).Spectrum().MesoscaleSlope, 0.15);
        Assert.IsNull(Along(track[..63]).Spectrum());
    }

    [TestMethod]
    public void Correlated_records_count_for_what_theory_says()
    {
        var values = RedNoise(40_000, 0.9, 5);
        double[] seconds = [.. values.Select((_, i) => (double)i)],
            days = [.. seconds.Select(i => i * 86_400)];

        // A mean is worth n (1 − ρ) / (1 + ρ), and the squares are correlated by ρ².
        Assert.AreEqual(40_000 * 0.1 / 1.9, Serial(seconds, values).EffectiveCount(), 300);
        Assert.AreEqual(40_000 * 0.19 / 1.81, Serial(seconds, [.. values.Select(x => x * x)]).DegreesOfFreedom(), 600);
        Assert.AreEqual(40_000, Serial(days, values).EffectiveCount(), 1e-6);
    }

    [TestMethod]
    public void Products_that_straddle_a_window_are_summed_once()
    {
        // A square wave of period 8 has autocorrelations of 1/2 at lag 1 and 0 at lag 2. Its ends add 2 to the first
        // sum of products, less the one pair that is missing, and 2 to the second.
        const int Count = 8000;
        double[] values = [.. Enumerable.Range(0, Count).Select(i => i % 8 < 4 ? 1.0 : -1)];
        var sum = Count + (2 * ((Count / 2) + 1)) + (2 * 2);

        Assert.AreEqual((double)Count * Count / sum, Serial(new double[Count], values).EffectiveCount(), 1e-6);
    }

    private static AlongTrack Along(double[] values)
    {
        var along = new AlongTrack();
        var track = new AlongTrack.Satellite(along);
        Array.ForEach(values, value => track.Add(value, stepKm: 7));
        track.EndRun();
        return along;
    }

    private static SerialCorrelation Serial(double[] times, double[] values)
    {
        var serial = new SerialCorrelation(values.Average());
        Array.ForEach([.. times.Zip(values)], record => serial.Add(record.First, record.Second));
        return serial;
    }
}
