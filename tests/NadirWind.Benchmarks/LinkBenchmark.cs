using NadirWind.GroundLink.Channels;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Devices;
using NadirWind.Simulator.Faults;
using NadirWind.Simulator.Replay;
using NadirWind.Simulator.Targets;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.Benchmarks;

/// <summary>
/// The synthetic pass through a device on another thread, over loopback TCP. The reference is not run.
/// </summary>
internal sealed class LinkBenchmark : IBenchmark
{
    private const double BytesPerSecond = 115_200 / 10.0;
    private const int SerialBudget = 400;
    private const int TcpBudget = 50_000;

    public string Name => "link";

    public string Description => "Frames a second over loopback TCP, and bytes for each frame";

    public int Run(string[] args)
    {
        using CancellationTokenSource stop = new();
        using DeviceServer server = new(new LinkAddress.Tcp("loopback", "127.0.0.1", 0), () =>
            DesktopDevice.Create([])
        );
        Thread serving = new(() => server.Run(stop.Token));
        serving.Start();
        LinkSettings link = new(LinkAddress.Parse("the device", server.Address));

        Measure("first run, with compilation", link, 100);
        LinkReport median = Enumerable
            .Range(0, 5)
            .Select(_ => Measure("clean", link, 100))
            .ToArray()
            .OrderBy(run => run.FramesPerSecond)
            .ElementAt(2);
        Measure("recording", link, 100, Stream.Null);
        Measure(
            "each fault once in 5,000 bytes",
            link with
            {
                Faults = new FaultPlan
                {
                    Flip = 5000,
                    Drop = 5000,
                    Insert = 5000,
                },
            },
            31
        );
        stop.Cancel();
        serving.Join();

        Console.WriteLine($"median of the clean runs: {median.FramesPerSecond:N0} frames a second");
        return median.FramesPerSecond >= TcpBudget && SerialRate(median) >= SerialBudget ? 0 : 1;
    }

    // One request is in flight at a time, so the two directions take turns.
    private static double SerialRate(LinkReport report) =>
        BytesPerSecond * report.Frames / (report.Session.BytesSent + report.Session.BytesReceived);

    private static LinkReport Measure(string label, LinkSettings link, int passes, Stream? recording = null)
    {
        FrameBlock pass = FrameBlock.From(SyntheticPass.Create());
        Frame[] frames = [.. Enumerable.Range(0, pass.Count).Select(i => pass.Load(i, new Frame()))];
        using LinkTarget target = new(link.OpenChannel(), link, recording is null ? null : new(recording));
        target.Open(TableSet.BuiltIn);
        target.Configure(new ChainSettings(Catalog.Default));
        for (int i = 0; i < passes; i++)
        {
            for (int done = 0; done < frames.Length;)
            {
                done += target.Process(frames.AsMemory(done), Sending.Lead).Results.Length;
            }
        }

        LinkReport report = target.Report;
        Console.WriteLine(
            $"{label}: {report.Frames:N0} frames at {report.FramesPerSecond:N0} a second, median latency "
                + $"{report.LatencyMs(50):F3} ms,"
                + $" {report.Session.Resends} sent again; "
                + $"{(double)report.Session.BytesSent / report.Frames:F1} bytes up and"
                + $" {(double)report.Session.BytesReceived / report.Frames:F1} down for each,"
                + $" which allow {SerialRate(report):F0} a second at 115,200 baud"
        );
        return report;
    }
}
