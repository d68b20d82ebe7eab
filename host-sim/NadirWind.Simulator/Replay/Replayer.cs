using NadirWind.Ground.Processing;
using NadirWind.Records.Altimeter;
using NadirWind.Simulator.Targets;

namespace NadirWind.Simulator.Replay;

/// <summary>One source as one kernel answered it.</summary>
/// <param name="Errors">Each wind less the reference's, in m/s; 0 where either has none.</param>
internal sealed record ReplayedPass(SourceInfo Source, ChainSettings Settings, RecordBlock Records, WindBlock Winds, double[] Errors);

/// <summary>Feeds sources to a target, once for each algorithm and kernel, and keeps the scores.</summary>
internal sealed class Replayer(ITarget target)
{
    private readonly List<ReplayScore> _scores = [];

    /// <summary>Called after each kernel's run through a source.</summary>
    public Action<ReplayedPass>? Observer { get; init; }

    public IReadOnlyList<ReplayScore> Scores => [.. _scores.OrderBy(score => score.Algorithm.Id).ThenBy(score => score.Kernel)];

    public bool Passed => _scores.Count > 0 && _scores.All(score => score.Passed);

    public void Replay(SourceInfo source, RecordBlock records, IEnumerable<ChainSettings> runs)
    {
        FrameBlock frames = FrameBlock.From(records);
        foreach (ChainSettings run in runs)
        {
            ChainSettings settings = run.For(source) with { Tables = target.Tables };
            WindBlock winds = new(frames.Count);
            double[] errors = new double[frames.Count];
            target.Configure(settings);
            target.Process(frames, winds);
            new PassChecker(source.Name, settings, ScoreOf(settings)).Check(frames, winds, errors);
            Observer?.Invoke(new(source, settings, records, winds, errors));
        }
    }

    private ReplayScore ScoreOf(ChainSettings settings)
    {
        ReplayScore? score = _scores.Find(known => known.Algorithm == settings.Algorithm && known.Kernel == settings.Kernel);
        if (score is null)
        {
            _scores.Add(score = new(settings.Algorithm, settings.Kernel));
        }

        return score;
    }
}
