using MathNet.Numerics.Statistics;
using NadirWind.Records;
using NadirWind.Reports.Pages;
using NadirWind.Simulator.Replay;

namespace NadirWind.Reports.Replay;

/// <summary>What a picture can show of one file's answers, and how bad the worst of them was.</summary>
internal sealed class ReplayedTrack(string title)
{
    private const int WindPoints = 1024;
    private const int ErrorPoints = 128;
    private const int FewRecords = 100;
    private const double WholeBudget = 100;

    /// <summary>A step in time of this many usual ones is a gap, which no line crosses.</summary>
    private const double GapSteps = 10;

    private readonly ThinnedSeries _fileWinds = Sampled();
    private readonly List<KernelRun> _runs = [];

    public string Title => title;

    public long Records => _fileWinds.Count;

    /// <summary>Known after <see cref="End"/>.</summary>
    public long Wrong { get; private set; }

    /// <summary>The largest error of any kernel, in percent of that kernel's budget.</summary>
    public double WorstError =>
        _runs.SelectMany(run => run.Errors.Points).Select(point => point.Value).Aggregate(double.NaN, double.MaxNumber);

    public IEnumerable<string> Algorithms => _runs.Select(run => run.Algorithm);

    /// <summary>Each run fills series of its own, so runs may go side by side.</summary>
    public Action<CheckedAnswer> BeginRun(ReplayScore score)
    {
        KernelRun run = new(score, score.Wrong, Sampled(), new ThinnedSeries(ErrorPoints, double.MaxNumber));
        ThinnedSeries? fileWinds = _runs.Count == 0 ? _fileWinds : null;
        double percentPerError = WholeBudget / score.Budget;
        _runs.Add(run);
        return answer =>
        {
            double error = answer.Actual.HasWind ? percentPerError * Math.Abs(answer.WindError) : double.NaN;
            run.Winds.Add(answer.Time, answer.Actual.Wind);
            run.Errors.Add(answer.Time, error);
            fileWinds?.Add(answer.Time, answer.FileWind);
        };
    }

    /// <summary>A score goes on through every file, so this must come before the next file's first answer.</summary>
    public void End() => Wrong = _runs.Sum(run => run.Score.Wrong - run.WrongBefore);

    /// <summary>The winds and the errors, against time or, in a file without times, the record's number.</summary>
    public Figure[] Draw(Func<string, string> colourOf)
    {
        double[] times = [.. _fileWinds.Points.Select(point => point.Time).Where(UtcSeconds.IsDate)];
        bool isTimed = 2 * times.Length > _fileWinds.Points.Count && times.Max() > times.Min();
        double X(ThinnedPoint point) =>
            !isTimed ? point.Record
            : UtcSeconds.IsDate(point.Time) ? point.Time
            : double.NaN;

        double[] places = [.. _fileWinds.Points.Select(X).Where(double.IsFinite)];
        double[] steps = [.. places.Zip(places.Skip(1), (from, to) => to - from)];
        double longestStep = GapSteps * steps.Median();

        // A tile holds a few records from each of many passes, and lines would show little of it.
        bool isScattered = steps.Count(step => step < 0 || step > longestStep) > steps.Length / 20;
        float dots = isScattered || Records < FewRecords ? 3 : 0;

        using Chart winds = new(isTimed ? "UTC" : "record", "wind speed, m/s");
        void AddWinds(string name, string colour, ThinnedSeries series, float width) =>
            winds.Line(name, colour, BrokenAtGaps(series, X, longestStep), isScattered ? 0 : width, dots);

        foreach (KernelRun run in _runs.DistinctBy(run => run.Algorithm))
        {
            AddWinds(run.Algorithm, colourOf(run.Algorithm), run.Winds, width: 1);
        }

        if (_fileWinds.Points.Any(point => double.IsFinite(point.Value)))
        {
            AddWinds("the file's model or buoy wind", Chart.Ink, _fileWinds, width: 1.5f);
        }

        using Chart errors = new(isTimed ? "UTC" : "record", "% of the budget");
        foreach ((int index, IGrouping<string, KernelRun> kernels) in _runs.GroupBy(run => run.Kernel).Index())
        {
            IEnumerable<(double, double)> worst = kernels
                .SelectMany(run => run.Errors.Points)
                .GroupBy(X, point => point.Value, (x, values) => (x, values.Aggregate(double.MaxNumber)));
            errors.Line($"{kernels.Key} kernels", Chart.ColourOf(index), worst, width: 0, dots: 4);
        }

        errors.Guide(places.Min(), WholeBudget, places.Max(), WholeBudget);
        if (isTimed)
        {
            winds.TimeOnX(places.Min(), places.Max());
            errors.TimeOnX(places.Min(), places.Max());
        }

        return
        [
            winds.FromZero().ToFigure("The firmware's winds along the track.", width: 1140, height: 300),
            errors.FromZero().ToFigure("The worst error of any algorithm in each stretch of the track.", 1140, 170),
        ];
    }

    private static ThinnedSeries Sampled() => new(WindPoints, (first, _) => first);

    private static IEnumerable<(double, double)> BrokenAtGaps(
        ThinnedSeries series,
        Func<ThinnedPoint, double> placeOf,
        double longestStep
    )
    {
        double last = double.NaN;
        foreach (ThinnedPoint point in series.Points)
        {
            double place = placeOf(point);
            if (place < last || place > last + longestStep)
            {
                yield return (place, double.NaN);
            }

            yield return (place, point.Value);
            last = place;
        }
    }

    private sealed record KernelRun(ReplayScore Score, long WrongBefore, ThinnedSeries Winds, ThinnedSeries Errors)
    {
        public string Algorithm => Score.Algorithm.Name;

        public string Kernel => Score.KernelName;
    }
}
