using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Tables.Recipes;
using NadirWind.Validation.Buoys;
using NadirWind.Validation.Collocation;
using NadirWind.Validation.Statistics;

namespace NadirWind.Validation.Comparing;

/// <summary>What is validated, and what else is known of the wind and wave fields.</summary>
/// <param name="Tracks">Along-track records of the same sea, to measure the difference that distance makes.</param>
/// <param name="Buoys">Whole buoy series, to measure the difference that time makes.</param>
public sealed record ValidationInput(RecordSet Records, RecordSet? Tracks, IReadOnlyList<BuoySeries> Buoys)
{
    public required IReadOnlyList<string> Files { get; init; }

    /// <summary>How the winds were made, which the simulation follows.</summary>
    public required ChainSettings Chain { get; init; }
}

/// <summary>Runs every analysis that the input allows.</summary>
public sealed class Validator(ValidationInput input, ValidationSettings settings)
{
    /// <summary>The sample sizes of Monaldo's Figures 23 and 22.</summary>
    private static readonly int[] SimulatedCounts = [2, 128];

    private readonly RecordSet _tracks = input.Tracks ?? input.Records;
    private readonly bool _againstBuoys = settings.WindowsGiven || input.Records.HasMatchUps;

    private string Files =>
        input.Files.Count == 1 ? input.Files[0] : $"{input.Files[0]} and {input.Files.Count - 1} more";

    /// <param name="preferredLead">The algorithm to simulate and to follow along the track, if it takes part.</param>
    public ValidationResult Run(string preferredLead)
    {
        Comparison wind = new(input.Records, Measurand.Wind, settings);
        Comparison waves = new(input.Records, Measurand.Waves, settings);
        Check(wind, waves);
        CheckGoals(wind, waves);

        ValidationResult result = new()
        {
            Files = input.Files,
            Settings = settings,
            AgainstBuoys = _againstBuoys,
        };
        if (waves.Count > 0)
        {
            Variability variability = Variability.Of(
                input.Buoys.Select(buoy => buoy.Waves),
                o => o.WaveHeightM,
                Variability.Follow(_tracks, Series.WaveHeight, settings)
            );
            result = result with
            {
                Waves = Analyse(Measurand.Waves, settings.Waves, waves, DifferenceBudget.Waves, variability),
            };
        }

        result = wind.Count > 0 ? WithWind(result, wind, preferredLead) : result;
        return result with { Warnings = [.. IdleInputs(result)] };
    }

    private IEnumerable<string> IdleInputs(ValidationResult result)
    {
        if (input.Buoys.Count > 0 && !_againstBuoys)
        {
            yield return "the records are not match-ups, so they are compared with their own reference and not with "
                + "the --buoy files. To compare them with buoys, run 'nadirwind collocate' first.";
        }

        if (input.Tracks is { Read: > 0 } && result.Quantities.All(quantity => quantity.Variability.InDistance is null))
        {
            yield return "the --tracks files hold too few consecutive 1-Hz records to measure the difference that "
                + "distance makes.";
        }
    }

    private ValidationResult WithWind(ValidationResult result, Comparison wind, string preferredLead)
    {
        Series lead = wind.Series.FirstOrDefault(series => series.Name == preferredLead) ?? wind.Series[0];
        Task<SigmaBin[]> bins = Task.Run(() => SigmaBin.Of(wind, settings.Confidence));
        AlongTrack along = Variability.Follow(_tracks, lead, settings);
        Variability variability = Variability.Of(input.Buoys.Select(buoy => buoy.Winds), o => o.WindMs, along);
        QuantityResult analysed = Analyse(Measurand.Wind, settings.Wind, wind, DifferenceBudget.Wind, variability);

        ComparisonSimulation? simulation = Catalog.Find(lead.Name) is AlgorithmRecipe { IsKaBand: false } algorithm
            ? new(
                WindCurve.Of(input.Chain with { Algorithm = algorithm }),
                _againstBuoys ? analysed.Budget : DifferenceBudget.Wind()
            )
            : null;
        return result with
        {
            Wind = analysed,
            Lead = lead.Name,
            Bins = bins.GetAwaiter().GetResult(),
            Triples = Triples(wind),
            Simulations = simulation is null
                ? []
                : [.. SimulatedCounts.Select(count => simulation.Run(count, settings.Risk, settings.Seed))],
        };
    }

    private QuantityResult Analyse(
        Measurand measurand,
        QuantitySettings own,
        Comparison comparison,
        Func<double, double, DifferenceBudget> table3,
        Variability variability
    )
    {
        DifferenceBudget budget = own.Budget.Aggregate(Budget(comparison, table3, variability), (sum, given) =>
            sum.With(new BudgetTerm(given.Key, given.Value, BudgetTerm.Given))
        );

        // Each of these reads all the records, and the first takes as long as the others together.
        Task<SquaredErrors> correlating = Task.Run(() => new SquaredErrors(comparison));
        Group<double>[] byRange = Breakdown.ByRange(comparison, measurand.RangeEdges);
        Group<DateTime>[] byMonth = Breakdown.ByMonth(comparison);
        Group<int>[] byRegion = Breakdown.ByRegion(comparison);
        SquaredErrors errors = correlating.GetAwaiter().GetResult();

        GoalTest goalTest = new(own.Goal, budget.OtherMeanSquare, settings.Confidence);
        Assessment[] assessments = Assessment.Of(comparison, errors, goalTest);
        return new QuantityResult
        {
            Measurand = measurand,
            Settings = own,
            Comparison = comparison,
            Budget = budget,
            Variability = variability,
            Assessments = assessments,
            Tests = AlgorithmTest.AllPairs(errors, assessments, settings.Risk),
            ByRange = byRange,
            ByMonth = byMonth,
            ByRegion = byRegion,
            ByStation = Breakdown.ByStation(comparison),
        };
    }

