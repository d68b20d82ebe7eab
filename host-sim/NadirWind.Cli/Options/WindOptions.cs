using System.CommandLine;
using NadirWind.Processing;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Options;
using NadirWind.Records;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Options;

/// <summary>The options of every command that turns records into winds.</summary>
/// <param name="several">Whether the command takes a list of algorithms, and runs all of them by default.</param>
/// <param name="defaultKernel">For the help.</param>
/// <param name="kernels">Those on offer. The default is all three.</param>
/// <param name="takesAuto">For the help of a command that leaves the algorithm to the library.</param>
/// <param name="takesGap">Whether every use of consecutive records goes by <see cref="ChainSettings"/>.</param>
internal sealed class WindOptions(
    Command command,
    bool several,
    string defaultKernel = "fixed",
    KernelKind[]? kernels = null,
    bool takesAuto = false,
    bool takesGap = false
)
{
    private readonly Option<string[]> _algorithms = command.AddList(
        "--algorithm",
        several ? "A[,A…]" : "A",
        OptionReader.AlgorithmNames
            + (takesAuto ? $", or {BestAlgorithm.Name} for the best that each file allows" : "")
            + $". Default: {(several ? "all that the records allow" : Catalog.Default.Name)}."
    );

    private readonly Option<string> _kernel = command.AddText(
        "--kernel",
        string.Join('|', kernels ?? Enum.GetValues<KernelKind>()).ToLowerInvariant(),
        $"Which code computes the winds. Default: {defaultKernel}."
    );
    private readonly Option<string> _tables =
        command.AddText("--tables", "IMAGE", "A table image to use in place of the built-in tables, or built-in.");
    private readonly Option<bool> _highWind =
        command.AddSwitch("--high-wind", "With mcw, lcm and abdalla, use Young's line wherever it gives more wind.");
    private readonly Option<bool> _envisat =
        command.AddSwitch("--envisat-limits", "With abdalla, hold the wind outside Envisat's limits of sigma0.");
    private readonly Option<bool> _raw = command.AddSwitch(
        "--raw",
        "Take frames as the instrument gives them: without the ground's attenuation correction or its land, ice "
            + "and quality flags. The chain then corrects and screens them."
    );
    private readonly Option<bool> _screen =
        command.AddSwitch("--screen", "Give no wind where the frames do not look like open sea.");
    private readonly Option<bool> _avoidIce = command.AddSwitch(
        "--avoid-ice",
        "After a run of frames with no wind, withhold winds until a run of frames has passed. With --raw or "
            + "--screen, that keeps most winds off sea ice."
    );
    private readonly Option<int?> _compress = command.AddWhole(
        "--compress",
        "N",
        1,
        FrameCompressor.MaxLength,
        "The records are a retracker's samples, as at 20 Hz: make a frame of each N. A gap starts a new frame."
    );
    private readonly Option<double?> _minSigma =
        command.AddValue<double?>("--min-sigma0", "DB", "The least valid sigma0 on the TOPEX scale. Default: 5.");
    private readonly Option<double?> _maxSigma =
        command.AddValue<double?>("--max-sigma0", "DB", "The greatest valid sigma0. Default: 30.");
    private readonly Option<double?> _maxHeight =
        command.AddValue<double?>("--max-swh", "METRES", "The greatest valid wave height. Default: 20.");

    private readonly Option<double?>? _maxGap = takesGap
        ? command.AddNumber(
            "--max-gap",
            "SECONDS",
            ChainSettings.ShortestGapSeconds,
            ChainSettings.LongestGapSeconds,
            "The longest step between consecutive records, for means and the screen: one and a half periods. "
                + "Default: 1.5."
        )
        : null;

    /// <summary>The algorithms that the user named, or the default.</summary>
    public IReadOnlyList<AlgorithmRecipe> Algorithms(ParseResult parsed) =>
        AlgorithmNames(parsed) switch
        {
            null => several ? Catalog.Algorithms : [Catalog.Default],
            string names => several ? OptionReader.Algorithms(names) : [OptionReader.OneAlgorithm(names)],
        };

    /// <summary>Null where the user named none.</summary>
    public KernelKind? Kernel(ParseResult parsed) =>
        parsed.GetValue(_kernel) is not { } name
            ? null
            : (kernels ?? Enum.GetValues<KernelKind>())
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
            MaxGapSeconds = _maxGap is null ? null : parsed.GetValue(_maxGap),
        };

    private string? AlgorithmNames(ParseResult parsed) =>
        parsed.GetValue(_algorithms) is [_, ..] lists ? string.Join(',', lists) : null;
}
