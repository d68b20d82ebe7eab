using System.Globalization;
using NadirWind.Records;
using NadirWind.Validation.Statistics;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace NadirWind.Reports.Pages;

/// <summary>
/// A plot in the reports' style. Names from files never enter the picture. On the page its legend is text.
/// </summary>
internal sealed class Chart : IDisposable
{
    public const string Ink = "#1c2733";

    /// <summary>Pictures are drawn at twice their size on the page, to stay sharp on dense screens and paper.</summary>
    private const int Sharpness = 2;

    private const int LegendWidth = 120;

    /// <summary>Okabe and Ito's colours, which the colour-blind can tell apart, and three more.</summary>
    private static readonly string[] Palette =
    [
        "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a4fb5", "#8c8c8c", "#8a5a2b",
    ];

    private readonly Plot _plot = new() { ScaleFactor = Sharpness };
    private readonly List<(string Name, string Colour)> _legend = [];

    public Chart(string xLabel, string yLabel)
    {
        _plot.Axes.Color(Color.FromHex("#566575"));
        _plot.Grid.MajorLineColor = Color.FromHex("#e9edf1");
        _plot.Axes.Top.FrameLineStyle.Width = 0;
        _plot.Axes.Right.FrameLineStyle.Width = 0;
        Style(_plot.Axes.Bottom);
        Style(_plot.Axes.Left);
        _plot.Axes.Margins(0.02, 0.06);
        Label(_plot.Axes.Bottom.Label, xLabel);
        Label(_plot.Axes.Left.Label, yLabel);
    }

    public static string ColourOf(int series) => Palette[series % Palette.Length];

    /// <summary>A NaN breaks the line. A line without a name is not in the legend.</summary>
    public Chart Line(
        string name,
        string colour,
        IEnumerable<(double X, double Y)> points,
        float width = 1.8f,
        float dots = 0
    )
    {
        Coordinates[] coordinates = [.. points.Select(point => new Coordinates(point.X, point.Y))];
        if (Array.Exists(coordinates, point => point.AreReal))
        {
            ScottPlot.Plottables.Scatter line = _plot.Add.Scatter(coordinates, Color.FromHex(colour));
            (line.LineWidth, line.MarkerSize) = (width, dots);
        }

        if (name.Length > 0)
        {
            _legend.Add((name, colour));
        }

        return this;
    }

    /// <summary>Upright bars with caps. One with an end that is not defined is left out.</summary>
    public Chart ErrorBars(string colour, IEnumerable<(double X, Interval Y)> bars)
    {
        (double X, Interval Y)[] whole = [.. bars.Where(bar => double.IsFinite(bar.X + bar.Y.Low + bar.Y.High))];
        if (whole.Length > 0)
        {
            ScottPlot.Plottables.ErrorBar drawn = _plot.Add.ErrorBar(
                Array.ConvertAll(whole, bar => bar.X),
                Array.ConvertAll(whole, bar => (bar.Y.Low + bar.Y.High) / 2),
                Array.ConvertAll(whole, bar => (bar.Y.High - bar.Y.Low) / 2)
            );
            (drawn.Color, drawn.LineWidth, drawn.CapSize) = (Color.FromHex(colour), 1, 2.5f);
        }

        return this;
    }

    public Chart Guide(double x1, double y1, double x2, double y2)
    {
        ScottPlot.Plottables.LinePlot line = _plot.Add.Line(x1, y1, x2, y2);
        (line.Color, line.LineWidth, line.LinePattern) = (Color.FromHex(Ink), 1, LinePattern.Dashed);
        return this;
    }

    public Chart Level(double y)
    {
        _plot.Add.HorizontalLine(y, 1, Color.FromHex(Ink), LinePattern.Dashed);
        return this;
    }

    /// <summary>Colours the cells, and fits the axes to them. Values beyond the range take its end colours.</summary>
    /// <param name="inBands">Many hues, to show the lines along which the value is constant.</param>
    /// <param name="isLogarithm">Whether the values are logarithms to base 10 of what the colour bar shows.</param>
    /// <param name="asDots">Whether each cell is a dot, which can be seen where few cells have a value.</param>
    public Chart Cells(
        CellGrid grid,
        double[,] values,
        double least,
        double most,
        string scaleLabel,
        bool inBands = false,
        bool isLogarithm = false,
        bool asDots = false
    )
    {
        IColormap colours = inBands ? new ScottPlot.Colormaps.Turbo() : new ScottPlot.Colormaps.Viridis();
        most = most > least ? most : least + 1;
        ScottPlot.Plottables.Heatmap map = Heatmaps.Add(_plot, values, colours, least, most);
        map.FlipVertically = true;
        map.Rectangle = new CoordinateRect(grid.X.Low, grid.X.High, grid.Y.Low, grid.Y.High);
        if (asDots)
        {
            map.IsVisible = false;
            foreach ((double x, double y, double value) in grid.Filled(values))
            {
                Color colour = colours.GetColor(Math.Clamp((value - least) / (most - least), 0, 1));
                _plot.Add.Marker(x, y, MarkerShape.FilledCircle, size: 8, colour);
            }
        }

        ScottPlot.Panels.ColorBar bar = _plot.Add.ColorBar(map);
        bar.Width = 12;
        Label(bar.LabelStyle, scaleLabel);
        Style(bar.Axis);
        if (isLogarithm)
        {
            bar.Axis.TickGenerator = new NumericManual([.. RoundCounts(Math.Pow(10, most))]);
        }

        return Over(grid.X, grid.Y);
    }

