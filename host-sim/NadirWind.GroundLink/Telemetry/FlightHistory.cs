using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>Says what happened to one device, and when: its restarts, changes, losses and commands.</summary>
internal sealed class FlightHistory(FlightLog log, SetupList setups, DeviceLog device)
{
    // An altimeter gives a frame twice now and then, as where two passes meet. A stuck clock repeats far more.
    private const double UsualRepeatedShare = 0.001;

    private string Prefix => device.HasOwnName ? $"{device.Name}: " : "";

    /// <summary>Each start's events in the order that they happened, then the commands, then the totals.</summary>
    public IEnumerable<Remark> Remarks() =>
        device.Starts.SelectMany(Events).Concat(device.Commands.Commands.Select(Outcome)).Concat(Totals());

    private static string Text(double time) => UtcSeconds.IsDate(time) ? UtcSeconds.ToText(time) : "an unknown time";

    private static string Between(double from, double to) => $"between {Text(from)} and {Text(to)}";

    private static string AreMissing(long packets) =>
        $"{Plural.Of(packets, "packet")} {(packets == 1 ? "is" : "are")} missing";

    private IEnumerable<Remark> Events(DeviceStart start, int index)
    {
        if (index > 0)
        {
            yield return Restart(device.Starts[index - 1], start);
        }

        // A capture may begin anywhere in a flight, but a later start should be there from its first packet.
        if (log.MissingAtHead(start) is > 0 and long early)
        {
            string first = Text(start.Times.First);
            yield return index == 0
                ? new($"{Prefix}The input starts {Plural.Of(early, "packet")} into the flight, at {first}.", false)
                : Missing(start, 0, $"{AreMissing(early)} between the restart and {first}.");
        }

        Queue<PacketGap> gaps = new(PacketGap.Of(start));
        for (int i = 1; i < start.Spans.Count; i++)
        {
            (PacketSpan before, PacketSpan after) = (start.Spans[i - 1], start.Spans[i]);
            if (after.First > before.Last + 1)
            {
                yield return Loss(start, gaps.Dequeue());
            }

            if (after.Setup != before.Setup)
            {
                yield return Change(start, before, after);
            }
        }

        // A report goes before the packets that wait, so those of the latest start may still come.
        if (start.Spans is [.., var last] && start.Status?.Packets - last.Last - 1 is > 0 and long late)
        {
            string cause = start == device.LatestStart ? "They may still wait on board" : "A restart followed";
            yield return new($"{Prefix}{AreMissing(late)} after {Text(start.Times.Last)}. {cause}.", true);
        }
    }

    private Remark Restart(DeviceStart before, DeviceStart start)
    {
        StartCause cause = start.Status?.Cause ?? StartCause.Unknown;
        string text =
            $"{device.Name} restarted{(cause == StartCause.Unknown ? "" : $" {cause.Describe()}")} "
            + (
                !start.HasHadFrame ? $"after {Text(before.Times.Last)}, and has had no frame since."
                : start.Times.First < before.Times.Last
                    ? $"after {Text(before.Times.Last)}, and its rows begin again at {Text(start.Times.First)}."
                : $"{Between(before.Times.Last, start.Times.First)}."
            );
        long unheard = before.Number > 0 ? (long)start.Number - before.Number - 1 : 0;
        text += unheard > 0 ? $" No rows came from {Plural.Of(unheard, "start")} between." : "";
        StartCause[] missed = [.. (start.Status?.EarlierCauses ?? []).TakeLast((int)Math.Min(unheard, int.MaxValue))];
        if (Array.Exists(missed, earlier => earlier != StartCause.Unknown))
        {
            text += $" {(missed.Length < unheard ? $"For the last {missed.Length} of those" : "There")} it started "
                + $"{string.Join(", then ", missed.Select(earlier => earlier.Describe()))}.";
        }

        bool overlaps = start.Number <= before.Number && start.Times.First < before.Times.Last;
        text += overlaps ? " The starts overlap in time. If they are of two devices, give each its own id." : "";
        bool isFault = cause.IsFault() || Array.Exists(missed, earlier => earlier.IsFault());

        // The key is not the start itself, which is another object from its first frame on.
        return new(text, overlaps || isFault, (device.Id, start.Number, start.Number > 0 ? null : start));
    }

