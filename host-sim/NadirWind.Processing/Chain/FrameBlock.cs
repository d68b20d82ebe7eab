using System.Runtime.CompilerServices;
using NadirWind.Records.Altimeter;
using NadirWind.Tables.Checking;

namespace NadirWind.Processing.Chain;

/// <summary>Records as the firmware receives them: the fields of <see cref="Frame"/>, one array each.</summary>
public sealed class FrameBlock(int capacity)
{
    public int Count { get; set; }

    public long[] TimeMs { get; } = new long[capacity];

    public short[] SigmaKuCentiDb { get; } = new short[capacity];

    public short[] SigmaCCentiDb { get; } = new short[capacity];

    public short[] WaveHeightMm { get; } = new short[capacity];

    public WindFlags[] Flags { get; } = new WindFlags[capacity];

    public short[] OffNadirTenthMilliDeg2 { get; } = Filled(capacity, Frame.Missing);

    public short[] SigmaKuRmsCentiDb { get; } = Filled(capacity, Frame.Missing);

    public short[] SigmaKuCount { get; } = Filled(capacity, Frame.Missing);

    public short[] WaveHeightRmsMm { get; } = Filled(capacity, Frame.Missing);

    public short[] KuAttenuationCentiDb { get; } = Filled(capacity, Frame.Missing);

    public short[] CAttenuationCentiDb { get; } = Filled(capacity, Frame.Missing);

    public int[] LatitudeMicroDeg { get; } = Filled(capacity, Frame.NoPosition);

    public int[] LongitudeMicroDeg { get; } = Filled(capacity, Frame.NoPosition);

    /// <summary>The records' land, ice and quality flags are the lowest three of the firmware's.</summary>
    public static WindFlags ToFlags(RecordFlags flags) => (WindFlags)flags & FlagSets.Instrument;

    public static FrameBlock From(RecordBlock records)
    {
        FrameBlock frames = new(records.Count);
        frames.Fill(records);
        return frames;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(RecordBlock records)
    {
        Count = records.Count;
        for (int i = 0; i < Count; i++)
        {
            TimeMs[i] = Units.ToMilliseconds(records.Time[i]);
            SigmaKuCentiDb[i] = Units.ToShort(records.SigmaKuDb[i], Units.PerDb);
            SigmaCCentiDb[i] = Units.ToShort(records.SigmaCDb[i], Units.PerDb);
            WaveHeightMm[i] = Units.ToShort(records.WaveHeightM[i], Units.PerMetre);
            Flags[i] = ToFlags(records.Flags[i]);
            LatitudeMicroDeg[i] = Units.ToMicroDegrees(records.Latitude[i]);
            LongitudeMicroDeg[i] = Units.ToMicroDegrees(records.Longitude[i]);
        }

        ToShorts(records, RecordDetails.OffNadirAngle, Units.PerDeg2, OffNadirTenthMilliDeg2);
        ToShorts(records, RecordDetails.SigmaKuRms, Units.PerDb, SigmaKuRmsCentiDb);
        ToShorts(records, RecordDetails.SigmaKuCount, 1, SigmaKuCount);
        ToShorts(records, RecordDetails.WaveHeightRms, Units.PerMetre, WaveHeightRmsMm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Load(int index, Frame frame)
    {
        frame.TimeMs = TimeMs[index];
        frame.SigmaKuCentiDb = SigmaKuCentiDb[index];
        frame.SigmaCCentiDb = SigmaCCentiDb[index];
        frame.WaveHeightMm = WaveHeightMm[index];
        frame.Flags = Flags[index];
        frame.OffNadirTenthMilliDeg2 = OffNadirTenthMilliDeg2[index];
        frame.SigmaKuRmsCentiDb = SigmaKuRmsCentiDb[index];
        frame.SigmaKuCount = SigmaKuCount[index];
        frame.WaveHeightRmsMm = WaveHeightRmsMm[index];
        frame.KuAttenuationCentiDb = KuAttenuationCentiDb[index];
        frame.CAttenuationCentiDb = CAttenuationCentiDb[index];
        frame.LatitudeMicroDeg = LatitudeMicroDeg[index];
        frame.LongitudeMicroDeg = LongitudeMicroDeg[index];
        return frame;
    }

    private static T[] Filled<T>(int length, T value)
    {
        T[] array = new T[length];
        Array.Fill(array, value);
        return array;
    }

    private void ToShorts(RecordBlock records, RecordDetails detail, double perUnit, short[] target)
    {
        if (!records.Details.HasFlag(detail))
        {
            target.AsSpan(0, Count).Fill(Frame.Missing);
            return;
        }

        ReadOnlySpan<double> values = records.Detail(detail);
        for (int i = 0; i < Count; i++)
        {
            target[i] = Units.ToShort(values[i], perUnit);
        }
    }
}
