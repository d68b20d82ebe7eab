using NadirWind.Records;
using NadirWind.Reports.Pages;
using NadirWind.Validation.Comparing;
using NadirWind.Validation.Statistics;

namespace NadirWind.Reports.Comparisons;

/// <summary>The conclusions about one quantity, and what qualifies them, in words.</summary>
public sealed class ValidationFindings(ValidationResult validation, QuantityResult result)
{
    private readonly Assessment _best = result
        .Assessments.OrderByDescending(assessment => assessment.IsRanked)
        .ThenBy(assessment => assessment.Statistics.MeanSquare)
        .First();
    private readonly string _unit = result.Measurand.Unit;

    public string Title =>
        $"{char.ToUpperInvariant(result.Measurand.Name[0])}{result.Measurand.Name[1..]} against "
        + (validation.AgainstBuoys ? "buoys" : "the model");

    public GoalVerdict Verdict => _best.Verdict;

    public string Headline
    {
        get
        {
            string goal = $"the goal of {result.Settings.Goal} {_unit}";
            string name = _best.Name switch
            {
                _ when result.Measurand == Measurand.Waves => "The altimeter's wave height",
                Series.Product => "The product's own wind",
                _ => _best.Name,
            };
            int ranked = result.Assessments.Count(assessment => assessment.IsRanked);
            name += ranked switch
            {
                0 => ", on records that it was fitted to,",
                1 => "",
                _ => $", the best of {ranked},",
            };
            return _best.Verdict switch
            {
                GoalVerdict.Meets => $"{name} meets {goal}",
                GoalVerdict.Fails => $"{name} fails {goal}",
                _ => $"{name} is undecided against {goal}",
            };
        }
    }

    public IEnumerable<string> Conclusions()
    {
        string own = _best.BudgetTooLarge
            ? ""
            : $" Its own error is {Show.Range(_best.OwnErrorInterval)} {_unit} with "
                + $"{Show.Percent(validation.Settings.Confidence)} confidence.";
        yield return $"It differs from the {validation.ReferenceName} by {Show.Number(_best.Statistics.Rms)} "
            + $"{_unit} RMS, "
            + $"with a bias of {Show.Signed(_best.Statistics.Bias)}.{own}";

        if (_best is { Verdict: GoalVerdict.Undecided, ComparisonsNeeded: { } needed })
        {
            yield return $"A verdict would take {Show.Count(needed)} independent comparisons; these count as "
                + $"{Show.Count(_best.EffectiveCount)}.";
        }

        foreach (string sentence in (string[])[.. WhyItMeets(), .. SpikeRemarks(), .. Ranking(), .. Unranked()])
        {
            yield return sentence;
        }
    }

    public IEnumerable<string> Notes()
    {
        yield return Records();
        yield return result.Comparison.IsIndependent
            ? $"The tests count each {(validation.AgainstBuoys ? "match-up" : "record")} as independent."
            : "Records along a track are not independent: the tests use an effective count, from the "
                + "autocorrelation of the squared differences.";

        if (result.Comparison.Counts.LeftOut is [_, ..] leftOut)
        {
            yield return $"Left out, having no wind for most of these records: {string.Join(", ", leftOut)}.";
        }

        if (!validation.AgainstBuoys && result.Budget.OtherMeanSquare == 0)
        {
            yield return "The reference's own error is not known, so the whole difference counts against "
                + "the altimeter: "
                + "'meets' is safe, and 'fails' may be the reference's fault. "
                + $"{BudgetOption} reference=RMS gives that error.";
        }

        if (result.Assessments.Any(assessment => assessment.BudgetTooLarge))
        {
            yield return $"The budget expects {Show.Number(Math.Sqrt(result.Budget.OtherMeanSquare))} {_unit} "
                + "from other sources "
                + "alone, more than was found. So it excuses nothing, and the whole difference must meet the goal. "
                + $"--buoy and --tracks measure its terms; {BudgetOption} sets them.";
        }

        foreach (
            (DifferenceSource source, SeparationCurve? curve) in new[]
            {
                (DifferenceSource.Time, result.Variability.InTime),
                (DifferenceSource.Distance, result.Variability.InDistance),
            }
        )
        {
            if (
                validation.AgainstBuoys
                && curve is not null
                && result.Budget.Term(source).Origin is not (BudgetTerm.Measured or BudgetTerm.Given)
            )
            {
                yield return $"The measured curve in {Show.Word(source)} does not reach every match-up's "
                    + "separation, so the budget does not use it.";
            }
        }

        if (result.Comparison.IsIndependent && _best.HasHeavyTails)
        {
            yield return $"The differences have heavier tails than chi-square assumes (kurtosis "
                + $"{Show.Number(_best.Kurtosis, 1)}, not 3), "
                + "so the intervals are too narrow.";
        }

        foreach (string note in result == validation.Quantities.First() ? result.Comparison.Set.Notes : [])
        {
            yield return note;
        }
    }

    private string BudgetOption => result.Measurand == Measurand.Waves ? "--wave-budget" : "--budget";

    private string OutliersOption => result.Measurand == Measurand.Waves ? "--wave-outliers" : "--outliers";

    private static string NameOf(string series) => series == Series.Product ? "the product's own wind" : series;

