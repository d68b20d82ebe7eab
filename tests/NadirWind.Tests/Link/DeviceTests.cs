using CsCheck;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Reference.Chain;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Link;

[TestClass]
public sealed class DeviceTests
{
    private static readonly Configuration Lcm = new ChainSettings(Catalog.Lcm).ToConfiguration();

    [TestMethod]
    public void A_repeat_gets_the_same_answer_and_an_older_request_none_and_neither_is_processed()
    {
        using Bench bench = new();
        bench.Configure(Catalog.Lcm);
        byte[] Request(int number, int count) =>
            Bench.Wire(Apid.Frames, number, writer => FramePacket.Write(writer, Bench.Frames(count), 0));
        bench.Send(Request(10, 5));
        byte[] first = [.. bench.Send(Request(11, 30)).SelectMany(packet => packet.Bytes)];

        Assert.AreEqual(Status.Stale, Bench.StatusIn(bench.Send(Request(10, 5))));
        Assert.AreEqual(Status.Stale, Bench.StatusIn(bench.Send(Request(11, 29))));
        CollectionAssert.AreEqual(first, bench.Send(Request(11, 30)).SelectMany(packet => packet.Bytes).ToArray());

        bench.Client.Session.Request = 11;
        var counters = bench.Client.Report().Counters;
        Assert.AreEqual((35, 1, 2), (counters["frames"], counters["repeats"], counters["refusals"]));
    }

    [TestMethod]
    public void Request_numbers_and_sequence_counts_wrap()
    {
        using Bench bench = new();
        bench.Configure(Catalog.Lcm);
        const int Count = 66_000;
        for (int i = 0; i < Count; i++)
        {
            bench.Client.Process(Bench.Frames(1, 1000L * i));
        }

        Assert.IsTrue(
            bench
                .Downlink.Where(packet => packet.Apid == Apid.Results)
                .Select(packet => packet.Sequence)
                .SequenceEqual(Enumerable.Range(0, Count).Select(i => i % 16384))
        );
        Assert.AreEqual(Count / 11, bench.Downlink.Count(packet => packet.Apid == Apid.SuperObservation));
        Assert.AreEqual((Count, 0), (bench.Client.Report().Counters["frames"], bench.Client.Session.Resends));
    }

    [TestMethod]
    public void Ten_million_random_bytes_are_all_discarded_and_change_no_table()
    {
        using Bench bench = new();
        Random random = new(4);
        byte[] noise = new byte[10_000_000];
        random.NextBytes(noise);
        byte[] start = Bench.Wire(Apid.Chunk, 1, new byte[100]);
        for (int at = 0; at < noise.Length - 1000; at += random.Next(20, 5000))
        {
            start.AsSpan(0, random.Next(4, 11)).CopyTo(noise.AsSpan(at));
        }

        Assert.IsEmpty(bench.Send(noise));
        var counters = bench.Client.Report().Counters;
        Assert.AreEqual(noise.Length, counters["bytes_discarded"]);
        Assert.AreEqual(counters["bytes_received"], counters["bytes_in_packets"] + counters["bytes_discarded"]);
        Assert.IsTrue(counters["bad_crcs"] > 100 && counters["bad_headers"] > 100);
        Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
    }

    [TestMethod]
    public void Whole_packets_of_nonsense_are_each_answered_and_change_no_table()
    {
        using Bench bench = new(() => new Device());
        bench.Configure(Catalog.Elfouhaily);
        Gen<byte> small = Gen.OneOf(Gen.Byte[0, 8], Gen.Byte);
        Gen<byte[]> body = Gen.OneOf(Gen.Int[5, 20], Gen.Int[0, Protocol.MaxBody])
            .SelectMany(length => small.Array[length]);
        int request = 2;
        Gen<int> apids = Gen.Int[(int)Apid.Report, MessageFormat.TablesApid + 1]
            .Where(apid => !CommandInbox.IsMessage(apid));
        foreach (var (apid, bytes) in Gen.Select(apids, body).Cases(6000))
        {
            Assert.AreEqual(++request, bench.Send(Bench.Wire((Apid)apid, request, bytes))[^1].Request);
        }

        Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
    }

