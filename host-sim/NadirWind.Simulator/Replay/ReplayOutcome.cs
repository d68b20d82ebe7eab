using NadirWind.Simulator.Targets;

namespace NadirWind.Simulator.Replay;

internal enum ReplayVerdict
{
    Pass,
    Fail,

    /// <summary>Nothing was wrong in what was replayed, but a file or the target could not be used.</summary>
    Incomplete,
}

/// <summary>Everything that a replay found, for the text, JSON and JUnit reports.</summary>
internal sealed record ReplayOutcome(string Target, IReadOnlyList<ReplayScore> Scores)
{
    public bool IsSynthetic { get; init; }

    public IReadOnlyList<string> UnreadFiles { get; init; } = [];

    /// <summary>Why, for each of <see cref="UnreadFiles"/>.</summary>
    public IReadOnlyDictionary<string, string> UnreadCauses { get; init; } = new Dictionary<string, string>();

    /// <summary>Why the target could not be used at all, such as a port that does not exist.</summary>
    public string? SetupFailure { get; init; }

    /// <summary>Why the device stopped answering as it should.</summary>
    public string? LinkFailure { get; init; }

    /// <summary>Of the source in hand when the link failed, over all its runs.</summary>
    public long UnansweredFrames { get; init; }

    /// <summary>Files that had not been begun when the link failed.</summary>
    public int SkippedFiles { get; init; }

    /// <summary>Null where the firmware was called directly.</summary>
    public LinkReport? Link { get; init; }

    public ReplayVerdict Verdict =>
        LinkFailure is not null || Scores.Any(score => !score.Passed) ? ReplayVerdict.Fail
        : SetupFailure is not null || UnreadFiles.Count > 0 || Scores.Count == 0 ? ReplayVerdict.Incomplete
        : ReplayVerdict.Pass;
}
