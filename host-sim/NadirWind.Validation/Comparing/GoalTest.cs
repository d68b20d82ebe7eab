using NadirWind.Validation.Statistics;

namespace NadirWind.Validation.Comparing;

/// <summary>A mean squared difference, and the number of independent comparisons that it is worth.</summary>
public readonly record struct Evidence(double MeanSquare, double Count);

/// <summary>What a mean squared difference is judged by: Monaldo 1988, eq. 10.</summary>
/// <param name="OtherMeanSquare">What the budget expects from sources other than the altimeter.</param>
public sealed record GoalTest(double Goal, double OtherMeanSquare, double Confidence)
{
    /// <summary>See <see cref="Assessment.BudgetTooLarge"/>.</summary>
    public bool BudgetTooLarge { get; private init; }

    public double Risk => 1 - Confidence;

    /// <summary>
    /// A budget that the records refute excuses nothing: the whole difference must then meet the goal.
    /// </summary>
    public double Critical => (Goal * Goal) + (BudgetTooLarge ? 0 : OtherMeanSquare);

    /// <summary>This test, with its budget tested against every series.</summary>
    public GoalTest For(IEnumerable<Evidence> all) =>
        this with
        {
            BudgetTooLarge = all.Any(one =>
                Monaldo.OwnMeanSquare(one.MeanSquare, one.Count, Confidence, OtherMeanSquare).High < 0
            ),
        };

    /// <summary>Without a budget, a difference above the goal may be the reference's fault.</summary>
    public bool CanJudge(double meanSquare) => !(BudgetTooLarge && meanSquare > Critical);

    public GoalVerdict Judge(Evidence evidence) =>
        CanJudge(evidence.MeanSquare)
            ? Monaldo.Judge(evidence.MeanSquare / Critical, evidence.Count, Risk)
            : GoalVerdict.Undecided;
}
