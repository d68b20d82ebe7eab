namespace NadirWind.Reports.Replay;

/// <summary>
/// A value for each record, in bounded memory: whenever the points run out, each pair of stretches becomes one.
/// </summary>
/// <param name="most">Points kept. It is even.</param>
/// <param name="combine">The value of a stretch, from those of its earlier and its later part.</param>
internal sealed class ThinnedSeries(int most, Func<double, double, double> combine)
{
    private readonly List<ThinnedPoint> _points = [];
    private long _stretch = 1;

    /// <summary>The records so far.</summary>
    public long Count { get; private set; }

    public IReadOnlyList<ThinnedPoint> Points => _points;

    public void Add(double time, double value)
    {
        if (Count == most * _stretch)
        {
            for (int i = 0; i < most / 2; i++)
            {
                _points[i] = Joined(_points[2 * i], _points[(2 * i) + 1].Value);
            }

            _points.RemoveRange(most / 2, most / 2);
            _stretch *= 2;
        }

        if (Count++ % _stretch == 0)
        {
            _points.Add(new ThinnedPoint(Count, time, value));
        }
        else
        {
            _points[^1] = Joined(_points[^1], value);
        }
    }

    private ThinnedPoint Joined(ThinnedPoint earlier, double later) =>
        earlier with { Value = combine(earlier.Value, later) };
}

/// <summary>A stretch's value, with the number (from 1) and the time of its first record.</summary>
internal readonly record struct ThinnedPoint(long Record, double Time, double Value);