    [TestMethod]
    public void Each_refusal_has_its_own_status()
    {
        using Bench bench = new(() => new Device(TableId.Lcm));
        Status Configure(Configuration configuration) =>
            bench.StatusOf(
                Apid.Configure,
                Bench.Wire(Apid.Configure, 0, writer => configuration.Write(writer, Protocol.Version))[12..^2]
            );
        byte[] frame = [0, 1, .. new byte[17]];

        Assert.AreEqual(Status.NotConfigured, bench.StatusOf(Apid.Frames, frame));
        Assert.AreEqual(Status.BadLength, bench.StatusOf(Apid.Frames, [.. frame, 0]));
        Assert.AreEqual(Status.BadValue, bench.StatusOf(Apid.Frames, [0, 33, .. new byte[8 + (33 * 9)]]));
        Assert.AreEqual(Status.UnknownPacket, bench.StatusOf(Apid.Housekeeping - 1));
        Assert.AreEqual(Status.NotOffered, bench.StatusOf(Apid.Inject, (int)Fault.Restart));
        Assert.AreEqual(Status.NotOffered, Configure(Lcm with { Algorithm = TableId.Mcw }));
        Assert.AreEqual(Status.NotOffered, Configure(Lcm with { Algorithm = TableId.Rain }));
        Assert.AreEqual(Status.NotOffered, Configure(Lcm with { Kernel = KernelKind.Float }));
        Assert.AreEqual(Status.BadValue, Configure(Lcm with { AverageLength = 0 }));
        Assert.AreEqual(Status.BadValue, Configure(Lcm with { MinSigmaCentiDb = 499 }));
        CollectionAssert.AreEqual(
            new[] { "lcm", "rain", "young", "attenuation", "atmosphere", "screen" },
            bench.Client.State.Tables.Select(table => table.Name).ToArray()
        );
    }

    [TestMethod]
    public void A_host_of_another_version_learns_ours_and_gets_no_session()
    {
        using Bench bench = new();
        Assert.AreEqual(2, Housekeeping.VersionOf(bench.Send(Bench.Wire(Apid.Open, 1, 3)).Single()));
        Assert.AreEqual(Status.NoSession, bench.StatusOf(Apid.Report));
    }

    [TestMethod]
    public void A_host_of_protocol_1_is_shown_and_granted_nothing_later()
    {
        using Bench bench = new();
        bench.Client.Configure(Lcm with { Options = ChainOptions.Screen });
        bench.Client.Session.Request = 0;
        Housekeeping state = Housekeeping.Read(bench.Send(Bench.Wire(Apid.Open, 0, 1)).Single());
        byte[] Body(Configuration configuration) =>
            Bench.Wire(Apid.Configure, 0, writer => configuration.Write(writer, 1))[12..^2];

        Assert.AreEqual((TableId.None, 10), (state.Configuration.Algorithm, state.Tables.Count));
        Assert.AreEqual(Status.NotConfigured, bench.StatusOf(Apid.Frames, [0, 1, .. new byte[17]]));
        Assert.AreEqual(Status.BadValue, bench.StatusOf(Apid.Frames, [8, 1, .. new byte[25]]));
        Assert.AreEqual(
            Status.BadValue,
            bench.StatusOf(Apid.Configure, Body(Lcm with { Options = ChainOptions.Screen }))
        );
        Assert.AreEqual(
            Status.NotOffered,
            bench.StatusOf(Apid.Configure, Body(Lcm with { Algorithm = TableId.Onboard }))
        );
        Assert.AreEqual(Status.UnknownPacket, bench.StatusOf(Apid.SetInstrument, Body(Lcm)));
        Assert.AreEqual(Status.NotOffered, bench.StatusOf(Apid.ReadTable, (byte)TableId.Screen));
    }

    [TestMethod]
    public void An_echo_of_its_own_answer_is_not_answered()
    {
        using Bench bench = new();
        Assert.IsEmpty(bench.Send(Bench.Wire(Apid.Acknowledgement, 2)));
    }

