using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
using NadirWind.Processing.Decoding;
using NadirWind.Records;

namespace NadirWind.Cli.Printing;

/// <summary>Each device's latest state, as its telemetry gives it, for a person to read.</summary>
internal static class TelemetryPrinter
{
    private const int ScreenLines = 24;
    private const int UsualCommands = 4;

    // However many devices share the screen, each shows its health and this many lines.
    private const int FewestLines = 2;

    /// <summary>Which lines stay when the screen is short: the lowest first.</summary>
    private enum Rank
    {
        Always,
        Usual,
        Detail,
        OnlyWithAll,
    }

    public static void Print(TextWriter output, DownlinkReader telemetry, bool showsAll)
    {
        IReadOnlyList<DeviceLog> devices = telemetry.Decoder.Log.Devices;
        foreach (DeviceLog device in devices)
        {
            string when = UtcSeconds.ToText(device.LatestStart.Time) is { Length: > 0 } time ? $", as of {time}," : "";
            output.WriteLine(DevicePrinter.Health($"{device.Name}{when}", DeviceHealth.Problems(device)));
        }

        // A device takes a line for its health, a blank one and a heading. One more line ends the screen.
        int room = Math.Max(((ScreenLines - 1) / devices.Count) - 3, FewestLines);
        foreach (DeviceLog device in devices)
        {
            (Rank Rank, string Name, string Value)[] lines = [.. Lines(device, telemetry.Decoder.SetupList)];
            IEnumerable<int> shown = Enumerable.Range(0, lines.Length);
            if (!showsAll)
            {
                shown = shown.Where(i => lines[i].Rank < Rank.OnlyWithAll).OrderBy(i => lines[i].Rank).Take(room);
            }

            output.WriteLine();
            TextTable table = new("device", device.Id?.ToString() ?? "unknown: no report has given its id");
            foreach (int i in shown.Order())
            {
                table.Add(lines[i].Name, lines[i].Value);
            }

            table.Write(output);
        }

        if (!showsAll)
        {
            output.WriteLine("--all shows every setting, table, command and event.");
            return;
        }

        output.WriteLine();
        foreach (Remark remark in telemetry.Remarks())
        {
            output.WriteLine(Excerpt.Printable(remark.Text));
        }
    }

    private static IEnumerable<(Rank Rank, string Name, string Value)> Lines(DeviceLog device, SetupList setups)
    {
        DeviceStart start = device.LatestStart;
        DeviceSetup? setup = setups.Find(start.Setup);
        string named = setup is null ? "unknown: its housekeeping has not come" : $"{setup.Name}: {setup.Summary}";
        yield return (Rank.Always, "setup", named);
        foreach ((string name, string value) in setup is null ? [] : DeviceSetup.ValuesOf(setup.Settings))
        {
            yield return (Rank.OnlyWithAll, $"  {name}", value);
        }

        foreach (HeldTable table in setup?.Tables ?? [])
        {
            string origin = table.IsBuiltIn ? "built-in" : "its own";
            yield return (Rank.OnlyWithAll, $"  {table.Name} table", $"{table.Crc:X8}, {origin}");
        }

        yield return (Rank.Detail, "start", DescribeStart(start));
        if (start.Storage is { } storage)
        {
            yield return (Rank.Detail, "storage", storage.Describe());
        }

        if (start.Housekeeping is { } counts)
        {
            string winds = Plural.Of(counts.Winds, "wind");
            yield return (Rank.Usual, "frames", $"{counts.Frames:N0} since its start, with {winds}");
            yield return (UnlessZero(counts.Repairs + counts.Mismatches), "bit flips", counts.DescribeRepairs());
        }

        if (start.Status is { } status)
        {
            string lines = $"{Plural.Of(status.BadLines, "bad line")}, {Plural.Of(status.LostFrames, "frame")} missed";
            yield return (UnlessZero(status.BadLines + status.LostFrames), "altimeter", lines);
            yield return (UnlessZero(status.FailedSaves), "failed saves", $"{status.FailedSaves:N0}");
            yield return (Rank.Detail, "C - Ku", new DeviceScale(device).DescribeLevel());
        }

        yield return (
            Rank.Usual,
            "received",
            $"{Plural.Of(device.Starts.Sum(one => one.Packets), "packet")} of rows and housekeeping from "
                + $"{Plural.Of(device.Starts.Count, "start")}, with {device.Starts.Sum(one => one.LostPackets):N0} lost"
        );

        // The unfinished first and then the newest, as a short screen leaves out the last.
        CommandHistory history = device.Commands;
        IEnumerable<CommandStatus> commands = history.Unfinished.Reverse().Union(history.Commands.Reverse());
        foreach ((int age, CommandStatus command) in commands.Index())
        {
            Rank rank = age switch
            {
                0 => Rank.Always,
                < UsualCommands => Rank.Usual,
                _ => Rank.Detail,
            };
            yield return (rank, "command", command.Describe());
        }
    }

    private static Rank UnlessZero(long faults) => faults > 0 ? Rank.Usual : Rank.OnlyWithAll;

    private static string DescribeStart(DeviceStart start)
    {
        string[] parts =
        [
            start.Number > 0 ? $"number {start.Number:N0}" : "",
            start.Status is { Cause: not StartCause.Unknown and var cause } ? cause.Describe() : "",
            UtcSeconds.ToText(start.Times.First) is { Length: > 0 } first ? $"rows from {first}" : "no timed rows",
        ];
        return string.Join(", ", parts.Where(part => part.Length > 0));
    }
}
