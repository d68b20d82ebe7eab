using System.Text.Json.Nodes;
using NadirWind.Records;
using NadirWind.Reports.Pages;
using NadirWind.Validation.Comparing;
using NadirWind.Validation.Statistics;
using static NadirWind.Reports.Pages.Json;

namespace NadirWind.Reports.Comparisons;

/// <summary>
/// The output of <c>validate --json</c>. Each name is spelled out here, so that renaming a type cannot change the
/// format.
/// </summary>
public static class ValidationJson
{
    public const int Version = 1;

    public static string Write(ValidationResult result, Provenance provenance)
    {
        JsonObject[] winds = result.Wind is { } wind
            ? [.. wind.Assessments.Select((_, s) => WindSeries(result, wind, s))]
            : [];
        static bool IsProduct(JsonObject series) => (string?)series["algorithm"] == Series.Product;
        JsonObject root = new()
        {
            ["version"] = Version,
            ["files"] = List(result.Files),
            ["reference"] = result.ReferenceName,
            ["confidence"] = result.Settings.Confidence,
            ["seed"] = result.Settings.Seed,
            ["algorithms"] = List(winds.Where(series => !IsProduct(series)), series => series),
            ["product"] = winds.FirstOrDefault(IsProduct),
            ["wind"] = result.Wind is null ? null : Join(Common(result, result.Wind), WindOnly(result, result.Wind)),
            ["waveHeight"] = result.Waves is null
                ? null
                : Join(OneSeries(result.Waves, 0), Common(result, result.Waves)),
            ["provenance"] = provenance.ToJson(),
        };
        return root.ToJsonString(Indented);
    }

    private static JsonObject WindSeries(ValidationResult result, QuantityResult wind, int series)
    {
        string name = wind.Assessments[series].Name;
        JsonObject entry = Join(new JsonObject { ["algorithm"] = name }, OneSeries(wind, series));
        entry["onOwnRecords"] = Figures(wind.Comparison.OnOwnRecords[series]);
        entry["bySigma0"] = List(result.Bins, bin => new JsonObject
        {
            ["fromDb"] = bin.FromDb,
            ["mean"] = Number(bin.MeanWinds[series]),
            ["agrees"] = bin.Agrees(series),
        });
        entry["tripleCollocation"] = result.Triples.GetValueOrDefault(name) is { } triple ? Triple(triple) : null;
        entry["trainingRecords"] = wind.Assessments[series].TrainingRecords;
        entry["ranked"] = wind.Assessments[series].IsRanked;
        entry["onUnseenRecords"] = Figures(wind.Comparison.Totals[series].OnUnseenRecords);
        return entry;
    }

    private static JsonObject OneSeries(QuantityResult result, int series)
    {
        JsonArray Groups<TKey>(IEnumerable<Group<TKey>> groups) =>
            List(groups, group => Join(new JsonObject { ["name"] = group.Name }, Figures(group.Statistics[series])));

        Assessment assessment = result.Assessments[series];
        return Join(
            Figures(assessment.Statistics),
            new JsonObject
            {
                ["verdict"] = Show.Word(assessment.Verdict),
                ["effectiveN"] = Number(assessment.EffectiveCount),
                ["ownError"] = Number(assessment.OwnError),
                ["ownErrorInterval"] = Ends(assessment.OwnErrorInterval),
                ["undecidedRms"] = Ends(assessment.UndecidedRms),
                ["comparisonsNeeded"] = assessment.ComparisonsNeeded,
                ["budgetTooLarge"] = assessment.BudgetTooLarge,
                ["kurtosis"] = Number(assessment.Kurtosis),
                ["byRange"] = Groups(result.ByRange),
                ["byMonth"] = Groups(result.ByMonth),
                ["byRegion"] = Groups(result.ByRegion),
                ["byStation"] = Groups(result.ByStation),
                ["spikes"] = assessment.Spikes is { } spikes ? SpikesOf(spikes) : null,
            }
        );
    }

    private static JsonObject Common(ValidationResult validation, QuantityResult result) =>
        new()
        {
            ["goal"] = result.Settings.Goal,
            ["counting"] = result.Comparison.IsIndependent ? "independent" : "effective",
            ["records"] = Records(result.Comparison.Counts),
            ["budget"] = List(result.Budget.Terms, term => new JsonObject
            {
                ["source"] = Show.Word(term.Source),
                ["rms"] = Number(term.Rms),
                ["origin"] = term.Origin,
            }),
            ["inTime"] = Curve(result.Variability.InTime, "minutes"),
            ["inDistance"] = Curve(result.Variability.InDistance, "km"),
            ["spectrum"] = result.Variability.Spectrum is { } spectrum ? Spectrum(spectrum) : null,
            ["notes"] = List(new ValidationFindings(validation, result).Notes()),
            ["conclusions"] = List(new ValidationFindings(validation, result).Conclusions()),
        };

