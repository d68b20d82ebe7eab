namespace NadirWind.Processing.Scales;

/// <summary>The mean of a signal over a short stretch, such as a pass. Times are in seconds.</summary>
public readonly record struct TimedMean(double First, double Last, double Value);

/// <summary>A lasting change in a signal.</summary>
/// <param name="From">The time of the first value after a step, or that at which a drift begins.</param>
/// <param name="To">The time at which a drift ends. For a step it is <paramref name="From"/>.</param>
/// <param name="Size">The level after less the level before.</param>
/// <param name="StandardErrors">How clearly the two levels differ.</param>
public readonly record struct LevelChange(double From, double To, double Size, double StandardErrors)
{
    public bool IsDrift => To > From;

    /// <summary>True for a step that is too noisy to be told from a drift about that time.</summary>
    public bool MayBeDrift { get; init; }
}

/// <summary>A run of values that lie at one level.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Days">From the first to the last.</param>
/// <param name="IsBetweenChanges">False for the first and the last run of a series.</param>
public readonly record struct LevelRun(int Count, double Days, bool IsBetweenChanges);

/// <summary>
/// Finds steps and drifts in a series. It splits the series where the two sides' means differ by the most standard
/// errors, and splits each side again. Then it undoes the weakest split, until all that are left are clear and large.
/// </summary>
public sealed class ChangeFinder
{
    /// <summary>On each side of a change.</summary>
    public const int FewestValues = 5;

    /// <summary>In standard errors. A change that is later reversed shows at first only as a weak split.</summary>
    private const double WorthTrying = 3,
        Clear = 6;

    /// <summary>In variances: how much better a shape must fit for each further number that it may choose.</summary>
    private const double CostOfFreeNumber = 9;

    /// <summary>Seasons slope the sides of a step, so a ramp may explain this many times as much of it.</summary>
    private const double RampGainOfStep = 1.03;

    private const double SecondsPerDay = 86_400;

    private readonly TimedMean[] _means;
    private readonly double _scatter;
    private readonly Func<LevelRun, double> _leastSize;

    /// <summary>Entry i is the sum of the first i values.</summary>
    private readonly double[] _sums;

    private ChangeFinder(TimedMean[] means, Func<LevelRun, double> leastSize)
    {
        (_means, _leastSize, _scatter) = (means, leastSize, Scatter(means));
        _sums = new double[means.Length + 1];

        // Rain or a slick can spoil one value. It may lie no further than this from the median of its neighbours.
        double reach = 2 * _scatter;
        double[] near = new double[(2 * FewestValues) - 1];
        for (int i = 0; i < means.Length; i++)
        {
            int first = Math.Clamp(i - (near.Length / 2), 0, means.Length - near.Length);
            for (int j = 0; j < near.Length; j++)
            {
                near[j] = means[first + j].Value;
            }

            double median = Median(near);
            _sums[i + 1] = _sums[i] + Math.Clamp(means[i].Value, median - reach, median + reach);
        }
    }

    /// <summary>The changes in order of time.</summary>
    /// <param name="means">In order of time, with no NaN.</param>
    /// <param name="leastSize">
    /// How far a run must lie from its neighbour to count. Harmless changes are often statistically clear.
    /// </param>
    public static IReadOnlyList<LevelChange> Find(TimedMean[] means, Func<LevelRun, double> leastSize) =>
        means.Length < 2 * FewestValues ? [] : new ChangeFinder(means, leastSize).Changes();

    /// <summary>Of one value. It comes from the differences between neighbours, which a step hardly touches.</summary>
    private static double Scatter(TimedMean[] means)
    {
        const double PerMedianDifference = 1.048;
        const double Least = 0.01;
        double[] differences = new double[means.Length - 1];
        for (int i = 0; i < differences.Length; i++)
        {
            differences[i] = Math.Abs(means[i + 1].Value - means[i].Value);
        }

        return Math.Max(Least, PerMedianDifference * Median(differences));
    }

    private static double Median(double[] values)
    {
        Array.Sort(values);
        return values[values.Length / 2];
    }

    private List<LevelChange> Changes()
    {
        // Each cut is the index of the first value of a run.
        List<int> cuts = [0, _means.Length];
        for (int i = 1; i < cuts.Count;)
        {
            (int cut, double errors) = BestCut(cuts[i - 1], cuts[i]);
            if (errors > WorthTrying)
            {
                cuts.Insert(i, cut);
            }
            else
            {
                i++;
            }
        }

        for (int weakest; (weakest = WeakestCut(cuts)) > 0;)
        {
            cuts.RemoveAt(weakest);
            for (int i = Math.Max(1, weakest - 1); i <= weakest && i < cuts.Count - 1; i++)
            {
                cuts[i] = BestCut(cuts[i - 1], cuts[i + 1]).Cut;
            }
        }

        return cuts.Count > 2 ? Describe(cuts) : [];
    }

