namespace NadirWind.Records.Altimeter;

/// <summary>
/// Brings the sigma0 of each of a source's <see cref="SourceInfo.Periods"/> onto the scale of the first. Whatever
/// reads the records then needs only one pair of offsets, as a device does.
/// </summary>
internal sealed class DatedScaleSource : WrappingSource
{
    private long _withoutPeriod;

    public DatedScaleSource(IRecordSource source)
        : base(source)
    {
        if (!Info.Has(Fields.Time))
        {
            throw new InputException(
                $"{Info.Name}: the scale of {Info.Product} depends on the date, and the records have no times. "
                    + "Name them with --variable time=NAME, or give --ku-offset and --c-offset."
            );
        }
    }

    public override bool Read(RecordBlock block)
    {
        const int Decimals = 6;
        bool hasRead = Inner.Read(block);
        for (int i = 0; i < block.Count; i++)
        {
            if (Info.PeriodAt(block.Time[i]) is not { } period)
            {
                _withoutPeriod += double.IsNaN(block.SigmaKuDb[i]) ? 0 : 1;
                block.SigmaKuDb[i] = block.SigmaCDb[i] = double.NaN;
            }
            else if (period != Info.Periods[0])
            {
                block.SigmaKuDb[i] = Math.Round(block.SigmaKuDb[i] + period.KuDb - Info.KuOffsetDb, Decimals);
                block.SigmaCDb[i] = Math.Round(block.SigmaCDb[i] + period.CDb - Info.COffsetDb, Decimals);
            }
        }

        return hasRead;
    }

    public override IReadOnlyList<string> Findings() =>
        _withoutPeriod == 0
            ? Inner.Findings()
            :
            [
                .. Inner.Findings(),
                $"Sigma0 is left out of {_withoutPeriod:N0} of its records: the scale depends on the date, and their "
                    + "time is missing or before the first [[scale]].",
            ];
}
