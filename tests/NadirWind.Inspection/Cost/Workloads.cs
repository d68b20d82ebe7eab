using System.Text.Json;
using NadirWind.Float;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Replay;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.Inspection.Cost;

/// <summary>
/// What <see cref="InstructionCounter"/> runs: the synthetic pass for the mean, and a grid that takes every branch for
/// the worst.
/// </summary>
internal static class Workloads
{
    public const string Batch = "fixed batch";
    public const string Single = "fixed single";
    public const string Float = "float single";
    public const string Chain = "chain";
    public const string Copy = "copy loop";
    public const string RawChain = "raw chain";
    public const string Compression = "20 samples to a frame";
    public const int ChainBudget = 330;
    public const int RawChainBudget = 850;
    public const int TableBudgetBytes = 24 * 1024;
    public const ChainOptions RawSteps = ChainOptions.Correct | ChainOptions.Screen | ChainOptions.AvoidIce;

    private static readonly short[] Sigmas =
    [
        Frame.Missing, 499, 500, 600, 750, 900, 1050, 1200, 1350, 1500, 1800, 2100, 2500, 3000, 3001,
    ];
    private static readonly short[] Heights = [Frame.Missing, -501, -1, 50, 1000, 5000, 20000, 20001];
    private static readonly short[] Angles = [Frame.Missing, -4000, -100, 100, 4000];

    /// <summary>JSON, because the caller's types are not these.</summary>
    public static string MeasureAsJson()
    {
        FrameBlock pass = FrameBlock.From(SyntheticPass.Create());
        (short Ku, short C, short Height)[] grid =
        [
            .. from ku in Sigmas from c in Sigmas from height in Heights select (ku, c, height),
        ];
        short[] winds = new short[pass.Count];
        short[] frictions = new short[pass.Count];
        float[] floatWinds = new float[pass.Count];
        WindFlags[] flags = new WindFlags[pass.Count];

        // One more frame costs the difference between a batch of two and a batch of one.
        FrameCost Cost(string algorithm, string path, Action<short[], short[], short[], int> run) =>
            new(
                algorithm,
                path,
                (double)Meter.Count(() => run(pass.SigmaKuCentiDb, pass.SigmaCCentiDb, pass.WaveHeightMm, pass.Count))
                    / pass.Count,
                grid.Max(frame =>
                    Meter.Count(() => run([frame.Ku, frame.Ku], [frame.C, frame.C], [frame.Height, frame.Height], 2))
                    - Meter.Count(() => run([frame.Ku], [frame.C], [frame.Height], 1))
                )
            );

        List<FrameCost> costs = [Cost("", Copy, (kus, _, _, count) => CountedLoops.Copy(kus, winds, count))];
        foreach (AlgorithmRecipe algorithm in Catalog.Algorithms)
        {
            Kernel kernel = algorithm.CreateKernel(KernelKind.Fixed, TableSet.BuiltIn[algorithm].Words);
            FloatKernel floatKernel = algorithm.CreateFloatKernel(TableSet.BuiltIn[algorithm].Words);
            if (kernel is OnboardKernel onboard)
            {
                // Its batch with errors does all that the plain one does, and the dearest angle counts.
                short[] errors = new short[pass.Count];
                IEnumerable<FrameCost> byAngle = Angles
                    .Select(angle => Enumerable.Repeat(angle, pass.Count).ToArray())
                    .Select(angles =>
                        Cost(algorithm.Name, Batch, (kus, cs, heights, count) =>
                            onboard.RetrieveBatchWithErrors(kus, cs, heights, angles, count, winds, errors, flags)
                        )
                    );
                costs.Add(byAngle.MaxBy(cost => cost.Worst)!);
                costs.Add(ChainCost(algorithm, RawChain, RawSteps, pass, RawFrames(grid)));
            }
            else
            {
                costs.Add(
                    Cost(algorithm.Name, Batch, (kus, cs, heights, count) =>
                        kernel.RetrieveBatch(kus, cs, heights, count, winds, flags, frictions)
                    )
                );
            }

            costs.Add(
                Cost(algorithm.Name, Single, (kus, cs, heights, count) =>
                    CountedLoops.Fixed(kernel, kus, cs, heights, winds, count)
                )
            );
            costs.Add(
                Cost(algorithm.Name, Float, (kus, cs, heights, count) =>
                    CountedLoops.Float(
                        floatKernel,
                        ToFloat(kus, 100),
                        ToFloat(cs, 100),
                        ToFloat(heights, 1000),
                        floatWinds,
                        count
                    )
                )
            );
            costs.Add(ChainCost(algorithm, Chain, ChainOptions.None, pass, Frames(grid)));
        }

        costs.Add(CompressionCost());
        costs.AddRange(InstrumentWorkload.Measure());
        costs.AddRange(FlightWorkload.Measure());
        return JsonSerializer.Serialize(costs);
    }

    /// <summary>The samples are those of replay's check, with outliers, missing values and a few gaps.</summary>
    private static FrameCost CompressionCost()
    {
        FrameCompressor compressor = new(CompressionCheck.UsualLength);
        Frame frame = new();
        long[] seconds =
        [
            .. CompressionCheck
                .MadeUpSamples(100 * compressor.Length)
                .Chunk(compressor.Length)
                .Select(samples => samples.Sum(sample => Meter.Count(() => compressor.Add(sample, frame)))),
        ];
        return new("", Compression, seconds.Average(), seconds.Max());
    }

    private static FrameCost ChainCost(
        AlgorithmRecipe algorithm,
        string path,
        ChainOptions options,
        FrameBlock pass,
        IEnumerable<Frame> frames
    )
    {
        WindChain chain = new ChainSettings(algorithm) { Options = options }.CreateFirmware();
        WindResult result = new();
        long Process(Frame frame) => Meter.Count(() => chain.Process(frame, result));

        double mean = Enumerable.Range(0, pass.Count).Average(i => Process(pass.Load(i, new Frame())));

        // The frames that fail must not make the ice step withhold the later ones, which would then be cheap.
        long ProcessInRun(Frame frame)
        {
            if (frame.TimeMs == 0)
            {
                chain.Restart();
            }

            return Process(frame);
        }

        return new(algorithm.Name, path, mean, frames.Max(ProcessInRun));
    }

    /// <summary>Each grid frame starts a run of the average, joins one, and breaks one with a gap.</summary>
    private static IEnumerable<Frame> Frames((short Ku, short C, short Height)[] grid) =>
        from input in grid
        from timeMs in (long[])[0, 1000, 3000]
        select new Frame
        {
            TimeMs = timeMs,
            SigmaKuCentiDb = input.Ku,
            SigmaCCentiDb = input.C,
            WaveHeightMm = input.Height,
        };

    /// <summary>With no scatter of Ku, the screen tests every other statistic and then the steps too.</summary>
    private static IEnumerable<Frame> RawFrames((short Ku, short C, short Height)[] grid)
    {
        foreach (short angle in (short[])[Frame.Missing, -2500, 2500])
        {
            foreach (Frame frame in Frames(grid))
            {
                frame.OffNadirTenthMilliDeg2 = angle;
                frame.SigmaKuCount = 20;
                frame.WaveHeightRmsMm = 500;
                yield return frame;
            }
        }
    }

    private static float[] ToFloat(short[] values, float perUnit) =>
        [.. values.Select(value => value == Frame.Missing ? float.NaN : value / perUnit)];
}
