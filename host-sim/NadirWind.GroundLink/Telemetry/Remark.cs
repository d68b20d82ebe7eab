namespace NadirWind.GroundLink.Telemetry;

/// <summary>A line that the user should be told of a downlink.</summary>
/// <param name="EventKey">
/// For something that happened at one time, which a station tells at once. The key stays the same while later packets
/// add to the text. Null for a total, which is told at the end.
/// </param>
public sealed record Remark(string Text, bool IsWarning, object? EventKey = null)
{
    /// <summary>Whether it tells of packets that may yet come.</summary>
    public bool IsOfMissingPackets { get; init; }

    internal static Remark Warning(string text) => new(text, IsWarning: true);
}
