using NadirWind.Validation.Statistics;

namespace NadirWind.Tests.Statistics;

[TestClass]
public sealed class SimulationTests
{
    /// <summary>8 m/s at the mean sigma0, and 1.2 m/s for 0.5 dB, as in Table 3.</summary>
    private static readonly ComparisonSimulation Linear = new(
        sigma => 8 - (2.4 * (sigma - 11.3)),
        DifferenceBudget.Wind()
    );

    [TestMethod]
    [DataRow(2)]
    [DataRow(128)]
    public void Simulated_mean_squares_are_close_to_chi_square_as_in_Figures_22_and_23(int comparisons)
    {
        var result = Linear.Run(comparisons, 0.05, seed: 1);

        // Noise in proportion to the wind adds its variance: 1.44 + 1.82 (1 + (2.4 × 0.8 / 8)²).
        Assert.AreEqual(3.365, result.MeanSquare, 0.1);
        Assert.IsLessThan(0.025, result.LargestGap);
        Assert.AreEqual(0.05, result.FalseFails, 0.015);
        Assert.AreEqual(0.05, result.FalseMeets, 0.015);
    }

    [TestMethod]
    public void An_algorithm_with_a_jump_is_shown_to_break_the_assumption()
    {
        var result = new ComparisonSimulation(sigma => sigma < 10 ? 25 : 5, DifferenceBudget.Wind()).Run(
            128,
            0.05,
            seed: 1,
            trials: 1000
        );

        Assert.IsGreaterThan(0.15, result.LargestGap);
        Assert.IsGreaterThan(0.15, result.FalseFails);
    }

    [TestMethod]
    public void The_seed_settles_the_result()
    {
        Assert.AreEqual(Linear.Run(4, 0.05, 7, 100).MeanSquare, Linear.Run(4, 0.05, 7, 100).MeanSquare);
        Assert.AreNotEqual(Linear.Run(4, 0.05, 7, 100).MeanSquare, Linear.Run(4, 0.05, 8, 100).MeanSquare);
    }

    [TestMethod]
    public void Triple_collocation_recovers_planted_errors_and_scales()
    {
        double[] truth = [.. VariabilityTests.RedNoise(4000, 0, 1).Select(x => 8 + (3 * x))];
        double[] Seen(double scale, double error, int seed) =>
            [
                .. truth.Zip(VariabilityTests.RedNoise(4000, 0, seed), (wind, noise) =>
                    0.5 + (scale * (wind + (error * noise)))
                ),
            ];

        var triple = TripleCollocation.Of(
            Seen(1.1, 1.2, 200),
            Seen(1, 0.8, 3000),
            Seen(0.9, 1.5, 40_000),
            0.99,
            seed: 1
        );

        Assert.IsTrue(
            triple.Altimeter.ErrorInterval is { Low: <= 1.2, High: >= 1.2 }
                && triple.Buoy.ErrorInterval is { Low: <= 0.8, High: >= 0.8 }
                && triple.Model.ErrorInterval is { Low: <= 1.5, High: >= 1.5 }
        );
        Assert.AreEqual(1.2, triple.Altimeter.Error, 0.06);
        Assert.AreEqual(0.8, triple.Buoy.Error, 0.06);
        Assert.AreEqual(1.5, triple.Model.Error, 0.06);
        Assert.AreEqual(1.1, triple.Altimeter.Scale, 0.03);
        Assert.AreEqual(0.9, triple.Model.Scale, 0.03);
        Assert.IsNull(TripleCollocation.Of(truth[..29], truth[..29], truth[..29], 0.95, 1));
    }
}
