using NadirWind.Validation.Statistics;

namespace NadirWind.Validation.Comparing;

/// <summary>A few records that stand far out from the rest, and what the series would be without them.</summary>
/// <param name="Records">The largest first.</param>
/// <param name="VerdictWithout">Null along a track, where the effective count would change too.</param>
public sealed record Spikes(IReadOnlyList<Difference> Records, double RmsWithout, GoalVerdict? VerdictWithout);

/// <summary>One series against the goal: Monaldo 1988, sections 5.1 and 5.2.</summary>
public sealed record Assessment
{
    /// <summary>Spikes that raise the RMS by this factor are worth a word even where the verdict stands.</summary>
    private const double NotableRise = 1.1;

    public required string Name { get; init; }

    public required PairedStatistics Statistics { get; init; }

    /// <summary>The degrees of freedom of every test.</summary>
    public required double EffectiveCount { get; init; }

    public required GoalVerdict Verdict { get; init; }

    /// <summary>The RMS differences between which there is no verdict.</summary>
    public required Interval UndecidedRms { get; init; }

    /// <summary>
    /// The altimeter's own RMS error: what is left of the difference after the budget's other sources.
    /// </summary>
    public required double OwnError { get; init; }

    public required Interval OwnErrorInterval { get; init; }

    /// <summary>Independent comparisons for a verdict, if the difference stayed as it is.</summary>
    public required int? ComparisonsNeeded { get; init; }

    /// <summary>
    /// The other sources alone exceed the whole interval of some series' difference, so the budget is wrong for all of
    /// them.
    /// </summary>
    public required bool BudgetTooLarge { get; init; }

    /// <summary>
    /// The mean fourth power of the differences over z². Gaussian differences, which chi-square assumes, give 3.
    /// </summary>
    public required double Kurtosis { get; init; }

    /// <summary>By more than three standard errors.</summary>
    public bool HasHeavyTails => Kurtosis > 3 + (3 * Math.Sqrt(24.0 / Statistics.Count));

    /// <summary>How many of the compared records its table was fitted to.</summary>
    public required long TrainingRecords { get; init; }

    /// <summary>A table is flattered by the records that it was fitted to, so it competes only on others.</summary>
    public bool IsRanked => TrainingRecords == 0;

    /// <summary>Null unless there are some that change the verdict or add much to the RMS.</summary>
    public Spikes? Spikes { get; private init; }

    public static Assessment[] Of(Comparison comparison, SquaredErrors errors, GoalTest goalTest)
    {
        IReadOnlyList<SeriesTotals> totals = comparison.Totals;
        Difference[][] spikes = [.. totals.Select(one => one.Spikes())];
        Evidence[] whole =
        [
            .. totals.Select((one, s) => new Evidence(one.Statistics.MeanSquare, errors.DegreesOfFreedom(s))),
        ];
        Evidence[] without =
        [
            .. totals.Select(
                (one, s) => new Evidence(one.MeanSquareWithout(spikes[s]), comparison.Count - spikes[s].Length)
            ),
        ];
        return [.. totals.Select((_, s) => Assess(s))];

        Assessment Assess(int s)
        {
            Assessment assessment = Of(comparison.Series[s].Name, totals[s], whole[s], goalTest.For(whole));
            GoalVerdict? verdict = comparison.IsIndependent ? goalTest.For(without).Judge(without[s]) : null;
            double rms = Math.Sqrt(without[s].MeanSquare);
            bool changesVerdict = verdict is not null && verdict != assessment.Verdict;
            bool matters = spikes[s].Length > 0 && (changesVerdict || assessment.Statistics.Rms > NotableRise * rms);
            return matters ? assessment with { Spikes = new Spikes(spikes[s], rms, verdict) } : assessment;
        }
    }

    private static Assessment Of(string name, SeriesTotals totals, Evidence evidence, GoalTest goalTest)
    {
        (double z, double count) = evidence;
        bool budgetTooLarge = goalTest.BudgetTooLarge;
        Interval own = Monaldo.OwnMeanSquare(z, count, goalTest.Confidence, goalTest.OtherMeanSquare);
        Interval undecided = Monaldo.UndecidedRange(count, goalTest.Risk);
        return new Assessment
        {
            Name = name,
            Statistics = totals.Statistics,
            EffectiveCount = count,
            Verdict = goalTest.Judge(evidence),
            UndecidedRms = new Interval(
                Root(undecided.Low * goalTest.Critical),
                budgetTooLarge ? double.NaN : Root(Math.Max(1, undecided.High) * goalTest.Critical)
            ),
            OwnError = budgetTooLarge ? double.NaN : Root(z - goalTest.OtherMeanSquare),
            OwnErrorInterval = budgetTooLarge
                ? new Interval(double.NaN, double.NaN)
                : new Interval(Root(own.Low), Root(own.High)),
            ComparisonsNeeded = goalTest.CanJudge(z)
                ? Monaldo.ComparisonsToJudge(z / goalTest.Critical, goalTest.Risk)
                : null,
            BudgetTooLarge = budgetTooLarge,
            Kurtosis = totals.MeanFourthPower / (z * z),
            TrainingRecords = totals.TrainingRecords,
        };
    }

    private static double Root(double meanSquare) => Math.Sqrt(Math.Max(0, meanSquare));
}
