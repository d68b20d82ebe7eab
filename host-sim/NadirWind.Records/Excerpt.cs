namespace NadirWind.Records;

public static class Excerpt
{
    /// <summary>Text from a file, short enough for a one-line message and free of control characters.</summary>
    public static string Of(string text, int maxLength = 60) =>
        Printable(text.Length > maxLength ? text[..maxLength] + "..." : text);

    /// <summary>The first few names, and how many more there are.</summary>
    public static string List(IReadOnlyList<string> names)
    {
        const int MostShown = 8;
        return string.Join(", ", names.Take(MostShown).Select(name => Of(name)))
            + (names.Count > MostShown ? $" and {names.Count - MostShown} more" : "");
    }

    /// <summary>Replaces control characters, so that text copied from a file cannot steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
}
