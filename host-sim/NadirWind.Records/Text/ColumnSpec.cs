namespace NadirWind.Records.Text;

/// <summary>
/// A column that a reader looks for. In a heading, case, spaces and punctuation do not count, and a unit may follow.
/// </summary>
/// <param name="name">
/// The column's own name. Where several headings match, this wins, and then the earlier alias.
/// </param>
/// <param name="quantity">What it holds.</param>
/// <param name="aliases">Other names for it.</param>
public sealed class ColumnSpec(string name, Quantity quantity, params string[] aliases)
{
    public static ColumnSpec Time { get; } =
        new(
            "time",
            Quantity.Time,
            "datetime", "timestamp", "time_01", "utc", "date_and_time", "valid_time", "epoch", "data_01/time",
            "utc_time", "obs_time", "observation_time", "unix_time", "date"
        );

    public static ColumnSpec Latitude { get; } =
        new("lat", Quantity.Latitude, "latitude", "lat_01", "lats", "glat", "data_01/latitude");

    public static ColumnSpec Longitude { get; } =
        new("lon", Quantity.Longitude, "longitude", "lon_01", "lons", "long", "lng", "glon", "data_01/longitude");

    public string Name { get; } = name;

    public Quantity Quantity { get; } = quantity;

    /// <summary>
    /// A table without this column is refused. The required columns are what tells the header from a title.
    /// </summary>
    public bool Required { get; init; }

    /// <summary>Columns of which any one will do in place of a required one.</summary>
    public IReadOnlyList<ColumnSpec> Substitutes { get; init; } = [];

    /// <summary>What to do where a required column is not found.</summary>
    public string WayOut { get; init; } = "Add a header line that names it";

    /// <summary>The name, then the aliases.</summary>
    public string[] Names { get; } = [name, .. aliases];

    /// <summary><see cref="Key"/> of the name, then of each alias.</summary>
    public string[] Keys => field ??= Array.ConvertAll(Names, Key);

    /// <summary>The same column, which a table must have unless it has one of the substitutes.</summary>
    public ColumnSpec AsRequired(string? wayOut = null, params ColumnSpec[] substitutes) =>
        new(Name, Quantity, Names[1..])
        {
            Required = true,
            WayOut = wayOut ?? WayOut,
            Substitutes = substitutes,
        };

    /// <summary>The same column, with a name of the user's that comes before its own.</summary>
    public ColumnSpec AlsoNamed(string first) =>
        new(first, Quantity, Names)
        {
            Required = Required,
            WayOut = WayOut,
            Substitutes = Substitutes,
        };

    /// <summary>The words of a name, in lower case: "landFlag_01" has land, flag and 01.</summary>
    public static List<string> Words(string text)
    {
        List<string> words = [];
        int start = 0;
        for (int i = 0; i <= text.Length; i++)
        {
            bool isGap = i == text.Length || !char.IsLetterOrDigit(text[i]);
            if (isGap || (i > 0 && char.IsUpper(text[i]) && char.IsLower(text[i - 1])))
            {
                if (i > start)
                {
                    words.Add(Key(text[start..i]));
                }

                start = isGap ? i + 1 : i;
            }
        }

        return words;
    }

    /// <summary>The letters and digits of a name, in lower case.</summary>
    public static string Key(string text)
    {
        char[] key = TextEncoding
            .Fold(text)
            .Replace("σ°", "sigma0")
            .Replace("σ⁰", "sigma0")
            .Replace("σ", "sigma")
            .ToCharArray();
        int length = 0;
        foreach (char c in key)
        {
            key[length] = c;
            length += char.IsLetterOrDigit(c) && c != 'º' ? 1 : 0;
        }

        return new string(key, 0, length);
    }
}

/// <summary>A column that was found.</summary>
/// <param name="Index">Counted from 0.</param>
/// <param name="Heading">As the file spells it.</param>
/// <param name="Quantity">What it holds.</param>
/// <param name="UnitText">The unit that the heading or a row of units gives; may be empty.</param>
internal sealed record TableColumn(int Index, string Heading, Quantity Quantity, string UnitText)
{
    /// <summary>Null where <see cref="UnitText"/> is not a unit of the quantity.</summary>
    public Unit? Unit { get; } =
        Quantity == Quantity.Any || Quantity == Quantity.Time ? Unit.Same : Quantity.FindUnit(UnitText);
}