    public Chart Over(CellAxis x, CellAxis y)
    {
        _plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
        return this;
    }

    /// <summary>Triangles, for places on a map.</summary>
    public Chart Marks(string name, string colour, IReadOnlyList<(double X, double Y)> places)
    {
        foreach ((double x, double y) in places)
        {
            _plot.Add.Marker(x, y, MarkerShape.FilledTriangleUp, size: 11, Color.FromHex(colour));
        }

        if (places.Count > 0)
        {
            _legend.Add((name, colour));
        }

        return this;
    }

    /// <summary>Fits the axes to what has been drawn, and starts y at zero.</summary>
    public Chart FromZero()
    {
        _plot.Axes.AutoScale();
        _plot.Axes.SetLimitsY(0, Math.Max(_plot.Axes.GetLimits().Top, 1e-3));
        return this;
    }

    public Chart XTicks(IEnumerable<(double At, string Label)> ticks)
    {
        _plot.Axes.Bottom.TickGenerator = new NumericManual([.. ticks.Select(tick => new Tick(tick.At, tick.Label))]);
        return this;
    }

    /// <summary>For values that are the records' seconds.</summary>
    public Chart TimeOnX(double start, double end)
    {
        const int Ticks = 4;
        string format = ((end - start) / TimeSpan.SecondsPerDay) switch
        {
            > 200 => "yyyy-MM",
            > 5 => "yyyy-MM-dd",
            > 1 / 24.0 => "d MMM HH:mm",
            _ => "d MMM HH:mm:ss",
        };
        return XTicks(
            from index in Enumerable.Range(0, Ticks)
            let time = start + ((index + 0.5) * (end - start) / Ticks)
            where UtcSeconds.IsDate(time)
            select (time, UtcSeconds.ToDateTime(time).ToString(format, CultureInfo.InvariantCulture))
        );
    }

    /// <summary>For values that are already logarithms to base 10.</summary>
    public Chart PowersOfTenOnY()
    {
        _plot.Axes.Left.TickGenerator = new NumericAutomatic
        {
            IntegerTicksOnly = true,
            LabelFormatter = log => $"{Math.Pow(10, log):0.#######}",
        };
        return this;
    }

    public Figure ToFigure(string caption, int width = 560, int height = 330)
    {
        byte[] png = _plot.GetImageBytes(width * Sharpness, height * Sharpness, ImageFormat.Png);

        // The SVG leaves the page, so it takes its legend along.
        _plot.ScaleFactor = 1;
        if (_legend.Count > 0)
        {
            _plot.Legend.ManualItems.AddRange(
                _legend.Select(entry => new LegendItem
                {
                    LabelText = entry.Name,
                    LineColor = Color.FromHex(entry.Colour),
                    LineWidth = 3,
                })
            );
            (_plot.Legend.FontName, _plot.Legend.FontSize) = (Picture.Font, 11);
            (_plot.Legend.OutlineWidth, _plot.Legend.ShadowColor) = (0, Colors.Transparent);
            _plot.ShowLegend(Edge.Right);
            width += LegendWidth;
        }

        return new Figure(
            caption,
            png,
            Picture.Svg(width, height, canvas => _plot.Render(canvas, width, height)),
            _legend
        );
    }

    public void Dispose() => _plot.Dispose();

    /// <summary>1, 3, 10, 30 and so on, at their logarithms.</summary>
    private static IEnumerable<Tick> RoundCounts(double most)
    {
        // A longer label would run into the bar's title.
        static string Short(long count) => count < 1000 ? $"{count}" : $"{count / 1000}k";
        for (long power = 1; power <= Math.Max(most, 1); power *= 10)
        {
            yield return new Tick(Math.Log10(power), Short(power));
            yield return new Tick(Math.Log10(3 * power), Short(3 * power));
        }
    }

    private static void Label(LabelStyle style, string text) =>
        (style.Text, style.FontName, style.FontSize, style.Bold) = (text, Picture.Font, 12, false);

    private static void Style(IAxis axis)
    {
        (axis.TickLabelStyle.FontName, axis.TickLabelStyle.FontSize, axis.MinorTickStyle.Length) = (
            Picture.Font,
            11,
            0
        );
        axis.TickGenerator = new NumericAutomatic { MinimumTickSpacing = 36 };
    }
}
