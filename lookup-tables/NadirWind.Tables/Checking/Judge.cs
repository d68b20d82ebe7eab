using System.Runtime.CompilerServices;
using NadirWind.Reference;

namespace NadirWind.Tables.Checking;

/// <summary>
/// How one answer of the firmware stands against the reference. An error is 0 where either has no value.
/// </summary>
/// <param name="Expected">The reference's answer; next to a jump, that of the side which the firmware took.</param>
public readonly record struct Judgement(bool Passed, Retrieval Expected, double WindError, double FrictionError);

/// <summary>The one rule for whether the firmware is right, in the table sweeps and in replay.</summary>
public sealed class Judge(IRetriever reference, double windBudget)
{
    /// <summary>The greatest allowed error in friction velocity, m/s.</summary>
    public const double FrictionBudget = 0.001;

    /// <summary>The chain gives a wind's error in steps of 0.01 m/s, whichever kernel runs.</summary>
    private const double StatedErrorBudget = 0.01;

    // These follow from a computed value crossing a threshold, so within one input step of it they may go either way.
    private const Conditions Thresholds =
        Conditions.Rain | Conditions.Clamped | Conditions.OutsideModel | Conditions.NoBranch | Conditions.HighWind;

    public Judgement Compare(in Observation observation, in Retrieval actual) =>
        Compare(observation, reference.Retrieve(observation), actual);

    /// <summary>For a caller that already has the reference's answer.</summary>
    public Judgement Compare(in Observation observation, in Retrieval expected, in Retrieval actual)
    {
        Judgement judgement = Weigh(observation, expected, actual);
        if (!judgement.Passed && !expected.Flags.HasFlag(Conditions.PossibleIce))
        {
            foreach (Retrieval side in reference.AcrossJumps(observation))
            {
                if (Weigh(observation, side, actual) is { Passed: true } across)
                {
                    return across;
                }
            }
        }

        return judgement;
    }

    /// <summary>The quick test, which nearly every answer passes. One that does not may still pass Compare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Agrees(in Retrieval expected, in Retrieval actual) =>
        expected.Flags == actual.Flags && ValuesAgree(expected, actual);

    /// <summary>The firmware's value less the reference's; 0 where either has none.</summary>
    public static double ErrorOf(double expected, double actual) =>
        double.IsNaN(actual - expected) ? 0 : actual - expected;

    /// <summary>Whether both values are missing, or they differ by no more than the budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Agree(double expected, double actual, double budget) =>
        double.IsNaN(expected) ? double.IsNaN(actual) : Math.Abs(actual - expected) <= budget;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ValuesAgree(in Retrieval expected, in Retrieval actual)
    {
        // Stress goes with the square of friction velocity, and is rounded to 0.0001 N/m².
        double stressBudget = (2 * expected.Stress * FrictionBudget / expected.FrictionVelocity) + 0.0001;
        return Agree(expected.Wind, actual.Wind, windBudget)
            && Agree(expected.Error, actual.Error, StatedErrorBudget)
            && Agree(expected.FrictionVelocity, actual.FrictionVelocity, FrictionBudget)
            && Agree(expected.Stress, actual.Stress, double.IsNaN(stressBudget) ? 0 : stressBudget);
    }

    private Judgement Weigh(in Observation observation, in Retrieval expected, in Retrieval actual) =>
        new(
            ValuesAgree(expected, actual)
                && (expected.Flags == actual.Flags || FlagsExcused(observation, expected, actual)),
            expected,
            ErrorOf(expected.Wind, actual.Wind),
            ErrorOf(expected.FrictionVelocity, actual.FrictionVelocity)
        );

    private bool FlagsExcused(Observation observation, Retrieval expected, Retrieval actual)
    {
        Conditions differing = expected.Flags ^ actual.Flags;

        // Where the wind crosses zero slowly, an error within the budget decides whether it was clamped.
        if (expected.Wind <= windBudget && actual.Wind <= windBudget)
        {
            differing &= ~Conditions.Clamped;
        }

        foreach (Observation neighbour in differing == Conditions.None ? [] : observation.Neighbours())
        {
            Retrieval near = reference.Retrieve(neighbour);
            if (near.HasWind || near.Flags.HasFlag(Conditions.NotConverged))
            {
                differing &= ~((near.Flags ^ expected.Flags) & Thresholds);
            }
        }

        return differing == Conditions.None;
    }
}
