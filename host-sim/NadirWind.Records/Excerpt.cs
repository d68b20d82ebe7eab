namespace NadirWind.Records;

internal static class Excerpt
{
    /// <summary>Text from a file, short enough for a one-line message and free of control characters.</summary>
    public static string Of(string text, int maxLength = 60) =>
        string.Concat(text.Take(maxLength).Select(c => char.IsControl(c) ? '?' : c)) + (text.Length > maxLength ? "..." : "");
}
