using CsCheck;
using NadirWind.Flight;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Processing.Chain;
using NadirWind.Reference;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Flight;

/// <summary>Damage beyond the one bit of the guarantee, and the pace of the scan.</summary>
[TestClass]
public sealed class RepairTests
{
    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void A_flip_in_an_idle_table_is_repaired_within_the_pass_that_a_host_expects(int version)
    {
        using Bench bench = new(version: version);
        bench.Configure(Catalog.Lcm);
        int pass = bench.Client.State.Tables.Sum(table => (table.Words + 31) / 32);

        // The words just checked are those that wait longest.
        bench.Client.Process(Bench.Frames(1));
        bench.Client.FlipBit(TableId.Mcw, 0, 0);
        int[] repairs = [.. Enumerable.Range(0, pass).Select(_ => bench.Client.Process(Bench.Frames(1)).Repairs)];
        Assert.AreEqual((0, 1), (repairs[pass / 3], repairs[^1]));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Either_copy_of_a_table_can_be_wiped_whole(bool isSecond)
    {
        Flown flown = new(new Instrument(TableId.Elfouhaily), new ChainSettings(Catalog.Elfouhaily));
        GuardedTable table = flown.Instrument.Tables.Find(TableId.Elfouhaily);
        Assert.IsTrue(flown.Fly(5));
        Array.Fill(isSecond ? table.SecondCopy : table.Words, -1);
        Assert.IsTrue(flown.Fly(20));
        Assert.AreEqual(1, flown.Instrument.Tables.Repairs);
    }

    [TestMethod]
    public void The_same_flip_in_both_copies_is_repaired_within_a_pass_of_the_scan()
    {
        Flown flown = new(new Instrument(TableId.Lcm), new ChainSettings(Catalog.Lcm));
        TableStore store = flown.Instrument.Tables;
        int passFrames = 8 * store.Tables.Sum(table => (table.Words.Length + 31) / 32);
        foreach (var (index, word, bit) in Gen.Select(Gen.Int[0, 99], Gen.Int[0, 9999], Gen.Int[0, 31]).Cases(30))
        {
            GuardedTable table = store.Tables[index % store.Tables.Length];
            table.Words[word % table.Words.Length] ^= 1 << bit;
            table.SecondCopy[word % table.Words.Length] ^= 1 << bit;

            // The pass that is under way may have gone by the word.
            flown.Fly(2 * passFrames);
            CollectionAssert.AreEqual(TableSet.BuiltIn[Catalog.Find(table.Id)].Words, table.Words);
            CollectionAssert.AreEqual(table.Words, table.SecondCopy);
        }

        Assert.AreEqual((30, 0), (store.Repairs, store.FailedRepairs));
    }

    [TestMethod]
    public void Each_built_in_table_has_the_CRC_and_the_sums_that_the_generator_wrote()
    {
        foreach (GuardedTable table in new Instrument().Tables.Tables)
        {
            Assert.AreEqual(((int)TableWords.Crc(table.Words), true), (table.Crc, table.IsSound()), $"{table.Id}");
        }
    }

    [TestMethod]
    public void Two_damaged_words_without_a_second_copy_are_never_missed_or_wrongly_repaired()
    {
        Instrument instrument = new(TableId.Lcm);
        GuardedTable table = instrument.Tables.Find(TableId.Lcm);
        byte[] image = TableImage.Write([TableSet.BuiltIn[Catalog.Lcm]]);
        foreach (
            var (first, gap, bit, otherBit) in Gen.Select(
                    Gen.Int[0, 400],
                    Gen.Int[1, 60],
                    Gen.Int[0, 31],
                    Gen.Int[-31, 31]
                )
                .Cases(500)
        )
        {
            instrument.LoadChunk(0, image, 0, 40);
            table.Words[first] ^= 1 << bit;
            table.Words[first + gap] ^= 1 << (otherBit < 0 ? bit : otherBit);
            Assert.IsFalse(instrument.Tables.Check(table));
            Assert.AreEqual(ChangeResult.Done, instrument.LoadImage(image));
        }
    }

    [TestMethod]
    public void Damage_beyond_repair_stops_that_algorithm_with_a_flag_until_an_upload()
    {
        using Bench bench = new();
        Retrieval Last() => bench.Client.Process(Bench.Frames(32)).Results[^1];
        bench.Client.Configure(new ChainSettings(Catalog.Lcm) { Options = ChainOptions.HighWind }.ToConfiguration());
        Retrieval good = Last();
        Ruin(bench, TableId.Lcm);

        Assert.AreEqual(Retrieval.NoWind(Conditions.TablesDamaged), Last());
        Housekeeping state = bench.Client.Report();
        Assert.AreEqual(
            ("lcm", 0, 1),
            (state.Tables.Single(table => table.IsDamaged).Name, state.Repairs, state.Counters["failed_repairs"])
        );
        Assert.Contains(
            "tables upload",
            Assert.Throws<LinkException>(() => DeviceTables.Fetch(bench.Client, "bench")).Message
        );
        bench.Configure(Catalog.Mcw);
        Assert.IsTrue(Last().HasWind);

        bench.Configure(Catalog.Lcm);
        bench.Client.Upload(TableImage.Write([TableSet.BuiltIn[Catalog.Lcm]]));
        Assert.AreEqual(good, Last());
    }

    [TestMethod]
    public void A_damaged_rain_table_stops_every_algorithm()
    {
        using Bench bench = new();
        Ruin(bench, TableId.Rain);
        bench.Configure(Catalog.Mcw);
        Assert.AreEqual(Conditions.TablesDamaged, bench.Client.Process(Bench.Frames(1)).Results[0].Flags);
    }

    [TestMethod]
    public void A_flip_that_sends_a_kernel_out_of_its_table_is_repaired_at_once_and_the_frame_answered()
    {
        using Bench bench = new();
        bench.Configure(Catalog.Elfouhaily);
        Frame[] calm =
        [
            new()
            {
                SigmaKuCentiDb = 1500,
                SigmaCCentiDb = 1850,
                WaveHeightMm = 1000,
            },
        ];
        Retrieval good = bench.Client.Process(calm).Results[0];
        bench.Client.FlipBit(TableId.Elfouhaily, ElfouhailyKernel.Log16, 30);

        Assert.AreEqual(good, bench.Client.Process(calm).Results[0]);
        var counters = bench.Client.Report().Counters;
        Assert.AreEqual((1, 1, 2, 2), (counters["traps"], counters["repairs"], counters["frames"], counters["winds"]));
    }

    [TestMethod]
    public void Inject_reaches_the_offsets_the_options_and_the_running_mean()
    {
        using Bench clean = new();
        using Bench struck = new();
        clean.Configure(Catalog.Lcm);
        struck.Configure(Catalog.Lcm);
        for (int number = 0; number < 3 + WindChain.StateLength; number++)
        {
            Frame[] frames = Bench.Frames(12, 12_000L * number);
            CollectionAssert.AreEqual(clean.Client.Process(frames).Averages, struck.Client.Process(frames).Averages);
            struck.Client.FlipChainBit(number, 3);
        }

        Assert.IsGreaterThan(10, struck.Client.Report().Counters["mismatches"]);
        Assert.Throws<LinkException>(() => struck.Client.FlipChainBit(3 + WindChain.StateLength, 0));
    }

    private static void Ruin(Bench bench, TableId id)
    {
        GuardedTable table = bench.Store.Find(id);
        Array.Fill(table.Words, -1);
        Array.Clear(table.SecondCopy);
    }
}
