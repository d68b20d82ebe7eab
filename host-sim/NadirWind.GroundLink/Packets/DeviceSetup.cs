using System.Text;
using NadirWind.Link;
using NadirWind.Records.Altimeter;
using NadirWind.Tables.Checking;

namespace NadirWind.GroundLink.Packets;

/// <summary>The settings and tables that a device made its winds with.</summary>
/// <param name="Hash">The 16 bits that stand for them in its packets.</param>
/// <param name="Tables">The algorithm's and the chain's own.</param>
public sealed record DeviceSetup(int Hash, Configuration Settings, IReadOnlyList<HeldTable> Tables)
{
    public SetupName Name => new(Settings.Algorithm, Hash);

    /// <summary>What matters most to a wind, in a line.</summary>
    public string Summary
    {
        get
        {
            string steps = string.Concat(Settings.Steps.Select(step => $", {step}"));
            string others = string.Join(", ", Tables.Where(table => !table.IsBuiltIn).Select(Identify));
            return $"{Settings.AlgorithmName}, {Settings.Kernel.ToString().ToLowerInvariant()} kernel{steps}; "
                + $"Ku {SourceInfo.Signed(Settings.KuOffsetCentiDb / Units.PerDb)} dB, "
                + $"C {SourceInfo.Signed(Settings.COffsetCentiDb / Units.PerDb)} dB; "
                + (others.Length == 0 ? "built-in tables" : $"tables that are not the built-in ones: {others}");
        }
    }

    /// <summary>Every setting, and the CRC-32 of every table.</summary>
    public string Description =>
        string.Join("; ", ValuesOf(Settings).Select(setting => $"{setting.Name} {setting.Value}"))
        + $"; tables {string.Join(", ", Tables.Select(Identify))}";

    /// <summary>For a host's frames. Their answers carry no hash, so one is made from the description.</summary>
    public static DeviceSetup ForHost(Housekeeping device)
    {
        DeviceSetup setup = new(0, device.Configuration, [.. device.TablesInUse]);
        byte[] text = Encoding.UTF8.GetBytes(setup.Description);
        return setup with { Hash = Crc16.Compute(text, 0, text.Length) };
    }

    /// <summary>Each setting under the name of the option that changes it.</summary>
    public static (string Name, string Value)[] ValuesOf(Configuration settings) =>
        [
            ("algorithm", settings.AlgorithmName),
            ("kernel", $"{settings.Kernel}".ToLowerInvariant()),
            ("steps", string.Join(",", settings.Steps.DefaultIfEmpty("none"))),
            ("ku-offset", $"{settings.KuOffsetCentiDb / Units.PerDb:F2} dB"),
            ("c-offset", $"{settings.COffsetCentiDb / Units.PerDb:F2} dB"),
            ("min-sigma0", $"{settings.MinSigmaCentiDb / Units.PerDb:F2} dB"),
            ("max-sigma0", $"{settings.MaxSigmaCentiDb / Units.PerDb:F2} dB"),
            ("max-swh", $"{settings.MaxWaveHeightMm / Units.PerMetre} m"),
            ("average", $"{settings.AverageLength} frames"),
            ("max-gap", $"{TimeSpan.FromMilliseconds(settings.MaxGapMs).TotalSeconds} s"),
        ];

    /// <summary>Such as "ku-offset from 0.00 dB to 1.00 dB", for each thing that differs.</summary>
    public IEnumerable<string> ChangesFrom(DeviceSetup earlier) =>
        ValuesOf(earlier.Settings)
            .Zip(ValuesOf(Settings))
            .Where(pair => pair.First != pair.Second)
            .Select(pair => $"{pair.First.Name} from {pair.First.Value} to {pair.Second.Value}")
            .Concat(
                from table in Tables
                join before in earlier.Tables on table.Id equals before.Id
                where table.Crc != before.Crc
                select $"the {table.Name} table from {before.Crc:X8} to {table.Crc:X8}"
            );

    /// <summary>Its name and its CRC-32.</summary>
    public static string Identify(HeldTable table) => $"{table.Name} {table.Crc:X8}";
}