    /// <summary>The goal is for the altimeter's own error, so an RMS above it can meet it.</summary>
    private IEnumerable<string> WhyItMeets()
    {
        bool IsPuzzling(Assessment one) =>
            one.Verdict == GoalVerdict.Meets && one.Statistics.Rms > result.Settings.Goal;
        if (result.Assessments.Prepend(_best).FirstOrDefault(IsPuzzling) is { } example)
        {
            string whose = example == _best ? "" : $" ({NameOf(example.Name)})";
            yield return $"An RMS of {Show.Number(example.Statistics.Rms)}{whose} can meet {result.Settings.Goal} "
                + "because the goal is for the altimeter's own error. Even a perfect altimeter would differ from the "
                + $"{validation.ReferenceName} by {Show.Number(Math.Sqrt(result.Budget.OtherMeanSquare))} {_unit}, "
                + $"since the {validation.ReferenceName} has errors too and is not at the same place and time. "
                + $"Taking that out, in squares, leaves {Show.Number(example.OwnError)}.";
        }
    }

    private IEnumerable<string> SpikeRemarks()
    {
        if (_best.Spikes is { Records: [Difference worst, ..] } spikes)
        {
            string where =
                (worst.Station.Length > 0 ? $" at {Excerpt.Of(worst.Station)}" : "")
                + (UtcSeconds.IsDate(worst.Time) ? $" on {UtcSeconds.ToDateTime(worst.Time):yyyy-MM-dd HH:mm}" : "");
            (string subject, string them) =
                spikes.Records.Count == 1
                    ? ("One spike weighs", "it")
                    : ($"{spikes.Records.Count} spikes weigh", "them");
            string effect = ChangesVerdict(_best)
                ? $", and the verdict '{Show.Word(spikes.VerdictWithout!.Value)}'"
                : "";
            yield return $"{subject} heavily. The largest difference "
                + $"is {Show.Number(worst.Value)} {_unit} against the {validation.ReferenceName}'s "
                + $"{Show.Number(worst.Reference)}{where}. Without {them} the "
                + $"RMS would be {Show.Number(spikes.RmsWithout)}{effect}. {OutliersOption} drops such records.";
        }

        string[] others =
        [
            .. result
                .Assessments.Where(one => one != _best && one.Spikes is not null)
                .Where(one => ChangesVerdict(one) || MayChangeVerdict(one))
                .Select(one => $"{NameOf(one.Name)} ({Show.Number(one.Spikes!.RmsWithout)})"),
        ];
        if (others.Length > 0)
        {
            yield return "Spikes may decide the verdicts of these, whose RMS without them is in brackets: "
                + $"{string.Join(", ", others)}.";
        }

        static bool ChangesVerdict(Assessment one) => one.Spikes?.VerdictWithout is { } other && other != one.Verdict;

        // Along a track the verdict without them is not known, but one that meets the goal with them is safe.
        static bool MayChangeVerdict(Assessment one) =>
            one.Spikes?.VerdictWithout is null && one.Verdict != GoalVerdict.Meets;
    }

    private IEnumerable<string> Ranking()
    {
        AlgorithmTest[] tests = [.. result.Tests.Where(test => test.Better == _best.Name)];
        bool IsPairedBetter(AlgorithmTest test) => test.PairedProbability < validation.Settings.Risk;
        (string Opening, Func<AlgorithmTest, bool> Holds)[] findings =
        [
            ($"By the F test, at a risk of {Show.Percent(validation.Settings.FTestRisk)}, it is better than", test =>
                test.Differ
            ),
            ("By the paired test alone it is better than", test => !test.Differ && IsPairedBetter(test)),
            ("No test tells it from", test => !test.Differ && !IsPairedBetter(test)),
        ];
        return from finding in findings
               let names = tests.Where(finding.Holds).Select(test => NameOf(test.Worse)).ToArray()
               where names.Length > 0
               select $"{finding.Opening} {string.Join(", ", names)}.";
    }

    private IEnumerable<string> Unranked() =>
        from one in result.Assessments
        where !one.IsRanked
        select $"{one.Name} is not ranked: it was fitted to {Show.Count(one.TrainingRecords)} of these "
            + $"{Show.Count(result.Comparison.Count)} records, and its training records flatter it.";

    private string Records()
    {
        RecordCounts s = result.Comparison.Counts;
        (long Count, string Reason)[] unused =
        [
            (s.Repeated, "repeated"),
            (s.NotSelected, "not selected"),
            (s.NoReference, "without a reference"),
            (s.NoValue, "edited out or incomplete"),
            (s.NotInAll, "on which some algorithm gives no wind"),
        ];
        string reasons = string.Join(
            ", ",
            unused.Where(part => part.Count > 0).Select(part => $"{Show.Count(part.Count)} {part.Reason}")
        );
        string outliers = result.Settings.OutlierLimit is { } limit
            ? $"Outliers beyond {limit} {_unit} dropped: {Show.Count(s.Outliers)}."
            : "No outlier was dropped.";
        return $"{Show.Count(s.Used)} of {Show.Count(s.Read)} records are compared"
            + $"{(reasons.Length > 0 ? $" ({reasons})" : "")}. {outliers}";
    }
}
