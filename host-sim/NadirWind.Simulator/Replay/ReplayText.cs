using NadirWind.Records;
using NadirWind.Reference;
using NadirWind.Simulator.Faults;
using NadirWind.Simulator.Targets;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Comparing;

namespace NadirWind.Simulator.Replay;

/// <summary>The sentences that every report of a replay shares.</summary>
public static class ReplayText
{
    public const string Interrupted = "the replay was interrupted.";

    /// <summary>The verdict and its reasons, in one line.</summary>
    public static string Conclude(ReplayOutcome outcome)
    {
        string reason = outcome.Verdict switch
        {
            ReplayVerdict.Pass when outcome.Scores.Sum(score => score.Rows) is > 0 and long rows =>
                $"every answer agrees with the reference, in all {rows:N0} rows of the telemetry.",
            ReplayVerdict.Pass => "every answer agrees with the reference.",
            ReplayVerdict.Fail => DescribeFailure(outcome),
            _ => DescribeIncomplete(outcome),
        };
        if (outcome.Verdict == ReplayVerdict.Pass && outcome.AllScores.Sum(score => score.UpsetFrames) > 0)
        {
            reason = "every answer agrees with the reference, but for those that an injected upset spoilt.";
        }

        string?[] sentences =
        [
            $"{outcome.Verdict}".ToUpperInvariant() + ":",
            reason,
            DescribeUpsets(outcome),
            DescribeTables(outcome),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string DescribeLinkFailure(ReplayOutcome outcome) =>
        outcome.LinkFailure
        + (outcome.UnansweredFrames > 0 ? $" {outcome.UnansweredFrames} frames were left unanswered." : "")
        + (outcome.SkippedFiles > 0 ? $" {outcome.SkippedFiles} of the files were not begun." : "");

    /// <summary>Null where the tables are the built-in ones.</summary>
    public static string? DescribeTables(ReplayOutcome outcome)
    {
        IReadOnlyList<TableChange> changes = outcome.TableChanges;
        if (changes.Count == 0)
        {
            return null;
        }

        string names = string.Join(", ", changes.Select(change => change.Table.Name));
        double wind = changes.Max(change => Math.Abs(change.LargestChange));
        double share = changes.Max(change => Math.Max(change.ShareLostOrGained, change.ShareRainChanged));
        return $"The tables are not the built-in ones ({names}): their winds lie up to {wind:F2} m/s from those"
            + (
                share > 0
                    ? $", and they change whether there is a wind, or rain, on {100 * share:0.#}% of ordinary seas."
                    : "."
            );
    }

    /// <summary>What crossed the link, a line for each subject.</summary>
    public static IEnumerable<string> DescribeLink(LinkReport link)
    {
        yield return $"{link.Frames} frames in {link.Busy.TotalSeconds:F2} s, {link.FramesPerSecond:F0} a second";
        yield return $"latency of a packet of frames: median {link.LatencyMs(50):F2} ms, "
            + $"99% {link.LatencyMs(99):F2} ms, worst {link.LatencyMs(100):F2} ms";
        yield return $"{link.Session.Requests} requests, {link.Session.Resends} sent again; "
            + $"{link.Session.BytesSent} bytes up, {link.Session.BytesReceived} down, "
            + $"of which {link.BytesDiscarded} discarded";
        if (link is { IsFinished: true, Device.Counters: var counters })
        {
            yield return $"the device since its start: {counters["frames"]} frames, {counters["repeats"]} repeats "
                + $"answered from memory, {counters["bytes_discarded"]} bytes discarded, "
                + $"{counters["repairs"]} table repairs, {counters["failed_repairs"]} failed";
        }

        if (link.HasFaults)
        {
            FaultTally faults = link.Faults;
            yield return $"injected with seed {link.Plan.Seed}: {faults.Flips} flipped bits, "
                + $"{faults.Drops} dropped bytes, {faults.Insertions} insertions "
                + $"({faults.FalseMarkers} false markers), {faults.Upsets} table upsets, {faults.Resets} resets"
                + (link.Plan.State > 0 ? $", {faults.StateUpsets} upsets of the chain's state" : "");
        }
    }

    /// <summary>For each kernel and each further check that had any.</summary>
    public static IEnumerable<(string Name, IEnumerable<string> Answers)> FirstWrongAnswers(ReplayOutcome outcome) =>
        [
            .. outcome
                .Scores.Where(score => score.Wrong > 0)
                .Select(score => (score.Name, score.FirstWrong.Select(Describe))),
            .. outcome.Checks.Where(check => !check.Passed).Select(check => (check.Name, DescribeWrong(check))),
        ];

    /// <summary>The first wrong answers, each with its kernel.</summary>
    public static IEnumerable<string> DescribeWrong(CheckScore check) =>
        check
            .Kernels.SelectMany(score => score.FirstWrong.Select(wrong => $"{score.Name}, {Describe(wrong)}"))
            .Concat(check.OtherWrong)
            .Take(ReplayScore.WrongAnswersKept);

    public static string Describe(WrongAnswer wrong) =>
        $"{wrong.Source}, {(wrong.IsMean ? "the mean that ends at " : "")}record {wrong.Record} "
        + $"{UtcSeconds.ToText(wrong.Time)} (Ku {Value(wrong.Input.KuDb)} dB, C {Value(wrong.Input.CDb)} dB, "
        + $"Hs {Value(wrong.Input.WaveHeightM)} m): "
        + (wrong.RowFault ?? $"firmware {Describe(wrong.Actual)}, reference {Describe(wrong.Expected)}");

    internal static string Describe(Retrieval answer) =>
        (answer.HasWind ? $"{answer.Wind:F4} m/s" : "no wind")
        + Quantity("error", answer.Error)
        + Quantity("u*", answer.FrictionVelocity)
        + Quantity("stress", answer.Stress)
        + (answer.Flags == Conditions.None ? "" : $" [{FlagNames.Join((WindFlags)answer.Flags)}]");

    private static string DescribeFailure(ReplayOutcome outcome)
    {
        if (outcome.LinkFailure is not null)
        {
            return DescribeLinkFailure(outcome);
        }

        if (outcome.Scores.Count(score => !score.Passed) is > 0 and int failed)
        {
            return $"{failed} of {outcome.Scores.Count} kernels gave wrong answers or had no wind to compare.";
        }

        string checks = string.Join(", ", outcome.Checks.Where(check => !check.Passed).Select(check => check.Name));
        return checks.Length > 0 ? $"these checks found wrong answers: {checks}." : "--tables built-in does not hold.";
    }

    private static string DescribeIncomplete(ReplayOutcome outcome)
    {
        if (outcome.SetupFailure is not null)
        {
            return outcome.SetupFailure;
        }

        if (outcome.Scores.Count == 0)
        {
            return outcome.IsInterrupted ? Interrupted : "nothing could be replayed.";
        }

        const string Agrees = "what was replayed agrees with the reference, but";
        if (outcome.IsInterrupted)
        {
            return $"{Agrees} {Interrupted}";
        }

        return outcome.UnreadFiles.Count > 0
            ? $"{Agrees} {outcome.UnreadFiles.Count} of the files could not be."
            : $"{Agrees} an output is lost. {string.Join(' ', outcome.OutputFailures)}";
    }

    private static string? DescribeUpsets(ReplayOutcome outcome)
    {
        const string SentAgain = "Those frames were sent again after the repair, and judged.";
        if (outcome.AllScores.Sum(score => score.UpsetFrames) is > 0 and long wrong)
        {
            double worst = outcome.AllScores.Max(score => score.WorstUpsetError);
            return $"The device is not guarded: after upsets it gave {wrong} wrong answers, "
                + $"by up to {worst:F2} m/s. {SentAgain}";
        }

        long withheld = outcome.AllScores.Sum(score => score.WithheldFrames);
        return withheld > 0 ? $"After upsets the device withheld {withheld} answers. {SentAgain}" : null;
    }

    private static string Quantity(string name, double value) => double.IsNaN(value) ? "" : $" {name} {value:F4}";

    private static string Value(double value) => double.IsNaN(value) ? "missing" : $"{value}";
}
