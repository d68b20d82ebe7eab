using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>A column, a netCDF variable or a BUFR element that may be a flag, and all that its file says.</summary>
/// <param name="Id">What the file and <c>--good-values</c> call it.</param>
/// <param name="Error">Makes an error that names the file and the place.</param>
internal sealed record FlagSource(string Id, Func<string, InputException> Error)
{
    /// <summary>Enough rows to show which values a flag takes.</summary>
    public const int PreviewRows = 10_000;

    /// <summary>The name to understand it by, which may end with its unit in brackets.</summary>
    public string Name { get; init; } = Id;

    /// <summary>True for a table's column, whose cells may be words. Any other source holds numbers.</summary>
    public bool IsColumn { get; init; }

    /// <summary>True for the list of a row's flags, as in the project's own outputs.</summary>
    public bool IsList { get; init; }

    /// <summary>True where each bit has a meaning of its own, so that several may hold at once.</summary>
    public bool IsBitSet { get; init; }

    /// <summary>True where something other than its name suggests that it is a flag.</summary>
    public bool LooksLikeFlag { get; init; }

    /// <summary>The words that the file gives for its values, each with the test of a value.</summary>
    public IReadOnlyList<(string Word, Func<double, bool> Holds)> Meanings { get; init; } = [];

    /// <summary>The fields that name it as their flag.</summary>
    public IReadOnlyList<ColumnSpec> ListedBy { get; init; } = [];

    /// <summary>Its first values as text, where they can be read ahead.</summary>
    public Func<IEnumerable<string>> Preview { get; init; } = () => [];

    public string Noun => IsColumn ? "Column" : "Variable";

    /// <summary>How a message starts.</summary>
    public string Label => $"{Noun} '{Excerpt.Of(Id)}'";

    /// <summary>The option that overrules its reading, up to the equals sign.</summary>
    public string Option => $"--good-values {(Id.Contains(' ') ? $"\"{Excerpt.Of(Id)}\"" : Excerpt.Of(Id))}";
}
