using System.Xml;
using System.Xml.Linq;
using NadirWind.Records;
using NadirWind.Simulator.Replay;

namespace NadirWind.Reports.Replay;

/// <summary>
/// A replay as JUnit XML: a test case for each kernel and further check, and for the link, the tables and whatever left
/// it incomplete.
/// </summary>
public static class ReplayJUnit
{
    private const int Version = 1;

    public static void Write(TextWriter writer, ReplayOutcome outcome, TimeSpan elapsed)
    {
        XElement[] cases =
        [
            .. outcome.Scores.Select(KernelCase),
            .. outcome.Checks.Select(CheckCase),
            .. OtherCases(outcome),
        ];
        XAttribute[] totals =
        [
            new("name", "nadirwind replay"),
            new("tests", cases.Length),
            new("failures", cases.Elements("failure").Count()),
            new("errors", cases.Elements("error").Count()),
            new("time", $"{elapsed.TotalSeconds:F3}"),
        ];
        XElement properties = new(
            "properties",
            Property("version", $"{Version}"),
            Property("target", outcome.Target),
            Property("synthetic", outcome.IsSynthetic),
            Property("summary", ReplayText.Conclude(outcome)),
            outcome.HasBuiltInTables is { } areBuiltIn ? Property("builtInTables", areBuiltIn) : null
        );
        XElement suite = new("testsuite", totals, new XAttribute("skipped", 0), properties, cases);
        new XDocument(new XElement("testsuites", totals, suite)).Save(writer);
        writer.WriteLine();
    }

    private static XElement KernelCase(ReplayScore score)
    {
        string message = score.Wrong > 0 ? $"{score.Wrong} wrong answers" : "no wind to compare";
        return Case(
            $"replay.{score.Algorithm.Name}",
            score.Name,
            score.Passed ? null : Problem("failure", message, score.FirstWrong.Select(ReplayText.Describe)),
            Output(
                $"{score.Frames} frames, {score.Winds} winds, worst error {score.WorstError:F4} m/s, budget "
                    + $"{score.Budget} m/s"
            )
        );
    }

    private static XElement CheckCase(CheckScore check) =>
        Case(
            "replay.checks",
            check.Name,
            check.Passed ? null : Problem("failure", $"{check.Wrong} wrong answers", ReplayText.DescribeWrong(check)),
            Output($"{check.Frames} frames of {string.Join(", ", check.Algorithms.DefaultIfEmpty("samples"))}")
        );

    private static IEnumerable<XElement> OtherCases(ReplayOutcome outcome)
    {
        if (outcome.Link is not null || outcome.SetupFailure is not null || outcome.LinkFailure is not null)
        {
            yield return Case("replay.link", "link", LinkProblem(outcome));
        }

        if (ReplayText.DescribeTables(outcome) is { } tables)
        {
            XElement? problem = outcome.HasForbiddenTables ? Problem("failure", tables, []) : null;
            yield return Case(
                "replay.tables",
                "tables",
                problem,
                Output([tables, .. outcome.TableChanges.Select(change => change.Describe())])
            );
        }
        else if (outcome is { RequiresBuiltInTables: true, HasBuiltInTables: true })
        {
            yield return Case("replay.tables", "tables");
        }

        foreach (UnreadFile file in outcome.UnreadFiles)
        {
            yield return Case("replay.input", file.Path, Problem("error", file.Cause, []));
        }

        if (outcome.OutputFailures.Count > 0)
        {
            yield return Case(
                "replay.output",
                "outputs",
                Problem("error", string.Join(' ', outcome.OutputFailures), [])
            );
        }

        if (outcome.IsInterrupted)
        {
            yield return Case("replay.run", "completion", Problem("error", ReplayText.Interrupted, []));
        }
    }

    private static XElement? LinkProblem(ReplayOutcome outcome)
    {
        if (outcome.LinkFailure is not null)
        {
            return Problem("failure", ReplayText.DescribeLinkFailure(outcome), []);
        }

        return outcome.SetupFailure is { } cause ? Problem("error", cause, []) : null;
    }

    private static XElement Output(params string[] lines) => new("system-out", string.Join('\n', lines.Select(Clean)));

    private static XElement Property(string name, object value) =>
        new(
            "property",
            new XAttribute("name", name),
            new XAttribute("value", value is string text ? Clean(text) : value)
        );

    private static XElement Case(string group, string name, params XElement?[] content) =>
        new("testcase", new XAttribute("classname", group), new XAttribute("name", Clean(name)), content);

    private static XElement Problem(string kind, string message, IEnumerable<string> details) =>
        new(kind, new XAttribute("message", Clean(message)), string.Join('\n', details.Select(Clean)));

    // A file's name may hold what XML cannot.
    private static string Clean(string text) =>
        string.Concat(
            Excerpt
                .Printable(text)
                .EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? $"{rune}" : "?")
        );
}
