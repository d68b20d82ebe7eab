namespace NadirWind.Tables.Fitting;

/// <summary>
/// The least-squares line of y on x: Chen et al. 2002, eq. 4. The sums are kept about the running means, which is
/// the same algebra without the cancellation.
/// </summary>
internal sealed class LineFit
{
    private double _xx;
    private double _xy;
    private double _yy;

    public long Count { get; private set; }

    public double MeanX { get; private set; }

    public double MeanY { get; private set; }

    /// <summary>The standard deviation of x.</summary>
    public double SpreadX => Math.Sqrt(_xx / Count);

    public double Slope => _xy / _xx;

    public double Intercept => MeanY - (Slope * MeanX);

    /// <summary>The standard deviation of y about the line.</summary>
    public double Scatter => Math.Sqrt(Math.Max(0, _yy - (Slope * _xy)) / (Count - 2));

    public double SlopeError => Scatter / Math.Sqrt(_xx);

    public double InterceptError => Scatter * Math.Sqrt((1.0 / Count) + (MeanX * MeanX / _xx));

    public void Add(double x, double y)
    {
        Count++;
        (double dx, double dy) = (x - MeanX, y - MeanY);
        MeanX += dx / Count;
        MeanY += dy / Count;
        _xx += dx * (x - MeanX);
        _xy += dx * (y - MeanY);
        _yy += dy * (y - MeanY);
    }
}
