namespace NadirWind.Simulator.Replay;

/// <summary>How the firmware has fared in one further check.</summary>
/// <param name="Kernels">Empty for a check in which no wind is computed.</param>
public sealed record CheckScore(string Name, IReadOnlyList<ReplayScore> Kernels)
{
    /// <summary>Frames that were judged without a kernel.</summary>
    public long OtherFrames { get; init; }

    /// <summary>A line for each of <see cref="OtherFrames"/> that was wrong.</summary>
    public IReadOnlyList<string> OtherWrong { get; init; } = [];

    public long Frames => OtherFrames + Kernels.Sum(score => score.Frames);

    public long Wrong => OtherWrong.Count + Kernels.Sum(score => score.Wrong);

    public bool Passed => Wrong == 0;

    public IEnumerable<string> Algorithms => Kernels.Select(score => score.Algorithm.Name).Distinct();
}
