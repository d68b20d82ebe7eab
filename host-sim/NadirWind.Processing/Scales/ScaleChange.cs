using NadirWind.Records;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Scales;

/// <summary>A step or a drift of a product's sigma0.</summary>
/// <param name="When">The change in the signal that shows it most clearly.</param>
/// <param name="KuDb">How Ku moved against the reference wind. NaN where the records have none.</param>
/// <param name="CLessKuDb">How C - Ku moved. NaN where they have no C band.</param>
public readonly record struct ScaleChange(LevelChange When, double KuDb, double CLessKuDb)
{
    /// <summary>In m/s: the wind at which the effect is stated.</summary>
    private const double UsualWind = 8;

    /// <summary>How far a moderate wind moves, in m/s, when sigma0 moves by so many dB.</summary>
    public static double WindEffect(double changeDb, bool isKaBand)
    {
        SigmaCurve curve = SigmaCurve.Of(isKaBand);
        double sigmaDb = curve.SigmaAt(UsualWind);
        return curve.WindAt(sigmaDb + changeDb) - curve.WindAt(sigmaDb);
    }

    /// <summary>What happened, when, and what it does to the winds.</summary>
    public string Describe(bool isKaBand)
    {
        string band = isKaBand ? "Ka" : "Ku";
        List<string> moves = double.IsNaN(KuDb)
            ? []
            : [$"{band} moves by {SourceInfo.Signed(KuDb)} dB against the reference wind"];
        if (!double.IsNaN(CLessKuDb))
        {
            moves.Add($"C - Ku {(moves.Count > 0 ? "" : "moves ")}by {SourceInfo.Signed(CLessKuDb)} dB");
        }

        double effect = WindEffect(double.IsNaN(KuDb) ? -CLessKuDb : KuDb, isKaBand);
        string when = When.IsDrift
            ? $"drifts from {Date(When.From)[..^3]} to {Date(When.To)[..^3]}"
            : $"steps on {Date(When.From)}{(When.MayBeDrift ? ", or drifts about then" : "")}";
        string cause = double.IsNaN(KuDb) ? "If it is Ku that moved, a" : "A";
        bool isMostlyC = Math.Abs(KuDb + CLessKuDb) > 2 * Math.Abs(KuDb);
        return $"The sigma0 scale {when}: {string.Join(", and ", moves)}. "
            + $"{cause} moderate wind comes out {Math.Abs(effect):F1} m/s {(effect > 0 ? "higher" : "lower")} "
            + $"after it{(isMostlyC ? " by Ku alone. C moved more, which upsets the two-band algorithms" : "")}.";
    }

    private static string Date(double time) => UtcSeconds.ToText(time).Split('T')[0];
}
