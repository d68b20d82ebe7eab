using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Simulator.Faults;

namespace NadirWind.Simulator.Targets;

/// <summary>What crossed a link during a replay, and how fast.</summary>
/// <param name="Busy">The time spent on frames, pacing included.</param>
/// <param name="Latencies">For each packet of frames, from its first sending to its whole answer.</param>
/// <param name="Device">Its last housekeeping, if it ever answered.</param>
public sealed record LinkReport(
    long Frames,
    TimeSpan Busy,
    Latencies Latencies,
    Session Session,
    Housekeeping? Device,
    FaultPlan Plan,
    FaultTally Faults
)
{
    /// <summary>Whether <see cref="Device"/> is from after the last frame.</summary>
    public bool IsFinished { get; init; }

    public double FramesPerSecond => Frames == 0 ? 0 : Frames / Busy.TotalSeconds;

    public bool HasFaults => Plan.StrikesLine || Plan.StrikesDevice;

    /// <summary>Of those that came down, the bytes that were in no whole packet.</summary>
    public long BytesDiscarded => (uint)Session.Decoder.BytesDiscarded;

    /// <summary>0 if no frame was answered.</summary>
    public double LatencyMs(int percentile) => Latencies.PercentileMs(percentile);
}
