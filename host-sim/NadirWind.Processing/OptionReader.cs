using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Text;
using NadirWind.Reference.Chain;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Options;

/// <summary>
/// The one place where options are checked and become the settings of the readers, the chain and the writers. The
/// library and every command come through here, so the messages name the options as the commands do.
/// </summary>
public static class OptionReader
{
    private const double LargestOffsetDb = ReadOptions.LargestOffsetDb;

    /// <summary>The frames' own steps.</summary>
    private const int DbDecimals = 2;
    private const int MetreDecimals = 3;
    private const int SecondDecimals = 3;

    private static readonly Editing Widest = new();

    public static string AlgorithmNames => string.Join(", ", Catalog.Algorithms.Select(algorithm => algorithm.Name));

    /// <param name="algorithms">
    /// Those of a command that runs several, or has no auto. Null for <see cref="ProcessingOptions.Algorithm"/>.
    /// </param>
    /// <exception cref="OptionException">An option is out of range, or does not go with the algorithms.</exception>
    public static WindJob Job(
        ProcessingOptions options,
        Notifier notifier,
        IReadOnlyList<AlgorithmRecipe>? algorithms = null
    )
    {
        // Under auto the chain has the first choice, which reads and writes the most columns.
        bool isAuto = BestAlgorithm.Name.Equals(options.Algorithm, StringComparison.OrdinalIgnoreCase);
        algorithms ??= isAuto ? BestAlgorithm.Ranking : [OneAlgorithm(options.Algorithm)];
        ChainSettings chain = Chain(options, algorithms);
        RecordDetails details = ChainSettings.DetailsFor(algorithms, chain.Options.HasFlag(ChainOptions.Screen));
        return new(chain, Reading(options) with { Details = details }, notifier)
        {
            ChoosesAlgorithm = isAuto,
            SamplesPerFrame = options.Compress is null or (>= 1 and <= FrameCompressor.MaxLength)
                ? options.Compress
                : throw new OptionException(
                    $"--compress {options.Compress} is not a number of samples from 1 to {FrameCompressor.MaxLength}."
                ),
            IsAveraged = options.Average is not null,
            Extras = new(options.WithError, options.WithSource, options.WithAlgorithm),
            OptionFiles =
            [
                .. options.Tables.Path is { } image ? [image] : Array.Empty<string>(),
                .. options.Products.Files.Select(product => product.File),
            ],
        };
    }

    /// <summary>The algorithms in a list of names such as "lcm,mcw".</summary>
    public static AlgorithmRecipe[] Algorithms(string names) =>
        [
            .. names
                .Split(',', StringSplitOptions.TrimEntries)
                .Select(name =>
                    Catalog.Find(name) as AlgorithmRecipe
                    ?? throw new OptionException($"--algorithm '{name}' is not one of {AlgorithmNames}.")
                )
                .Distinct(),
        ];

    public static AlgorithmRecipe OneAlgorithm(string? names) =>
        Algorithms(names ?? "") is [AlgorithmRecipe only]
            ? only
            : throw new OptionException("--algorithm takes one algorithm with this command. Run it once for each.");

    /// <summary>What is known of records that the caller made: they are taken as a text table's are.</summary>
    public static SourceInfo OwnSource(WindJob job) =>
        new()
        {
            Name = "the caller's records",
            Product = "records in memory",
            KuOffsetDb = Math.Round(job.Reading.KuOffsetDb ?? 0, DbDecimals),
            COffsetDb = Math.Round(job.Reading.COffsetDb ?? 0, DbDecimals),
            OffsetOrigin = job.Reading.KuOffsetDb is null ? "taken to be on the TOPEX scale" : "as given",
            IsKaBand = job.Chain.Algorithm.IsKaBand,
            HasCBand = true,
            HasWaveHeight = true,
            Details = RecordDetails.Retracker,
        };

    /// <summary>All that decides what an output holds, in one line.</summary>
    internal static string Describe(ProcessingOptions options)
    {
        // Two spellings of the same settings must give the same line.
        ProcessingOptions defaults = new();
        options = options with
        {
            Algorithm = options.Algorithm.Trim().ToLowerInvariant(),
            MinSigmaDb = options.MinSigmaDb == Widest.MinSigmaDb ? null : options.MinSigmaDb,
            MaxSigmaDb = options.MaxSigmaDb == Widest.MaxSigmaDb ? null : options.MaxSigmaDb,
            MaxWaveHeightM = options.MaxWaveHeightM == Widest.MaxWaveHeightM ? null : options.MaxWaveHeightM,
        };
        IEnumerable<string> changed =
            from property in typeof(ProcessingOptions).GetProperties()
            let value = Text(property.GetValue(options))
            where property.Name == nameof(options.Algorithm) || value != Text(property.GetValue(defaults))
            orderby property.Name
            select $"{property.Name} {value}";
        return string.Join(", ", changed);

        static string Text(object? value) =>
            value switch
            {
                WindTables tables => string.Join(
                    ' ',
                    tables.Set.All.Where(table => !table.IsBuiltIn).Select(table => $"{table.Crc:X8}")
                ),
                ProductFiles products => string.Join(' ', products.Files),
                IReadOnlyDictionary<string, string> names => string.Join(' ', names),
                IReadOnlyDictionary<string, string[]> lists => string.Join(
                    ' ',
                    lists.Select(list => $"{list.Key}={string.Join('|', list.Value)}")
                ),
                _ => $"{value}",
            };
    }

