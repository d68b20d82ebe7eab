using NadirWind.Records.Altimeter;
using NadirWind.Reference;
using NadirWind.Reference.Chain;

namespace NadirWind.Validation.Collocation;

/// <summary>
/// The chain's editing, for the values that are compared without passing through it. An invalid value becomes NaN.
/// </summary>
internal static class ValidValues
{
    public static bool IsSea(RecordFlags flags) =>
        (flags & (RecordFlags.Land | RecordFlags.Ice | RecordFlags.BadQuality)) == 0;

    public static double Sigma(double db, Editing editing) => editing.IsValidSigma(db) ? db : double.NaN;

    public static double WaveHeight(double metres, Editing editing) =>
        editing.Check(new Observation(editing.MinSigmaDb, double.NaN, metres), Requires.WaveHeight) == Conditions.None
            ? Math.Max(0, metres)
            : double.NaN;
}
