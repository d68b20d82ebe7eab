using NadirWind.GroundLink.Packets;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Commands;

/// <summary>Some of a device's settings. Those that are null stay as they are.</summary>
public sealed record SettingsChange
{
    public TableId? Algorithm { get; init; }

    public KernelKind? Kernel { get; init; }

    public ChainOptions? Options { get; init; }

    public short? KuOffsetCentiDb { get; init; }

    public short? COffsetCentiDb { get; init; }

    public short? MinSigmaCentiDb { get; init; }

    public short? MaxSigmaCentiDb { get; init; }

    public short? MaxWaveHeightMm { get; init; }

    public int? AverageLength { get; init; }

    public int? MaxGapMs { get; init; }

    public bool IsEmpty => GivenMask == 0;

    /// <summary>A bit for each setting that is given, from the lowest up, in the order of a configuration.</summary>
    internal int GivenMask =>
        new object?[]
        {
            Algorithm, Kernel, Options, KuOffsetCentiDb, COffsetCentiDb,
            MinSigmaCentiDb, MaxSigmaCentiDb, MaxWaveHeightMm, AverageLength, MaxGapMs,
        }
            .Select((setting, bit) => setting is null ? 0 : 1 << bit)
            .Sum();

    public Configuration ApplyTo(Configuration old) =>
        new(
            Algorithm ?? old.Algorithm,
            Kernel ?? old.Kernel,
            Options ?? old.Options,
            KuOffsetCentiDb ?? old.KuOffsetCentiDb,
            COffsetCentiDb ?? old.COffsetCentiDb,
            MinSigmaCentiDb ?? old.MinSigmaCentiDb,
            MaxSigmaCentiDb ?? old.MaxSigmaCentiDb,
            MaxWaveHeightMm ?? old.MaxWaveHeightMm,
            AverageLength ?? old.AverageLength
        )
        {
            MaxGapMs = MaxGapMs ?? old.MaxGapMs,
        };
}
