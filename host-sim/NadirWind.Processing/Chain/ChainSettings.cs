using NadirWind.GroundLink.Packets;
using NadirWind.Records.Altimeter;
using NadirWind.Reference.Chain;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Chain;

/// <summary>How the frame chain is set up. The firmware's chain and the reference's are both made from it.</summary>
public sealed record ChainSettings(AlgorithmRecipe Algorithm, KernelKind Kernel = KernelKind.Fixed)
{
    public const double ShortestGapSeconds = 1 / MsPerSecond;
    public const double LongestGapSeconds = Averager.LongestGapMs / MsPerSecond;

    private const double MsPerSecond = 1000;

    public TableSet Tables { get; init; } = TableSet.BuiltIn;

    public short KuOffsetCentiDb { get; init; }

    public short COffsetCentiDb { get; init; }

    public ChainOptions Options { get; init; }

    /// <summary>Within the default limits, and in the frames' own steps.</summary>
    public Editing Editing { get; init; } = new();

    public short MinSigmaCentiDb => Units.ToShort(Editing.MinSigmaDb, Units.PerDb);

    public short MaxSigmaCentiDb => Units.ToShort(Editing.MaxSigmaDb, Units.PerDb);

    public short MaxWaveHeightMm => Units.ToShort(Editing.MaxWaveHeightM, Units.PerMetre);

    /// <summary>Records in a super-observation.</summary>
    public int AverageLength { get; init; } = 11;

    /// <summary>The longest step in time between consecutive records.</summary>
    public int MaxGapMs { get; init; } = Averager.DefaultMaxGapMs;

    public double MaxGapSeconds => MaxGapMs / MsPerSecond;

    /// <summary>What the chain adds to the sigma0 of every record, which is what it makes of 0 dB.</summary>
    public (double KuDb, double CDb) Added =>
        ReferenceChain.Calibrated(
            new(0, 0, double.NaN),
            KuOffsetCentiDb / Units.PerDb,
            COffsetCentiDb / Units.PerDb,
            Atmosphere
        );

    /// <summary>The optional columns that this chain reads. A source must be opened with them.</summary>
    public RecordDetails Details => DetailsFor([Algorithm], Options.HasFlag(ChainOptions.Screen));

    /// <summary>Whether a frame's answer depends on the frames before it.</summary>
    public bool RemembersFrames => (Options & (ChainOptions.Screen | ChainOptions.AvoidIce)) != ChainOptions.None;

    /// <summary>For sigma0 that has no attenuation of its own. Null where the chain does not correct.</summary>
    private MeanAttenuation? Atmosphere =>
        Options.HasFlag(ChainOptions.Correct)
            ? AtmosphereRecipe.CreateReference(Tables[Catalog.Atmosphere].Model, Algorithm.IsKaBand)
            : null;

    /// <summary>The default for null.</summary>
    public static int ToGapMs(double? seconds) =>
        seconds is { } given ? (int)Math.Round(given * MsPerSecond) : Averager.DefaultMaxGapMs;

    public static RecordDetails DetailsFor(IEnumerable<AlgorithmRecipe> algorithms, bool screens)
    {
        RecordDetails angle = algorithms.Any(algorithm => algorithm.UsesOffNadir)
            ? RecordDetails.OffNadirAngle
            : RecordDetails.None;
        return screens ? RecordDetails.Retracker : angle;
    }

    /// <summary>
    /// These settings with a source's offsets. Sigma0 that is already corrected is not corrected again.
    /// </summary>
    public ChainSettings For(SourceInfo source) =>
        this with
        {
            KuOffsetCentiDb = Units.ToShort(source.KuOffsetDb, Units.PerDb),
            COffsetCentiDb = Units.ToShort(source.COffsetDb, Units.PerDb),
            Options = source.IsCorrected ? Options & ~ChainOptions.Correct : Options,
        };

    /// <summary>These settings as a device takes them. The tables go their own way.</summary>
    public Configuration ToConfiguration() =>
        new(
            Algorithm.Id,
            Kernel,
            Options,
            KuOffsetCentiDb,
            COffsetCentiDb,
            MinSigmaCentiDb,
            MaxSigmaCentiDb,
            MaxWaveHeightMm,
            AverageLength
        )
        {
            MaxGapMs = MaxGapMs,
        };

    public WindChain CreateFirmware() => ToConfiguration().CreateChain(Tables);

    /// <summary>Takes the answers of <see cref="CreateReference"/> further. Null where ice is not avoided.</summary>
    public IceAvoidance? CreateIceReference() =>
        Options.HasFlag(ChainOptions.AvoidIce)
            ? IceRecipe.CreateReference(Tables[Catalog.Ice].Model, MaxGapSeconds)
            : null;

    public ReferenceChain CreateReference() =>
        new(
            Algorithm.CreateReference(Tables[Algorithm].Model, Options),
            RainRecipe.CreateReference(Tables[Catalog.Rain].Model)
        )
        {
            KuOffsetDb = KuOffsetCentiDb / Units.PerDb,
            COffsetDb = COffsetCentiDb / Units.PerDb,
            Editing = Editing,
            HighWind = (Options & Algorithm.Options).HasFlag(ChainOptions.HighWind)
                ? YoungRecipe.CreateReference(Tables[Catalog.Young].Model)
                : null,
            Attenuation = Options.HasFlag(ChainOptions.CBandCorrection)
                ? AttenuationRecipe.CreateReference(Tables[Catalog.Attenuation].Model)
                : null,
            Atmosphere = Atmosphere,
            Screen = Options.HasFlag(ChainOptions.Screen)
                ? ScreenRecipe.CreateReference(Tables[Catalog.Screen].Model)
                : null,
            IsKaBand = Algorithm.IsKaBand,
        };
}
