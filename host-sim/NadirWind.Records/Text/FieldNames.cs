namespace NadirWind.Records.Text;

/// <summary>
/// What <c>--variable</c> says of one buoy file or file of winds. An altimeter's records also have a time, a position
/// and a wave height, and the option may be meant for them, so those names apply only where this file has them.
/// </summary>
/// <param name="variables">From the name of a field to the variable or column that holds it.</param>
internal sealed class FieldNames(IReadOnlyDictionary<string, string>? variables)
{
    /// <summary>The user's name for a field, or null.</summary>
    public string? this[ColumnSpec field] => variables?.GetValueOrDefault(field.Name);

    /// <summary>The fields that this file has under the user's name.</summary>
    public HashSet<string> Used { get; } = [];

    /// <summary>The column to look for in a table.</summary>
    public ColumnSpec SpecOf(ColumnSpec field) => this[field] is { } name ? field.AlsoNamed(name) : field;

    /// <summary>Notes whether the file has the user's name for a field, and refuses it where it must.</summary>
    /// <param name="field">Any field.</param>
    /// <param name="has">Whether the file has a name.</param>
    /// <param name="refuse">Makes the error from its cause.</param>
    public void Check(ColumnSpec field, Func<string, bool> has, Func<string, InputException> refuse)
    {
        if (this[field] is not { } name)
        {
            return;
        }

        if (has(name))
        {
            Used.Add(field.Name);
        }
        else if (field.Name is not ("time" or "lat" or "lon" or "swh"))
        {
            throw refuse($"it has no '{Excerpt.Of(name)}' for --variable {field.Name}");
        }
    }
}
