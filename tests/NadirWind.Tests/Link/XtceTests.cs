using System.Text.Json;
using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Reference;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;
using static NadirWind.Tests.Link.Xtce;

namespace NadirWind.Tests.Link;

[TestClass]
public sealed class XtceTests
{
    private static readonly Xtce File = new();
    private static readonly Configuration Settings = new(
        TableId.Elfouhaily,
        KernelKind.Float,
        ChainOptions.CBandCorrection | ChainOptions.HighWind | ChainOptions.Correct | ChainOptions.AvoidIce,
        -5,
        6,
        600,
        2900,
        15_000,
        2
    )
    {
        MaxGapMs = 3000,
    };

    private static readonly Dictionary<string, double> SettingsByName = new()
    {
        ["algorithm"] = 6,
        ["kernel"] = 1,
        ["avoid_ice"] = 1,
        ["screen"] = 0,
        ["correct"] = 1,
        ["max_gap"] = 3,
        ["c_band_correction"] = 1,
        ["envisat_limits"] = 0,
        ["high_wind"] = 1,
        ["ku_offset"] = -0.05,
        ["c_offset"] = 0.06,
        ["min_sigma0"] = 6,
        ["max_sigma0"] = 29,
        ["max_swh"] = 15,
        ["average_length"] = 2,
    };

    [TestMethod]
    public void It_decodes_housekeeping()
    {
        using Bench bench = new();
        bench.Client.Configure(Settings);
        bench.Client.Process(Bench.Frames(9));
        Housekeeping state = bench.Client.Report();
        var values = File.Decode(bench.Downlink[^1].Bytes);

        Expect(
            values,
            ("apid", [0x110]),
            ("sequence_count", [2]),
            ("request", [5]),
            ("protocol_version", [2]),
            ("is_guarded", [1]),
            ("has_key", [0]),
            ("storage", [0]),
            ("host_frames", [9]),
            ("offers_float", [1]),
            ("offers_faults", [1])
        );
        Expect(
            values,
            ("frames", [9]),
            ("flagged_uncorrected", [9]),
            ("packets", [5]),
            ("bytes_received", [20 + 20 + 31 + 105 + 20])
        );
        Expect(values, [.. SettingsByName.Select(entry => ($"config_{entry.Key}", new[] { entry.Value }))]);
        Expect(
            values,
            ("table_id", [.. Catalog.Tables.Select(table => (double)table.Id)]),
            ("table_words", [.. Catalog.Tables.Select(table => (double)table.Length)])
        );
        Expect(values, [.. SettingsByName.Select(entry => ($"instrument_{entry.Key}", new[] { entry.Value }))]);
        Expect(values, ("table_crc", [.. TableSet.BuiltIn.All.Select(table => (double)table.Crc)]));
        CollectionAssert.AreEqual(
            state.Counters.Keys.ToArray(),
            values.Select(group => group.Key).Where(state.Counters.ContainsKey).ToArray()
        );
        Expect(
            File.Decode(bench.Send(Bench.Wire(Apid.Open, 0, 1)).Single().Bytes),
            ("protocol_version", [1]),
            ("storage", [])
        );
    }

