using CsCheck;
using NadirWind.Processing.Chain;
using NadirWind.Reference;
using NadirWind.Reference.Chain;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Firmware;

[TestClass]
public sealed class KernelPropertyTests
{
    private static readonly short[] Awkward =
    [
        short.MinValue,
        -32767, -501, -500, -1, 0, 499, 500, 3000, 3001, 20000, 20001, 32767,
    ];
    private static readonly Gen<short> AnyShort = Gen.OneOf(
        Gen.Short,
        Gen.Int[0, Awkward.Length - 1].Select(i => Awkward[i])
    );
    private static readonly Gen<short> Sigma = Gen.Frequency(
        (8, Gen.Short[500, 3000]),
        (8, Gen.Short[700, 1800]),
        (1, AnyShort)
    );
    private static readonly Gen<short> Height = Gen.Frequency((16, Gen.Short[-500, 20000]), (1, AnyShort));

    public static IEnumerable<(string, string)> Kernels =>
        from algorithm in Catalog.Algorithms
        from kind in (string[])["Fixed", "Float"]
        select (algorithm.Name, kind);

    public static IEnumerable<string> Algorithms => Catalog.Algorithms.Select(algorithm => algorithm.Name);

    [TestMethod]
    [DynamicData(nameof(Algorithms))]
    public void Both_kernels_keep_their_budgets_over_the_whole_input_range(string name)
    {
        var accuracies = TableSet.BuiltIn[Catalog.Find(name)].Measure();
        Assert.IsTrue(
            accuracies.All(accuracy => accuracy.Holds && accuracy.WorstError > 0),
            string.Join("\n", accuracies)
        );
    }

    [TestMethod]
    [DynamicData(nameof(Kernels))]
    public void Every_16_bit_value_of_each_input_gives_a_right_or_flagged_answer_alike_in_batch_and_singly(
        string name,
        string kind
    )
    {
        var settings = Settings(name, kind);
        var kernel = settings.CreateFirmware().Kernel;
        var judge = new Judge(
            new EditedModel(settings.Algorithm.CreateReference(settings.Tables[settings.Algorithm].Model)),
            settings.Algorithm.Budget(settings.Kernel)
        );
        short[] every = [.. Enumerable.Range(short.MinValue, 65536).Select(value => (short)value)];
        short[] Constant(short value) => [.. Enumerable.Repeat(value, every.Length)];

        foreach (
            var (kus, cs, heights) in new[]
            {
                (every, Constant(1400), Constant(2000)),
                (Constant(1000), every, Constant(2000)),
                (Constant(1000), Constant(1400), every),
            }
        )
        {
            var (winds, frictions, flags) = (Constant(0), Constant(Frame.Missing), new WindFlags[every.Length]);
            Assert.IsTrue(kernel.RetrieveBatch(kus, cs, heights, every.Length, winds, flags, frictions));
            for (var i = 0; i < every.Length; i++)
            {
                var result = new WindResult
                {
                    WindCmPerS = kernel.Retrieve(kus[i], cs[i], heights[i], out var raised),
                    Flags = raised,
                    ErrorCmPerS = kernel.ErrorCmPerS,
                };
                (result.FrictionTenthMmPerS, result.StressTenthMilliPa, result.RemainderTenthMmPerS) = (
                    kernel.Friction,
                    kernel.Stress,
                    kernel.Remainder
                );
                if (
                    (winds[i], flags[i], frictions[i]) != (result.WindCmPerS, raised, kernel.Friction)
                    || !judge.Compare(Units.ToObservation(kus[i], cs[i], heights[i]), Units.ToRetrieval(result)).Passed
                )
                {
                    Assert.Fail(
                        $"Ku {kus[i]}, C {cs[i]}, Hs {heights[i]}: "
                            + $"{winds[i]} ({flags[i]}) in a batch, {result.WindCmPerS} ({raised}) singly"
                    );
                }
            }
        }
    }

    [TestMethod]
    [DynamicData(nameof(Kernels))]
    public void The_chain_agrees_with_the_reference_whatever_its_settings_and_frames(string name, string kind)
    {
        var radiometer = Gen.Select(
            Gen.Short[-2, 150],
            Gen.Short[-1010, 10],
            Gen.Short[-10, 30000].Array[3],
            (loss, wet, t) =>
                new Radiometer
                {
                    KuAttenuationCentiDb = loss,
                    WetTroposphereMm = wet,
                    Brightness18CentiK = t[0],
                    Brightness21CentiK = t[1],
                    Brightness37CentiK = t[2],
                }
        );
        var frames = Gen.Select(
            Sigma,
            Sigma,
            Height,
            Gen.Int[0, 60],
            radiometer.Null(),
            (ku, c, height, flags, reading) =>
                new Frame
                {
                    SigmaKuCentiDb = ku,
                    SigmaCCentiDb = c,
                    WaveHeightMm = height,
                    Flags = (WindFlags)(flags < 8 ? flags : 0),
                    Radiometer = reading,
                }
        );
        var allSettings = Gen.Select(
            Gen.Short[-300, 300],
            Gen.Short[-300, 300],
            Gen.Int[0, SelfTest.Sweep.AllOptions],
            Gen.Bool,
            (ku, c, options, narrow) =>
                Settings(name, kind) with
                {
                    KuOffsetCentiDb = ku,
                    COffsetCentiDb = c,
                    Options = (ChainOptions)options,
                    Editing = narrow ? new Editing(7, 24.99, 11) : new Editing(),
                }
        );

        foreach (var (settings, run) in Gen.Select(allSettings, frames.Array[400]).Cases(64))
        {
            var (chain, result) = (settings.CreateFirmware(), new WindResult());
            var judge = new Judge(settings.CreateReference(), settings.Algorithm.Budget(settings.Kernel));
            var sequence = new ObservationSequence(settings.MaxGapSeconds);
            var (reference, ice) = (settings.CreateReference(), settings.CreateIceReference());
            foreach (var frame in WithRawDetails(run))
            {
                chain.Process(frame, result);
                var observation = sequence.Next(Units.ToSeconds(frame.TimeMs), Units.ToObservation(frame));
                var expected = reference.Retrieve(observation);
                expected = ice?.Apply(Units.ToSeconds(frame.TimeMs), expected) ?? expected;
                if (judge.Compare(observation, expected, Units.ToRetrieval(result)) is { Passed: false } verdict)
                {
                    Assert.Fail($"{settings}\n{Units.ToObservation(frame)}\n{Units.ToRetrieval(result)}\n{verdict}");
                }
            }
        }
    }

