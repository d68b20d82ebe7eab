using System.Text.Json;
using System.Text.Json.Nodes;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Reports.Pages;
using NadirWind.Tables.Checking;

namespace NadirWind.Reports.Replay;

/// <summary>
/// A device's housekeeping as JSON. docs/replay.md lists the keys; within a version they are only added to.
/// </summary>
public static class DeviceJson
{
    private const int Version = 1;

    /// <summary>What <c>status --json</c> prints.</summary>
    public static string Write(string target, Housekeeping device)
    {
        JsonObject status = Summary(device);
        status.Insert(0, "version", Version);
        status.Insert(1, "target", target);
        return status.ToJsonString(JsonStyle.Indented);
    }

    public static JsonObject Summary(Housekeeping device) =>
        new()
        {
            ["protocolVersion"] = device.Version,
            ["guarded"] = device.Has(Offers.Guarded),
            ["floatKernels"] = device.Has(Offers.FloatKernels),
            ["allowsFaults"] = device.Has(Offers.Faults),
            ["needsKey"] = device.Has(Offers.Key),
            ["ownFrames"] = device.Has(Offers.OwnFrames),
            ["storage"] = JsonNamingPolicy.SnakeCaseLower.ConvertName($"{device.Storage}"),
            ["settings"] = device.Settings is { } settings ? Settings(settings) : null,
            ["tables"] = new JsonArray([.. device.Tables.Select(Table)]),
            ["counters"] = new JsonObject(
                device.Counters.Select(counter => KeyValuePair.Create(counter.Key, (JsonNode?)counter.Value))
            ),
        };

    private static JsonObject Settings(Configuration settings) =>
        new()
        {
            ["algorithm"] = settings.AlgorithmName,
            ["kernel"] = $"{settings.Kernel}".ToLowerInvariant(),
            ["steps"] = new JsonArray([.. settings.Steps.Select(step => JsonValue.Create(step))]),
            ["kuOffsetDb"] = settings.KuOffsetCentiDb / Units.PerDb,
            ["cOffsetDb"] = settings.COffsetCentiDb / Units.PerDb,
            ["minSigma0Db"] = settings.MinSigmaCentiDb / Units.PerDb,
            ["maxSigma0Db"] = settings.MaxSigmaCentiDb / Units.PerDb,
            ["maxSwhM"] = settings.MaxWaveHeightMm / Units.PerMetre,
            ["average"] = settings.AverageLength,
            ["maxGapSeconds"] = TimeSpan.FromMilliseconds(settings.MaxGapMs).TotalSeconds,
        };

    private static JsonObject Table(HeldTable table) =>
        new()
        {
            ["name"] = table.Name,
            ["crc"] = $"{table.Crc:X8}",
            ["damaged"] = table.IsDamaged,
            ["builtIn"] = table.IsBuiltIn,
        };
}
