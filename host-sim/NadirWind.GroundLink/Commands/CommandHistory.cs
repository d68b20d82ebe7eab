using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Commands;

/// <summary>Joins one device's reports, each of which tells of a few commands, into one status for each.</summary>
public sealed class CommandHistory
{
    private readonly SortedDictionary<long, CommandStatus> _commands = [];

    /// <summary>In the order of their numbers.</summary>
    public IEnumerable<CommandStatus> Commands =>
        _commands.Values.Select(command => command with { LastObeyed = LastObeyed });

    /// <inheritdoc cref="CommandReport.LastObeyed"/>
    public long LastObeyed { get; private set; }

    /// <summary>Give the reports in the order that the device made them.</summary>
    public void Add(CommandReport report)
    {
        LastObeyed = report.LastObeyed;

        // What the device no longer knows of was lost in a restart.
        foreach (CommandStatus command in _commands.Values.ToArray())
        {
            bool isUndone = command.IsObeyed && LastObeyed >= 0 && command.Number > LastObeyed;
            if (isUndone || command.Waiting is not null)
            {
                Set(command.Number, command.Kind, outcome: null);
            }
        }

        foreach (CommandResult result in report.Results.Reverse().Where(result => !IsOutweighed(result)))
        {
            Set(result.Number, result.Kind, result.Outcome);
        }

        // A device that has obeyed a command since its start lists it, so one that is not listed came from storage.
        bool isListed = report.Results.Any(result => result.Number == LastObeyed && !IsRejection(result.Outcome));
        if (LastObeyed > 0 && !isListed)
        {
            Set(LastObeyed, _commands.GetValueOrDefault(LastObeyed)?.Kind ?? CommandKind.None, CommandOutcome.Done);
        }

        if (report.Waiting is { } upload)
        {
            Set(upload.Number, CommandKind.Tables, outcome: null, upload);
        }
    }

    private static bool IsRejection(CommandOutcome? outcome) =>
        outcome is CommandOutcome.NotAuthentic or CommandOutcome.OtherDevice or CommandOutcome.BadFormat;

    /// <summary>A repeat or a spoilt copy of a message says nothing of what became of the command itself.</summary>
    private bool IsOutweighed(CommandResult result) =>
        _commands.TryGetValue(result.Number, out CommandStatus? known)
        && (
            (known.IsObeyed && result.Outcome is not (CommandOutcome.Done or CommandOutcome.NotSaved))
            || (IsRejection(result.Outcome) && !IsRejection(known.Outcome))
        );

    private void Set(long number, CommandKind kind, CommandOutcome? outcome, WaitingUpload? waiting = null) =>
        _commands[number] = new CommandStatus(number, kind, outcome, waiting, LastObeyed);
}
