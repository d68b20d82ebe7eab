using MathNet.Numerics.Statistics;
using NadirWind.Reports.Maps;
using NadirWind.Reports.Pages;
using NadirWind.Validation.Comparing;
using NadirWind.Validation.Statistics;

namespace NadirWind.Reports.Comparisons;

/// <summary>A map of where one series differs from the reference, with the buoys of any match-ups.</summary>
internal sealed class ComparisonMap(Comparison comparison, int series, string unit)
{
    /// <summary>Of the map's width to its height.</summary>
    private const double Shape = 2.3;

    private const int MostColumns = 90;
    private const int RecordsForBuoys = 5000;

    private static readonly double[] StepsDeg = [0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 4];

    /// <summary>Null where no record has a position.</summary>
    public Figure? Draw(Coastlines? coastlines, bool asDots)
    {
        if (
            comparison.ExtentOf(record => record.Latitude) is not { } north
            || comparison.ExtentOf(record => record.Longitude) is not { } signed
            || comparison.ExtentOf(record => Positive(record.Longitude)) is not { } positive
        )
        {
            return null;
        }

        // A region across the date line is drawn in longitudes from 0 to 360.
        bool isAcross = positive.High - positive.Low < signed.High - signed.Low - 90;
        double X(double longitude) => isAcross ? Positive(longitude) : longitude;

        BuoyPlace[] buoys = BuoyPlace.Of(comparison.AtMost(RecordsForBuoys), comparison.Set);
        (double X, double Y)[] marks = Array.ConvertAll(buoys, buoy => (X(buoy.Longitude), buoy.Latitude));
        CellGrid grid = GridOver(
            marks.Aggregate(isAcross ? positive : signed, (extent, mark) => Including(extent, mark.X)),
            marks.Aggregate(north, (extent, mark) => Including(extent, mark.Y))
        );
        foreach (ComparedRecord record in comparison.Records)
        {
            grid.Add(X(record.Longitude), record.Latitude, comparison.SquaredDifference(series, record));
        }

        double[,] rms = grid.Values((_, meanSquare) => Math.Sqrt(meanSquare));
        double most = CellGrid.Present(rms).Quantile(0.97);
        string caption =
            $"RMS difference of {comparison.Series[series].Name} in cells of {grid.X.Step} degrees. "
            + "White has no record.";
        if (buoys.Length > 0)
        {
            caption +=
                " A triangle is a buoy, placed by its distances from the match-ups to within "
                + $"{Math.Ceiling(buoys.Max(buoy => buoy.DoubtKm))} km.";
        }

        using Chart chart = new("longitude, degrees east", "latitude, degrees north");
        return chart
            .Cells(grid, rms, 0, most, $"RMS difference, {unit}", asDots: asDots)
            .Line("", Chart.Ink, coastlines?.Within(grid.X.Low, grid.X.High, grid.Y.Low, grid.Y.High) ?? [], 0.7f)
            .Marks("buoy", Chart.ColourOf(1), marks)
            .ToFigure(caption, 1140, 500);
    }

    private static double Positive(double longitude) => (longitude + 360) % 360;

    private static Interval Including(Interval extent, double value) =>
        new(Math.Min(extent.Low, value), Math.Max(extent.High, value));

    /// <summary>A degree is as long either way.</summary>
    private static CellGrid GridOver(Interval east, Interval north)
    {
        double width = Math.Max(Math.Max(east.High - east.Low, Shape * (north.High - north.Low)), 1);
        double step = StepsDeg.FirstOrDefault(degrees => width / degrees <= MostColumns, StepsDeg[^1]);
        CellAxis Around(Interval values, double span) =>
            CellAxis.Over(
                ((values.Low + values.High - span) / 2) - step,
                ((values.Low + values.High + span) / 2) + step,
                step
            );

        return new CellGrid(Around(east, width), Around(north, width / Shape));
    }
}
