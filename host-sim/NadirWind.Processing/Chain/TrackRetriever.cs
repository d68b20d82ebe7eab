using NadirWind.Records.Altimeter;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Chain;

/// <summary>Turns blocks of one source's records into the rows of an output, in place.</summary>
/// <param name="chain">With the source's offsets.</param>
/// <param name="averaged">Whether the rows are super-observations.</param>
internal sealed class TrackRetriever(ChainSettings chain, bool averaged)
{
    private readonly WindProcessor _processor = new(chain);
    private readonly RunMeans? _means = averaged ? new(chain.AverageLength) : null;
    private readonly (double KuDb, double CDb) _added = chain.Added;

    /// <summary>Of all the blocks so far.</summary>
    public WindTally Tally { get; } = new();

    /// <summary>
    /// Sigma0 becomes what the kernel was given: calibrated and corrected, and in the frames' own steps where the
    /// firmware computes. Reading the output again then gives the same winds.
    /// </summary>
    public void Process(RecordBlock records, WindBlock winds)
    {
        _processor.Process(records, winds);
        Tally.Add(records, winds);
        Tally.AbsurdAngles.Add(chain.Algorithm, records, winds);
        Shift(records.SigmaKuDb.AsSpan(0, records.Count), Units.PerDb, _added.KuDb);
        Shift(records.SigmaCDb.AsSpan(0, records.Count), Units.PerDb, _added.CDb);
        Shift(records.WaveHeightM.AsSpan(0, records.Count), Units.PerMetre, 0);
        _means?.Reduce(records, winds);
    }

    private void Shift(Span<double> values, double perUnit, double added)
    {
        int steps = Units.ToShort(added, perUnit);
        bool isExact = chain.Kernel == KernelKind.Reference;
        foreach (ref double value in values)
        {
            value = ((isExact ? value * perUnit : Math.Round(value * perUnit)) + steps) / perUnit;
        }
    }
}
