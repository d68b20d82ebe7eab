using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Reference.Algorithms;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Chain;

/// <summary>
/// Counts the winds that were made from an off-nadir angle which no open sea gives. Most whole passes have some, so a
/// run gives one warning for all its files.
/// </summary>
public sealed class AbsurdAngles
{
    private long _count;

    /// <summary>The warning, if there were any.</summary>
    public IEnumerable<string> Findings =>
        _count == 0
            ? []
            :
            [
                $"In {Plural.Of(_count, "record")} with a wind, the squared off-nadir angle is beyond "
                    + $"±{Onboard.MaxOffNadirDeg2} degree², which no echo of open sea gives. Such a wind by "
                    + $"{Catalog.Onboard.Name} may be several m/s out. Give --screen to leave these records out.",
            ];

    public void Add(AlgorithmRecipe algorithm, RecordBlock records, WindBlock winds)
    {
        ReadOnlySpan<double> angles = records.Detail(RecordDetails.OffNadirAngle);
        for (int i = 0; algorithm.UsesOffNadir && i < winds.Count; i++)
        {
            _count += Math.Abs(angles[i]) > Onboard.MaxOffNadirDeg2 && !double.IsNaN(winds.Wind[i]) ? 1 : 0;
        }
    }

    public void Add(AbsurdAngles other) => _count += other._count;

    public void Warn(Action<string> warn)
    {
        foreach (string finding in Findings)
        {
            warn(finding);
        }
    }
}
