using System.Reflection;
using NadirWind.Flight;
using NadirWind.Float;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Devices;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Images;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Flight;

/// <summary>
/// The guarantee. Each test flips bit after bit in one instrument and never resets it, so a flip that is not repaired
/// stays to meet the next. Nothing may be withheld. With NADIRWIND_EVERY_BIT=1 they flip every bit.
/// </summary>
[TestClass]
public sealed class EveryBitTests
{
    // Enough for two whole means, whichever frame of one the flip comes before.
    private const int FramesAfterFlip = 13;

    public TestContext TestContext { get; set; }

    public static IEnumerable<(string, bool)> Kernels =>
        from algorithm in Catalog.Algorithms
        from isFloat in new[] { false, true }
        select (algorithm.Name, isFloat);

    [TestMethod]
    [DynamicData(nameof(Kernels))]
    public void No_flip_between_two_frames_changes_an_answer(string algorithm, bool isFloat)
    {
        FlipEach(Settings(algorithm, isFloat, hasSteps: true), (flown, _, flip) =>
            flip() && flown.Fly(FramesAfterFlip)
        );
    }

    [TestMethod]
    [DynamicData(nameof(Kernels))]
    public void No_flip_during_an_upload_changes_an_answer(string algorithm, bool isFloat)
    {
        ChainSettings settings = Settings(algorithm, isFloat, hasSteps: false);
        byte[] image = TableImage.Write([TableSet.BuiltIn[settings.Algorithm], TableSet.BuiltIn[Catalog.Young]]);

        // The algorithm's table follows the image's head, its id and its length.
        const int Words = 20;
        int half = Words + (4 * (settings.Algorithm.Length / 2));
        byte[] nonsense = [.. image[..Words], .. image[Words..half].Select(value => (byte)~value)];

        FlipEach(settings, (flown, isTable, flip) =>
        {
            // A chain that read the incoming table would show it. Only a flip in a table may stop an upload.
            Instrument instrument = flown.Instrument;
            instrument.LoadChunk(0, isTable ? nonsense : image, 0, half);
            bool isRight = flown.Fly(1) && flip() && flown.Fly(FramesAfterFlip);
            if (isTable)
            {
                return isRight && instrument.Activate(0) == ChangeResult.ImageSize;
            }

            flown.Expect(settings);
            return isRight
                && instrument.LoadChunk(half, image, half, image.Length - half) == ChangeResult.Done
                && instrument.Activate(BigEndian.Signed32(image, image.Length - 4)) == ChangeResult.Done;
        });
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void No_flip_in_a_device_changes_what_a_host_or_the_instrument_gets(bool inMidRequest)
    {
        DeviceKey key = new(new byte[32]);
        Flown flown = new(new Instrument(TableId.Lcm, TableId.Onboard), Settings("lcm", false, hasSteps: true));
        Device device = new(flown.Instrument) { Authenticator = key };
        using InterruptedChannel channel = new(new MemoryChannel(() => device));
        DeviceClient client = new(new Session(channel, "bench", Bench.Patience), key);
        ChainSettings hosts = Settings("onboard", false, hasSteps: false);
        Housekeeping before = client.Configure(hosts.ToConfiguration());
        WindChain plain = hosts.CreateFirmware();
        WindResult result = new();

        // The tables have the tests above.
        List<HeldNumber> places = [.. Numbers.Find(device).Where(place => !IsTable(flown.Instrument, place))];
        int flips = 0;
        foreach ((HeldNumber place, int bit) in Numbers.Bits(places, seed: 3))
        {
            Action flip = () => place.Flip(bit);
            channel.Interruption = inMidRequest ? flip : null;
            (inMidRequest ? null : flip)?.Invoke();
            Frame[] frames = Bench.Frames(3, 3000L * flips++);
            FrameAnswer answer = client.Process(frames);
            WindBlock expected = new(frames.Length);
            bool isRight = flown.Fly(2);
            foreach ((int i, Frame frame) in frames.Index())
            {
                plain.Process(frame, result);
                expected.TakeAverage(i, plain.Average);
                isRight &= Units.ToRetrieval(result).Equals(answer.Results[i]);
            }

            Housekeeping state = client.Report();
            isRight &= expected.Averages.SequenceEqual(answer.Averages) && state.Tables.SequenceEqual(before.Tables);
            isRight &=
                (state.Settings, state.Configuration, state.Storage)
                == (before.Settings, before.Configuration, before.Storage);
            Assert.IsTrue(isRight, $"bit {bit} of {place.Path}");
            ScanOnePass(flown.Instrument);
        }

        TestContext.WriteLine($"{flips} flips in {places.Count} places");
    }

    [TestMethod]
    public void The_firmware_has_no_static_number_that_the_search_would_miss()
    {
        Type[] oneOfEach = [typeof(WindChain), typeof(FloatKernel), typeof(Instrument), typeof(Device)];
        IEnumerable<string> statics =
            from type in oneOfEach.SelectMany(type => type.Assembly.GetTypes())
            where type.Name != "<PrivateImplementationDetails>"
            from field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            where !field.IsLiteral
            select $"{type.Name}.{field.Name}";
        Assert.AreEqual("", string.Join(", ", statics));
    }

    [TestMethod]
    public void The_same_flips_do_change_the_answers_of_a_plain_chain()
    {
        WindChain chain = new(new LcmKernel());
        Frame frame = Bench.Frames(1)[0];
        WindResult result = new();
        chain.Process(frame, result);
        int wind = result.WindCmPerS;
        Numbers.Find(chain).Single(place => place.Path == "WindChain.KuOffsetCentiDb").Flip(6);
        chain.Process(frame, result);
        Assert.AreEqual(64, chain.KuOffsetCentiDb);
        Assert.AreNotEqual(wind, result.WindCmPerS);
    }

    private static ChainSettings Settings(string algorithm, bool isFloat, bool hasSteps) =>
        Flown.Settings(
            (AlgorithmRecipe)Catalog.Find(algorithm),
            isFloat ? KernelKind.Float : KernelKind.Fixed,
            hasSteps ? Flown.Steps : ChainOptions.None
        );

    private static bool IsTable(Instrument instrument, HeldNumber place) =>
        Array.Exists(instrument.Tables.Tables, table => place.Array == table.Words || place.Array == table.SecondCopy);

    /// <summary>The scan that further frames would bring, without their cost.</summary>
    private static void ScanOnePass(Instrument instrument)
    {
        for (
            int left = instrument.Tables.Tables.Sum(table => 1 + (table.Words.Length / TableStore.ScanWords));
            left > 0;
            left--
        )
        {
            instrument.Scan(instrument.OwnStream);
        }
    }

    private static bool AreThreeCopies(long[] copies) =>
        copies.AsSpan(copies.Length / 3).SequenceEqual(copies.AsSpan(..^(copies.Length / 3)));

    /// <param name="trial">
    /// Is told whether the bit is a table's, and given what flips it. True if all was right.
    /// </param>
    private void FlipEach(ChainSettings settings, Func<Flown, bool, Func<bool>, bool> trial)
    {
        Instrument instrument = new(FloatKernels.Create, settings.Algorithm.Id);
        MemoryStorage storage = new();
        instrument.Restore(storage);
        Flown flown = new(instrument, settings);
        List<HeldNumber> places = Numbers.Find(instrument);
        long[][] voted = Numbers.VotedCopies(instrument);
        Func<bool>[] agreements = Numbers.VotedAgreements(instrument);
        (GuardedTable Held, int[] Words)[] tables =
        [
            .. instrument.Tables.Tables.Select(table => (table, TableSet.BuiltIn[Catalog.Find(table.Id)].Words)),
        ];
        bool HasRecovered()
        {
            ScanOnePass(instrument);
            (int, int) alarms = (instrument.Chain.Mismatches, instrument.Chain.Traps);
            return flown.Fly(2)
                && alarms == (instrument.Chain.Mismatches, instrument.Chain.Traps)
                && flown.ReportsItsSettings
                && Array.TrueForAll(voted, AreThreeCopies)
                && Array.TrueForAll(agreements, agrees => agrees())
                && tables.All(table =>
                    table.Held.HasSecondCopy
                    && table.Words.SequenceEqual(table.Held.Words)
                    && table.Words.SequenceEqual(table.Held.SecondCopy)
                );
        }

        int flips = 0;
        foreach (
            (HeldNumber place, int bit) in Numbers.Bits(
                places,
                seed: (2 * (int)settings.Algorithm.Id) + (int)settings.Kernel
            )
        )
        {
            bool Flip()
            {
                place.Flip(bit);
                flips++;
                return true;
            }

            if (!trial(flown, IsTable(instrument, place), Flip) || !HasRecovered())
            {
                Assert.Fail($"bit {bit} of {place.Path}");
            }
        }

        // The idle kernels have gathered flips all the while, and the storage has been written between them.
        Instrument restarted = new(FloatKernels.Create, settings.Algorithm.Id);
        Assert.AreEqual(StorageState.Saved, restarted.Restore(storage.Copy()));
        Assert.IsTrue(tables.All(table => table.Words.SequenceEqual(restarted.Tables.Find(table.Held.Id).Words)));
        flown.Configure(
            settings with
            {
                Kernel = settings.Kernel == KernelKind.Fixed ? KernelKind.Float : KernelKind.Fixed,
            }
        );
        Assert.IsTrue(flown.Fly(100) && HasRecovered());
        Assert.IsGreaterThan(flown.Frames / 20, flown.Means);
        TestContext.WriteLine(
            $"{flips} flips in {places.Count} places, {flown.Frames} frames, {flown.Winds} winds, {flown.Means} means"
        );
    }

    /// <summary>Does something once, when the device has half of the next request.</summary>
    private sealed class InterruptedChannel(IChannel line) : IChannel
    {
        public Action Interruption { get; set; }

        public int Read(byte[] buffer, int offset, int count, TimeSpan timeout) =>
            line.Read(buffer, offset, count, timeout);

        public void Write(byte[] buffer, int offset, int count)
        {
            line.Write(buffer, offset, count / 2);
            Interruption?.Invoke();
            Interruption = null;
            line.Write(buffer, offset + (count / 2), count - (count / 2));
        }

        public void Dispose() => line.Dispose();
    }
}
