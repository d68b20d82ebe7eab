using NadirWind.Gridding.Kriging;

namespace NadirWind.Gridding.DailyFields;

/// <summary>How a day is gridded.</summary>
public sealed record GridSettings
{
    public const int DefaultNeighbours = 32;
    public const double DefaultRadiusKm = 600;

    public LatLonGrid Grid { get; init; } = LatLonGrid.Global(1);

    /// <summary>The most boxes that one estimate uses.</summary>
    public int Neighbours { get; init; } = DefaultNeighbours;

    /// <summary>The widest circle. A cell with no box inside it stays empty.</summary>
    public double RadiusKm { get; init; } = DefaultRadiusKm;

    /// <summary>Whether a latitude and longitude are on land.</summary>
    public Func<double, double, bool> IsLand { get; init; } = (_, _) => false;

    /// <summary>Whether the file has time as its first dimension, so that days can be joined along it.</summary>
    public bool HasTimeAxis { get; init; }

    /// <summary>Gets the share that is done, from any thread.</summary>
    public Action<double>? Progress { get; init; }

    public IReadOnlyDictionary<FieldVariable, Variogram> Variograms { get; init; } =
        FieldVariable.All.ToDictionary(variable => variable, variable => variable.DefaultVariogram);
}
