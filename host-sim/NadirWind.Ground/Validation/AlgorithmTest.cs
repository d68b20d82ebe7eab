using MathNet.Numerics.Distributions;
using NadirWind.Ground.Statistics;

namespace NadirWind.Ground.Validation;

/// <summary>Whether one series is really better than another: the F test of Monaldo 1988, section 5.3.</summary>
/// <param name="Ratio">The larger mean square over the smaller.</param>
/// <param name="ComparisonsNeeded">Independent ones, for the F test to tell this ratio from 1.</param>
/// <param name="PairedProbability">
/// The two-sided probability, by Student's t, of such a mean difference between the squared errors on the same records if neither were
/// better. The F test takes the two samples as unrelated, so the errors that they share hide real differences from it.
/// </param>
internal sealed record AlgorithmTest(
    string Better, string Worse, double Ratio, double CriticalRatio, int? ComparisonsNeeded, double PairedProbability)
{
    public bool Differ => Ratio > CriticalRatio;

    /// <summary>Every pair, those of the best series first.</summary>
    public static AlgorithmTest[] AllPairs(Comparison comparison, IReadOnlyList<Assessment> assessments, double risk)
    {
        var ranked = assessments
            .Zip(comparison.Series, (assessment, series) => (Assessment: assessment, Squares: comparison.SquaredDifferences(series)))
            .OrderBy(entry => entry.Assessment.Statistics.MeanSquare)
            .ToArray();
        return [.. ranked.SelectMany((_, rank) => ranked.Skip(rank + 1), (better, worse) =>
        {
            double ratio = worse.Assessment.Statistics.MeanSquare / better.Assessment.Statistics.MeanSquare;
            return new AlgorithmTest(
                better.Assessment.Name,
                worse.Assessment.Name,
                ratio,
                Monaldo.CriticalRatio(worse.Assessment.EffectiveCount, better.Assessment.EffectiveCount, risk),
                double.IsFinite(ratio) ? Monaldo.ComparisonsToTellApart(ratio, risk) : null,
                Paired(comparison, [.. worse.Squares.Zip(better.Squares, (a, b) => a - b)]));
        })];
    }

    private static double Paired(Comparison comparison, double[] excess)
    {
        double count = comparison.IsIndependent ? excess.Length : SerialCorrelation.EffectiveCount(comparison.Times, excess);
        double t = excess.Average() / (MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(excess) / Math.Sqrt(count));
        return count < 2 || double.IsNaN(t) ? double.NaN : 2 * StudentT.CDF(0, 1, count - 1, -Math.Abs(t));
    }
}
