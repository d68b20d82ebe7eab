using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Output;

/// <summary>The counts of a whole run.</summary>
internal sealed class RunTotals
{
    private readonly Dictionary<AlgorithmRecipe, WindTally> _byAlgorithm = [];

    public WindTally Tally { get; } = new();

    /// <summary>From each input that failed to its error.</summary>
    public Dictionary<string, string> Failures { get; } = [];

    public long BadLines { get; set; }

    public void Add(AlgorithmRecipe algorithm, WindTally tally)
    {
        Tally.Add(tally);
        _byAlgorithm.TryAdd(algorithm, new());
        _byAlgorithm[algorithm].Add(tally);
    }

    public string Describe(bool averaged)
    {
        string winds = string.Join(
            " and ",
            _byAlgorithm.Select(each => Plural.Of(each.Value.Winds, $"{each.Key.Name} wind"))
        );
        string averages = averaged ? $" and {Plural.Of(Tally.SuperObservations, "super-observation")}" : "";
        string causes = Tally.Winds < Tally.Records ? $" No wind: {Tally.DescribeCauses()}." : "";
        string skipped = BadLines > 0 ? $" Skipped {Plural.Of(BadLines, "bad line")}." : "";
        return $"{Plural.Of(Tally.Records, "record")} gave {winds} ({Tally.Flagged:N0} flagged){averages}."
            + $"{causes}{skipped}";
    }
}
