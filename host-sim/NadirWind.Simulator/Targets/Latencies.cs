using NadirWind.Tables.Fitting;

namespace NadirWind.Simulator.Targets;

/// <summary>Times to within 1%, in the same memory however long the replay.</summary>
public sealed class Latencies
{
    private const double ShortestMs = 0.001;

    // A tally counts in steps of 0.01, which in a natural logarithm are steps of 1%.
    private readonly Tally _logarithms = new();
    private double _worstMs;

    public void Add(double milliseconds)
    {
        _logarithms.Add(Math.Log(Math.Max(milliseconds, ShortestMs)));
        _worstMs = Math.Max(_worstMs, milliseconds);
    }

    /// <summary>By nearest rank. 0 if there is none.</summary>
    public double PercentileMs(int percent) =>
        percent == 100 ? _worstMs : double.MinNumber(_worstMs, Math.Exp(_logarithms.Quantile(percent / 100.0)));
}