    [TestMethod]
    public void It_decodes_records_results_and_super_observations()
    {
        using Bench bench = new();
        bench.Client.Configure(Settings);
        Radiometer reading = new()
        {
            KuAttenuationCentiDb = 20,
            WetTroposphereMm = -150,
            Brightness18CentiK = 13000,
            Brightness21CentiK = 16000,
            Brightness37CentiK = 17000,
        };
        Frame[] frames = Bench.Frames(2, 86_400_500, frame =>
            (frame.LatitudeMicroDeg, frame.LongitudeMicroDeg, frame.Radiometer) = (-42_500_000, 130_250_000, reading)
        );
        FrameAnswer answer = bench.Client.Process(
            frames,
            FrameContents.SendRecords | FrameContents.Position | FrameContents.Radiometer
        );
        var (records, mean, results) = (
            File.Decode(bench.Downlink[^3].Bytes),
            File.Decode(bench.Downlink[^2].Bytes),
            File.Decode(bench.Downlink[^1].Bytes)
        );

        Expect(
            records,
            ("base_time", [Year2000 + 86_400.5]),
            ("record_time_offset", [0, 1]),
            ("record_sigma0_ku", [11, 11.01]),
            ("record_sigma0_c", [14.5, 14.51])
        );
        Expect(
            records,
            ("record_swh", [2.5, 2.5]),
            ("record_lat", [-42.5, -42.5]),
            ("record_lon", [130.25, 130.25]),
            ("record_ku_attenuation", [0.2, 0.2])
        );
        Expect(
            records,
            ("record_wet_troposphere", [-0.15, -0.15]),
            ("record_brightness_18", [130, 130]),
            ("record_brightness_21", [160, 160]),
            ("record_brightness_37", [170, 170])
        );
        Retrieval average = answer.Averages.Single().Mean;
        Expect(
            mean,
            ("mean_last_frame", [1]),
            ("mean_length", [2]),
            ("mean_time", [Year2000 + 86_401]),
            ("mean_wind", [average.Wind])
        );
        Expect(mean, ("mean_friction_velocity", [average.FrictionVelocity]), ("mean_stress", [average.Stress]));
        Expect(
            results,
            ("packets_before", [2]),
            ("result_friction_velocity", [.. answer.Results.Select(result => result.FrictionVelocity)])
        );
        Expect(results, ("result_stress", [.. answer.Results.Select(result => result.Stress)]));
        Assert.AreEqual(
            answer.Results[1].Wind,
            results["result_wind"].Last() + results["result_wind_remainder"].Last(),
            1e-9
        );

        bench.Client.Process(
            Bench.Frames(2, 0, frame => frame.Flags = frame.TimeMs == 0 ? WindFlags.Land : WindFlags.Ice),
            FrameContents.SendRecords
        );
        Expect(
            File.Decode(bench.Downlink[^2].Bytes),
            ("record_land", [1, 0]),
            ("record_ice", [0, 1]),
            ("record_bad_quality", [0, 0]),
            ("record_lat", [])
        );
        Expect(
            File.Decode(bench.Downlink[^1].Bytes),
            ("result_land", [1, 0]),
            ("result_wind", [double.NaN, double.NaN]),
            ("result_friction_velocity", [double.NaN, double.NaN]),
            ("result_stress", [double.NaN, double.NaN])
        );
    }

    [TestMethod]
    public void It_names_every_flag_bit()
    {
        foreach ((WindFlags flag, string name) in FlagNames.All)
        {
            byte[] bits = [(byte)((int)flag >> 16), (byte)((int)flag >> 8), (byte)flag];
            Expect(
                File.Decode(Bench.Wire(Apid.Results, 0, [0, 1, 0, 0, 0, 0, 0, .. bits, .. new byte[6]])[4..]),
                ($"result_{name}", [1])
            );
            Expect(
                File.Decode(Bench.Wire(Apid.SuperObservation, 0, [.. new byte[13], .. bits, .. new byte[6]])[4..]),
                ($"mean_{name}", [1])
            );
        }
    }

    [TestMethod]
    public void It_decodes_table_words_and_acknowledgements()
    {
        using Bench bench = new();
        bench.Client.ReadTable(bench.Client.State.Find(Catalog.Young));
        Expect(
            File.Decode(bench.Downlink[^1].Bytes),
            ("words_table", [65]),
            ("words_first", [0]),
            ("word", [720_000, 64_000])
        );
        Expect(
            File.Decode(bench.Send(Bench.Wire(Apid.Report, 0)).Single().Bytes),
            ("acknowledged_apid", [0x101]),
            ("status", [(int)Status.Stale])
        );
    }

    [TestMethod]
    public void Its_labels_are_those_of_the_code()
    {
        static Dictionary<string, int> Labels<T>()
            where T : struct, Enum =>
            Enum.GetValues<T>()
                .ToDictionary(
                    value => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{value}"),
                    value => (int)(object)value
                );
        CollectionAssert.AreEquivalent(Labels<Status>(), File.Labels("status"));
        CollectionAssert.AreEquivalent(Labels<StorageState>(), File.Labels("storage"));
        CollectionAssert.AreEquivalent(Labels<TableId>(), File.Labels("table"));
        CollectionAssert.AreEquivalent(Labels<StartCause>(), File.Labels("start_cause"));
        CollectionAssert.IsSubsetOf(
            Enum.GetValues<Apid>().Where(apid => apid >= Apid.Housekeeping).Select(apid => $"{apid}").ToArray(),
            File.Names("SequenceContainer").ToArray()
        );
    }

