using System.Text.Json.Nodes;
using CsCheck;
using NadirWind.GroundLink.Commands;
using NadirWind.Link;
using NadirWind.Processing;
using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Sources;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Comparing;
using NadirWind.Tables.Images;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Link;
using NadirWind.Tests.Processing;

namespace NadirWind.Tests.Onboard;

[TestClass]
public sealed class AvoidIceTests
{
    private const string Withheld = "not_open_sea|possible_ice";

    private static readonly Lazy<Screened[]> RealPasses = new(() =>
        [
            .. Needs
                .DataFiles("altimeter/sentinel-6")
                .Concat(Needs.DataFiles("ice"))
                .Concat(Needs.DataFiles("products", "H2B_*"))
                .SelectMany(Read),
        ]
    );

    public TestContext TestContext { get; set; }

    [TestMethod]
    public void It_stops_two_thirds_of_the_ice_that_the_screen_keeps() =>
        Assert.IsLessThanOrEqualTo(1 / 3.0, Kept("ice", record => record.IsIce && Math.Abs(record.Latitude) > 50));

    [TestMethod]
    public void It_keeps_98_percent_of_the_screens_sea_within_55_degrees_and_less_of_the_calms()
    {
        static bool IsSea(Screened record) => record.IsSea && Math.Abs(record.Latitude) <= 55;
        var all = Kept("sea", IsSea);
        Assert.IsGreaterThanOrEqualTo(0.98, all);
        Assert.IsInRange(all, 1, Kept("above 4 m/s", record => IsSea(record) && record.Model > 4));
        Assert.IsInRange(0.8, all, Kept("below 2 m/s", record => IsSea(record) && record.Model < 2));
    }

    [TestMethod]
    public void The_firmware_and_the_reference_agree_with_any_two_numbers_on_broken_tracks()
    {
        var frame = Gen.Select(Gen.Int[0, 9], Gen.Int[0, 19], Gen.Int[-1000, 9000]);
        var cases = Gen.Select(Gen.Int[1, 7], Gen.Int[1, 7], Gen.Int[1000, 3000], frame.Array[200]);
        foreach (var (toStop, toResume, maxGapMs, frames) in cases.Cases(50))
        {
            ChainSettings settings = new(Catalog.Mcw)
            {
                Options = ChainOptions.AvoidIce,
                MaxGapMs = maxGapMs,
                Tables = TableSet.BuiltIn.With([IceTable(toStop, toResume)], "test"),
            };
            var (chain, result, timeMs) = (settings.CreateFirmware(), new WindResult(), 0L);
            var (reference, ice) = (settings.CreateReference(), settings.CreateIceReference());
            foreach (var (quality, timing, oddStepMs) in frames)
            {
                timeMs += timing == 0 ? oddStepMs : 1000;
                Frame input = new()
                {
                    TimeMs = timing == 1 ? Frame.NoTime : timeMs,
                    SigmaKuCentiDb = (short)(quality < 3 ? 100 : 1100),
                };
                chain.Process(input, result);
                var expected = ice.Apply(Units.ToSeconds(input.TimeMs), reference.Retrieve(Units.ToObservation(input)));
                Assert.AreEqual((WindFlags)expected.Flags, result.Flags);
            }
        }
    }

    [TestMethod]
    [DataRow("fixed")]
    [DataRow("reference")]
    public void Process_withholds_three_winds_after_four_missing_seconds_at_the_edge_of_a_block(string kernel)
    {
        using TempFolder folder = new();
        const int Gap = RecordBlock.DefaultCapacity - 1;
        var rows = Tracks.Rows(Gap + 20).Split('\n');
        var file = folder.Write("a.csv", Tracks.Header + string.Join('\n', [.. rows[..Gap], .. rows[(Gap + 4)..]]));
        var flags = Tracks.Column(Run.Cli("process", file, "--avoid-ice", "--kernel", kernel).Expect(0).Out, "flags");
        CollectionAssert.AreEqual(
            new[] { Gap, Gap + 1, Gap + 2 },
            flags.Index().Where(row => row.Item == Withheld).Select(row => row.Index).ToArray()
        );
    }

    // Two algorithms take turns on the device at each block, so it must be brought back to where each had left it.
    [TestMethod]
    public void A_device_uses_uploaded_numbers_and_a_replay_over_the_link_counts_the_winds_of_an_unbroken_run()
    {
        using TempFolder folder = new();
        using TcpDevice device = new();
        string[] there = ["--target", device.Address, "--timeout", "60"];
        var image = folder.Write("ice.nwt", TableImage.Write([IceTable(2, 9)]));
        Run.Cli(["tables", "upload", image, .. there]).Expect(0);

        // Of every 16 records the first two fail, and the next eight are withheld. The first block ends among those.
        var rows = Enumerable
            .Range(0, 16 * 520)
            .Select(i => $"{UtcSeconds.ToText(7e8 + i)},10,20,{((i + 5) % 16 < 2 ? 1 : 11)},14.4,2\n");
        var file = folder.Write("a.csv", Tracks.Header + string.Concat(rows));
        var replay = Run.Cli(
            ["replay", file, "--avoid-ice", "--algorithm", "lcm,mcw", "--kernel", "fixed", "--json", .. there]
        );
        foreach (var score in JsonNode.Parse(replay.Expect(0).Out)["algorithms"].AsArray())
        {
            Assert.AreEqual((8 * 519) + 3, (int)score["flags"]["possible_ice"]);
        }
    }

