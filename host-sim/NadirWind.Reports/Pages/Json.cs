using System.Text.Json;
using System.Text.Json.Nodes;

namespace NadirWind.Reports.Pages;

/// <summary>What every JSON output is made with.</summary>
internal static class Json
{
    /// <summary>The same bytes on every system.</summary>
    public static JsonSerializerOptions Indented { get; } = new() { WriteIndented = true, NewLine = "\n" };

    public static JsonNode? Number(double value) => double.IsFinite(value) ? Math.Round(value, 6) + 0.0 : null;

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonArray List(IEnumerable<string> texts) => List(texts, text => text);
}
