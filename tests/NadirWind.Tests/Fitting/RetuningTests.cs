using NadirWind.GroundLink.Channels;
using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Sources;
using NadirWind.Simulator.Devices;
using NadirWind.Simulator.Targets;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Support;

namespace NadirWind.Tests.Fitting;

[TestClass]
public sealed class RetuningTests
{
    [TestMethod]
    public async Task A_band_refitted_and_uploaded_to_a_running_device_changes_its_winds_there_and_nowhere_else()
    {
        using TempFolder folder = new();
        string records = folder.Write(
            "fit.csv",
            Synthetic.OnTable3(3000).Select(sample => sample with { Wind = sample.Wind + 1.5 }).ToCsv()
        );
        string probes = folder.Write("probes.csv", "sigma0_ku,sigma0_c\n11,14.5\n12,15.5\n");
        string image = folder.PathOf("fit.nwt");
        Run.Cli("tables", "fit", "lcm", records, "--bands", "4", "-o", image).Expect(0);

        using DeviceServer device = new(LinkAddress.Parse("--listen", "tcp://127.0.0.1:0", listens: true), () =>
            DesktopDevice.Create([])
        );
        using CancellationTokenSource stop = new();
        Task running = Task.Factory.StartNew(
            () => device.Run(stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            // Table 3: 43.325 - 3.178 × 11 at the centre of band 4, and 33.361 - 2.316 × 12 at that of band 5.
            string[] replay = ["replay", records, "--algorithm", "lcm", "--tables", image, "--target", device.Address];
            CollectionAssert.AreEqual(new[] { 8.37, 5.57 }, Winds(device.Address, probes));
            Assert.Contains("holds other tables", Run.Cli(replay).Expect(2).Error);

            Run.Cli("tables", "upload", image, "--target", device.Address).Expect(0);

            Run.Cli(replay).Expect(0);
            CollectionAssert.AreEqual(new[] { 9.87, 5.57 }, Winds(device.Address, probes));
        }
        finally
        {
            await stop.CancelAsync();
            await running;
        }
    }

    private static double[] Winds(string address, string records)
    {
        using IRecordSource source = RecordFile.Open(records);
        FrameBlock frames = FrameBlock.From(source.ReadAll());
        LinkSettings link = new(LinkAddress.Parse("--target", address));
        using LinkTarget target = new(link.OpenChannel(), link);
        target.Open(TableSet.BuiltIn);
        return Link.LineTests.Process(target, new ChainSettings(Catalog.Lcm), frames).Wind;
    }
}
