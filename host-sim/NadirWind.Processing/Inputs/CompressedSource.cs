using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Inputs;

/// <summary>
/// A source of a retracker's samples, as the frames that the firmware's <see cref="FrameCompressor"/> makes of them.
/// Of what a device does not have, the two winds are averaged, and the rest is that of the middle sample.
/// </summary>
internal sealed class CompressedSource : WrappingSource
{
    private const RecordDetails Statistics =
        RecordDetails.SigmaKuRms | RecordDetails.SigmaKuCount | RecordDetails.WaveHeightRms;

    private readonly FrameCompressor _compressor;
    private readonly double _maxGapSeconds;
    private readonly RecordBlock _records = new();
    private readonly FrameBlock _samples = new(RecordBlock.DefaultCapacity);
    private readonly Frame _sample = new();
    private readonly Frame _frame = new();

    // The records of the samples that wait in the compressor.
    private readonly RecordBlock _waiting;
    private int _next;
    private bool _isAtEnd;
    private long _frames;
    private long _shortFrames;
    private long _slowFrames;

    /// <summary>Takes over <paramref name="source"/>.</summary>
    public CompressedSource(IRecordSource source, int length, ChainSettings chain)
        : base(source)
    {
        _maxGapSeconds = chain.MaxGapSeconds;
        _compressor = new FrameCompressor(length, chain.MaxGapMs);
        _waiting = new RecordBlock(length);
        Info = source.Info with
        {
            IsCompressed = true,
            Details = source.Info.Details | Statistics,
            Notices = [.. source.Info.Notices, .. Conflicts(length, chain)],
        };
    }

    public override SourceInfo Info { get; }

    public override bool Read(RecordBlock block)
    {
        block.Count = 0;
        while (block.Count < block.Capacity && !_isAtEnd)
        {
            if (_next < _records.Count)
            {
                TakeSample(_next++, block);
            }
            else if (block.Count > 0)
            {
                // A pipe's next samples may be long in coming, and these frames must not wait for them.
                break;
            }
            else
            {
                ReadSamples(block);
            }
        }

        return block.Count > 0;
    }

    public override IReadOnlyList<string> Findings()
    {
        List<string> findings = [.. Inner.Findings()];
        if (_frames > 1 && 2 * _shortFrames > _frames)
        {
            findings.Add(
                $"Gaps cut {_shortFrames:N0} of its {_frames:N0} frames short of {_compressor.Length} samples. "
                    + "Check that the records are a retracker's samples, in the order of their times."
            );
        }
        else if (2 * _slowFrames > _frames)
        {
            findings.Add(
                $"Its frames of {_compressor.Length} samples last more than {_maxGapSeconds} s, so the chain sees a "
                    + "gap after each. If the records are frames already, leave out --compress. If not, give --max-gap."
            );
        }

        return findings;
    }

    private static IEnumerable<string> Conflicts(int length, ChainSettings chain)
    {
        double wanted = ScreenRecipe.CreateReference(chain.Tables[Catalog.Screen].Model).MinKuCount;
        if (chain.Options.HasFlag(ChainOptions.Screen) && length < wanted)
        {
            yield return $"The screen wants {wanted} values of Ku in a frame, so with --compress {length} it passes "
                + "none. Lower min_ku_count in its table.";
        }
    }

    private static double Mean(double[] values, int count) =>
        values.Take(count).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    private void ReadSamples(RecordBlock block)
    {
        _isAtEnd = !Inner.Read(_records);
        _samples.Fill(_records);
        _next = 0;
        if (_isAtEnd && _compressor.Flush(_frame))
        {
            AddFrame(block);
        }
    }

    private void TakeSample(int index, RecordBlock block)
    {
        bool hasEnded = _compressor.Add(_samples.Load(index, _sample), _frame);
        bool followsGap = hasEnded && _compressor.Count > 0;
        if (followsGap)
        {
            AddFrame(block);
        }

        _waiting.Append(_records, index, 1);
        if (hasEnded && !followsGap)
        {
            AddFrame(block);
        }
    }

    private void AddFrame(RecordBlock block)
    {
        (int at, int count) = (block.Count, _waiting.Count);
        block.Append(_waiting, count / 2, 1);
        block.SetCount(block.Count, block.Details | Statistics);
        block.Time[at] = Units.ToSeconds(_frame.TimeMs);
        block.Latitude[at] = Units.ToDegrees(_frame.LatitudeMicroDeg);
        block.Longitude[at] = Longitudes.Wrap(Units.ToDegrees(_frame.LongitudeMicroDeg));
        block.SigmaKuDb[at] = Units.ToReal(_frame.SigmaKuCentiDb, Units.PerDb);
        block.SigmaCDb[at] = Units.ToReal(_frame.SigmaCCentiDb, Units.PerDb);
        block.WaveHeightM[at] = Units.ToReal(_frame.WaveHeightMm, Units.PerMetre);
        block.ProductWind[at] = Mean(_waiting.ProductWind, count);
        block.ReferenceWind[at] = Mean(_waiting.ReferenceWind, count);
        block.Flags[at] = (RecordFlags)_frame.Flags | (block.Flags[at] & RecordFlags.ProductRain);
        SetDetail(RecordDetails.OffNadirAngle, _frame.OffNadirTenthMilliDeg2, Units.PerDeg2);
        SetDetail(RecordDetails.SigmaKuRms, _frame.SigmaKuRmsCentiDb, Units.PerDb);
        SetDetail(RecordDetails.SigmaKuCount, _frame.SigmaKuCount, 1);
        SetDetail(RecordDetails.WaveHeightRms, _frame.WaveHeightRmsMm, Units.PerMetre);

        _frames++;
        _shortFrames += count < _compressor.Length ? 1 : 0;
        _slowFrames += _waiting.Time[count - 1] - _waiting.Time[0] > _maxGapSeconds ? 1 : 0;
        _waiting.Count = 0;

        void SetDetail(RecordDetails detail, short value, double perUnit) =>
            block.DetailBuffer(detail)[at] = Units.ToReal(value, perUnit);
    }
}