    [TestMethod]
    public void Any_frames_under_any_settings_get_what_the_chain_gives()
    {
        Gen<short> sigma = Gen.OneOf(Gen.Short[600, 1800], Gen.Short[1000, 1500], Gen.Short);
        Gen<Radiometer> reading = Gen.Select(
            Gen.Short[-5, 40],
            Gen.Short[-400, 10],
            Gen.Short[12000, 22000].Array[3],
            (ku, wet, k) =>
                new Radiometer
                {
                    KuAttenuationCentiDb = ku,
                    WetTroposphereMm = wet,
                    Brightness18CentiK = k[0],
                    Brightness21CentiK = k[1],
                    Brightness37CentiK = k[2],
                }
        );
        var frames = Gen.Select(
            Gen.Int[0, 9],
            sigma,
            sigma,
            Gen.Short[-600, 9000],
            reading,
            Gen.OneOf(Gen.Short[0, 40], Gen.Const(Frame.Missing), Gen.Short).Array[6]
        ).Array[12];
        var cases = Gen.Select(
            Gen.Int[0, Catalog.Algorithms.Count - 1].Select(i => Catalog.Algorithms[i]),
            Gen.Int[0, 1],
            Gen.Int[0, 31],
            Gen.Short[-200, 200],
            Gen.Int[1, 3],
            Gen.Long[-(1L << 44), 1L << 44],
            frames
        );
        using Bench bench = new();
        foreach (var (algorithm, kernel, options, offset, length, startMs, inputs) in cases.Cases(300))
        {
            ChainSettings settings = new(algorithm, (KernelKind)kernel)
            {
                Options = (ChainOptions)options,
                KuOffsetCentiDb = offset,
                COffsetCentiDb = (short)(-offset / 2),
                AverageLength = length,
                MaxGapMs = 1100 + offset,
                Editing = new Editing(6.5, 17, 8),
            };
            Frame[] sent =
            [
                .. inputs.Select(
                    (x, i) =>
                        new Frame
                        {
                            TimeMs = x.Item1 == 0 ? Frame.NoTime : startMs + (1000 * i),
                            SigmaKuCentiDb = x.Item2,
                            SigmaCCentiDb = x.Item1 > 4 ? (short)(x.Item2 + 350) : x.Item3,
                            WaveHeightMm = x.Item4,
                            Flags = x.Item1 == 1 ? WindFlags.Ice : 0,
                            Radiometer = x.Item5,
                            OffNadirTenthMilliDeg2 = x.Item6[0],
                            SigmaKuRmsCentiDb = x.Item6[1],
                            SigmaKuCount = x.Item6[2],
                            WaveHeightRmsMm = x.Item6[3],
                            KuAttenuationCentiDb = x.Item6[4],
                            CAttenuationCentiDb = x.Item6[5],
                        }
                ),
            ];
            bench.Client.Configure(settings.ToConfiguration());
            AssertChainAgrees(
                settings,
                sent,
                bench.Client.Process(sent, Enum.GetValues<FrameContents>().Aggregate((all, part) => all | part))
            );
        }
    }

    [TestMethod]
    public void The_longest_answer_fits()
    {
        using Bench bench = new();
        bench.Client.Configure(Lcm with { Algorithm = TableId.Onboard, AverageLength = 1 });
        Assert.HasCount(32, bench.Client.Process(Bench.Frames(32), FrameContents.SendRecords).Averages);
        Assert.HasCount(
            28,
            bench.Client.Process(Bench.Frames(28), FrameContents.SendRecords | FrameContents.Position).Averages
        );
        Assert.AreEqual(Status.Stale, Bench.StatusIn(bench.Send(Bench.Wire(Apid.Report, 0))));
    }

    [TestMethod]
    public void A_packet_ends_where_time_steps_back_or_too_far()
    {
        int Fit(params long[] times) =>
            FramePacket.Fit([.. times.Select(time => new Frame { TimeMs = time })], 0, isSigned: false);
        Assert.AreEqual(2, Fit(5000, 6000, 4999));
        Assert.AreEqual(3, Fit(Frame.NoTime, 0, 65_534, 65_535));
    }

    [TestMethod]
    public void A_restart_is_noticed_by_whatever_is_asked_next()
    {
        using Bench bench = new();
        bench.Client.Upload(Bench.OtherImage);
        bench.Client.Restart();
        Assert.Contains("has been reset", Assert.Throws<LinkException>(() => bench.Configure(Catalog.Lcm)).Message);
        Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
    }

    private static void AssertChainAgrees(ChainSettings settings, Frame[] sent, FrameAnswer answer)
    {
        WindChain chain = settings.CreateFirmware();
        WindBlock expected = new();
        WindResult result = new();
        foreach ((int i, Frame frame) in sent.Index())
        {
            chain.Process(frame, result);
            Assert.AreEqual(Units.ToRetrieval(result), answer.Results[i]);
            expected.TakeAverage(i, chain.Average);
        }

        CollectionAssert.AreEqual(expected.Averages, answer.Averages);
    }
}
