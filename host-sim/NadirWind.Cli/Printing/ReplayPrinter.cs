using NadirWind.Cli.Shell;
using NadirWind.Records;
using NadirWind.Simulator.Replay;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Printing;

/// <summary>A replay's scores for a person to read, with the verdict on the last line.</summary>
internal static class ReplayPrinter
{
    /// <summary>
    /// Says on standard error why the target could not be used, whichever report goes to standard output.
    /// </summary>
    public static void PrintTrouble(Terminal terminal, ReplayOutcome outcome)
    {
        if (outcome.SetupFailure is not null)
        {
            terminal.Fail(outcome.SetupFailure);
        }

        if (outcome.LinkFailure is not null)
        {
            terminal.Fail(ReplayText.DescribeLinkFailure(outcome));
        }
    }

    public static void Print(TextWriter output, ReplayOutcome outcome)
    {
        if (outcome.Scores.Count > 0)
        {
            PrintScores(output, outcome.Scores);
            PrintChecks(output, outcome);
        }

        foreach ((string name, IEnumerable<string> answers) in ReplayText.FirstWrongAnswers(outcome))
        {
            PrintSection(output, $"First wrong answers of {name}", answers);
        }

        if (outcome.Link is { Frames: > 0 } link)
        {
            PrintSection(output, $"Link to {outcome.Target}", ReplayText.DescribeLink(link));
        }

        PrintSection(output, "Tables", outcome.TableChanges.Select(change => change.Describe()));
        if (outcome.Scores.Count > 0 || outcome.IsInterrupted || outcome.Verdict == ReplayVerdict.Fail)
        {
            output.WriteLine(
                $"{(outcome.Scores.Count > 0 ? "\n" : "")}{Excerpt.Printable(ReplayText.Conclude(outcome))}"
            );
        }
    }

    private static string Verdict(bool passed, long wrong) =>
        (passed, wrong) switch
        {
            (true, _) => "pass",
            (_, > 0) => $"FAIL: {wrong} wrong",
            _ => "FAIL: no wind to compare",
        };

    /// <summary>One without lines is left out.</summary>
    private static void PrintSection(TextWriter output, string heading, IEnumerable<string> lines)
    {
        string[] all = [.. lines];
        if (all.Length > 0)
        {
            output.WriteLine($"\n{Excerpt.Printable(heading)}:");
            Array.ForEach(all, line => output.WriteLine($"  {Excerpt.Printable(line)}"));
        }
    }

    private static void PrintChecks(TextWriter output, ReplayOutcome outcome)
    {
        if (outcome.Checks.Count == 0)
        {
            return;
        }

        string[] replayed = [.. outcome.Scores.Select(score => score.Algorithm.Name).Distinct()];
        TextTable table = new("further check", "algorithms", ">frames", "verdict");
        foreach (CheckScore check in outcome.Checks)
        {
            string[] used = [.. check.Algorithms];
            string[] others = [.. replayed.Except(used)];
            string algorithms = others.Length switch
            {
                _ when used.Length == 0 => "",
                0 => "all",
                _ when others.Length < used.Length => $"all but {string.Join(", ", others)}",
                _ => string.Join(", ", used),
            };
            table.Add(check.Name, algorithms, $"{check.Frames}", Verdict(check.Passed, check.Wrong));
        }

        output.WriteLine();
        table.Write(output);
    }

    private static void PrintScores(TextWriter output, IReadOnlyList<ReplayScore> scores)
    {
        TextTable table = new(
            "algorithm", "kernel", ">records", ">winds", ">means", ">worst m/s", ">RMS m/s", ">budget",
            ">worst u*", ">budget", "verdict"
        );
        foreach (ReplayScore score in scores)
        {
            bool stress = score.Algorithm.GivesStress;
            table.Add(
                score.Algorithm.Name,
                score.KernelName,
                $"{score.Frames}",
                $"{score.Winds}",
                $"{score.Means}",
                $"{score.WorstError:F4}",
                $"{score.RmsError:F4}",
                $"{score.Budget}",
                stress ? $"{score.WorstFrictionError:F4}" : "",
                stress ? $"{AlgorithmRecipe.FrictionBudget}" : "",
                Verdict(score.Passed, score.Wrong)
            );
        }

        table.Write(output);
        PrintFlags(output, "Why records gave no wind", scores, noWind: true);
        PrintFlags(output, "Winds kept but flagged", scores, noWind: false);
    }

    // Kernels with the same counts share a line.
    private static void PrintFlags(TextWriter output, string heading, IReadOnlyList<ReplayScore> scores, bool noWind)
    {
        string Counts(ReplayScore score) =>
            string.Join(", ", score.CountFlags(noWind).Select(flag => $"{flag.Name} {flag.Count}"));

        string Name(ReplayScore score)
        {
            bool isLikeOtherKernel = scores.All(other =>
                other.Algorithm != score.Algorithm || Counts(other) == Counts(score)
            );
            return isLikeOtherKernel ? score.Algorithm.Name : score.Name;
        }

        IEnumerable<string> lines = scores
            .GroupBy(Counts)
            .Where(group => group.Key.Length > 0)
            .Select(group => $"{string.Join(", ", group.Select(Name).Distinct())}: {group.Key}");
        PrintSection(output, $"{heading} (a record may have several flags)", lines);
    }
}
