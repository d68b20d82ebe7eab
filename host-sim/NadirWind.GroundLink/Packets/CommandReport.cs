using NadirWind.Link;

namespace NadirWind.GroundLink.Packets;

/// <summary>What became of one command that came as messages.</summary>
public readonly record struct CommandResult(long Number, CommandKind Kind, CommandOutcome Outcome);

/// <summary>An upload of which some parts have come.</summary>
/// <param name="Missing">The others, counted from 1 as their files are.</param>
public sealed record WaitingUpload(long Number, int Parts, IReadOnlyList<int> Missing);

/// <summary>What a flying device says of the commands that have come as messages.</summary>
/// <param name="LastObeyed">A command's number, 0 for none, or <see cref="MessageFormat.UnknownCommand"/>.</param>
/// <param name="Rejected">Messages since its start that were not signed with its key, or not for it.</param>
/// <param name="Results">Of the latest commands since its start, newest first.</param>
public sealed record CommandReport(
    long LastObeyed,
    long Rejected,
    WaitingUpload? Waiting,
    IReadOnlyList<CommandResult> Results
)
{
    /// <param name="body">Behind the head. Fields that a later release adds at its end are passed over.</param>
    public static CommandReport Read(FieldReader body) =>
        new(
            LastObeyed: body.Signed64(),
            Rejected: body.Unsigned32(),
            Waiting: ReadWaiting(body),
            Results: [.. Enumerable.Range(0, body.Unsigned8()).Select(_ => ReadResult(body))]
        );

    private static CommandResult ReadResult(FieldReader body) =>
        new(body.Signed64(), (CommandKind)body.Unsigned8(), (CommandOutcome)body.Unsigned8());

    private static WaitingUpload? ReadWaiting(FieldReader body)
    {
        long number = body.Signed64();
        int parts = body.Unsigned16();
        int[] bitmap = [.. Enumerable.Range(0, body.Unsigned8()).Select(_ => body.Unsigned8())];
        bool IsMissing(int index) => (bitmap.ElementAtOrDefault(index / 8) & (0x80 >> (index % 8))) != 0;
        return number == 0
            ? null
            : new(number, parts, [.. Enumerable.Range(0, parts).Where(IsMissing).Select(index => index + 1)]);
    }
}
