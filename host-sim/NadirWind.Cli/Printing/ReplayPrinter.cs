using NadirWind.Cli.Shell;
using NadirWind.Ground.Processing;
using NadirWind.Records;
using NadirWind.Reference;
using NadirWind.Simulator.Replay;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Printing;

/// <summary>A replay's scores for a person to read, with the verdict on the last line.</summary>
internal static class ReplayPrinter
{
    public static void Print(TextWriter output, ReplayOutcome outcome)
    {
        if (outcome.Scores.Count > 0)
        {
            PrintScores(output, outcome.Scores);
        }

        if (outcome.Link is { Frames: > 0 } link)
        {
            LinkPrinter.Print(output, outcome, link);
        }

        if (outcome.Scores.Count > 0 || outcome.LinkFailure is not null)
        {
            output.WriteLine($"{(outcome.Scores.Count > 0 ? "\n" : "")}{Terminal.Printable(Conclude(outcome))}");
        }
    }

    public static string DescribeLinkFailure(ReplayOutcome outcome) =>
        outcome.LinkFailure + (outcome.UnansweredFrames > 0 ? $" {outcome.UnansweredFrames} frames were left unanswered." : "")
        + (outcome.SkippedFiles > 0 ? $" {outcome.SkippedFiles} of the files were not begun." : "");

    public static string Conclude(ReplayOutcome outcome) =>
        outcome.LinkFailure is not null ? $"FAIL: {DescribeLinkFailure(outcome)}"
        : outcome.Scores.Count(score => !score.Passed) is > 0 and int failed
            ? $"FAIL: {failed} of {outcome.Scores.Count} kernels gave wrong answers or had no wind to compare."
        : outcome.SetupFailure is not null ? $"INCOMPLETE: {outcome.SetupFailure}"
        : outcome.Scores.Count == 0 ? "INCOMPLETE: nothing could be replayed."
        : outcome.UnreadFiles.Count > 0
            ? $"INCOMPLETE: what was replayed agrees with the reference, but {outcome.UnreadFiles.Count} of the files could not be."
        : outcome.Scores.Sum(score => score.UpsetFrames) is > 0 and long upset
            ? $"PASS: every answer agrees with the reference, but for {upset} between an injected upset and its repair."
        : "PASS: every answer agrees with the reference.";

    private static void PrintScores(TextWriter output, IReadOnlyList<ReplayScore> scores)
    {
        TextTable table = new("algorithm", "kernel", ">records", ">winds", ">means", ">worst m/s", ">RMS m/s", ">budget", ">worst u*", ">budget", "verdict");
        foreach (ReplayScore score in scores)
        {
            bool stress = score.Algorithm.GivesStress;
            table.Add(
                score.Algorithm.Name, score.KernelName, $"{score.Frames}", $"{score.Winds}", $"{score.Averages}", $"{score.WorstError:F4}", $"{score.RmsError:F4}",
                $"{score.Budget}", stress ? $"{score.WorstFrictionError:F4}" : "", stress ? $"{AlgorithmRecipe.FrictionBudget}" : "",
                score.Passed ? "pass" : score.Breaches > 0 ? $"FAIL: {score.Breaches} wrong" : "FAIL: no wind to compare");
        }

        table.Write(output);
        PrintFlags(output, "Why records gave no wind", scores, noWind: true);
        PrintFlags(output, "Winds kept but flagged", scores, noWind: false);
        foreach (ReplayScore score in scores.Where(score => score.Breaches > 0))
        {
            output.WriteLine($"\nFirst wrong answers of {score.Algorithm.Name} {score.KernelName}:");
            foreach (Breach breach in score.FirstBreaches)
            {
                output.WriteLine($"  {Terminal.Printable(Describe(breach))}");
            }
        }
    }

    public static string Describe(Breach breach) =>
        $"{breach.Source}, {(breach.IsAverage ? "the mean that ends at " : "")}record {breach.Record} {UtcSeconds.ToText(breach.Time)}"
        + $" (Ku {Value(breach.Input.KuDb)} dB, C {Value(breach.Input.CDb)} dB, Hs {Value(breach.Input.WaveHeightM)} m):"
        + $" firmware {Describe(breach.Actual)}, reference {Describe(breach.Expected)}";

    private static string Describe(Retrieval answer) =>
        (answer.HasWind ? $"{answer.Wind:F4} m/s" : "no wind")
        + (double.IsNaN(answer.FrictionVelocity) ? "" : $" u* {answer.FrictionVelocity:F4} stress {answer.Stress:F4}")
        + (answer.Flags == Conditions.None ? "" : $" [{FlagNames.Join((WindFlags)answer.Flags)}]");

    private static string Value(double value) => double.IsNaN(value) ? "missing" : $"{value}";

    // Kernels with the same counts share a line.
    private static void PrintFlags(TextWriter output, string heading, IReadOnlyList<ReplayScore> scores, bool noWind)
    {
        IGrouping<string, ReplayScore>[] groups =
        [
            .. scores.GroupBy(score => string.Join(", ", score.CountFlags(noWind).Select(flag => $"{flag.Name} {flag.Count}"))).Where(group => group.Key.Length > 0),
        ];
        if (groups.Length > 0)
        {
            output.WriteLine($"\n{heading} (a record may have several flags):");
        }

        foreach (IGrouping<string, ReplayScore> group in groups)
        {
            IEnumerable<string> names = group.Select(score => scores.All(other => other.Algorithm != score.Algorithm || group.Contains(other))
                ? score.Algorithm.Name
                : $"{score.Algorithm.Name} {score.KernelName}");
            output.WriteLine($"  {string.Join(", ", names.Distinct())}: {group.Key}");
        }
    }
}
