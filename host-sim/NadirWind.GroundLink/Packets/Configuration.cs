using NadirWind.Flight;
using NadirWind.Link;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Packets;

/// <summary>The body of Configure and of SetInstrument, which housekeeping repeats.</summary>
public sealed record Configuration(
    TableId Algorithm,
    KernelKind Kernel,
    ChainOptions Options,
    short KuOffsetCentiDb,
    short COffsetCentiDb,
    short MinSigmaCentiDb,
    short MaxSigmaCentiDb,
    short MaxWaveHeightMm,
    int AverageLength
)
{
    private const int FixedKernel = 0;
    private const int FloatKernel = 1;

    /// <summary>The optional steps, as <c>status</c> and <c>configure</c> spell them.</summary>
    public static IReadOnlyList<(ChainOptions Step, string Name)> StepNames { get; } =
    [
        (ChainOptions.HighWind, "high-wind"),
        (ChainOptions.EnvisatLimits, "envisat-limits"),
        (ChainOptions.CBandCorrection, "c-band-correction"),
        (ChainOptions.Correct, "correct"),
        (ChainOptions.Screen, "screen"),
        (ChainOptions.AvoidIce, "avoid-ice"),
    ];

    /// <summary>What a device does until it is told otherwise.</summary>
    public static Configuration Default { get; } = From(new InstrumentSettings());

    /// <summary>Protocol 1 has only the default.</summary>
    public int MaxGapMs { get; init; } = Averager.DefaultMaxGapMs;

    public string AlgorithmName => Catalog.Find(Algorithm)?.Name ?? $"number {(int)Algorithm}";

    public IEnumerable<string> Steps =>
        StepNames.Where(entry => Options.HasFlag(entry.Step)).Select(entry => entry.Name);

    public static Configuration From(InstrumentSettings settings) =>
        new(
            settings.Algorithm,
            settings.UsesFloat ? KernelKind.Float : KernelKind.Fixed,
            settings.Options,
            (short)settings.KuOffsetCentiDb,
            (short)settings.COffsetCentiDb,
            (short)settings.MinSigmaCentiDb,
            (short)settings.MaxSigmaCentiDb,
            (short)settings.MaxWaveHeightMm,
            settings.AverageLength
        )
        {
            MaxGapMs = settings.MaxGapMs,
        };

    /// <summary>Reads the fields of protocol 1.</summary>
    public static Configuration Read(FieldReader body) =>
        new(
            (TableId)body.Unsigned8(),
            body.Unsigned8() == FixedKernel ? KernelKind.Fixed : KernelKind.Float,
            (ChainOptions)body.Unsigned8(),
            body.Signed16(),
            body.Signed16(),
            body.Signed16(),
            body.Signed16(),
            body.Signed16(),
            body.Unsigned16()
        );

    /// <summary>What protocol 1 lacks of these settings, as the user asked for it; null if nothing.</summary>
    public string? FindBeyondFirstProtocol()
    {
        if (Options.HasFlag(ChainOptions.Correct))
        {
            return "--raw";
        }

        if (Options.HasFlag(ChainOptions.Screen))
        {
            return "--screen";
        }

        if (Options.HasFlag(ChainOptions.AvoidIce))
        {
            return "--avoid-ice";
        }

        return MaxGapMs == Averager.DefaultMaxGapMs ? null : "--max-gap";
    }

    /// <summary>The firmware's chain, set up as a device with these settings and tables has it.</summary>
    public WindChain CreateChain(TableSet tables)
    {
        WindChain chain = tables.CreateChain((AlgorithmRecipe)Catalog.Find(Algorithm)!, Kernel);
        chain.KuOffsetCentiDb = KuOffsetCentiDb;
        chain.COffsetCentiDb = COffsetCentiDb;
        chain.Options = Options;
        chain.SetLimits(MinSigmaCentiDb, MaxSigmaCentiDb, MaxWaveHeightMm);
        chain.Average.Length = AverageLength;
        chain.Average.MaxGapMs = MaxGapMs;
        return chain;
    }

    public InstrumentSettings ToInstrument() =>
        new()
        {
            Algorithm = Algorithm,
            UsesFloat = Kernel == KernelKind.Float,
            Options = Options,
            KuOffsetCentiDb = KuOffsetCentiDb,
            COffsetCentiDb = COffsetCentiDb,
            MinSigmaCentiDb = MinSigmaCentiDb,
            MaxSigmaCentiDb = MaxSigmaCentiDb,
            MaxWaveHeightMm = MaxWaveHeightMm,
            AverageLength = AverageLength,
            MaxGapMs = MaxGapMs,
        };

    public void Write(PacketWriter writer, int version)
    {
        writer.Put8((int)Algorithm);
        writer.Put8(Kernel == KernelKind.Fixed ? FixedKernel : FloatKernel);
        writer.Put8((int)Options);
        writer.Put16(KuOffsetCentiDb);
        writer.Put16(COffsetCentiDb);
        writer.Put16(MinSigmaCentiDb);
        writer.Put16(MaxSigmaCentiDb);
        writer.Put16(MaxWaveHeightMm);
        writer.Put16(AverageLength);
        if (version > Protocol.FirstVersion)
        {
            writer.Put16(MaxGapMs);
        }
    }
}
