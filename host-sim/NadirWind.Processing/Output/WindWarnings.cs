using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Output;

/// <summary>What a user should know about one source's winds, once they have all been made.</summary>
internal static class WindWarnings
{
    // The noise of the angle averages out over this many records. The departure then costs about 0.5 m/s.
    private const int LeastAngles = 100;
    private const double LargestOffNadirDeparture = 0.02;

    // On whole passes, avoiding ice withholds about one wind in a hundred.
    private const int LeastWithheld = 30;
    private const double LargestIceShare = 0.2;

    /// <summary>A sentence or two each. The survey itself explains a file that has no usable record.</summary>
    public static IEnumerable<string> For(RecordSurvey source, WindTally tally, ChainSettings settings, bool averaged)
    {
        if (source.Usable > 0 && tally.Winds == 0)
        {
            yield return $"No record gave a wind: {tally.DescribeCauses()}.{Alternatives(source, settings.Algorithm)}";
        }

        if (averaged && tally.Winds > 0 && tally.SuperObservations == 0)
        {
            yield return $"No super-observation: it needs {settings.AverageLength} winds in a row, "
                + $"with times at most {settings.MaxGapSeconds} s apart. For slower records, give --max-gap.";
        }

        if (tally.WithheldForIce >= LeastWithheld && tally.WithheldForIce > LargestIceShare * tally.Winds)
        {
            yield return $"--avoid-ice withheld {tally.WithheldForIce:N0} winds and left {tally.Winds:N0}. It needs "
                + "an unbroken track, since it counts each missing record as one that failed. Leave it out for "
                + "short pieces of track, and give --max-gap for slower records.";
        }

        if (settings.Algorithm.UsesOffNadir && tally.WithOffNadir >= LeastAngles)
        {
            double usual = settings.Tables[settings.Algorithm].Model[OnboardRecipe.UsualOffNadirKey];
            if (Math.Abs(tally.MeanOffNadir - usual) > LargestOffNadirDeparture)
            {
                yield return $"Its squared off-nadir angle averages {tally.MeanOffNadir:F3} degree², and "
                    + $"{settings.Algorithm.Name} expects {usual:F3}. "
                    + "If the records are of open sea, the winds are biased: "
                    + $"fit the table to this instrument, or set {OnboardRecipe.UsualOffNadirKey} in its model file.";
            }
        }
    }

    /// <summary>
    /// By what the records hold: a column may be there and empty. Nothing where the algorithm had its inputs.
    /// </summary>
    private static string Alternatives(RecordSurvey source, AlgorithmRecipe tried)
    {
        SourceInfo held = source.Info with
        {
            HasCBand = source.UsableWithC > 0,
            HasWaveHeight = source.UsableWithWaveHeight > 0,
        };
        IEnumerable<string> allowed = Catalog.Algorithms.Where(held.CanRun).Select(algorithm => algorithm.Name);
        return held.CanRun(tried) ? "" : $" Its records allow {string.Join(", ", allowed)}.";
    }
}
