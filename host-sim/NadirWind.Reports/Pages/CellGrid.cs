namespace NadirWind.Reports.Pages;

/// <summary>An axis cut into equal cells.</summary>
internal readonly record struct CellAxis(double Low, double Step, int Count)
{
    public double High => Low + (Step * Count);

    /// <summary>The fewest whole cells, on multiples of the step, that hold both ends.</summary>
    public static CellAxis Over(double least, double most, double step)
    {
        double first = Math.Floor(least / step);
        return new CellAxis(first * step, step, (int)(Math.Floor(most / step) - first) + 1);
    }

    public double Centre(int cell) => Low + ((cell + 0.5) * Step);

    /// <summary>
    /// Null beyond the ends. The nudge keeps values stored to two decimals from falling on either side of an edge by
    /// chance.
    /// </summary>
    public int? CellOf(double value) =>
        Math.Floor(((value - Low) / Step) + 1e-9) is var cell && cell >= 0 && cell < Count ? (int)cell : null;
}

/// <summary>
/// Values gathered into the cells of a plane. Results are by [row, column] from the low corner, and NaN where a cell is
/// empty.
/// </summary>
internal sealed class CellGrid(CellAxis x, CellAxis y)
{
    private readonly int[,] _counts = new int[y.Count, x.Count];
    private readonly double[,] _sums = new double[y.Count, x.Count];

    public CellAxis X => x;

    public CellAxis Y => y;

    /// <summary>The values of the cells that are not empty.</summary>
    public static IEnumerable<double> Present(double[,] values) => values.Cast<double>().Where(double.IsFinite);

    public void Add(double atX, double atY, double value = 0)
    {
        if (x.CellOf(atX) is { } column && y.CellOf(atY) is { } row && double.IsFinite(value))
        {
            _counts[row, column]++;
            _sums[row, column] += value;
        }
    }

    /// <param name="valueOf">From a cell's count and mean.</param>
    public double[,] Values(Func<int, double, double> valueOf)
    {
        double[,] values = new double[y.Count, x.Count];
        for (int row = 0; row < y.Count; row++)
        {
            for (int column = 0; column < x.Count; column++)
            {
                int count = _counts[row, column];
                values[row, column] = count > 0 ? valueOf(count, _sums[row, column] / count) : double.NaN;
            }
        }

        return values;
    }

    /// <summary>The centre and the value of each cell that has one.</summary>
    public IEnumerable<(double X, double Y, double Value)> Filled(double[,] values) =>
        from row in Enumerable.Range(0, y.Count)
        from column in Enumerable.Range(0, x.Count)
        where double.IsFinite(values[row, column])
        select (x.Centre(column), y.Centre(row), values[row, column]);
}