    /// <summary>
    /// Table 3 for the widest windows used, with the time and distance terms measured where there is a curve that
    /// reaches.
    /// </summary>
    private DifferenceBudget Budget(
        Comparison comparison,
        Func<double, double, DifferenceBudget> table3,
        Variability variability
    )
    {
        CollocationSettings usual = new();
        if (!_againstBuoys)
        {
            return table3(usual.MaxKm, usual.MaxMinutes).WithUnknownReference();
        }

        IEnumerable<ComparedRecord> matchUps = comparison.Records.Where(record => record.IsMatchUp);
        BuoyPairing[] pairings =
        [
            .. matchUps.Select(record => record.Pairing).Distinct().Select(number => comparison.Set.Pairings[number]),
        ];
        double Window(Func<BuoyPairing, double> stated, double? given, double fallback) =>
            pairings
                .Select(stated)
                .Where(double.IsFinite)
                .Select(window => Math.Min(window, given ?? window))
                .DefaultIfEmpty(given ?? fallback)
                .Max();

        DifferenceBudget budget = table3(
            Window(pairing => pairing.MaxKm, settings.MaxKm, usual.MaxKm),
            Window(pairing => pairing.MaxMinutes, settings.MaxMinutes, usual.MaxMinutes)
        );
        Measure(DifferenceSource.Time, variability.InTime, matchUps.Select(record => record.MinutesApart));
        Measure(DifferenceSource.Distance, variability.InDistance, matchUps.Select(record => record.DistanceKm));
        return budget;

        void Measure(DifferenceSource source, SeparationCurve? curve, IEnumerable<double> separations)
        {
            if (curve?.MeanSquareOver(separations) is >= 0 and double meanSquare)
            {
                budget = budget.With(new BudgetTerm(source, Math.Sqrt(meanSquare), BudgetTerm.Measured));
            }
        }
    }

    private Dictionary<string, TripleCollocation> Triples(Comparison wind)
    {
        Dictionary<string, TripleCollocation> triples = [];
        ComparedRecord[] records = wind.MatchUps > 0 ? [.. wind.AtMost(TripleCollocation.MaxCount)] : [];
        double[] buoy = Array.ConvertAll(records, record => record.ReferenceWind);
        double[] model = Array.ConvertAll(records, record => record.ModelWind);
        foreach (Series series in wind.Series)
        {
            double[] altimeter = Array.ConvertAll(records, record => record[series]);
            if (TripleCollocation.Of(altimeter, buoy, model, settings.Confidence, settings.Seed) is { } triple)
            {
                triples[series.Name] = triple;
            }
        }

        return triples;
    }

    /// <summary>A check that was asked for and cannot be made must not pass.</summary>
    private void CheckGoals(Comparison wind, Comparison waves)
    {
        if (settings.Wind.GoalIsCheck && wind.Count == 0)
        {
            throw new InputException(
                $"{Files}: --goal is for wind, and no selected record has both a wind and a reference wind. "
                    + "Leave it out, or judge wave height with --wave-goal."
            );
        }

        if (settings.Waves.GoalIsCheck && waves.Count == 0)
        {
            throw new InputException(
                $"{Files}: --wave-goal is for wave height, and no selected record has both swh and reference_swh. "
                    + "Leave it out, or give match-ups with a wave buoy."
            );
        }
    }

    private void Check(Comparison wind, Comparison waves)
    {
        long matchUps = wind.MatchUps + waves.MatchUps;
        if (matchUps > 0 && matchUps < wind.Count + waves.Count)
        {
            throw new InputException(
                $"{Files}: some records are buoy match-ups and others have a model wind. "
                    + "Validate each kind by itself; along-track files that go with match-ups belong after --tracks."
            );
        }

        if (wind.Count + waves.Count == 0)
        {
            RecordCounts nearest = wind.Counts.NoReference <= waves.Counts.NoReference ? wind.Counts : waves.Counts;
            throw new InputException($"{Files}: nothing to compare: {WhyNone(nearest)}");
        }
    }

    private static string WhyNone(RecordCounts counts)
    {
        long selected = counts.Read - counts.Repeated - counts.NotSelected;
        return counts switch
        {
            { Read: 0 } => "there are no records.",
            _ when selected == 0 => $"the options select none of the {counts.Read:N0} records. Widen them.",
            _ when selected == counts.NoReference => "no record has a reference. Give a product with a model wind, "
                + "match-ups from 'nadirwind collocate', or CSV with a reference_wind column.",
            { Outliers: > 0 } => "every record is beyond the outlier limit. Raise it.",
            { NotInAll: > 0 } => "no record gives a wind with every algorithm named. "
                + "Name only those whose inputs (C band, wave height) are there.",
            _ => "every record with a reference is over land or ice, screened out, of bad quality, or lacks an input. "
                + "'nadirwind info' shows what a file holds.",
        };
    }
}