    private static JsonObject WindOnly(ValidationResult result, QuantityResult wind) =>
        new()
        {
            ["lead"] = result.Lead,
            ["leftOut"] = List(wind.Comparison.Counts.LeftOut),
            ["tests"] = List(wind.Tests, test => new JsonObject
            {
                ["better"] = test.Better,
                ["worse"] = test.Worse,
                ["f"] = Number(test.Ratio),
                ["criticalF"] = Number(test.CriticalRatio),
                ["differ"] = test.Differ,
                ["comparisonsNeeded"] = test.ComparisonsNeeded,
                ["pairedP"] = Number(test.PairedProbability),
            }),
            ["fTestRisk"] = Number(result.Settings.FTestRisk),
            ["bySigma0"] = List(result.Bins, bin => new JsonObject
            {
                ["fromDb"] = bin.FromDb,
                ["n"] = bin.Count,
                ["effectiveN"] = Number(bin.EffectiveCount),
                ["sigma0"] = Number(bin.MeanSigmaDb),
                ["sigma0HalfWidth"] = Number(bin.SigmaHalfWidthDb),
                ["reference"] = Number(bin.MeanReference),
                ["referenceHalfWidth"] = Number(bin.ReferenceHalfWidth),
            }),
            ["simulations"] = List(result.Simulations, simulation => new JsonObject
            {
                ["comparisons"] = simulation.Comparisons,
                ["trials"] = simulation.Trials,
                ["meanSquare"] = Number(simulation.MeanSquare),
                ["largestGap"] = Number(simulation.LargestGap),
                ["falseMeets"] = Number(simulation.FalseMeets),
                ["falseFails"] = Number(simulation.FalseFails),
            }),
        };

    private static JsonObject Figures(PairedStatistics statistics) =>
        new()
        {
            ["n"] = statistics.Count,
            ["bias"] = Number(statistics.Bias),
            ["rms"] = Number(statistics.Rms),
            ["sd"] = Number(statistics.StandardDeviation),
            ["scatterIndex"] = Number(statistics.ScatterIndex),
            ["correlation"] = Number(statistics.Correlation),
            ["symmetricSlope"] = Number(statistics.SymmetricSlope),
        };

    private static JsonObject SpikesOf(Spikes spikes) =>
        new()
        {
            ["records"] = List(spikes.Records, spike => new JsonObject
            {
                ["time"] = UtcSeconds.IsDate(spike.Time) ? UtcSeconds.ToText(spike.Time) : null,
                ["station"] = spike.Station.Length > 0 ? spike.Station : null,
                ["value"] = Number(spike.Value),
                ["reference"] = Number(spike.Reference),
            }),
            ["rmsWithout"] = Number(spikes.RmsWithout),
            ["verdictWithout"] = spikes.VerdictWithout is { } verdict ? Show.Word(verdict) : null,
        };

    private static JsonObject Records(RecordCounts counts) =>
        new()
        {
            ["read"] = counts.Read,
            ["repeated"] = counts.Repeated,
            ["notSelected"] = counts.NotSelected,
            ["noReference"] = counts.NoReference,
            ["noValue"] = counts.NoValue,
            ["notInAll"] = counts.NotInAll,
            ["outliers"] = counts.Outliers,
            ["used"] = counts.Used,
        };

    private static JsonArray Curve(SeparationCurve? curve, string unit) =>
        List(curve?.Points ?? [], point => new JsonObject
        {
            [unit] = Number(point.Separation),
            ["pairs"] = point.Pairs,
            ["correlation"] = Number(point.Correlation),
            ["rms"] = Number(point.RmsDifference),
        });

    private static JsonObject Spectrum(WavenumberSpectrum spectrum) =>
        new()
        {
            ["segments"] = spectrum.Segments,
            ["segmentLength"] = spectrum.SegmentLength,
            ["slope"] = Number(spectrum.MesoscaleSlope),
            ["cyclesPerKm"] = List(spectrum.CyclesPerKm, Number),
            ["density"] = List(spectrum.Density, Number),
        };

    private static JsonObject Triple(TripleCollocation triple) =>
        new()
        {
            ["n"] = triple.N,
            ["altimeter"] = Error(triple.Altimeter),
            ["buoy"] = Error(triple.Buoy),
            ["model"] = Error(triple.Model),
        };

    private static JsonObject Error(SystemError error) =>
        new()
        {
            ["error"] = Number(error.Error),
            ["interval"] = Ends(error.ErrorInterval),
            ["scale"] = Number(error.Scale),
        };

    private static JsonArray Ends(Interval interval) => new(Number(interval.Low), Number(interval.High));

    private static JsonObject Join(JsonObject first, JsonObject second)
    {
        KeyValuePair<string, JsonNode?>[] members = [.. second];
        second.Clear();
        Array.ForEach(members, first.Add);
        return first;
    }
}
