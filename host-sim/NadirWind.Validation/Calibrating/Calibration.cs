using NadirWind.Records.Altimeter;

namespace NadirWind.Validation.Calibrating;

/// <summary>What must be added to an offset in use, with standard uncertainties.</summary>
/// <param name="ChangeDb">The estimate.</param>
/// <param name="SamplingDb">From the scatter between parts of the records. More records shrink it.</param>
/// <param name="MethodDb">What no number of records removes.</param>
/// <param name="Records">The records, or the pairs of them, that it rests on.</param>
public readonly record struct OffsetEstimate(double ChangeDb, double SamplingDb, double MethodDb, long Records)
{
    public double UncertaintyDb => double.Hypot(SamplingDb, MethodDb);
}

/// <summary>The estimates for one period of a product.</summary>
/// <param name="InUse">The period's start, and the offsets that the estimates replace.</param>
/// <param name="Ku">For Ku band.</param>
/// <param name="C">Null where too few records have C band.</param>
public sealed record Calibration(ScalePeriod InUse, OffsetEstimate Ku, OffsetEstimate? C)
{
    /// <summary>False for a period with too few records, which is moved as far as its neighbour is.</summary>
    public bool IsEstimated { get; init; } = true;

    /// <summary>Whether Ku was matched to a reference wind, and not to the world's usual sigma0.</summary>
    public bool UsesReference { get; init; }

    /// <summary>The new offsets. That of C is NaN where it was not estimated.</summary>
    public ScalePeriod Offsets =>
        new(InUse.From, Round(InUse.KuDb + Ku.ChangeDb), Round(InUse.CDb + (C?.ChangeDb ?? double.NaN)));

    private static double Round(double decibels) => Math.Round(decibels, 2) + 0.0;
}
