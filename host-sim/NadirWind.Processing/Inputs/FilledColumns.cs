using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Inputs;

/// <summary>
/// A source that claims only the columns that its first records fill. A column may be there and empty, as C band is
/// in our own output from a Ku-band product.
/// </summary>
internal sealed class FilledColumns(IRecordSource source) : WrappingSource(source)
{
    private SourceInfo? _judged;

    public override SourceInfo Info => _judged ?? Inner.Info;

    /// <summary>Takes over <paramref name="source"/>, and reads its first block.</summary>
    public static IRecordSource Of(IRecordSource source) => new ReadAhead(new FilledColumns(source));

    public override bool Read(RecordBlock block)
    {
        bool hasRecords = Inner.Read(block);
        _judged ??= Info with
        {
            HasCBand = Info.HasCBand && IsFilled(block, block.SigmaCDb),
            HasWaveHeight = Info.HasWaveHeight && IsFilled(block, block.WaveHeightM),
        };
        return hasRecords;
    }

    /// <summary>Whether at least half of the records that could give a wind have a value.</summary>
    private static bool IsFilled(RecordBlock block, double[] column)
    {
        int filledLessEmpty = 0;
        for (int i = 0; i < block.Count; i++)
        {
            if ((block.Flags[i] & ~RecordFlags.ProductRain) == 0 && !double.IsNaN(block.SigmaKuDb[i]))
            {
                filledLessEmpty += double.IsNaN(column[i]) ? -1 : 1;
            }
        }

        return filledLessEmpty >= 0;
    }
}
