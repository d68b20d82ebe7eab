using MathNet.Numerics.Statistics;
using NadirWind.Reports.Maps;
using NadirWind.Reports.Pages;
using NadirWind.Validation.Comparing;
using NadirWind.Validation.Statistics;

namespace NadirWind.Reports.Comparisons;

/// <summary>
/// Pictures of how the series of one quantity agree with the reference. One that the records cannot give is null.
/// </summary>
internal sealed class ComparisonFigures(ValidationResult validation, QuantityResult result)
{
    /// <summary>A bin with fewer records would draw only its noise.</summary>
    private const int MinBinCount = 5;

    /// <summary>
    /// No wind or wave is greater, and one wild reference must not shrink the rest of the picture to nothing.
    /// </summary>
    private const double MaxPlotted = 60;

    private const int RecordsForAxes = 20_000;

    /// <summary>Fewer records than this are drawn as points, since they would leave most cells empty.</summary>
    private const int FewRecords = 500;

    private static readonly (double Seconds, string Name)[] Periods =
    [
        (60, "minute"),
        (600, "10 minutes"),
        (3600, "hour"),
        (TimeSpan.SecondsPerDay, "day"),
        (10 * TimeSpan.SecondsPerDay, "10 days"),
        (365.25 / 12 * TimeSpan.SecondsPerDay, "month"),
        (365.25 / 4 * TimeSpan.SecondsPerDay, "quarter"),
        (365.25 * TimeSpan.SecondsPerDay, "year"),
    ];

    private readonly Comparison _comparison = result.Comparison;
    private readonly string _unit = result.Measurand.Unit;
    private readonly string _reference = validation.ReferenceName;
    private readonly double _step = result.Measurand.PlotStep;
    private readonly int _lead = Math.Max(
        0,
        result.Comparison.Series.ToList().FindIndex(series => series.Name == validation.Lead)
    );

    /// <summary>Enough of the records to set the ends of an axis by.</summary>
    private readonly ComparedRecord[] _some = [.. result.Comparison.AtMost(RecordsForAxes)];

    private bool IsFew => _comparison.Count < FewRecords;

    private bool IsSparse => _comparison.Count < 3000;

    private double ReferenceTop => TopOf(_some.Select(record => _comparison.ReferenceOf(record)));

    private string SigmaLabel => _comparison.Set.IsKaBand ? "Ka sigma0, dB" : "Ku sigma0 on the TOPEX scale, dB";

    private string BarsNote =>
        $"The bars are {Show.Percent(validation.Settings.Confidence)} intervals for {_comparison.Series[_lead].Name}.";

    public IEnumerable<Figure> Scatters()
    {
        double top = _comparison.Series.Max(series => TopOf(_some.Select(record => record[series])));
        CellAxis axis = CellAxis.Over(0, Math.Max(top, ReferenceTop), _step / (IsSparse ? 2 : 4));
        CellGrid[] grids = [.. _comparison.Series.Select(_ => new CellGrid(axis, axis))];
        foreach (ComparedRecord record in _comparison.Records)
        {
            for (int s = 0; s < grids.Length; s++)
            {
                grids[s].Add(_comparison.ReferenceOf(record), record[_comparison.Series[s]]);
            }
        }

        // One scale of colours lets the pictures be compared.
        double[][,] densities = Array.ConvertAll(grids, grid => grid.Values((count, _) => Math.Log10(count)));
        double most = densities.SelectMany(CellGrid.Present).DefaultIfEmpty(1).Max();
        foreach ((int s, Assessment assessment) in result.Assessments.Index())
        {
            using Chart chart = new($"{_reference}, {_unit}", $"{assessment.Name}, {_unit}");
            if (IsFew)
            {
                IEnumerable<(double, double)> points = _some.Select(record =>
                    (_comparison.ReferenceOf(record), record[_comparison.Series[s]])
                );
                chart.Line("", Chart.ColourOf(s), points, width: 0, dots: 5).Over(axis, axis);
            }
            else
            {
                chart.Cells(grids[s], densities[s], 0, most, "records in a cell", isLogarithm: true);
            }

            yield return chart
                .Guide(0, 0, axis.High, axis.High)
                .ToFigure(
                    $"{assessment.Name}: RMS {Show.Number(assessment.Statistics.Rms)}, bias "
                        + $"{Show.Signed(assessment.Statistics.Bias)}",
                    370,
                    300
                );
        }
    }