    [TestMethod]
    public void Its_commands_are_the_requests()
    {
        Dictionary<string, double> frame = new()
        {
            ["time"] = Year2000 + 86_400.5,
            ["sigma0_ku"] = 11,
            ["sigma0_c"] = 14.5,
            ["swh"] = 2.5,
            ["ice"] = 1,
        };
        (string Name, Dictionary<string, double> Arguments, byte[] Wire)[] commands =
        [
            ("Open", new() { ["request"] = 513 }, Bench.Wire(Apid.Open, 513, Protocol.Version)),
            ("Report", [], Bench.Wire(Apid.Report, 0)),
            ("Configure", SettingsByName, Bench.Wire(Apid.Configure, 0, WriteSettings)),
            (
                "OneFrame",
                frame,
                Bench.Wire(Apid.Frames, 0, writer =>
                    FramePacket.Write(writer, Bench.Frames(1, 86_400_500, only => only.Flags = WindFlags.Ice), 0)
                )
            ),
            ("Activate", new() { ["image_crc"] = 0xF1020304 }, Bench.Wire(Apid.Activate, 0, 0xF1, 2, 3, 4)),
            ("ReadTable", new() { ["table"] = 2, ["first_word"] = 258 }, Bench.Wire(Apid.ReadTable, 0, 2, 1, 2)),
            (
                "FlipBit",
                new()
                {
                    ["table"] = 2,
                    ["word"] = 258,
                    ["bit"] = 31,
                },
                Bench.Wire(Apid.Inject, 0, (int)Fault.FlipTableBit, 2, 1, 2, 31)
            ),
            ("Restart", [], Bench.Wire(Apid.Inject, 0, (int)Fault.Restart)),
            (
                "FlipChainBit",
                new() { ["number"] = 9, ["bit"] = 4 },
                Bench.Wire(Apid.Inject, 0, (int)Fault.FlipChainBit, 0, 0, 9, 4)
            ),
            ("SetInstrument", SettingsByName, Bench.Wire(Apid.SetInstrument, 0, WriteSettings)),
            ("Flush", [], Bench.Wire(Apid.Flush, 0)),
        ];
        CollectionAssert.AreEqual(
            commands.Select(command => command.Name).ToArray(),
            File.Names("MetaCommand").ToArray()
        );
        foreach (var (name, arguments, wire) in commands)
        {
            CollectionAssert.AreEqual(wire[4..^2], File.Encode(name, arguments), name);
        }
    }

    // -240 is FF10, and the offset follows the header, the request number, the algorithm, the kernel and the options.
    [TestMethod]
    public void An_offset_of_minus_2_4_dB_is_sent_as_minus_240() =>
        Assert.AreEqual("FF10", Convert.ToHexString(ConfigureWith("ku_offset", -2.4)[11..13]));

    // 655 dB would wrap to -0.36 dB, and 66 s to 0.464 s, which the device would obey.
    [TestMethod]
    [DataRow("ku_offset", 20, 655)]
    [DataRow("c_offset", -20, -20.01)]
    [DataRow("min_sigma0", 5, 4.99)]
    [DataRow("max_sigma0", 30, 30.01)]
    [DataRow("max_swh", 20, 20.001)]
    [DataRow("average_length", 1000, 65_537)]
    [DataRow("max_gap", 60, 66)]
    [DataRow("max_gap", 0.001, 0)]
    [DataRow("screen", 1, 2)]
    public void A_setting_beyond_its_range_cannot_be_sent(string name, double limit, double beyond)
    {
        Assert.IsNotNull(ConfigureWith(name, limit));
        Assert.IsNull(ConfigureWith(name, beyond));
    }

    [TestMethod]
    public void It_decodes_the_retrackers_statistics_the_attenuation_and_the_errors()
    {
        using Bench bench = new();
        bench.Client.Configure(Settings with { Algorithm = TableId.Onboard });
        Frame[] frames = Bench.Frames(2, 0, frame =>
        {
            (frame.OffNadirTenthMilliDeg2, frame.SigmaKuRmsCentiDb, frame.SigmaKuCount) = (-60, 45, 19);
            (frame.WaveHeightRmsMm, frame.KuAttenuationCentiDb, frame.CAttenuationCentiDb) = (600, 21, 9);
        });
        FrameAnswer answer = bench.Client.Process(
            frames,
            FrameContents.SendRecords | FrameContents.Retracker | FrameContents.Attenuation
        );

        Expect(
            File.Decode(bench.Downlink[^4].Bytes),
            ("record_off_nadir_angle", [-0.006, -0.006]),
            ("record_sigma0_ku_rms", [0.45, 0.45]),
            ("record_sigma0_ku_count", [19, 19]),
            ("record_swh_rms", [0.6, 0.6]),
            ("record_atmosphere_ku", [0.21, 0.21]),
            ("record_atmosphere_c", [0.09, 0.09])
        );
        Expect(
            File.Decode(bench.Downlink[^2].Bytes),
            ("result_error", [.. answer.Results.Select(result => result.Error)]),
            ("mean_error", [double.NaN, answer.Averages.Single().Mean.Error])
        );
    }

    private static byte[] ConfigureWith(string name, double value) =>
        File.Encode("Configure", new(SettingsByName) { [name] = value });

    private static void WriteSettings(PacketWriter writer) => Settings.Write(writer, Protocol.Version);
}
