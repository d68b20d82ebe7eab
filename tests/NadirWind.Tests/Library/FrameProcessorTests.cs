using NadirWind.Processing;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Options;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Library;

[TestClass]
public sealed class FrameProcessorTests
{
    public static IEnumerable<string> Algorithms => Catalog.Algorithms.Select(algorithm => algorithm.Name);

    [TestMethod]
    [DynamicData(nameof(Algorithms))]
    public void Spans_get_the_bits_of_the_firmware_s_chain(string algorithm)
    {
        const int Count = 30_011;
        var random = new Random(3);
        short Value(int low, int high) =>
            random.Next(40) switch
            {
                0 => Frame.Missing,
                1 => (short)random.Next(short.MinValue, short.MaxValue + 1),
                _ => (short)random.Next(low, high),
            };
        short[] Column(Func<int, short> value) => [.. Enumerable.Range(0, Count).Select(value)];
        var ku = Column(_ => Value(450, 3050));
        var c = Column(i => Value(ku[i] + 250, ku[i] + 500));
        var (heights, angles) = (Column(_ => Value(-600, 9000)), Column(_ => Value(-500, 500)));
        WindFlags[] own =
        [
            .. Column(_ => (short)(random.Next(10) == 0 ? random.Next(4096) : 0)).Select(bits => (WindFlags)bits),
        ];

        ProcessingOptions plain = new() { Algorithm = algorithm };
        ProcessingOptions[] all =
        [
            plain,
            plain with
            {
                KuOffsetDb = -1.05,
                COffsetDb = 1.06,
                MinSigmaDb = 8,
                MaxSigmaDb = 20,
                MaxWaveHeightM = 7,
            },
            plain with
            {
                Arithmetic = Arithmetic.FloatingPoint,
            },
        ];
        foreach (var options in all)
        {
            var (winds, errors, frictions, flags) = (
                new short[Count],
                new short[Count],
                new short[Count],
                new WindFlags[Count]
            );
            new FrameProcessor(options).Retrieve(
                new()
                {
                    SigmaKuCentiDb = ku,
                    SigmaCCentiDb = c,
                    WaveHeightMm = heights,
                    OffNadirTenthMilliDeg2 = angles,
                    Flags = own,
                },
                new()
                {
                    WindCmPerS = winds,
                    Flags = flags,
                    ErrorCmPerS = errors,
                    FrictionTenthMmPerS = frictions,
                }
            );

            var job = OptionReader.Job(options, Notifier.Silent);
            var chain = job.Chain.For(OptionReader.OwnSource(job)).CreateFirmware();
            var result = new WindResult();
            for (var i = 0; i < Count; i++)
            {
                chain.Process(
                    new Frame
                    {
                        SigmaKuCentiDb = ku[i],
                        SigmaCCentiDb = c[i],
                        WaveHeightMm = heights[i],
                        OffNadirTenthMilliDeg2 = angles[i],
                        Flags = own[i],
                    },
                    result
                );
                (int, WindFlags, int, int) expected = (
                    result.WindCmPerS,
                    result.Flags,
                    result.ErrorCmPerS,
                    result.FrictionTenthMmPerS
                );
                if (expected != (winds[i], flags[i], errors[i], frictions[i]))
                {
                    Assert.Fail(
                        $"Ku {ku[i]}, C {c[i]}, Hs {heights[i]}: "
                            + $"{(winds[i], flags[i], errors[i], frictions[i])} for {expected}"
                    );
                }
            }
        }
    }

    [TestMethod]
    public void The_default_runs_on_vectors_and_allocates_nothing()
    {
        Assert.IsTrue(new SpanChain(new ChainSettings(Catalog.Default)).IsVector);
        var processor = new FrameProcessor();
        (short[] ku, short[] c, short[] winds, WindFlags[] flags) = ([1140], [1470], [0, -1], [default, default]);
        void Retrieve() =>
            processor.Retrieve(
                new() { SigmaKuCentiDb = ku, SigmaCCentiDb = c },
                new() { WindCmPerS = winds, Flags = flags }
            );
        Retrieve();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Retrieve();
        Assert.AreEqual(before, GC.GetAllocatedBytesForCurrentThread());
        CollectionAssert.AreEqual(new short[] { 707, -1 }, winds);
    }

    [TestMethod]
    public void What_spans_cannot_do_is_refused_and_not_ignored()
    {
        ProcessingOptions[] wrong =
        [
            new() { Raw = true },
            new() { Screen = true },
            new() { Average = 11 },
            new() { Algorithm = "auto" },
        ];
        Array.ForEach(wrong, options => Assert.Throws<ArgumentException>(() => new FrameProcessor(options)));

        void Retrieve(int cs, int winds) =>
            new FrameProcessor().Retrieve(
                new() { SigmaKuCentiDb = new short[2], SigmaCCentiDb = new short[cs] },
                new() { WindCmPerS = new short[winds], Flags = new WindFlags[2] }
            );
        Assert.Contains("SigmaCCentiDb has 0 values", Assert.Throws<ArgumentException>(() => Retrieve(0, 2)).Message);
        Assert.Contains("WindCmPerS has room for 1", Assert.Throws<ArgumentException>(() => Retrieve(2, 1)).Message);
    }
}
