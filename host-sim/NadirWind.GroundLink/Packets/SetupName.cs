using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Packets;

/// <summary>What a <see cref="DeviceSetup"/> is called. Each packet of rows holds both parts.</summary>
/// <param name="Hash">The 16 bits that stand for the settings and tables.</param>
public sealed record SetupName(TableId Algorithm, int Hash)
{
    /// <summary>Such as "lcm-AE3E".</summary>
    public override string ToString() => $"{Catalog.Find(Algorithm)?.Name ?? "unknown"}-{Hash:X4}";
}
