using NadirWind.Validation.Statistics;

namespace NadirWind.Validation.Comparing;

/// <summary>
/// One cross of Monaldo 1988, Figure 27: the records within a decibel of Ku sigma0, with the intervals of eq. 19 from
/// their own scatter.
/// </summary>
/// <param name="MeanWinds">Each series' mean. One outside the reference's interval is wrong for this bin.</param>
public sealed record SigmaBin(
    double FromDb,
    int Count,
    double EffectiveCount,
    double MeanSigmaDb,
    double SigmaHalfWidthDb,
    double MeanReference,
    double ReferenceHalfWidth,
    IReadOnlyList<double> MeanWinds
)
{
    /// <summary>Fewer records give no useful scatter.</summary>
    private const int MinCount = 5;

    public bool Agrees(int series) => Math.Abs(MeanWinds[series] - MeanReference) <= ReferenceHalfWidth;

    public static SigmaBin[] Of(Comparison comparison, double confidence)
    {
        SortedDictionary<double, BinSums> bins = [];
        foreach (ComparedRecord record in comparison.Records.Where(record => double.IsFinite(record.SigmaKuDb)))
        {
            if (!bins.TryGetValue(FloorOf(record), out BinSums? sums))
            {
                bins[FloorOf(record)] = sums = new BinSums(comparison);
            }

            sums.Add(record);
        }

        // The scatter is taken about the means, so the records are read again.
        Dictionary<double, (SerialCorrelation Sigma, SerialCorrelation Reference)> scatters = bins.Where(bin =>
                bin.Value.Count >= MinCount
            )
            .ToDictionary(
                bin => bin.Key,
                bin =>
                    (
                        new SerialCorrelation(bin.Value.Sigma / bin.Value.Count, isIndependent: true),
                        new SerialCorrelation(bin.Value.Reference / bin.Value.Count, comparison.IsIndependent)
                    )
            );
        foreach (ComparedRecord record in comparison.Records)
        {
            if (scatters.TryGetValue(FloorOf(record), out (SerialCorrelation Sigma, SerialCorrelation Reference) bin))
            {
                bin.Sigma.Add(record.Time, record.SigmaKuDb);
                bin.Reference.Add(record.Time, record.ReferenceWind);
            }
        }

        return [.. bins.Keys.Where(scatters.ContainsKey).Select(BinFrom)];

        SigmaBin BinFrom(double fromDb)
        {
            (SerialCorrelation sigma, SerialCorrelation reference) = scatters[fromDb];
            BinSums sums = bins[fromDb];
            double count = reference.EffectiveCount();
            return new SigmaBin(
                fromDb,
                sums.Count,
                count,
                sigma.Mean,
                Monaldo.MeanHalfWidth(sigma.StandardDeviation(), count, confidence),
                reference.Mean,
                Monaldo.MeanHalfWidth(reference.StandardDeviation(), count, confidence),
                Array.ConvertAll(sums.Winds, wind => wind / sums.Count)
            );
        }
    }

    /// <summary>The nudge keeps a whole decibel, plus an offset, from falling into the bin below by rounding.</summary>
    private static double FloorOf(in ComparedRecord record) => Math.Floor(record.SigmaKuDb + 1e-9);

    private sealed class BinSums(Comparison comparison)
    {
        public int Count { get; private set; }

        public double Sigma { get; private set; }

        public double Reference { get; private set; }

        public double[] Winds { get; } = new double[comparison.Series.Count];

        public void Add(in ComparedRecord record)
        {
            Count++;
            Sigma += record.SigmaKuDb;
            Reference += record.ReferenceWind;
            for (int s = 0; s < Winds.Length; s++)
            {
                Winds[s] += record[comparison.Series[s]];
            }
        }
    }
}
