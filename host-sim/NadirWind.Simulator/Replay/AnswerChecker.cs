using NadirWind.GroundLink.Packets;
using NadirWind.Processing.Chain;
using NadirWind.Reference;
using NadirWind.Reference.Chain;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>An answer of the firmware, for whoever shows a replay.</summary>
/// <param name="Record">Counted from 1 in the source.</param>
/// <param name="WindError">The wind less the reference's, in m/s; 0 where either has none.</param>
/// <param name="FileWind">The file's model or buoy wind.</param>
public readonly record struct CheckedAnswer(
    long Record,
    double Time,
    Retrieval Actual,
    double WindError,
    double FileWind
);

/// <summary>Holds one kernel's answers to one source against the reference, in order.</summary>
internal sealed class AnswerChecker
{
    private const double MeanTimeToleranceSeconds = 0.001;

    // A mean that is exactly half a step away must not fail by the rounding of a double.
    private const double Slack = 1e-9;

    private readonly Judge _judge;
    private SuperObservations _means;
    private bool _mayWithhold;

    public AnswerChecker(string source, ChainSettings settings, ReplayScore score)
    {
        (Source, Settings, Score) = (source, settings, score);
        Reference = settings.CreateReference();
        _judge = new Judge(Reference, score.Budget);
        _means = new SuperObservations(settings.AverageLength, settings.MaxGapSeconds);
        Ice = settings.CreateIceReference();
    }

    /// <summary>The name of the file that the frames come from.</summary>
    public string Source { get; }

    public ChainSettings Settings { get; }

    public ReferenceChain Reference { get; }

    /// <summary>As the frames so far have left it. Null where the chain does not avoid ice.</summary>
    public IceAvoidance? Ice { get; private set; }

    public ReplayScore Score { get; private set; }

    public Action<CheckedAnswer>? Observer { get; set; }

    /// <summary>The frames so far in the mean that the last one joined.</summary>
    public int MeanMembers => _means.Members;

    /// <summary>A checker that carries on from here with a score of its own, and leaves this one as it is.</summary>
    /// <param name="mayWithhold">Whether no wind with the damage flag alone is counted apart, and not as wrong.</param>
    public AnswerChecker BeginTrial(bool mayWithhold)
    {
        AnswerChecker trial = (AnswerChecker)MemberwiseClone();
        trial.Score = new ReplayScore(Score.Algorithm, Score.Kernel);
        trial.Observer = null;
        trial._means = _means.Copy();
        trial.Ice = Ice?.Copy();
        trial._mayWithhold = mayWithhold;
        return trial;
    }

    /// <summary>Starts the mean again, as the device has, from answers that were judged before.</summary>
    public void RestartMean(IEnumerable<(Frame Frame, Retrieval Answer)> members)
    {
        _means = new SuperObservations(Settings.AverageLength, Settings.MaxGapSeconds);
        foreach ((Frame frame, Retrieval answer) in members)
        {
            _means.Add(Units.ToSeconds(frame.TimeMs), answer);
        }
    }

    /// <summary>Checks a device's answer to the block's frames from <paramref name="start"/> on.</summary>
    public void Check(ReplayBlock block, int start, FrameAnswer answer)
    {
        int nextMean = 0;
        for (int i = 0; i < answer.Results.Length; i++)
        {
            bool endsMean = nextMean < answer.Averages.Length && answer.Averages[nextMean].LastIndex == i;
            Retrieval expected = Reference.Retrieve(block.Observations[start + i]);
            Check(block, start + i, expected, answer.Results[i], endsMean ? answer.Averages[nextMean++] : null);
        }
    }

    /// <param name="retrieved">The answer of <see cref="Reference"/>, before ice is avoided.</param>
    /// <param name="mean">The super-observation that the firmware ended at this frame, if any.</param>
    public void Check(
        ReplayBlock block,
        int index,
        in Retrieval retrieved,
        in Retrieval actual,
        in SuperObservation? mean
    )
    {
        Retrieval expected = Ice is null ? retrieved : Ice.Apply(block.Times[index], retrieved);
        double expectedWind = expected.Wind;
        if (_judge.Agrees(expected, actual))
        {
            Score.AddFrame(expected, actual);
        }
        else
        {
            expectedWind = CheckClosely(block, index, expected, actual).Wind;
        }

        // The frames have been judged, so the reference averages the firmware's own and only the averaging is on trial.
        (double Time, Retrieval Mean)? expectedMean = _means.Add(block.Times[index], actual);
        if (expectedMean.HasValue || mean.HasValue)
        {
            CheckMean(block, index, expectedMean, mean);
        }

        if (Observer is not null)
        {
            double error = Judge.ErrorOf(expectedWind, actual.Wind);
            Observer(new(block.Start + index + 1, block.Times[index], actual, error, block.FileWinds[index]));
        }
    }

    private static bool Near(double expected, double actual, double tolerance) =>
        double.IsNaN(expected) ? double.IsNaN(actual) : Math.Abs(actual - expected) <= tolerance + Slack;

    /// <returns>The reference's answer; next to a jump, that of the side which the firmware took.</returns>
    private Retrieval CheckClosely(ReplayBlock block, int index, Retrieval expected, Retrieval actual)
    {
        Judgement judgement = _judge.Compare(block.Observations[index], expected, actual);
        Score.AddFrame(judgement.Expected, actual);
        if (_mayWithhold && actual == Retrieval.NoWind(Conditions.TablesDamaged))
        {
            Score.AddWithheld();
        }
        else if (!judgement.Passed)
        {
            Score.AddWrong(Describe(block, index, judgement.Expected, actual));
        }

        return judgement.Expected;
    }

    private void CheckMean(
        ReplayBlock block,
        int index,
        (double Time, Retrieval Mean)? expected,
        SuperObservation? actual
    )
    {
        // The mean is rounded. With a float kernel, so were its members before they were summed.
        double windTolerance = (Settings.Kernel == KernelKind.Fixed ? 0.5 : 1) / Units.PerWind;
        Score.AddMean();
        bool agree =
            expected is var (middle, mean)
            && actual is { } found
            && mean.Flags == found.Mean.Flags
            && Near(middle, found.Time, MeanTimeToleranceSeconds)
            && Near(mean.Wind, found.Mean.Wind, windTolerance)
            && Near(mean.Error, found.Mean.Error, 0.5 / Units.PerWind)
            && Near(mean.FrictionVelocity, found.Mean.FrictionVelocity, 0.5 / Units.PerFine)
            && Near(mean.Stress, found.Mean.Stress, 0.5 / Units.PerFine);
        if (!agree)
        {
            Retrieval none = Retrieval.NoWind(Conditions.None);
            Score.AddWrong(Describe(block, index, expected?.Mean ?? none, actual?.Mean ?? none) with { IsMean = true });
        }
    }

    private WrongAnswer Describe(ReplayBlock block, int index, Retrieval expected, Retrieval actual) =>
        new(Source, block.Start + index + 1, block.Times[index], block.Observations[index], expected, actual);
}
