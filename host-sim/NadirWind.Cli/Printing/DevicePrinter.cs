using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Decoding;
using NadirWind.Records;

namespace NadirWind.Cli.Printing;

/// <summary>A device's housekeeping for a person to read.</summary>
internal static class DevicePrinter
{
    private const string FlagPrefix = "flagged_";

    /// <summary>The counters that rise only when something goes wrong, whether or not it is put right.</summary>
    private static readonly string[] FaultCounters =
    [
        "repairs", "failed_repairs", "mismatches", "traps", "failed_saves", "images_refused", "bad_signatures",
        "bad_crcs",
    ];

    /// <summary>The verdict, in one line.</summary>
    /// <param name="subject">How the sentence begins.</param>
    public static string Health(string subject, IEnumerable<string> problems) =>
        Excerpt.Printable(
            string.Join("; ", problems) is { Length: > 0 } text
                ? $"{subject} needs attention: {text}."
                : $"{subject} is healthy."
        );

    public static void Print(TextWriter output, string target, Housekeeping device, bool showsAll)
    {
        output.WriteLine(Health($"The device at {target}", DeviceHealth.Problems(device)));
        output.WriteLine();
        if (showsAll)
        {
            PrintAll(output, target, device);
            return;
        }

        PrintSettings(output, device.Settings);
        output.WriteLine();
        string[] own = [.. device.Tables.Where(table => !table.IsBuiltIn).Select(DeviceSetup.Identify)];
        TextTable state = new("protocol version", $"{device.Version}");
        state.Add("key", DescribeKey(device));
        state.Add("storage", device.Storage.Describe());
        state.Add("tables", own.Length == 0 ? "all built-in" : $"its own: {string.Join(", ", own)}");
        state.Add("frames", $"{device.Counters["frames"]}");
        state.Add("winds", $"{device.Counters["winds"]}");
        state.Add("flags", NonZero(device, name => name.StartsWith(FlagPrefix, StringComparison.Ordinal)));
        state.Add("faults", NonZero(device, FaultCounters.Contains));
        state.Write(output);
        output.WriteLine("The counts are since its start. --all shows every table and counter.");
    }

    public static void PrintSettings(TextWriter output, Configuration? settings)
    {
        if (settings is null)
        {
            output.WriteLine("No settings are in force: no host has configured it yet.");
            return;
        }

        TextTable table = new("setting", "in force");
        foreach ((string name, string value) in DeviceSetup.ValuesOf(settings))
        {
            table.Add(name, value);
        }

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

    private static string DescribeKey(Housekeeping device) =>
        device.Has(Offers.Key) ? "needed for every change" : "none";

    private static string NonZero(Housekeeping device, Func<string, bool> isShown) =>
        string.Join(
            ", ",
            device
                .Counters.Where(counter => counter.Value > 0 && isShown(counter.Key))
                .Select(counter => $"{counter.Key.Replace(FlagPrefix, "", StringComparison.Ordinal)} {counter.Value}")
                .DefaultIfEmpty("none")
        );

    private static void PrintAll(TextWriter output, string target, Housekeeping device)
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
        summary.Add("key", DescribeKey(device));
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
}
