using System.Runtime.CompilerServices;

namespace NadirWind.Records.Altimeter;

/// <summary>Passes a source's records through, and keeps the counts that say whether they can be trusted.</summary>
public sealed class RecordSurvey(IRecordSource source, Action<RecordBlock>? afterRead = null)
    : WrappingSource(source)
{
    /// <summary>
    /// On the TOPEX scale, over the open ocean. Whole passes and regional tiles lie within 0.8 dB of it.
    /// </summary>
    public const double UsualKuDb = 11.4;

    /// <summary>The median of C - Ku for Ku from 11 to 12 dB, which hardly depends on the weather.</summary>
    public const double UsualCLessKuDb = 3.33;

    private const double KuToleranceDb = 1.3;
    private const double CToleranceDb = 0.5;
    private const int FewestForMedian = 30;

    /// <summary>The chain's default limits.</summary>
    private const double LowestKuDb = 5,
        HighestKuDb = 30;

    /// <summary>The chain rounds to 0.01 dB before it compares.</summary>
    private const double HalfStepDb = 0.005;

    /// <summary>Beyond any sea, rain or mission's bias. Linear values differ by 12 and more.</summary>
    private const double LowestCLessKuDb = -4,
        HighestCLessKuDb = 9;

    private readonly DecibelHistogram _ku = new();
    private readonly DecibelHistogram _cLessKu = new();
    private readonly DecibelHistogram _allCLessKu = new();
    private readonly Duplicates _duplicates = new();
    private bool _hasWindWithoutSigma0;
    private long _withoutTime;
    private long _withoutPosition;
    private double _previousTime = double.NaN;

    /// <summary>Leaves out the <see cref="Duplicates"/>, which are reported either way.</summary>
    public bool DropsDuplicates { get; init; }

    /// <summary>
    /// Set where better evidence has confirmed the Ku offset, so that an odd median is only the weather.
    /// </summary>
    public bool IsKuScaleConfirmed { get; set; }

    /// <summary>Set where a wind or a wave height will do, so that an empty sigma0 column is no fault.</summary>
    public bool AllowsNoSigma0 { get; set; }

    public long Records { get; private set; }

    /// <summary>
    /// Records that no flag rules out and whose Ku sigma0 is in range, or that have a wind or a wave height where the
    /// source has no sigma0. The others count under their first fault.
    /// </summary>
    public long Usable { get; private set; }

    public long UsableWithC { get; private set; }

    public long UsableWithWaveHeight { get; private set; }

    public long UsableWithWind { get; private set; }

    public long Land { get; private set; }

    public long Ice { get; private set; }

    public long BadQuality { get; private set; }

    public long MissingKu { get; private set; }

    public long KuOutOfRange { get; private set; }

    public long RepeatedTimes { get; private set; }

    public long BackwardTimes { get; private set; }

    /// <summary>Infinite where no record has a time.</summary>
    public double FirstTime { get; private set; } = double.PositiveInfinity;

    public double LastTime { get; private set; } = double.NegativeInfinity;

    /// <summary>Over unflagged records, after the offset, to 0.05 dB. NaN where there are none.</summary>
    public double MedianKuDb => _ku.Median();

    public double MedianCLessKuDb => _cLessKu.Median();

    public bool IsAtEnd { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read(RecordBlock block)
    {
        do
        {
            IsAtEnd = !Inner.Read(block);

            // A match-up file has a record once for each station that it is paired with.
            IReadOnlyList<int> repeats = Info.Extras.Contains("station") ? [] : _duplicates.Find(block);
            block.Remove(DropsDuplicates ? repeats : []);
        } while (block.Count == 0 && !IsAtEnd);

        SourceInfo info = Info;
        for (int i = 0; i < block.Count; i++)
        {
            NoteTime(block.Time[i]);
            if (NoteValues(block, i, info))
            {
                Usable++;
                UsableWithC += double.IsNaN(block.SigmaCDb[i]) ? 0 : 1;
                UsableWithWaveHeight += double.IsNaN(block.WaveHeightM[i]) ? 0 : 1;
                UsableWithWind += double.IsNaN(block.ProductWind[i]) ? 0 : 1;
                _withoutTime += double.IsNaN(block.Time[i]) ? 1 : 0;
                _withoutPosition += double.IsNaN(block.Latitude[i] + block.Longitude[i]) ? 1 : 0;
            }
        }

        Records += block.Count;
        afterRead?.Invoke(block);
        return !IsAtEnd;
    }

    /// <summary>Such as "12 land, 3 ice". Empty where every record is usable.</summary>
    public string DescribeUnusable()
    {
        string sigma = Info.IsKaBand ? "Ka sigma0" : "Ku sigma0";
        (long Count, string Cause)[] causes =
        [
            (Land, "land"),
            (Ice, "ice"),
            (BadQuality, "bad quality"),
            (MissingKu, Info.HasSigma0 ? $"without {sigma}" : "without a wind or a wave height"),
            (KuOutOfRange, $"with {sigma} outside {LowestKuDb} to {HighestKuDb} dB"),
        ];
        return string.Join(
            ", ",
            causes.Where(cause => cause.Count > 0).Select(cause => $"{cause.Count:N0} {cause.Cause}")
        );
    }

    public override IReadOnlyList<string> Findings() => [.. Inner.Findings(), .. CountFindings(), .. ScaleFindings()];

    private IEnumerable<string> CountFindings()
    {
        bool isWindOnly = AllowsNoSigma0 && _ku.Count == 0 && _hasWindWithoutSigma0;
        if (Usable == 0 && !isWindOnly)
        {
            yield return Records switch
            {
                0 => "It holds no records.",
                1 => $"Its one record is not usable: {DescribeUnusable()}.",
                _ => $"None of its {Records:N0} records is usable: {DescribeUnusable()}.",
            };
        }

        if (_withoutTime > 0 && Info.Has(Fields.Time))
        {
            yield return $"The time is missing or impossible in {_withoutTime:N0} of {Usable:N0} usable records.";
        }

        if (_withoutPosition > 0 && (Info.Has(Fields.Latitude) || Info.Has(Fields.Longitude)))
        {
            yield return $"The position is missing or impossible in {_withoutPosition:N0} "
                + $"of {Usable:N0} usable records.";
        }

        if (_duplicates.Count > 0)
        {
            yield return $"It holds duplicates or near-duplicates: {_duplicates.Count:N0} "
                + "of its records repeated the one before. "
                + (
                    DropsDuplicates ? "They are left out." : "They are kept here, and left out of means and statistics."
                );
        }

        if (RepeatedTimes + BackwardTimes > 0)
        {
            yield return $"Times are not in order ({RepeatedTimes:N0} repeated, {BackwardTimes:N0} backward). "
                + "The records are kept in the file's order.";
        }
    }

    private IEnumerable<string> ScaleFindings()
    {
        if (Info.IsKaBand)
        {
            yield break;
        }

        bool isKuOdd = Math.Abs(MedianKuDb - UsualKuDb) > KuToleranceDb && !IsKuScaleConfirmed;
        if (_allCLessKu.Median() is < LowestCLessKuDb or > HighestCLessKuDb)
        {
            yield return $"The median of C - Ku is {DecibelHistogram.Describe(_allCLessKu.Median())}, "
                + $"which is impossible in dB: about {UsualCLessKuDb} is usual. "
                + "If sigma0 is linear, say so in the heading, as in "
                + "'sigma0_ku (linear)', or in the units attribute. Otherwise check --ku-offset and --c-offset.";
        }
        else if (isKuOdd && (_ku.Count >= FewestForMedian || Usable == 0))
        {
            yield return "Ku sigma0 looks off the TOPEX scale: "
                + $"its median is {DecibelHistogram.Describe(MedianKuDb)} dB, "
                + $"and about {UsualKuDb} is usual. Unless the weather explains it, check the unit and "
                + "give --ku-offset.";
        }
        else if (Math.Abs(MedianCLessKuDb - UsualCLessKuDb) > CToleranceDb && _cLessKu.Count >= FewestForMedian)
        {
            yield return "Sigma0 looks off the TOPEX scale: "
                + $"the median of C - Ku is {DecibelHistogram.Describe(MedianCLessKuDb)} dB, "
                + $"and about {UsualCLessKuDb} is usual. Check --ku-offset and --c-offset.";
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteTime(double time)
    {
        if (!double.IsNaN(time))
        {
            RepeatedTimes += time == _previousTime ? 1 : 0;
            BackwardTimes += time < _previousTime ? 1 : 0;
            FirstTime = time < FirstTime ? time : FirstTime;
            LastTime = time > LastTime ? time : LastTime;
            _previousTime = time;
        }
    }

    /// <summary>True for a usable record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NoteValues(RecordBlock block, int i, SourceInfo info)
    {
        double kuDb = block.SigmaKuDb[i] + info.KuOffsetDb;
        bool isMissing = info.HasSigma0 ? double.IsNaN(kuDb) : !HasWindOrWaves(block, i);
        if ((block.Flags[i] & ~RecordFlags.ProductRain) != 0 || isMissing)
        {
            NoteFault(block.Flags[i]);
            _hasWindWithoutSigma0 |= isMissing && HasWindOrWaves(block, i);
            return false;
        }

        if (!info.HasSigma0)
        {
            return true;
        }

        _ku.Add(kuDb);
        if (kuDb is < LowestKuDb - HalfStepDb or > HighestKuDb + HalfStepDb)
        {
            KuOutOfRange++;
            return false;
        }

        double cLessKuDb = block.SigmaCDb[i] + info.COffsetDb - kuDb;
        if (!double.IsNaN(cLessKuDb))
        {
            _allCLessKu.Add(cLessKuDb);
            if (kuDb is >= 11 and <= 12)
            {
                _cLessKu.Add(cLessKuDb);
            }
        }

        return true;
    }

    private static bool HasWindOrWaves(RecordBlock block, int i) =>
        !double.IsNaN(block.ProductWind[i]) || !double.IsNaN(block.WaveHeightM[i]);

    private void NoteFault(RecordFlags flags)
    {
        if ((flags & RecordFlags.Land) != 0)
        {
            Land++;
        }
        else if ((flags & RecordFlags.Ice) != 0)
        {
            Ice++;
        }
        else if ((flags & RecordFlags.BadQuality) != 0)
        {
            BadQuality++;
        }
        else
        {
            MissingKu++;
        }
    }
}
