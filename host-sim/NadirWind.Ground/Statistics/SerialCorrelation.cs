namespace NadirWind.Ground.Statistics;

/// <summary>
/// How much a mean over along-track records is worth. The records come in order of time; those more than ten minutes apart, some
/// 3,500 km of track, count as independent, and those without a time as neighbours.
/// </summary>
internal static class SerialCorrelation
{
    private const double MaxLagSeconds = 600;
    private const int MaxLag = 600;

    /// <summary>The variance of the mean, from the autocovariances summed up to the first that is not positive.</summary>
    public static double VarianceOfMean(ReadOnlySpan<double> times, ReadOnlySpan<double> values)
    {
        double[] centred = Centred(values);
        double sum = Products(times, centred, 0);
        for (int lag = 1, width = 1; lag <= Math.Min(MaxLag, values.Length - 1); lag += width, width = (lag / 8) | 1)
        {
            // Far out the autocovariance changes slowly, and one lag stands for those on either side of it.
            double products = width * Products(times, centred, lag + (width / 2));
            if (products <= 0)
            {
                break;
            }

            sum += 2 * products;
        }

        return sum / values.Length / (values.Length - 1);
    }

    /// <summary>The number of independent values whose mean would be as uncertain.</summary>
    public static double EffectiveCount(ReadOnlySpan<double> times, ReadOnlySpan<double> values)
    {
        double independent = Products(times, Centred(values), 0) / (values.Length - 1);
        return Bounded(independent / VarianceOfMean(times, values), values.Length);
    }

    /// <summary>
    /// The degrees of freedom of the chi-square that has the mean and the variance found for the mean of these squares
    /// (Satterthwaite). It allows both for correlation and for tails heavier than a Gaussian's.
    /// </summary>
    public static double DegreesOfFreedom(ReadOnlySpan<double> times, ReadOnlySpan<double> squares)
    {
        double mean = Mean(squares);
        return Bounded(2 * mean * mean / VarianceOfMean(times, squares), squares.Length);
    }

    public static bool AnyNeighbours(ReadOnlySpan<double> times)
    {
        for (int i = 1; i < times.Length; i++)
        {
            if (AreNeighbours(times[i - 1], times[i]))
            {
                return true;
            }
        }

        return false;
    }

    private static bool AreNeighbours(double earlier, double later) => !(later - earlier > MaxLagSeconds);

    private static double Bounded(double effective, int count) => double.IsNaN(effective) ? count : Math.Clamp(effective, 1, count);

    private static double Products(ReadOnlySpan<double> times, double[] centred, int lag)
    {
        double sum = 0;
        for (int i = lag; i < centred.Length; i++)
        {
            sum += AreNeighbours(times[i - lag], times[i]) ? centred[i] * centred[i - lag] : 0;
        }

        return sum;
    }

    private static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }

    private static double[] Centred(ReadOnlySpan<double> values)
    {
        double mean = Mean(values);
        double[] centred = values.ToArray();
        foreach (ref double value in centred.AsSpan())
        {
            value -= mean;
        }

        return centred;
    }
}