    [TestMethod]
    public void A_table_that_the_firmware_accepts_cannot_make_it_throw_or_go_negative()
    {
        var random = new Random(3);
        var sweep = new SelfTest.SweepFrames();
        var result = new WindResult();
        foreach (var algorithm in Catalog.Algorithms)
        {
            var refused = 0;
            for (var trial = 0; trial < 600; trial++)
            {
                var table = TableSet.BuiltIn[algorithm].Words.ToArray();
                table[
                    random.Next(trial % 2 == 0 ? table.Length : Math.Min(table.Length, algorithm.CoefficientWords + 8))
                ] ^= 1 << random.Next(32);
                if (!TableRegistry.Accepts(algorithm.Id, table, table.Length))
                {
                    refused++;
                    continue;
                }

                var chain = new WindChain(algorithm.CreateKernel(KernelKind.Fixed, table))
                {
                    Options = ChainOptions.HighWind | ChainOptions.EnvisatLimits,
                };
                for (var i = 0; i < 1500; i++)
                {
                    sweep.Next();
                    Assert.AreEqual(chain.Process(sweep.Frame, result), (result.Flags & WindChain.NoWindFlags) == 0);
                }
            }

            Assert.IsInRange(1, 599, refused, algorithm.Name);
        }
    }

    [TestMethod]
    public void The_firmware_the_reference_and_the_outputs_have_the_same_flags()
    {
        CollectionAssert.AreEqual(
            Enum.GetValues<WindFlags>().Select(flag => $"{flag}={(int)flag}").ToArray(),
            Enum.GetValues<Conditions>().Select(flag => $"{flag}={(int)flag}").ToArray()
        );
        CollectionAssert.AreEqual(
            Enum.GetValues<WindFlags>()[1..],
            FlagNames.All.Select(entry => entry.Flag).ToArray()
        );
        Assert.HasCount(FlagNames.All.Count, FlagNames.All.DistinctBy(entry => (int)entry.Flag % Counters.Slots));
    }

    /// <summary>
    /// Gives frames times and statistics on both sides of the screen's limits, and makes most follow the one before by
    /// steps on both sides of theirs.
    /// </summary>
    private static IEnumerable<Frame> WithRawDetails(Frame[] frames)
    {
        var random = new Random(frames[0].SigmaKuCentiDb);
        short Maybe(int least, int most) => random.Next(2) == 0 ? Frame.Missing : (short)random.Next(least, most);
        short Near(short value, int reach) =>
            value == Frame.Missing ? value : (short)(value + random.Next(-reach, reach));
        for (var i = 0; i < frames.Length; i++)
        {
            var frame = frames[i];
            frame.TimeMs = random.Next(30) == 0 ? Frame.NoTime : (1200L * i) + random.Next(400);
            if (i % 4 != 0)
            {
                frame.SigmaKuCentiDb = Near(frames[i - 1].SigmaKuCentiDb, 200);
                frame.SigmaCCentiDb = Near(frames[i - 1].SigmaCCentiDb, 110);
                frame.WaveHeightMm = Near(frames[i - 1].WaveHeightMm, 1600);
            }
            else if (i % 8 == 0)
            {
                frame.SigmaCCentiDb = Maybe(frame.SigmaKuCentiDb + 100, frame.SigmaKuCentiDb + 850);
            }

            frame.OffNadirTenthMilliDeg2 = Maybe(-3200, 3200);
            frame.SigmaKuRmsCentiDb = Maybe(0, 150);
            frame.SigmaKuCount = Maybe(15, 25);
            frame.WaveHeightRmsMm = Maybe(0, 2100);
            frame.KuAttenuationCentiDb = Maybe(-3, 100);
            frame.CAttenuationCentiDb = Maybe(-3, 30);
            yield return frame;
        }
    }

    private static ChainSettings Settings(string name, string kind) =>
        new((AlgorithmRecipe)Catalog.Find(name), Enum.Parse<KernelKind>(kind));

    /// <summary>What a kernel does: editing and the algorithm, without the rest of the chain.</summary>
    private sealed class EditedModel(IWindModel model) : IRetriever
    {
        private readonly Editing _editing = new();

        public Retrieval Retrieve(Observation observation) =>
            _editing.Check(observation, model.Requires) is var faults and not Conditions.None
                ? Retrieval.NoWind(faults)
                : model.Retrieve(observation);

        public IEnumerable<Retrieval> AcrossJumps(Observation observation) => model.AcrossJumps(observation);
    }
}
