using NadirWind.GroundLink.Channels;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Targets;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>What the user asks of a replay.</summary>
/// <param name="Settings">For every run, but for its algorithm and kernel and the source's offsets.</param>
public sealed record ReplayPlan(ChainSettings Settings, LinkSettings Link)
{
    /// <summary>Null for all that the target has.</summary>
    public IReadOnlyList<AlgorithmRecipe>? Algorithms { get; init; }

    /// <summary>Null for each that the target has.</summary>
    public KernelKind? Kernel { get; init; }

    /// <summary>Whether the frames go through the flight loop, and the rows of its telemetry are judged.</summary>
    public bool IsFlight { get; init; }

    /// <summary>In a flight on a board, its altimeter's port. <see cref="Link"/> is then its radio's.</summary>
    public LinkAddress? Altimeter { get; init; }

    /// <summary>How many of the files' records make a frame, where they are a retracker's samples.</summary>
    public int? SamplesPerFrame { get; init; }

    /// <summary>Whether any other table fails the replay.</summary>
    public bool RequiresBuiltInTables { get; init; }
}
