using System.CommandLine;
using NadirWind.Processing;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Options;
using NadirWind.Records;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Options;

/// <summary>The options of every command that turns records into winds.</summary>
internal sealed class WindOptions
{
    private readonly bool _several;
    private readonly KernelKind[] _kernels;
    private readonly Option<string[]> _algorithms;
    private readonly Option<string> _kernel;
    private readonly Option<string> _tables = new("--tables")
    {
        Description = "A table image to use in place of the built-in tables, or built-in.",
        HelpName = "IMAGE",
    };
    private readonly Option<bool> _highWind = new("--high-wind")
    {
        Description = "With mcw, lcm and abdalla, use Young's line wherever it gives more wind.",
    };
    private readonly Option<bool> _envisat = new("--envisat-limits")
    {
        Description = "With abdalla, hold the wind outside Envisat's limits of sigma0.",
    };
    private readonly Option<bool> _raw = new("--raw")
    {
        Description =
            "Take frames as the instrument gives them: without the ground's attenuation correction or its land, ice "
            + "and quality flags. The chain then corrects and screens them.",
    };
    private readonly Option<bool> _screen = new("--screen")
    {
        Description = "Give no wind where the frames do not look like open sea.",
    };
    private readonly Option<bool> _avoidIce = new("--avoid-ice")
    {
        Description =
            "After a run of frames with no wind, withhold winds until a run of frames has passed. With --raw or "
            + "--screen, that keeps most winds off sea ice.",
    };
    private readonly Option<int?> _compress = RangedOption.Whole(
        "--compress",
        "N",
        1,
        FrameCompressor.MaxLength,
        "The records are a retracker's samples, as at 20 Hz: make a frame of each N. A gap starts a new frame."
    );
    private readonly Option<double?> _minSigma = new("--min-sigma0")
    {
        Description = "The least valid sigma0 on the TOPEX scale. Default: 5.",
        HelpName = "DB",
    };
    private readonly Option<double?> _maxSigma = new("--max-sigma0")
    {
        Description = "The greatest valid sigma0. Default: 30.",
        HelpName = "DB",
    };
    private readonly Option<double?> _maxHeight = new("--max-swh")
    {
        Description = "The greatest valid wave height. Default: 20.",
        HelpName = "METRES",
    };

    private readonly Option<double?> _maxGap = RangedOption.Number(
        "--max-gap",
        "SECONDS",
        ChainSettings.ShortestGapSeconds,
        ChainSettings.LongestGapSeconds,
        "The longest step between consecutive records, for means and the screen: one and a half periods. Default: 1.5."
    );

    /// <param name="several">Whether the command takes a list of algorithms, and runs all of them by default.</param>
    /// <param name="defaultKernel">For the help.</param>
    /// <param name="kernels">Those on offer. The default is all three.</param>
    /// <param name="takesAuto">For the help of a command that leaves the algorithm to the library.</param>
    public WindOptions(
        bool several,
        string defaultKernel = "fixed",
        KernelKind[]? kernels = null,
        bool takesAuto = false
    )
    {
        _several = several;
        _kernels = kernels ?? Enum.GetValues<KernelKind>();
        string auto = takesAuto ? $", or {BestAlgorithm.Name} for the best that each file allows" : "";
        string byDefault = several ? "all that the records allow" : Catalog.Default.Name;
        _algorithms = new("--algorithm")
        {
            Description = $"{OptionReader.AlgorithmNames}{auto}. Default: {byDefault}.",
            HelpName = several ? "A[,A…]" : "A",
        };
        _kernel = new("--kernel")
        {
            Description = $"Which code computes the winds. Default: {defaultKernel}.",
            HelpName = string.Join('|', _kernels).ToLowerInvariant(),
        };
    }

    public void AddTo(Command command) =>
        Array.ForEach<Option>(
            [
                _algorithms,
                _kernel,
                _tables,
                _highWind,
                _envisat,
                _raw,
                _screen,
                _avoidIce,
                _compress,
                _minSigma,
                _maxSigma,
                _maxHeight,
            ],
            command.Options.Add
        );

    /// <summary>For a command whose every use of consecutive records goes by <see cref="ChainSettings"/>.</summary>
    public void AddGapTo(Command command) => command.Options.Add(_maxGap);

    /// <summary>The algorithms that the user named, or the default.</summary>
    public IReadOnlyList<AlgorithmRecipe> Algorithms(ParseResult parsed) =>
        AlgorithmNames(parsed) switch
        {
            null => _several ? Catalog.Algorithms : [Catalog.Default],
            string names => _several ? OptionReader.Algorithms(names) : [OptionReader.OneAlgorithm(names)],
        };

    /// <summary>Null where the user named none.</summary>
    public KernelKind? Kernel(ParseResult parsed) =>
        parsed.GetValue(_kernel) is not { } name
            ? null
            : _kernels
                .Cast<KernelKind?>()
                .FirstOrDefault(kind => name.Equals($"{kind}", StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"--kernel '{name}' is not one of {_kernel.HelpName}.");

    /// <summary>The options as they were given, for <see cref="OptionReader"/> to check. It reads the tables.</summary>
    public ProcessingOptions Read(ParseResult parsed) =>
        new()
        {
            Algorithm = AlgorithmNames(parsed) ?? Catalog.Default.Name,
            Arithmetic = Kernel(parsed) switch
            {
                KernelKind.Float => Arithmetic.FloatingPoint,
                KernelKind.Reference => Arithmetic.Reference,
                _ => Arithmetic.FixedPoint,
            },
            Tables =
                parsed.GetValue(_tables) is { } image && image != TableSet.BuiltIn.Origin
                    ? WindTables.Load(image)
                    : WindTables.BuiltIn,
            HighWind = parsed.GetValue(_highWind),
            EnvisatLimits = parsed.GetValue(_envisat),
            Raw = parsed.GetValue(_raw),
            Screen = parsed.GetValue(_screen),
            AvoidIce = parsed.GetValue(_avoidIce),
            Compress = parsed.GetValue(_compress),
            MinSigmaDb = parsed.GetValue(_minSigma),
            MaxSigmaDb = parsed.GetValue(_maxSigma),
            MaxWaveHeightM = parsed.GetValue(_maxHeight),
            MaxGapSeconds = parsed.GetValue(_maxGap),
        };

    private string? AlgorithmNames(ParseResult parsed) =>
        parsed.GetValue(_algorithms) is [_, ..] lists ? string.Join(',', lists) : null;
}