    /// <summary>The place in the list of the weakest cut that does not count. 0 where all count.</summary>
    private int WeakestCut(List<int> cuts)
    {
        (int weakest, double least) = (0, 1);
        for (int i = 1; i < cuts.Count - 1; i++)
        {
            (int start, int cut, int end) = (cuts[i - 1], cuts[i], cuts[i + 1]);
            double leastSize = Math.Max(_leastSize(Run(start, cut)), _leastSize(Run(cut, end)));
            double strength = Math.Min(Errors(start, cut, end) / Clear, Math.Abs(Step(start, cut, end)) / leastSize);
            (weakest, least) = strength < least ? (i, strength) : (weakest, least);
        }

        return weakest;
    }

    private LevelRun Run(int start, int end)
    {
        double days = (_means[end - 1].Last - _means[start].First) / SecondsPerDay;
        return new(end - start, days, IsBetweenChanges: start > 0 && end < _means.Length);
    }

    private (int Cut, double Errors) BestCut(int start, int end)
    {
        (int Cut, double Errors) best = (start + FewestValues, 0);
        for (int cut = start + FewestValues; cut <= end - FewestValues; cut++)
        {
            double errors = Errors(start, cut, end);
            best = errors > best.Errors ? (cut, errors) : best;
        }

        return best;
    }

    private double Mean(int start, int end) => (_sums[end] - _sums[start]) / (end - start);

    private double Step(int start, int cut, int end) => Mean(cut, end) - Mean(start, cut);

    private double Errors(int start, int cut, int end) =>
        Math.Abs(Step(start, cut, end)) / (_scatter * Math.Sqrt((1.0 / (cut - start)) + (1.0 / (end - cut))));

    /// <summary>A drift is cut once or several times in one direction. One ramp then fits better.</summary>
    private List<LevelChange> Describe(List<int> cuts)
    {
        List<LevelChange> steps = [];
        for (int i = 1; i < cuts.Count - 1; i++)
        {
            (int start, int cut, int end) = (cuts[i - 1], cuts[i], cuts[i + 1]);
            steps.Add(new(_means[cut].First, _means[cut].First, Step(start, cut, end), Errors(start, cut, end)));
        }

        List<LevelChange> changes = [];
        for (int first = 0, count; first < steps.Count; first += count)
        {
            count = steps.Skip(first).TakeWhile(step => step.Size * steps[first].Size > 0).Count();
            (int start, int end) = (cuts[first], cuts[first + count + 1]);
            double bySteps = 0;
            for (int i = first; i <= first + count; i++)
            {
                double errors = (Mean(cuts[i], cuts[i + 1]) - Mean(start, end)) / _scatter;
                bySteps += (cuts[i + 1] - cuts[i]) * errors * errors;
            }

            // Both are the scatter that a shape explains, in variances. A ramp has three free numbers, and a step two.
            LevelChange ramp = BestRamp(start, end);
            double byRamp = ramp.StandardErrors * ramp.StandardErrors;
            bool mayBeOneStep = count == 1 && byRamp < RampGainOfStep * bySteps;
            bool isDrift = !mayBeOneStep && byRamp - (3 * CostOfFreeNumber) > bySteps - (2 * count * CostOfFreeNumber);
            bool mayBeDrift = byRamp > bySteps - CostOfFreeNumber;
            changes.AddRange(isDrift ? [ramp] : steps.GetRange(first, count).Select(Marked));

            LevelChange Marked(LevelChange step) => step with { MayBeDrift = mayBeDrift };
        }

        return changes;
    }

    /// <summary>The best fit of a level, a straight slope over ten values or more, and another level.</summary>
    private LevelChange BestRamp(int start, int end)
    {
        const int MostKnots = 200;
        int stride = 1 + ((end - start) / MostKnots);
        double mean = Mean(start, end);
        LevelChange best = default;
        for (int first = start; first < end; first += stride)
        {
            // Sums along the ramp: of the time since its start, its square, and its product with the value.
            (double from, double times, double squares, double products) = (_means[first].First, 0, 0, 0);
            for (int last = first + 1; last < end; last++)
            {
                double length = _means[last].First - from;
                int after = end - last;
                double sum = (times / length) + after;
                double spread = (squares / (length * length)) + after - (sum * sum / (end - start));
                double covariance = (products / length) + (after * (Mean(last, end) - mean));
                double errors = Math.Abs(covariance) / (_scatter * Math.Sqrt(spread));
                if (errors > best.StandardErrors && last - first >= 2 * FewestValues)
                {
                    best = new(from, from + length, covariance / spread, errors);
                }

                times += length;
                squares += length * length;
                products += length * (Mean(last, last + 1) - mean);
            }
        }

        return best;
    }
}
