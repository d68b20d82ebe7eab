using NadirWind.Tests.Released;

namespace NadirWind.Tests.Cli;

[TestClass]
public sealed class MemoryTests
{
    [TestMethod]
    [DataRow(16, "validate", "A validation needs about")]
    [DataRow(200, "grid --date 2024-03-01 --resolution 0.1 -o day.nc", "or give a coarser --resolution")]
    public void Too_little_memory_is_refused_before_the_work(int megabytes, string command, string advice)
    {
        using var folder = new TempFolder();
        var outcome = RunWithin(megabytes, folder, command).Expect(2);

        Assert.Contains(advice, outcome.Error);
        Assert.Contains($"this process may use {megabytes} MB", outcome.Error);
        Assert.IsEmpty(Directory.GetFiles(folder.Root));
    }

    [TestMethod]
    public void Work_that_fits_in_a_small_memory_is_done()
    {
        using var folder = new TempFolder();
        RunWithin(48, folder, "grid --date 2024-03-01 --region 18,22,-162,-158 --no-map -o day.nc").Expect(0);

        Assert.IsTrue(File.Exists(folder.PathOf("day.nc")));
    }

    private static Outcome RunWithin(int megabytes, TempFolder folder, string command) =>
        Run.Program(
            Needs.Tool("sh", "dash"),
            "-c",
            $"cd '{folder.Root}' && DOTNET_GCHeapHardLimit={megabytes << 20:x} "
                + $"'{Needs.Tool("dotnet", "dotnet-sdk-10.0")}' "
                + $"'{typeof(NadirWind.Cli.App).Assembly.Location}' {command} '{StoredFileTests.Stored("records.csv")}'"
        );
}
