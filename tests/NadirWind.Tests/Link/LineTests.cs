using NadirWind.Flight;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Sources;
using NadirWind.Simulator.Devices;
using NadirWind.Simulator.Faults;
using NadirWind.Simulator.Targets;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Firmware;

namespace NadirWind.Tests.Link;

/// <summary>Whole passes over real and damaged lines, against the firmware called directly.</summary>
[TestClass]
public sealed class LineTests
{
    private static readonly LinkSettings Local = new(new LinkAddress.Local()) { Patience = Bench.Patience };

    [TestMethod]
    public void A_real_pass_over_TCP_gives_the_local_results_from_every_kernel()
    {
        using TempFolder folder = new();
        using Background device = Background.Dotnet(
            folder.Root,
            "NadirWind.Cli.dll",
            "device",
            "--listen",
            "tcp://127.0.0.1:0"
        );
        string line = device.Process.StandardOutput.ReadLine();
        Assert.StartsWith("Listening on tcp://127.0.0.1:", line);
        AssertRealPassIsAsLocal(line.Split(' ')[^1], KernelKind.Fixed, KernelKind.Float);
    }

    // The sample opens "COM2", which here is a link in its working folder.
    [TestMethod]
    public void A_real_pass_over_pseudo_terminals_to_UartDevice_gives_the_local_results()
    {
        using TempFolder folder = new();
        using Background cable = Background.Cable(folder, "COM2", "host");
        using Background board = Background.Dotnet(folder.Root, BuiltFirmware.Dll("UartDevice"));
        string target = $"serial:{folder.PathOf("host")}";
        AssertRealPassIsAsLocal(target, KernelKind.Fixed);

        Outcome replay = Run.Cli("replay", Bench.RealPass, "--algorithm", "lcm", "--target", target, "--timeout", "60")
            .Expect(0);
        Assert.Contains(": fixed kernels of mcw, lcm", replay.Error);
        Assert.DoesNotContain("float", replay.Out);
    }

    [TestMethod]
    public void Unplugging_a_serial_port_ends_both_sides_with_a_message()
    {
        using TempFolder folder = new();
        using Background cable = Background.Cable(folder, "board", "host");
        using Background device = Background.Dotnet(
            folder.Root,
            "NadirWind.Cli.dll",
            "device",
            "--listen",
            "serial:board"
        );
        Assert.AreEqual("Listening on serial:board", device.Process.StandardOutput.ReadLine());
        using LinkTarget target = Open(
            Local with
            {
                Address = LinkAddress.Parse("--target", $"serial:{folder.PathOf("host")}"),
            }
        );
        target.Configure(new ChainSettings(Catalog.Lcm));
        Assert.HasCount(32, target.Process(Bench.Frames(100)).Results);
        cable.Stop();

        Assert.Contains("plugged in", Assert.Throws<LinkException>(() => target.Process(Bench.Frames(100))).Message);
        Assert.IsTrue(device.Process.WaitForExit(Bench.Patience));
        Assert.StartsWith("error: serial:board: the port is lost", device.Process.StandardError.ReadToEnd());
    }

    [TestMethod]
    [DataRow(5000, 100_000)]
    [DataRow(300, 5000)]
    public void With_each_kind_of_damage_once_in_so_many_bytes_every_frame_gets_its_one_right_result(
        int every,
        int count
    )
    {
        FrameBlock frames = Bench.ManyFrames(count);
        ChainSettings settings = new(Catalog.Elfouhaily);
        using LinkTarget target = Open(
            Local with
            {
                Faults = new FaultPlan
                {
                    Flip = every,
                    Drop = every,
                    Insert = every,
                },
            }
        );

        Bench.AssertSame(ProcessDirectly(settings, frames), Process(target, settings, frames));
        target.Finish();
        LinkReport report = target.Report;
        Assert.AreEqual(count, report.Device.Counters["frames"]);
        Assert.IsTrue(
            report.Device.Counters["bad_crcs"] > 100
                && report.Session.Decoder.BadCrcs > 100
                && report.Device.Counters["repeats"] > 100
        );
        Assert.IsTrue(report.Faults is { Flips: > 400, Drops: > 400, Insertions: > 400, FalseMarkers: > 100 });
    }

    [TestMethod]
    public void Injected_damage_never_passes_a_CRC_and_sound_packets_are_left_alone()
    {
        byte[] sound = Bench.Wire(Apid.Open, 1, Protocol.Version);

        // Another request with a right CRC stands for the damage that the CRC would miss.
        byte[] missed = Bench.Wire(Apid.Open, 2, Protocol.Version);
        DamagedStream stream = new();
        List<byte> sent = [];
        foreach ((int i, byte next) in ((byte[])[.. sound, .. missed, .. sound]).Index())
        {
            if (i == sound.Length + 11)
            {
                stream.MarkDamage();
            }

            sent.Add(stream.Add(next));
        }

        byte[] expected = [.. sound, .. missed[..^1], (byte)(missed[^1] ^ 1), .. sound];
        CollectionAssert.AreEqual(expected, sent);
    }

    [TestMethod]
    public void The_bytes_of_both_directions_together_allow_400_frames_a_second_at_115200_baud()
    {
        using LinkTarget target = Open(Local);
        FrameBlock frames = Bench.ManyFrames(3259);
        Assert.IsGreaterThan(
            250,
            Process(target, new ChainSettings(Catalog.Elfouhaily, KernelKind.Float), frames).Averages.Count
        );
        Assert.IsGreaterThan(
            400,
            frames.Count * 11_520.0 / (target.Report.Session.BytesSent + target.Report.Session.BytesReceived)
        );
    }

