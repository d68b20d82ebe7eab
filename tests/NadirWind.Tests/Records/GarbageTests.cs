using NadirWind.Records.Altimeter;
using NadirWind.Records.Sources;

namespace NadirWind.Tests.Records;

/// <summary>Garbage made for each record makes the resident memory grow with the length of a file.</summary>
[TestClass]
public sealed class GarbageTests
{
    [TestMethod]
    public void Records_that_each_change_their_flag_and_cross_the_date_line_are_read_without_garbage()
    {
        const int Records = 100_000;
        using var folder = new TempFolder();
        var start = new DateTime(2024, 3, 1, 0, 0, 0, DateTimeKind.Utc);
        var rows = Enumerable
            .Range(0, Records)
            .Select(i => $"{start.AddSeconds(i):s}Z,10,{(i % 2 == 0 ? "179.99,11," : "-179.99,11,land")}\n");
        var table = "time,lat,lon,sigma0_ku,flags\n" + string.Concat(rows);
        Run.Cli("process", folder.Write("in.csv", table), "--algorithm", "mcw", "-o", folder.PathOf("in.nc")).Expect(0);

        using var source = new PositionCheckedSource(RecordFile.Open(folder.PathOf("in.nc")), mayReadAhead: true);
        var block = new RecordBlock();
        var (before, land) = (0L, 0);
        while (source.Read(block))
        {
            before = before == 0 ? GC.GetAllocatedBytesForCurrentThread() : before;
            land += block.Flags.Take(block.Count).Count(flags => flags == RecordFlags.Land);
        }

        Assert.AreEqual(Records / 2, land);
        Assert.IsLessThan(Records, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