    private Remark Loss(DeviceStart start, PacketGap gap)
    {
        string rows = gap switch
        {
            { Rows: { } count, Gaps: 1 } => $", with {Plural.Of(count, "row")}",
            { Rows: { } count } => $". The last {gap.Gaps:N0} gaps together took {Plural.Of(count, "row")}",
            _ => "",
        };
        return Missing(start, gap.First, $"{AreMissing(gap.Packets)} {Between(gap.From, gap.To)}{rows}.");
    }

    private Remark Missing(DeviceStart start, long firstPacket, string text) =>
        new(Prefix + text, IsWarning: true, (start, firstPacket)) { IsOfMissingPackets = true };

    private Remark Outcome(CommandStatus command) =>
        new(Prefix + command.Describe(), command.IsTrouble, (device.Id, command.Describe()));

    private Remark Change(DeviceStart start, PacketSpan before, PacketSpan after)
    {
        string when = after.First == before.Last + 1
            ? $"at {Text(after.Times.First)}"
            : Between(before.Times.Last, after.Times.First);
        string changes = (setups.Find(before.Setup), setups.Find(after.Setup)) is ({ } earlier, { } later)
            ? string.Join(", ", later.ChangesFrom(earlier))
            : "";
        return new(
            $"{device.Name} went from setup {setups.NameOf(before.Setup)} to {setups.NameOf(after.Setup)} {when}"
                + (changes.Length > 0 ? $": {changes}." : "."),
            IsWarning: false,
            (start, after.First, "setup")
        );
    }

    private IEnumerable<Remark> Totals()
    {
        long Sum(Func<DeviceStart, uint?> count) => device.Starts.Sum(start => (long)(count(start) ?? 0));

        if (Sum(start => start.Housekeeping?.LostPackets) is > 0 and long dropped)
        {
            yield return Remark.Warning(
                $"{device.Name} itself dropped {Plural.Of(dropped, "packet")} with "
                    + $"{Plural.Of(Sum(start => start.Housekeeping?.LostRows), "row")}: its queue was full, or a bit "
                    + "flipped."
            );
        }

        long badLines = Sum(start => start.Status?.BadLines);
        long lostFrames = Sum(start => start.Status?.LostFrames);
        if (badLines + lostFrames > 0)
        {
            yield return Remark.Warning(
                $"{device.Name} had {Plural.Of(badLines, "bad line")} from its altimeter, and missed "
                    + $"{Plural.Of(lostFrames, "frame")}, up to {Text(device.LatestStart.Time)}."
            );
        }

        // Each start is judged by itself, since the restart has been told.
        RowTimes[] times = [.. device.Starts.Select(start => start.RowTimes).Where(own => !own.IsEmpty)];
        (long repeated, long backward) = (times.Sum(own => own.Repeated), times.Sum(own => own.Backward));
        if (repeated + backward > 0)
        {
            long rows = device.Starts.Sum(start => start.Spans.Sum(span => span.Rows));
            bool isClockWrong = backward > 0 || repeated > rows * UsualRepeatedShare;
            yield return new(
                $"{Prefix}Times are not in order ({repeated:N0} repeated, {backward:N0} backward), and lie "
                    + $"{Between(times.Min(own => own.Earliest), times.Max(own => own.Latest))}. "
                    + $"The rows are kept as they were sent.{(isClockWrong ? " Check the device's clock." : "")}",
                isClockWrong
            );
        }

        if (device.Starts.LastOrDefault(start => start.Housekeeping is not null)?.Housekeeping is { } latest)
        {
            string when = UtcSeconds.IsDate(latest.Time) ? $" at {Text(latest.Time)}" : "";
            yield return new(
                $"{device.Name}'s counts{when}: frames {latest.Frames:N0}, winds {latest.Winds:N0}, "
                    + $"{latest.DescribeRepairs()}.",
                IsWarning: false
            );
        }
    }
}
