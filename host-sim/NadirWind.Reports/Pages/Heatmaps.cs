using ScottPlot;
using ScottPlot.Plottables;

namespace NadirWind.Reports.Pages;

internal static class Heatmaps
{
    /// <summary>Adds coloured cells to a plot. A NaN is left clear, and all of them may be.</summary>
    public static Heatmap Add(Plot plot, double[,] values, IColormap colours, double least, double most)
    {
        // The library throws where all values are NaN. A hidden cell stands in, so that a colour bar has its scale.
        bool hasValue = CellGrid.Present(values).Any();
        Heatmap map = plot.Add.Heatmap(hasValue ? values : new double[1, 1]);
        map.IsVisible = hasValue;
        map.Colormap = colours;
        map.ManualRange = new ScottPlot.Range(least, most);
        return map;
    }
}
