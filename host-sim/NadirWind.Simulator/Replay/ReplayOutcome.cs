using NadirWind.Records.Altimeter;
using NadirWind.Simulator.Targets;
using NadirWind.Tables;
using NadirWind.Tables.Comparing;

namespace NadirWind.Simulator.Replay;

public enum ReplayVerdict
{
    Pass,
    Fail,

    /// <summary>Nothing was wrong in what was replayed, but not all that was asked for could be done.</summary>
    Incomplete,
}

public sealed record UnreadFile(string Path, string Cause);

/// <summary>Everything that a replay found, for its reports.</summary>
public sealed record ReplayOutcome(string Target, IReadOnlyList<ReplayScore> Scores)
{
    public bool IsSynthetic { get; init; }

    /// <summary>Every further check of a replay that checks everything, and otherwise those that failed.</summary>
    public IReadOnlyList<CheckScore> Checks { get; init; } = [];

    public IReadOnlyList<SourceInfo> Sources { get; init; } = [];

    public IReadOnlyList<UnreadFile> UnreadFiles { get; init; } = [];

    /// <summary>For each output that could not be written, its name and why.</summary>
    public IReadOnlyList<string> OutputFailures { get; init; } = [];

    public bool IsInterrupted { get; init; }

    /// <summary>Why the target could not be used at all, such as a port that does not exist.</summary>
    public string? SetupFailure { get; init; }

    /// <summary>Why the device stopped answering as it should.</summary>
    public string? LinkFailure { get; init; }

    /// <summary>Of the source in hand when the link failed, over all its runs.</summary>
    public long UnansweredFrames { get; init; }

    /// <summary>Files that had not been begun when the link failed.</summary>
    public int SkippedFiles { get; init; }

    /// <summary>Those that the reference followed. Null where the target could not be used.</summary>
    public TableSet? Tables { get; init; }

    /// <summary>One for each table that is not the built-in one.</summary>
    public IReadOnlyList<TableChange> TableChanges { get; init; } = [];

    public bool RequiresBuiltInTables { get; init; }

    /// <summary>Null where the firmware was called directly.</summary>
    public LinkReport? Link { get; init; }

    /// <summary>Null where the target could not be used.</summary>
    public bool? HasBuiltInTables => Tables is null ? null : TableChanges.Count == 0;

    public bool HasForbiddenTables => RequiresBuiltInTables && TableChanges.Count > 0;

    /// <summary>Those of the sources, and those of the further checks.</summary>
    public IEnumerable<ReplayScore> AllScores => Scores.Concat(Checks.SelectMany(check => check.Kernels));

    public ReplayVerdict Verdict
    {
        get
        {
            if (
                LinkFailure is not null
                || HasForbiddenTables
                || Scores.Any(score => !score.Passed)
                || Checks.Any(check => !check.Passed)
            )
            {
                return ReplayVerdict.Fail;
            }

            bool isWhole =
                SetupFailure is null
                && !IsInterrupted
                && Scores.Count > 0
                && UnreadFiles.Count == 0
                && OutputFailures.Count == 0;
            return isWhole ? ReplayVerdict.Pass : ReplayVerdict.Incomplete;
        }
    }

    public ReplayOutcome WithOutputFailure(string failure) =>
        this with
        {
            OutputFailures = [.. OutputFailures, failure],
        };
}