    [TestMethod]
    public void A_paced_frame_is_never_sent_early()
    {
        using LinkTarget target = Open(Local with { Rate = 200 });
        Process(target, new ChainSettings(Catalog.Lcm), Bench.ManyFrames(40));
        Assert.IsLessThanOrEqualTo(200, target.Report.FramesPerSecond);
    }

    [TestMethod]
    [DataRow(40, true)]
    [DataRow(int.MaxValue, false)]
    public void A_device_whose_answers_are_damaged_gets_more_tries_than_the_timeout_allows_but_not_endless_ones(
        int damaged,
        bool getsThrough
    )
    {
        using DamagingChannel channel = new(damaged);
        Session session = new(channel, "line", TimeSpan.FromTicks(1));
        if (getsThrough)
        {
            Assert.AreEqual(Protocol.Version, new DeviceClient(session).State.Version);
            Assert.IsGreaterThanOrEqualTo(damaged, session.Resends);
        }
        else
        {
            Assert.Contains(
                "Check the line for noise",
                Assert.Throws<LinkException>(() => new DeviceClient(session)).Message
            );
        }
    }

    [TestMethod]
    public async Task A_device_that_is_serving_one_host_tells_another_that_it_is_busy()
    {
        using TcpDevice device = new();
        using LinkTarget first = Open(Local with { Address = LinkAddress.Parse("--target", device.Address) });
        Task<Outcome> second = Task.Factory.StartNew(
            () => Run.Cli("replay", "--target", device.Address, "--timeout", "60"),
            TaskCreationOptions.LongRunning
        );
        while (!second.IsCompleted)
        {
            first.Client.Report();
            Thread.Sleep(10);
        }

        Assert.Contains("the device is busy: another host", (await second).Expect(2).Error);
        first.Finish();
    }

    [TestMethod]
    public void A_port_without_control_lines_says_so_when_one_is_asked_for()
    {
        using TempFolder folder = new();
        using Background cable = Background.Cable(folder, "board", "host");
        Outcome run = Run.Cli("status", "--target", $"serial:{folder.PathOf("host")}", "--dtr", "on");
        Assert.Contains("no DTR or RTS line", run.Expect(2).Error);
    }

    [TestMethod]
    public void A_device_that_does_not_repair_an_upset_fails_the_replay()
    {
        MemoryChannel channel = new(() => new Device { AllowsFaults = true });
        using LinkTarget target = new(channel, Local with { Faults = new FaultPlan { Upset = 1 } });
        target.Open(TableSet.BuiltIn);
        foreach (GuardedTable table in channel.Device.Instrument.Tables.Tables)
        {
            Array.Fill(table.Words, -1);
            Array.Clear(table.SecondCopy);
        }

        Assert.Contains(
            "was not repaired",
            Assert
                .Throws<LinkException>(() => Process(target, new ChainSettings(Catalog.Mcw), Bench.ManyFrames(500)))
                .Message
        );
    }

    internal static WindBlock Process(LinkTarget target, ChainSettings settings, FrameBlock block)
    {
        Frame[] frames = [.. Enumerable.Range(0, block.Count).Select(i => block.Load(i, new Frame()))];
        WindBlock winds = new(frames.Length);
        winds.Start(frames.Length);
        target.Configure(settings);
        for (int done = 0; done < frames.Length;)
        {
            FrameAnswer answer = target.Process(frames.AsMemory(done), Sending.Lead);
            winds.Averages.AddRange(answer.Averages.Select(mean => mean with { LastIndex = done + mean.LastIndex }));
            Array.ForEach(answer.Results, result => winds[done++] = result);
        }

        return winds;
    }

    private static LinkTarget Open(LinkSettings link)
    {
        LinkTarget target = new(link.OpenChannel(), link);
        target.Open(TableSet.BuiltIn);
        return target;
    }

    private static WindBlock ProcessDirectly(ChainSettings settings, FrameBlock frames)
    {
        WindBlock winds = new(frames.Count);
        new WindProcessor(settings).RunFirmware(frames, winds);
        return winds;
    }

    private static void AssertRealPassIsAsLocal(string address, params KernelKind[] kernels)
    {
        using IRecordSource source = RecordFile.Open(Bench.RealPass);
        FrameBlock frames = FrameBlock.From(source.ReadAll());
        using LinkTarget target = Open(Local with { Address = LinkAddress.Parse("--target", address) });
        foreach (
            ChainSettings settings in Catalog
                .Algorithms.Where(algorithm => !algorithm.IsKaBand)
                .SelectMany(_ => kernels, (a, k) => new ChainSettings(a, k).For(source.Info))
        )
        {
            WindBlock winds = Process(target, settings, frames);
            Bench.AssertSame(ProcessDirectly(settings, frames), winds);
            Assert.IsGreaterThan(2000, winds.Wind.Count(double.IsFinite));
        }
    }

    /// <summary>Flips a bit at the end of each of the first answers, which it hands over in one piece.</summary>
    private sealed class DamagingChannel(int answers) : IChannel
    {
        private readonly MemoryChannel _line = new(() => new Device(TableId.Lcm));

        public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
        {
            count = _line.Read(buffer, offset, count, timeout);
            if (count > 0 && answers-- > 0)
            {
                buffer[offset + count - 1] ^= 1;
            }

            return count;
        }

        public void Write(byte[] buffer, int offset, int count) => _line.Write(buffer, offset, count);

        public void Dispose() => _line.Dispose();
    }
}
