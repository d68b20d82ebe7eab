using NadirWind.Processing.Chain;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>
/// Tries, on <see cref="CheckFrames"/>, what a pass through the chain with one set of options leaves out.
/// </summary>
internal sealed class FurtherChecks(CancellationToken stop)
{
    private const ChainOptions OwnSteps = ChainOptions.HighWind | ChainOptions.EnvisatLimits;
    private const ChainOptions AllSteps =
        OwnSteps | ChainOptions.CBandCorrection | ChainOptions.Correct | ChainOptions.Screen;
    private const ChainOptions IceSteps = ChainOptions.Screen | ChainOptions.AvoidIce;
    private const int ShortMean = 4;

    private static readonly ChainSettings Plain = new(Catalog.Default)
    {
        KuOffsetCentiDb = CheckFrames.KuOffsetCentiDb,
        COffsetCentiDb = CheckFrames.COffsetCentiDb,
    };

    private static readonly (string Name, ChainSettings Settings)[] OptionChecks =
    [
        ("high wind", Plain with { Options = ChainOptions.HighWind }),
        ("Envisat limits", Plain with { Options = ChainOptions.EnvisatLimits }),
        ("C-band correction", Plain with { Options = ChainOptions.CBandCorrection }),
        ("correct", Plain with { Options = ChainOptions.Correct }),
        ("screen", Plain with { Options = ChainOptions.Screen }),
        ("avoid ice", Plain with { Options = IceSteps }),
        ("narrowed limits", Plain with { Editing = CheckFrames.NarrowLimits }),
        ("short means", Plain with { AverageLength = ShortMean }),
        ("longer gap", Plain with { MaxGapMs = CheckFrames.LongGapMs }),
        ("all steps together", Plain with { Options = AllSteps, MaxGapMs = CheckFrames.LongGapMs }),
    ];

    private readonly Frame[] _frames = CheckFrames.Create();
    private readonly List<CheckScore> _scores = [];

    public IReadOnlyList<CheckScore> Scores => _scores;

    /// <summary>How many of the options have been checked, from 0 to 1.</summary>
    public double Fraction { get; private set; }

    /// <summary>Checks the batch loops of the kernels that were replayed, and their vector forms.</summary>
    public void CheckBatches(TableSet tables, IReadOnlyList<ReplayScore> replayed)
    {
        BatchCheck check = new(_frames, tables);
        _scores.Add(
            new("batch loops", [.. replayed.Select(score => check.OfBatchLoop(score.Algorithm, score.Kernel))])
        );
        IEnumerable<ReplayScore?> vectors = replayed
            .Where(score => score.Kernel == KernelKind.Fixed)
            .Select(score => check.OfVectorPath(Plain with { Algorithm = score.Algorithm, Tables = tables }));
        _scores.Add(new("vector path", [.. vectors.OfType<ReplayScore>()]));
    }

    /// <summary>Checks the line reader, the flight loop, the telemetry and the decoder, with each algorithm.</summary>
    public void CheckFlight(TableSet tables, IReadOnlyList<ReplayScore> replayed)
    {
        ChainSettings settings = Plain with
        {
            Options = ChainOptions.Correct | IceSteps,
            AverageLength = ShortMean,
            Tables = tables,
        };
        AnswerChecker[] runs =
        [
            .. from algorithm in replayed.Select(score => score.Algorithm).Distinct()
            select new AnswerChecker(
                CheckFrames.Name,
                settings with { Algorithm = algorithm },
                new ReplayScore(algorithm, settings.Kernel)
            ),
        ];
        FlightFeeder feeder = new(tables, wired: null, rate: null, stop);
        feeder.BeginSource(runs, hasLead: false);
        feeder.Feed(ReplayBlock.Of(CheckFrames.CreateFlown(), settings));
        feeder.Finish();
        _scores.Add(new("flight", [.. runs.Select(run => run.Score)]));
    }

    /// <summary>Checks the making of frames from samples, which comes before any link.</summary>
    public void CheckCompression(int length) => _scores.Add(CompressionCheck.Run(length));

    /// <summary>
    /// Checks each optional step and setting that the firmware has, with the kernels that were replayed.
    /// </summary>
    public void CheckOptions(IReadOnlyList<IFeeder> feeders, IReadOnlyList<ReplayScore> replayed)
    {
        foreach ((string name, ChainSettings settings) in OptionChecks)
        {
            ReplayScore[] scores =
            [
                .. Suited(replayed, settings.Options).Select(score => new ReplayScore(score.Algorithm, score.Kernel)),
            ];
            _scores.Add(new(name, scores));
            ReplayBlock block = ReplayBlock.Of(_frames, settings);
            foreach (IFeeder feeder in feeders.Where(feeder => feeder.CanTake(settings)))
            {
                stop.ThrowIfCancellationRequested();
                AnswerChecker Checker(ReplayScore score) =>
                    new(
                        CheckFrames.Name,
                        settings with
                        {
                            Algorithm = score.Algorithm,
                            Kernel = score.Kernel,
                            Tables = feeder.Tables,
                        },
                        score
                    );
                feeder.BeginSource([.. scores.Select(Checker)], hasLead: false);
                feeder.Feed(block);
            }

            Fraction += 1.0 / OptionChecks.Length;
        }
    }

    /// <summary>
    /// A step of the chain itself is tried alone with just one algorithm, one that reads the most inputs, to spare a
    /// slow line.
    /// </summary>
    private static IEnumerable<ReplayScore> Suited(IReadOnlyList<ReplayScore> replayed, ChainOptions steps)
    {
        if (steps == AllSteps)
        {
            return replayed;
        }

        if ((steps & OwnSteps) != 0)
        {
            return replayed.Where(score => score.Algorithm.Options.HasFlag(steps));
        }

        AlgorithmRecipe? fullest = replayed.MaxBy(score => score.Algorithm.Requires)?.Algorithm;
        return replayed.Where(score => score.Algorithm == fullest);
    }
}
