namespace NadirWind.Validation.Statistics;

public enum GoalVerdict
{
    Undecided,
    Meets,
    Fails,
}

public readonly record struct Interval(double Low, double High);

/// <summary>
/// The tests of Monaldo 1988, section 5. Each takes z, the mean squared difference between altimeter and reference, to
/// be chi-square with as many degrees of freedom as there are independent comparisons. A risk is the accepted chance of
/// a wrong conclusion.
/// </summary>
public static class Monaldo
{
    /// <summary>Where more comparisons than this would be needed, none is stated.</summary>
    public const int MaxComparisons = 100_000_000;

    /// <summary>ζ1 and ζ2 of Table 4: between them, z over the critical value of eq. 10 decides nothing.</summary>
    public static Interval UndecidedRange(double count, double risk) =>
        new(Distributions.MeanSquareQuantile(count, risk), Distributions.MeanSquareQuantile(count, 1 - risk));

    public static GoalVerdict Judge(double ratio, double count, double risk)
    {
        // With few comparisons and a high risk ζ2 can fall below 1, but z below the critical value never fails (section
        // 5.1).
        double below = Distributions.MeanSquareCdf(count, ratio);
        return ratio switch
        {
            < 1 when below <= risk => GoalVerdict.Meets,
            > 1 when below >= 1 - risk => GoalVerdict.Fails,
            _ => GoalVerdict.Undecided,
        };
    }

    /// <summary>A and B of eqs. 14 and 15, and Table 5.</summary>
    public static Interval ConfidenceFactors(double count, double confidence) =>
        new(
            1 / Distributions.MeanSquareQuantile(count, (1 + confidence) / 2),
            1 / Distributions.MeanSquareQuantile(count, (1 - confidence) / 2)
        );

    /// <summary>Eq. 16: the altimeter's own share of z. Either end may be negative.</summary>
    public static Interval OwnMeanSquare(double meanSquare, double count, double confidence, double otherSources)
    {
        Interval factors = ConfidenceFactors(count, confidence);
        return new Interval((factors.Low * meanSquare) - otherSources, (factors.High * meanSquare) - otherSources);
    }

    /// <summary>Eq. 17 and Table 6: the ratio of two mean squares beyond which the algorithms differ.</summary>
    public static double CriticalRatio(double count1, double count2, double risk) =>
        Distributions.FQuantile(count1, count2, 1 - risk);

    /// <summary>Eq. 19: how far either side of a mean of Gaussian values its confidence interval reaches.</summary>
    public static double MeanHalfWidth(double standardDeviation, double count, double confidence) =>
        Distributions.NormalQuantile((1 + confidence) / 2) * standardDeviation / Math.Sqrt(count);

    /// <summary>
    /// The fewest independent comparisons with which this ratio of z to its critical value gives a verdict.
    /// </summary>
    public static int? ComparisonsToJudge(double ratio, double risk) =>
        Fewest(count => Judge(ratio, count, risk) != GoalVerdict.Undecided);

    /// <summary>
    /// The fewest with which this ratio of the larger mean square to the smaller tells two algorithms apart.
    /// </summary>
    public static int? ComparisonsToTellApart(double ratio, double risk) =>
        Fewest(count => Distributions.FCdf(count, count, ratio) > 1 - risk);

    private static int? Fewest(Func<int, bool> suffices)
    {
        if (!suffices(MaxComparisons))
        {
            return null;
        }

        int tooFew = 0,
            enough = MaxComparisons;
        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = suffices(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }
}
