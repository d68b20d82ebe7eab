using NadirWind.Reference;

namespace NadirWind.Tables.Checking;

/// <summary>The mean of a run of consecutive records.</summary>
/// <param name="LastIndex">
/// The record of this block that ends the run. The run may have begun in earlier blocks.
/// </param>
/// <param name="Time">Midway through the run, in the records' seconds.</param>
public readonly record struct SuperObservation(int LastIndex, double Time, Retrieval Mean)
{
    /// <summary>The one that a chain's last frame completed, if it did.</summary>
    public static SuperObservation? Of(Averager average, int lastIndex) =>
        average.IsComplete ? new(lastIndex, Units.ToSeconds(average.TimeMs), Units.ToRetrieval(average)) : null;
}
