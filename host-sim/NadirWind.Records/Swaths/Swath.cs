using NadirWind.Records.Text;

namespace NadirWind.Records.Swaths;

/// <summary>The winds in one file.</summary>
/// <param name="Product">For the user.</param>
/// <param name="Instrument">Equal for files whose winds may be averaged together.</param>
/// <param name="Winds">Every cell that has a speed. Read it once, while the file is open.</param>
public sealed record Swath(string Product, string Instrument, IEnumerable<WindObservation> Winds)
{
    /// <summary>What was assumed in reading the winds, and what each flag cost, a line each.</summary>
    public Func<IEnumerable<string>> Findings { get; init; } = () => [];
}

public enum DirectionConvention
{
    Unknown,
    Towards,
    From,
}

/// <summary>What a file of winds may be unable to say for itself.</summary>
/// <param name="Day">The day of a byte map whose name has none.</param>
public sealed record SwathOptions(DateOnly Day)
{
    public TableOptions Table { get; init; } = new();

    /// <summary>Of a table's column that is called just "direction".</summary>
    public DirectionConvention Directions { get; init; }

    /// <summary>
    /// Takes the model's speed from a product that carries one, as a drift must not be the winds themselves.
    /// </summary>
    public bool PreferModelSpeed { get; init; }
}