    private static ChainSettings Chain(ProcessingOptions options, IReadOnlyList<AlgorithmRecipe> algorithms)
    {
        double? maxGap = Within(
            "--max-gap",
            options.MaxGapSeconds,
            ChainSettings.ShortestGapSeconds,
            ChainSettings.LongestGapSeconds,
            SecondDecimals
        );
        ChainSettings chain = new(algorithms[0], Kernel(options.Arithmetic))
        {
            Tables = options.Tables.Set,
            Options =
                StepOfSome("--high-wind", options.HighWind, ChainOptions.HighWind, algorithms)
                | StepOfSome("--envisat-limits", options.EnvisatLimits, ChainOptions.EnvisatLimits, algorithms)
                | Step(options.Raw, ChainOptions.Correct)
                | Step(options.Raw || options.Screen, ChainOptions.Screen)
                | Step(options.AvoidIce, ChainOptions.AvoidIce),
            Editing = Limits(options),
            MaxGapMs = ChainSettings.ToGapMs(maxGap),
        };
        int? average = (int?)Within("--average", options.Average, 1, Averager.MaxLength, 0);
        return chain with { AverageLength = average ?? chain.AverageLength };
    }

    private static ReadOptions Reading(ProcessingOptions options)
    {
        string[] fields = [.. Fields.Named.Select(field => field.Name)];
        if (options.Variables?.Keys.Except(fields).FirstOrDefault() is { } unknown)
        {
            throw new OptionException(
                $"--variable '{unknown}={options.Variables[unknown]}' is not FIELD=NAME. "
                    + $"The fields are {string.Join(", ", fields)}."
            );
        }

        return new()
        {
            KuOffsetDb = Offset("--ku-offset", options.KuOffsetDb),
            COffsetDb = Offset("--c-offset", options.COffsetDb),
            Raw = options.Raw,
            Variables = options.Variables?.ToDictionary() ?? [],
            Products = options.Products.Files,
            Table = new TableOptions
            {
                DateOrder = options.DayFirst switch
                {
                    true => DateOrder.DayFirst,
                    false => DateOrder.MonthFirst,
                    null => DateOrder.Unknown,
                },
                TimeUnits = options.TimeUnits is { } units ? ParseUnits(units) : null,
                GoodValues = options.GoodValues?.ToDictionary(StringComparer.OrdinalIgnoreCase) ?? [],
            },
        };
    }

    private static TimeUnits ParseUnits(string units) =>
        TimeUnits.Parse(units)
        ?? TimeUnits.Named(units)
        ?? throw new OptionException(
            $"--time-units '{units}' is not a CF time unit. Write it like \"days since 1985-01-01\", or give "
                + "matlab, excel, mjd or unix."
        );

    private static double? Offset(string name, double? decibels) =>
        decibels is null or (>= -LargestOffsetDb and <= LargestOffsetDb)
            ? decibels
            : throw new OptionException(
                $"{name} '{decibels}' is not a number of dB from -{LargestOffsetDb} to {LargestOffsetDb}."
            );

    private static KernelKind Kernel(Arithmetic arithmetic) =>
        arithmetic switch
        {
            Arithmetic.FixedPoint => KernelKind.Fixed,
            Arithmetic.FloatingPoint => KernelKind.Float,
            Arithmetic.Reference => KernelKind.Reference,
            _ => throw new ArgumentOutOfRangeException(nameof(arithmetic)),
        };

    private static Editing Limits(ProcessingOptions options)
    {
        (double least, double most, double highest) = (Widest.MinSigmaDb, Widest.MaxSigmaDb, Widest.MaxWaveHeightM);
        Editing editing = new(
            Within("--min-sigma0", options.MinSigmaDb, least, most, DbDecimals) ?? least,
            Within("--max-sigma0", options.MaxSigmaDb, least, most, DbDecimals) ?? most,
            Within("--max-swh", options.MaxWaveHeightM, 0, highest, MetreDecimals) ?? highest
        );
        return editing.MinSigmaDb <= editing.MaxSigmaDb
            ? editing
            : throw new OptionException("--min-sigma0 is above --max-sigma0, so nothing would be valid.");
    }

    private static ChainOptions Step(bool isSet, ChainOptions step) => isSet ? step : ChainOptions.None;

    /// <summary>A step that only some algorithms take. At least one of those in use must.</summary>
    private static ChainOptions StepOfSome(
        string name,
        bool isSet,
        ChainOptions step,
        IReadOnlyList<AlgorithmRecipe> algorithms
    )
    {
        bool Takes(AlgorithmRecipe algorithm) => algorithm.Options.HasFlag(step);
        if (isSet && !algorithms.Any(Takes))
        {
            IEnumerable<string> names = Catalog.Algorithms.Where(Takes).Select(algorithm => algorithm.Name);
            throw new OptionException($"{name} applies only with --algorithm {string.Join(", ", names)}.");
        }

        return Step(isSet, step);
    }

    private static double? Within(string name, double? value, double least, double most, int decimals) =>
        value switch
        {
            null => null,
            double given when given >= least && given <= most => Math.Round(given, decimals),
            _ => throw new OptionException($"{name} {value} is outside {least} to {most}, the range of the kernels."),
        };
}