    public Figure Histogram()
    {
        CellAxis axis = CellAxis.Over(0, ReferenceTop * 1.2, _step / (IsSparse ? 1 : 2));
        int references = _comparison.Series.Count;
        long[,] counts = new long[references + 1, axis.Count];
        foreach (ComparedRecord record in _comparison.Records)
        {
            for (int s = 0; s <= references; s++)
            {
                double value = s == references ? _comparison.ReferenceOf(record) : record[_comparison.Series[s]];
                if (axis.CellOf(value) is { } cell)
                {
                    counts[s, cell]++;
                }
            }
        }

        IEnumerable<(double, double)> Shares(int s) =>
            Enumerable
                .Range(0, axis.Count)
                .Select(cell => (axis.Centre(cell), 100.0 * counts[s, cell] / _comparison.Count));

        using Chart chart = new($"{result.Measurand.Name}, {_unit}", $"% of records in each {axis.Step} {_unit}");
        EachSeries(chart, Shares);
        return chart
            .Line(_reference, Chart.Ink, Shares(references), width: 3)
            .FromZero()
            .ToFigure($"Histograms. A good algorithm keeps the shape of the {_reference}'s.");
    }

    public IEnumerable<Figure> AgainstValue() =>
        BiasAndRms(
            CellAxis.Over(0, MaxPlotted, _step),
            record => _comparison.MeanOfAll(record),
            $"mean of the {_reference} and every algorithm, {_unit}",
            $"against {result.Measurand.Name}",
            MinBinCount
        );

    /// <summary>By the shortest period that gives at most 60 points, of some 10 records each.</summary>
    public IEnumerable<Figure> OverTime()
    {
        if (_comparison.ExtentOf(record => record.Time) is not (double start, double end))
        {
            return [];
        }

        double span = Math.Max(end - start, 60);
        double shortest = span / Math.Clamp(_comparison.Count / 10, 1, 60);
        (double seconds, string period) = Periods.FirstOrDefault(known => known.Seconds >= shortest, Periods[^1]);
        CellAxis axis = CellAxis.Over(start, end, seconds);
        return BiasAndRms(axis, record => record.Time, "UTC", $"by {period}", 1, new Interval(start, start + span));
    }

    public Figure? Map(Coastlines? coastlines) =>
        new ComparisonMap(_comparison, _lead, _unit).Draw(coastlines, asDots: IsFew);

    /// <summary>The reference wind against Ku, each cell coloured by the mean of a third quantity.</summary>
    public Figure? WindAgainstKu(Func<ComparedRecord, double> colourOf, string scaleLabel, string caption)
    {
        double[] ku =
        [
            .. _some
                .Where(record => double.IsFinite(record.SigmaKuDb + colourOf(record)))
                .Select(record => record.SigmaKuDb),
        ];
        if (ku.Length == 0)
        {
            return null;
        }

        double most = Math.Clamp(ku.Quantile(0.96) + 0.5, 1, 40);
        CellGrid grid = new(
            CellAxis.Over(Math.Clamp(ku.Min() - 0.5, 0, most), most, IsSparse ? 0.1 : 0.05),
            CellAxis.Over(0, ReferenceTop, IsSparse ? 0.4 : 0.2)
        );
        foreach (ComparedRecord record in _comparison.Records)
        {
            grid.Add(record.SigmaKuDb, record.ReferenceWind, colourOf(record));
        }

        double[,] means = grid.Values((_, mean) => mean);
        double[] filled = [.. CellGrid.Present(means).DefaultIfEmpty(0)];
        using Chart chart = new(SigmaLabel, $"{_reference} wind, m/s");
        return chart
            .Cells(grid, means, filled.Quantile(0.02), filled.Quantile(0.95), scaleLabel, inBands: true, asDots: IsFew)
            .ToFigure(caption, height: 380);
    }

