using System.CommandLine;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Options;
using NadirWind.Records;
using NadirWind.Reference.Chain;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Options;

/// <summary>An instrument's settings, each of which stays as it is unless given.</summary>
internal sealed class SettingOptions(Command command)
{
    private const double MaxOffsetDb = 30;
    private const string NoSteps = "none";

    private static readonly Editing Widest = new();
    private static readonly string StepNames = string.Join(", ", Configuration.StepNames.Select(entry => entry.Name));

    private readonly Option<string> _algorithm = command.AddText("--algorithm", "A", "One that the device holds.");
    private readonly Option<string> _kernel =
        command.AddChoice("--kernel", ["fixed", "float"], "Which code computes the winds.");
    private readonly Option<string> _steps = command.AddText(
        "--steps",
        "S[,S…]",
        $"All the optional steps to take: {StepNames}; or {NoSteps}. Raw frames need correct,screen."
    );
    private readonly Option<double?> _kuOffset = command.AddNumber(
        "--ku-offset",
        "DB",
        -MaxOffsetDb,
        MaxOffsetDb,
        "Added to Ku sigma0 to reach the TOPEX scale."
    );
    private readonly Option<double?> _cOffset =
        command.AddNumber("--c-offset", "DB", -MaxOffsetDb, MaxOffsetDb, "Added to C sigma0.");
    private readonly Option<double?> _minSigma = command.AddNumber(
        "--min-sigma0",
        "DB",
        Widest.MinSigmaDb,
        Widest.MaxSigmaDb,
        "The least valid sigma0 on the TOPEX scale."
    );
    private readonly Option<double?> _maxSigma =
        command.AddNumber("--max-sigma0", "DB", Widest.MinSigmaDb, Widest.MaxSigmaDb, "The greatest valid sigma0.");
    private readonly Option<double?> _maxHeight =
        command.AddNumber("--max-swh", "METRES", 0, Widest.MaxWaveHeightM, "The greatest valid wave height.");
    private readonly Option<int?> _average =
        command.AddWhole("--average", "N", 1, Averager.MaxLength, "Frames in a super-observation.");
    private readonly Option<double?> _maxGap = command.AddNumber(
        "--max-gap",
        "SECONDS",
        ChainSettings.ShortestGapSeconds,
        ChainSettings.LongestGapSeconds,
        "The longest step between consecutive frames: one and a half frame periods."
    );

    public SettingsChange Bind(ParseResult parsed)
    {
        short? Whole(Option<double?> option, double perUnit) =>
            parsed.GetValue(option) is { } value ? Units.ToShort(value, perUnit) : null;

        SettingsChange change = new()
        {
            Algorithm = parsed.GetValue(_algorithm) is { } name ? OptionReader.OneAlgorithm(name).Id : null,
            Kernel = parsed.GetValue(_kernel) is { } kind ? Enum.Parse<KernelKind>(kind, ignoreCase: true) : null,
            Options = parsed.GetValue(_steps) is { } list ? ParseSteps(list) : null,
            KuOffsetCentiDb = Whole(_kuOffset, Units.PerDb),
            COffsetCentiDb = Whole(_cOffset, Units.PerDb),
            MinSigmaCentiDb = Whole(_minSigma, Units.PerDb),
            MaxSigmaCentiDb = Whole(_maxSigma, Units.PerDb),
            MaxWaveHeightMm = Whole(_maxHeight, Units.PerMetre),
            AverageLength = parsed.GetValue(_average),
            MaxGapMs = parsed.GetValue(_maxGap) is { } seconds ? ChainSettings.ToGapMs(seconds) : null,
        };
        if (change.IsEmpty)
        {
            throw new InputException("No setting was given. Give one, or see them all with \"nadirwind status\".");
        }

        return change.MinSigmaCentiDb > change.MaxSigmaCentiDb
            ? throw new InputException("min-sigma0 would be above max-sigma0, so nothing would be valid. Swap them.")
            : change;
    }

    private static ChainOptions ParseSteps(string list)
    {
        ChainOptions steps = ChainOptions.None;
        foreach (string name in list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries))
        {
            ChainOptions step = Configuration.StepNames.FirstOrDefault(entry => entry.Name == name).Step;
            if (step == ChainOptions.None && name != NoSteps)
            {
                throw new InputException($"--steps '{name}' is not one of {StepNames} or {NoSteps}.");
            }

            steps |= step;
        }

        return steps;
    }
}
