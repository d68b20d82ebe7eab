using NadirWind.Records.Altimeter;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>What a <see cref="ProductFile"/> says of one mission's files. docs/products.md explains each key.</summary>
internal sealed record Product(string Name)
{
    /// <summary>What <see cref="FileTraits.Mission"/> holds, whatever the case and punctuation.</summary>
    public string Mission { get; init; } = "";

    /// <summary>Each key is an attribute, and its value the text that it must hold or the numbers it may be.</summary>
    public IReadOnlyList<TomlValue> Conditions { get; init; } = [];

    /// <summary>Of several names for a field, the first that the file has is read.</summary>
    public Dictionary<ColumnSpec, string[]> Variables { get; init; } = [];

    /// <summary>Fields that are not read, although the file seems to have them.</summary>
    public IReadOnlyList<ColumnSpec> Ignored { get; init; } = [];

    /// <summary>Any of these may be absent: reduced products lack most.</summary>
    public IReadOnlyList<FlagRule> Flags { get; init; } = [];

    public Sigma0Scale Scale { get; init; } = Sigma0Scale.Unknown;

    /// <summary>What its times count, where the file does not say.</summary>
    public TimeUnits? TimeUnits { get; init; }

    /// <summary>How its tables write a date such as 01/02/2024.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>Each key is a flag, and its values are those that mean good, as for --good-values.</summary>
    public IReadOnlyList<TomlValue> GoodValues { get; init; } = [];

    /// <summary>A stored value that means "missing" though the file does not say so.</summary>
    public double UndeclaredFill { get; init; } = double.NaN;

    /// <summary>Fields whose declared valid range is wrong.</summary>
    public IReadOnlyList<ColumnSpec> WrongValidRange { get; init; } = [];

    /// <summary>The time, in <see cref="UtcSeconds"/>, from which the file's model wind is known to be wrong.</summary>
    public double ModelWindWrongFrom { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// True where the producer has already edited the records. No flag for land or ice is expected, and a raw reading
    /// keeps the flags that there are.
    /// </summary>
    public bool IsEdited { get; init; }

    /// <summary>True where no real file was at hand, and the names come from the source of RADS.</summary>
    public bool IsUntried { get; init; }

    /// <summary>False where fields are found by their usual names, because no built-in product fits the file.</summary>
    public bool IsLayoutKnown { get; init; } = true;

    /// <summary>True for what this project wrote.</summary>
    public bool IsOwnOutput { get; init; }

    /// <summary>The user's file that was applied last. Null where none fits.</summary>
    public TomlValue? UserFile { get; init; }

    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>A file of this product has one of these: its sigma0, or else its wind or wave height.</summary>
    public string[] Signature =>
        Variables.GetValueOrDefault(Fields.SigmaKu)
        ?? Variables.GetValueOrDefault(Fields.SigmaKa)
        ?? [.. NamesOf(Fields.ProductWind), .. NamesOf(Fields.WaveHeight)];

    public bool NeedsAttributes => Mission.Length > 0 || Conditions.Count > 0;

    public string[] NamesOf(ColumnSpec field) => Variables.GetValueOrDefault(field) ?? [];

    /// <summary>Why the file's attributes are not this product's. Null where they are.</summary>
    public string? Mismatch(FileTraits file)
    {
        if (file.IsTable && NeedsAttributes)
        {
            return "a table has no attributes to match. To use it, remove its [match], mission and based_on";
        }

        if (!ColumnSpec.Key(file.Mission).Contains(ColumnSpec.Key(Mission), StringComparison.Ordinal))
        {
            return $"its mission is not {Mission}";
        }

        if (Conditions.FirstOrDefault(condition => !file.Meets(condition)) is { } unmet)
        {
            string found = file.Attribute(unmet.Key) is { } text ? $"is '{Excerpt.Of(text)}'" : "is absent";
            return $"its attribute {Excerpt.Of(unmet.Key)} {found}, which does not fit line {unmet.Line}";
        }

        return Scale.Bias.Fits(file) ? null : "it states another bias";
    }
}