    public Figure? Bins()
    {
        if (validation.Bins.Count == 0)
        {
            return null;
        }

        using Chart chart = new(SigmaLabel, "mean wind, m/s");
        EachSeries(chart, s => validation.Bins.Select(bin => (bin.MeanSigmaDb, bin.MeanWinds[s])));
        return chart
            .ErrorBars(
                Chart.Ink,
                validation.Bins.Select(bin =>
                    (
                        bin.MeanSigmaDb,
                        new Interval(
                            bin.MeanReference - bin.ReferenceHalfWidth,
                            bin.MeanReference + bin.ReferenceHalfWidth
                        )
                    )
                )
            )
            .Line(
                _reference,
                Chart.Ink,
                validation.Bins.Select(bin => (bin.MeanSigmaDb, bin.MeanReference)),
                width: 0,
                dots: 5
            )
            .FromZero()
            .ToFigure(
                $"Mean wind in each decibel, with the {_reference}'s "
                    + $"{Show.Percent(validation.Settings.Confidence)} intervals (Monaldo's Figure 27)."
            );
    }

    private Figure[] BiasAndRms(
        CellAxis axis,
        Func<ComparedRecord, double> valueOf,
        string label,
        string subject,
        int leastCount,
        Interval? times = null
    )
    {
        int? CellOf(ComparedRecord record) => axis.CellOf(valueOf(record));
        Group<int>[] bins = Array.FindAll(Breakdown.By(_comparison, CellOf), bin => bin.Count >= leastCount);
        if (bins.Length == 0)
        {
            return [];
        }

        // The interval of a few records would dwarf the rest of the picture.
        Group<int>[] barred = Array.FindAll(bins, bin => bin.Count >= MinBinCount);
        (Interval Bias, Interval Rms)[] intervals = Breakdown.Intervals(
            _comparison,
            barred,
            CellOf,
            _lead,
            validation.Settings.Confidence
        );
        using Chart bias = new(label, $"bias, {_unit}");
        using Chart rms = new(label, $"RMS difference, {_unit}");
        EachSeries(bias, s => bins.Select(bin => (axis.Centre(bin.Key), bin.Statistics[s].Bias)), dots: 4);
        EachSeries(rms, s => bins.Select(bin => (axis.Centre(bin.Key), bin.Statistics[s].Rms)), dots: 4);
        bias.ErrorBars(Chart.ColourOf(_lead), barred.Select((bin, i) => (axis.Centre(bin.Key), intervals[i].Bias)));
        rms.ErrorBars(Chart.ColourOf(_lead), barred.Select((bin, i) => (axis.Centre(bin.Key), intervals[i].Rms)));
        if (times is (double start, double end))
        {
            bias.TimeOnX(start, end);
            rms.TimeOnX(start, end);
        }

        return
        [
            bias.Level(0).ToFigure($"Bias {subject}. {BarsNote}"),
            rms.FromZero().ToFigure($"RMS difference {subject}. {BarsNote}"),
        ];
    }

    /// <summary>The end of an axis that takes in all but the wildest thousandth.</summary>
    private double TopOf(IEnumerable<double> values) => Math.Clamp(values.Quantile(0.999) * 1.1, 4 * _step, MaxPlotted);

    private void EachSeries(Chart chart, Func<int, IEnumerable<(double, double)>> pointsOf, float dots = 0)
    {
        for (int s = 0; s < _comparison.Series.Count; s++)
        {
            chart.Line(_comparison.Series[s].Name, Chart.ColourOf(s), pointsOf(s), dots: dots);
        }
    }
}
