using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Commands;

/// <summary>Joins one device's reports, each of which tells of a few commands, into one status for each.</summary>
public sealed class CommandHistory
{
    private readonly SortedDictionary<long, CommandStatus> _commands = [];

    // The commands of which the device has told since it told of the newest that it obeyed.
    private readonly HashSet<long> _toldSince = [];

    /// <summary>In the order of their numbers.</summary>
    public IEnumerable<CommandStatus> Commands =>
        _commands.Values.Select(command => command with { LastObeyed = LastObeyed });

    /// <summary>
    /// Those that are not in force and saved, in the order of their numbers. One that failed before a newer one was
    /// obeyed is left out, since the operator has moved on.
    /// </summary>
    public IEnumerable<CommandStatus> Unfinished =>
        Commands.Where(command =>
            command.IsTrouble && (command.Number >= LastObeyed || _toldSince.Contains(command.Number))
        );

    /// <inheritdoc cref="CommandReport.LastObeyed"/>
    public long LastObeyed { get; private set; }

    /// <summary>Give the reports in the order that the device made them.</summary>
    public void Add(CommandReport report)
    {
        if (report.LastObeyed != LastObeyed)
        {
            _toldSince.Clear();
        }

        LastObeyed = report.LastObeyed;

        // What a restart can undo holds only if this report says it again.
        foreach (CommandStatus command in _commands.Values.ToArray())
        {
            bool isUndone = command.IsObeyed && LastObeyed >= 0 && command.Number > LastObeyed;
            if (isUndone || command.Waiting is not null || command.Outcome == CommandOutcome.NotSaved)
            {
                Set(command.Number, command.Kind, outcome: null);
            }
        }

        foreach (CommandResult result in report.Results.Reverse().Where(result => !IsOutweighed(result)))
        {
            if (result.Number == LastObeyed && !IsRejection(result.Outcome))
            {
                _toldSince.Clear();
            }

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

    private void Set(long number, CommandKind kind, CommandOutcome? outcome, WaitingUpload? waiting = null)
    {
        _commands[number] = new CommandStatus(number, kind, outcome, waiting, LastObeyed);
        _toldSince.Add(number);
    }
}