    [TestMethod]
    public void Housekeeping_lists_the_ice_table_only_while_the_step_is_on_or_the_table_is_another()
    {
        using Bench bench = new();
        bool IsListed() => bench.Client.State.Find(Catalog.Ice) is not null;
        Assert.IsFalse(IsListed());
        bench.Client.Configure(new ChainSettings(Catalog.Mcw) { Options = ChainOptions.AvoidIce }.ToConfiguration());
        Assert.IsTrue(IsListed());
        bench.Configure(Catalog.Mcw);
        Assert.IsFalse(IsListed());
        DeviceTables.Replace(bench.Reopen(), [IceTable(2, 9)], "test");
        Assert.IsNotNull(bench.Reopen().State.Find(Catalog.Ice));
        DeviceTables.Replace(bench.Reopen(), [TableSet.BuiltIn[Catalog.Ice]], "test");
        Assert.IsNull(bench.Reopen().State.Find(Catalog.Ice));
    }

    // The listed tables take 15 + 9 + 4 steps of 32 words. A host allows the scan no more.
    [TestMethod]
    public void The_ice_table_makes_a_pass_of_the_scan_no_longer_and_is_repaired_in_it()
    {
        using Bench bench = new(() => new Device(TableId.Lcm) { AllowsFaults = true });
        bench.Configure(Catalog.Lcm);
        bench.Client.FlipBit(TableId.Ice, 1, 0);
        bench.Client.Process(Bench.Frames(28));
        var counters = bench.Client.Report().Counters;
        Assert.AreEqual((1, 1), (counters["scan_passes"], counters["repairs"]));
    }

    // The stored numbers are 2 and 3.
    [TestMethod]
    public void A_stored_model_and_its_image_still_give_their_rule()
    {
        static string Stored(string name) => Repository.PathOf($"tests/NadirWind.Tests/Released/ice-table/{name}");
        using TempFolder folder = new();
        var file = folder.Write("a.csv", "sigma0_ku\n11\n1\n1\n11\n11\n11\n");
        var winds = Run.Cli("process", file, "--algorithm", "mcw", "--avoid-ice", "--tables", Stored("image.nwt"));
        CollectionAssert.AreEqual(
            new[] { "", "ku_out_of_range", "ku_out_of_range", Withheld, Withheld, "" },
            Tracks.Column(winds.Expect(0).Out, "flags")
        );
        CollectionAssert.AreEqual(
            File.ReadAllBytes(Stored("image.nwt")),
            TableImage.Write([Table.Build(ModelText.Read(Stored("ice.toml")))])
        );
    }

    [TestMethod]
    public void A_table_that_would_withhold_nearly_every_wind_is_a_large_change()
    {
        Assert.IsTrue(TableChange.FromBuiltIn([IceTable(1, 1000)]).Single().IsLarge);
        Assert.IsInRange(0.001, 0.02, TableChange.FromBuiltIn([IceTable(4, 5)]).Single().ShareLostOrGained);
    }

    [TestMethod]
    public void Spans_of_frames_have_no_times_and_so_cannot_avoid_ice() =>
        Assert.ThrowsExactly<ArgumentException>(() => new FrameProcessor(new() { AvoidIce = true }));

    private static Table IceTable(int toStop, int toResume) =>
        Table.Build(ModelText.BuiltIn(Catalog.Ice).With("frames_to_stop", toStop).With("frames_to_resume", toResume));

    /// <summary>
    /// The records that get a wind from raw frames. The truth for ice is the radiometer's flag, or HY-2B's own: the
    /// reader's flag also takes in Sentinel-6's "possibly ice", much of which is open sea.
    /// </summary>
    private static IEnumerable<Screened> Read(string file)
    {
        var iceFlag = Path.GetFileName(file).StartsWith('H') ? "ice_flag" : "data_01/rad_sea_ice_flag";
        using var source = RecordFile.Open(file, new() { ExtraNumbers = [iceFlag] });
        var ground = source.ReadAll();
        bool[] HaveWinds(bool avoidsIce)
        {
            GroundProcessor processor = new(new() { Algorithm = "onboard", Raw = true, AvoidIce = avoidsIce })
            {
                OnNotice = _ => { },
            };
            return [.. processor.Retrieve(processor.Read(file)).Select(wind => wind.Speed is not null)];
        }

        var (screened, kept) = (HaveWinds(avoidsIce: false), HaveWinds(avoidsIce: true));
        return from i in Enumerable.Range(0, ground.Count)
               where screened[i] && !ground.Flags[i].HasFlag(RecordFlags.Land)
               select new Screened(
                   ground.Latitude[i],
                   IsSea: !ground.Flags[i].HasFlag(RecordFlags.Ice),
                   IsIce: ground.ExtraNumbers(iceFlag)[i] == 1,
                   ground.ReferenceWind[i],
                   kept[i]
               );
    }

    private double Kept(string name, Func<Screened, bool> isOfKind)
    {
        Screened[] records = [.. RealPasses.Value.Where(isOfKind)];
        var kept = records.Count(record => record.IsKept);
        TestContext.WriteLine($"{name}: {kept} kept of {records.Length}");
        Assert.IsGreaterThan(9, records.Length);
        return (double)kept / records.Length;
    }

    private sealed record Screened(double Latitude, bool IsSea, bool IsIce, double Model, bool IsKept);
}
