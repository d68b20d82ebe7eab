using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Tables.Checking;

namespace NadirWind.Cli.Printing;

/// <summary>A device's housekeeping for a person to read.</summary>
internal static class DevicePrinter
{
    public static void Print(TextWriter output, string target, Housekeeping device)
    {
        TextTable summary = new("device", Excerpt.Printable(target));
        summary.Add("protocol version", $"{device.Version}");
        summary.Add("kernels", device.Has(Offers.FloatKernels) ? "fixed and float" : "fixed");
        summary.Add(
            "bit flips",
            device.Has(Offers.Guarded) ? "guarded" : "not guarded: a scan repairs only the tables"
        );
        summary.Add("injected faults", device.Has(Offers.Faults) ? "allowed" : "refused");
        summary.Add("frames", device.Has(Offers.OwnFrames) ? "its own, with a host's kept apart" : "a host's");
        summary.Add("key", device.Has(Offers.Key) ? "needed for every change" : "none");
        summary.Add("storage", device.Storage.Describe());
        summary.Write(output);

        output.WriteLine();
        PrintSettings(output, device.Settings);
        output.WriteLine();
        PrintTables(output, device, []);
        output.WriteLine();
        TextTable counters = new("counter", ">since its start");
        foreach ((string name, long count) in device.Counters)
        {
            counters.Add(name, $"{count}");
        }

        counters.Write(output);
    }

    public static void PrintSettings(TextWriter output, Configuration? settings)
    {
        if (settings is null)
        {
            output.WriteLine("No settings are in force: no host has configured it yet.");
            return;
        }

        TextTable table = new("setting", "in force");
        table.Add("algorithm", settings.AlgorithmName);
        table.Add("kernel", $"{settings.Kernel}".ToLowerInvariant());
        table.Add("steps", string.Join(",", settings.Steps.DefaultIfEmpty("none")));
        table.Add("ku-offset", $"{settings.KuOffsetCentiDb / Units.PerDb:F2} dB");
        table.Add("c-offset", $"{settings.COffsetCentiDb / Units.PerDb:F2} dB");
        table.Add("min-sigma0", $"{settings.MinSigmaCentiDb / Units.PerDb:F2} dB");
        table.Add("max-sigma0", $"{settings.MaxSigmaCentiDb / Units.PerDb:F2} dB");
        table.Add("max-swh", $"{settings.MaxWaveHeightMm / Units.PerMetre} m");
        table.Add("average", $"{settings.AverageLength} frames");
        table.Add("max-gap", $"{TimeSpan.FromMilliseconds(settings.MaxGapMs).TotalSeconds} s");
        table.Write(output);
    }

    public static void PrintTables(TextWriter output, Housekeeping device, IEnumerable<TableId> justUploaded)
    {
        TextTable table = new("table", ">id", ">words", "CRC-32", "state");
        foreach (HeldTable held in device.Tables)
        {
            string state = held switch
            {
                { IsDamaged: true } => "DAMAGED",
                _ when justUploaded.Contains(held.Id) => "just uploaded",
                { IsBuiltIn: true } => "built-in",
                _ => "its own",
            };
            table.Add(held.Name, $"{(int)held.Id}", $"{held.Words}", $"{held.Crc:X8}", state);
        }

        table.Write(output);
    }
}
