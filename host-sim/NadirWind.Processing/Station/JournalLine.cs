using System.Text.Json.Serialization;

namespace NadirWind.Processing.Station;

/// <summary>
/// A line of the journal. The first gives the version; each later one gives the settings, or an input.
/// </summary>
internal sealed record JournalLine
{
    [JsonPropertyName("nadirwind_station_format")]
    public int? Version { get; init; }

    public string? Settings { get; init; }

    /// <summary>Within the output folder, with forward slashes.</summary>
    public string? Output { get; init; }

    public long? InputBytes { get; init; }

    public DateTime? InputModified { get; init; }

    /// <summary>See <see cref="FileState.Changed"/>.</summary>
    public DateTime? InputChanged { get; init; }

    public string? InputSha256 { get; init; }

    /// <summary>For a gzip file, that of its content.</summary>
    public string? UnpackedSha256 { get; init; }

    /// <summary>For an input that was only renamed or packed: the earlier output, in place of its own.</summary>
    public string? SameAs { get; init; }

    [JsonIgnore]
    public string Content => UnpackedSha256 ?? InputSha256 ?? "";
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(JournalLine))]
internal sealed partial class JournalJson : JsonSerializerContext;
