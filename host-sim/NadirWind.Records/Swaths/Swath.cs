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

    /// <summary>The fields that <see cref="Variables"/> may name, beside those of an altimeter's records.</summary>
    public static IReadOnlyList<ColumnSpec> Fields => WindColumns.All;

    /// <summary>From the name of a field to the variable or column that holds it.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>Of a column or a variable whose name does not say which way it points.</summary>
    public DirectionConvention Directions { get; init; }

    /// <summary>
    /// Takes the model's speed from a product that carries one, as a drift must not be the winds themselves.
    /// </summary>
    public bool PreferModelSpeed { get; init; }
}
