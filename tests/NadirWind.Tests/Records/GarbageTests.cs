using NadirWind.Records.Altimeter;
using NadirWind.Records.Sources;

namespace NadirWind.Tests.Records;

/// <summary>Garbage made for each record makes the resident memory grow with the length of a file.</summary>
[TestClass]
public sealed class GarbageTests
{
    [TestMethod]
    public void A_netcdf_flag_that_changes_at_every_record_is_read_without_garbage()
    {
        const int Records = 100_000;
        using var folder = new TempFolder();
        var table = "sigma0_ku,flags\n" + string.Concat(Enumerable.Repeat("11,\n11,land\n", Records / 2));
        Run.Cli("process", folder.Write("in.csv", table), "--algorithm", "mcw", "-o", folder.PathOf("in.nc")).Expect(0);

        using var source = RecordFile.Open(folder.PathOf("in.nc"), new ReadOptions());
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
