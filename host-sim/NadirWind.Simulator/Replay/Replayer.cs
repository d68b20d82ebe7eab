using NadirWind.GroundLink.Channels;
using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;

namespace NadirWind.Simulator.Replay;

/// <summary>Is told of each run through a source, and gives what is to see its answers, or null.</summary>
/// <param name="isLead">Whether it is the run that is paced.</param>
public delegate Action<CheckedAnswer>? RunObserver(SourceInfo source, ReplayScore score, bool isLead);

/// <summary>
/// Takes sources through the firmware a block at a time, as their records come, and keeps the scores.
/// </summary>
internal sealed class Replayer(IReadOnlyList<RunObserver> observers, CancellationToken stop)
{
    private readonly List<ReplayScore> _scores = [];
    private readonly List<SourceInfo> _sources = [];
    private readonly RecordBlock _records = new();
    private readonly ReplayBlock _block = new(RecordBlock.DefaultCapacity);
    private readonly Lock _scoring = new();
    private ReplayScore[] _current = [];
    private long _framesBefore;
    private long _leadFramesBefore;
    private long _sourceRecords;
    private double _fractionRead;

    public IReadOnlyList<ReplayScore> Scores =>
        [.. _scores.OrderBy(score => score.Algorithm.Id).ThenBy(score => score.Kernel)];

    /// <summary>Those that have been begun.</summary>
    public IReadOnlyList<SourceInfo> Sources => _sources;

    /// <summary>The frames of the latest source, over all its runs, that have had no answer.</summary>
    public long UnansweredFrames => (_current.Length * _sourceRecords) - AnsweredFrames;

    private long AnsweredFrames => _current.Sum(score => score.Frames) - _framesBefore;

    /// <summary>How many sources are done, with the part of the latest. Any thread may ask.</summary>
    /// <param name="isPaced">Whether only the first run takes any time.</param>
    public double CountDone(bool isPaced)
    {
        ReplayScore[] runs = _current;
        if (runs.Length == 0 || _sourceRecords == 0)
        {
            return Math.Max(0, _sources.Count - 1);
        }

        double records = isPaced ? runs[0].Frames - _leadFramesBefore : (double)AnsweredFrames / runs.Length;
        return _sources.Count - 1 + Math.Clamp(_fractionRead * records / _sourceRecords, 0, 1);
    }

    /// <summary>Reads to the end, or as far as the source is sound.</summary>
    public static long CountRecords(IRecordSource source)
    {
        RecordBlock records = new();
        long count = 0;
        try
        {
            while (source.Read(records))
            {
                count += records.Count;
            }
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            // The count is for the message of a failed link, which must not give way to another.
        }

        return count;
    }

    /// <param name="runs">At least one. They differ only in algorithm and kernel.</param>
    /// <exception cref="LinkException">The link failed. The answers that came before have been scored.</exception>
    public void Replay(IRecordSource source, IFeeder feeder, IReadOnlyList<ChainSettings> runs, bool hasLead = true)
    {
        lock (_scoring)
        {
            stop.ThrowIfCancellationRequested();
            Begin(source.Info, feeder, runs, hasLead);
        }

        try
        {
            while (source.Read(_records))
            {
                lock (_scoring)
                {
                    stop.ThrowIfCancellationRequested();
                    (_sourceRecords, _fractionRead) = (_sourceRecords + _records.Count, source.Fraction);
                    _block.Fill(_records);
                    feeder.Feed(_block);
                }
            }
        }
        catch (LinkException) when (_fractionRead > 0)
        {
            // Only a source of known length: the end of a pipe may never come.
            _sourceRecords += CountRecords(source);
            throw;
        }
    }

    /// <summary>After the stop, waits until the scores change no more. A read from a pipe is not waited for.</summary>
    public void WaitUntilStopped()
    {
        _scoring.Enter();
        _scoring.Exit();
    }

    private void Begin(SourceInfo source, IFeeder feeder, IReadOnlyList<ChainSettings> runs, bool hasLead)
    {
        List<AnswerChecker> checkers = [];
        foreach (ChainSettings run in runs)
        {
            AnswerChecker checker = new(source.Name, run.For(source) with { Tables = feeder.Tables }, ScoreOf(run));
            foreach (RunObserver observer in observers)
            {
                checker.Observer += observer(source, checker.Score, isLead: hasLead && checkers.Count == 0);
            }

            checkers.Add(checker);
        }

        _sources.Add(source);
        _current = [.. checkers.Select(checker => checker.Score)];
        (_framesBefore, _sourceRecords, _fractionRead) = (_current.Sum(score => score.Frames), 0, 0);
        _leadFramesBefore = _current[0].Frames;
        _block.BeginSource(runs[0]);
        feeder.BeginSource(checkers, hasLead);
    }

    private ReplayScore ScoreOf(ChainSettings settings)
    {
        ReplayScore? score = _scores.Find(known =>
            known.Algorithm == settings.Algorithm && known.Kernel == settings.Kernel
        );
        if (score is null)
        {
            score = new ReplayScore(settings.Algorithm, settings.Kernel);
            _scores.Add(score);
        }

        return score;
    }
}
