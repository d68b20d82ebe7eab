using System.Text.Json;
using System.Text.Json.Nodes;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
using NadirWind.Processing.Decoding;
using NadirWind.Records;
using NadirWind.Reports.Pages;
using NadirWind.Tables.Checking;
using static NadirWind.Reports.Pages.Json;

namespace NadirWind.Reports.Replay;

/// <summary>
/// A device's housekeeping as JSON. docs/operating.md lists the keys; within a version they are only added to.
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
        return status.ToJsonString(Indented);
    }

    /// <summary>What it prints for telemetry.</summary>
    public static string Write(DownlinkDecoder decoder) =>
        new JsonObject
        {
            ["version"] = Version,
            ["devices"] = List(decoder.Log.Devices, device => Flying(device, decoder.SetupList)),
        }.ToJsonString(Indented);

    public static JsonObject Summary(Housekeeping device) =>
        new()
        {
            ["protocolVersion"] = device.Version,
            ["guarded"] = device.Has(Offers.Guarded),
            ["floatKernels"] = device.Has(Offers.FloatKernels),
            ["allowsFaults"] = device.Has(Offers.Faults),
            ["needsKey"] = device.Has(Offers.Key),
            ["ownFrames"] = device.Has(Offers.OwnFrames),
            ["storage"] = NameOf(device.Storage),
            ["settings"] = device.Settings is { } settings ? Settings(settings) : null,
            ["tables"] = List(device.Tables, Table),
            ["counters"] = new JsonObject(
                device.Counters.Select(counter => KeyValuePair.Create(counter.Key, (JsonNode?)counter.Value))
            ),
        };

    private static string NameOf(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{value}");

    private static JsonObject Flying(DeviceLog device, SetupList setups)
    {
        DeviceStart start = device.LatestStart;
        DeviceSetup? setup = setups.Find(start.Setup);
        return new()
        {
            ["id"] = device.Id,
            ["problems"] = List(DeviceHealth.Problems(device)),
            ["time"] = UtcSeconds.IsDate(start.Time) ? UtcSeconds.ToText(start.Time) : null,
            ["start"] = start.Number > 0 ? start.Number : null,
            ["storage"] = start.Storage is { } storage ? NameOf(storage) : null,
            ["setup"] = setup?.Name.ToString(),
            ["settings"] = setup is null ? null : Settings(setup.Settings),
            ["frames"] = start.Housekeeping?.Frames,
            ["winds"] = start.Housekeeping?.Winds,
            ["lostPackets"] = device.Starts.Sum(one => one.LostPackets),
            ["commands"] = List(device.Commands.Commands, Command),
        };
    }

    private static JsonObject Command(CommandStatus command) =>
        new()
        {
            ["number"] = command.Number,
            ["obeyed"] = command.IsObeyed,
            ["missingParts"] = List(command.Waiting?.Missing ?? [], part => part),
            ["text"] = command.Describe(),
        };

    private static JsonObject Settings(Configuration settings) =>
        new()
        {
            ["algorithm"] = settings.AlgorithmName,
            ["kernel"] = $"{settings.Kernel}".ToLowerInvariant(),
            ["steps"] = List(settings.Steps),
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
