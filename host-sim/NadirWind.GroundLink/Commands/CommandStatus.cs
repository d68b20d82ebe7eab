using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Commands;

/// <summary>Where one command stands, by the latest that a device's telemetry has said.</summary>
/// <param name="Kind">None for a command of which only the number is known.</param>
/// <param name="Outcome">Null for an upload that waits, and for a command that the device has forgotten.</param>
/// <param name="Waiting">The parts that an upload waits for.</param>
/// <param name="LastObeyed">The device's last command.</param>
public sealed record CommandStatus(
    long Number,
    CommandKind Kind,
    CommandOutcome? Outcome,
    WaitingUpload? Waiting,
    long LastObeyed
)
{
    public bool IsObeyed => Outcome is CommandOutcome.Done or CommandOutcome.NotSaved;

    /// <summary>Whether the operator has something to do about it.</summary>
    public bool IsTrouble => Outcome != CommandOutcome.Done;

    /// <summary>One line, with the way out where there is trouble.</summary>
    public string Describe()
    {
        string kind = Kind switch
        {
            CommandKind.Settings => "Settings",
            CommandKind.Tables => "Upload",
            _ => "Command",
        };
        return $"{kind} {CommandNumber.Describe(Number)}: {DescribeOutcome()}.";
    }

    /// <summary>Such as "2, 5-9".</summary>
    private static string ListRuns(IReadOnlyList<int> parts) =>
        string.Join(
            ", ",
            parts
                .Select((part, index) => (Part: part, Run: part - index))
                .GroupBy(entry => entry.Run, entry => entry.Part)
                .Select(run => run.First() == run.Last() ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    private string DescribeOutcome() =>
        Outcome switch
        {
            null when Waiting is { } upload =>
                $"{upload.Missing.Count} of its {upload.Parts} parts {(upload.Missing.Count == 1 ? "is" : "are")} "
                    + $"missing. Send {ListRuns(upload.Missing)}",
            null when LastObeyed > Number =>
                "outcome unknown, as the device no longer lists it. If it is not in force, make it again",
            null => "lost on board, as by a restart before it was saved. Send all of it again",
            CommandOutcome.Done => "obeyed",
            CommandOutcome.NotSaved => "obeyed but not yet saved, so a restart would undo it",
            CommandOutcome.TooOld when LastObeyed > Number =>
                $"ignored, as it is older than {CommandNumber.Describe(LastObeyed)}, which was obeyed. Unless this was "
                    + "a repeat, make it again. If that date is yet to come, add "
                    + $"--after {Math.Min(LastObeyed, CommandNumber.MostAfter)}",
            CommandOutcome.TooOld => "ignored, as a newer upload had begun",
            CommandOutcome.OrderUnknown =>
                "refused, as the storage has failed and the device cannot tell an old command from a new one. "
                    + $"Send it again later, or make it with --after {MessageFormat.AboveEveryClock}",
            CommandOutcome.BadValue => "refused, as a setting would be out of range, or min-sigma0 above max-sigma0",
            CommandOutcome.NotOffered => "refused, as the device does not hold that algorithm, kernel or table",
            CommandOutcome.ImageCrc => "refused, as the tables that came do not have their CRC. Send all of it again",
            CommandOutcome.ImageSize or CommandOutcome.ImageRange =>
                "refused, as a table does not fit the firmware. Make it with the firmware's release",
            CommandOutcome.BadFormat => "refused, as the firmware cannot read it. Make it with the firmware's release",
            CommandOutcome.NotAuthentic => "rejected, as it is altered or not signed with the key. Check --key-file",
            CommandOutcome.OtherDevice => "rejected, as it is for another device. Check --device-id",
            _ => $"refused for a reason that this release does not know ({(int)Outcome})",
        };
}
