using NadirWind.Reference;

namespace NadirWind.Tables.Checking;

/// <summary>The mean of a run of consecutive records.</summary>
/// <param name="LastIndex">
/// The record of this block that ends the run. The run may have begun in earlier blocks.
/// </param>
/// <param name="Time">Midway through the run, in the records' seconds.</param>
public readonly record struct SuperObservation(int LastIndex, double Time, Retrieval Mean);
