using NadirWind.Records.NetCdf;
using NadirWind.Tests.Released;

namespace NadirWind.Tests.Processing;

/// <summary>The netCDF that the commands write, after other tools have worked on it.</summary>
[TestClass]
public sealed class OwnNetCdfTests
{
    [TestMethod]
    public void Track_files_that_ncrcat_joins_give_the_rows_of_both()
    {
        using var folder = new TempFolder();

        // The first is longer than what the reader holds of a file at once.
        string[] inputs =
        [
            folder.Write("a.csv", Tracks.Header + Tracks.Rows(25_000)),
            StoredFileTests.Stored("records.csv"),
        ];
        string[] parts = [folder.PathOf("a.nc"), folder.PathOf("b.nc")];
        foreach (var (input, part) in inputs.Zip(parts))
        {
            Run.Cli("process", input, "-o", part).Expect(0);
        }

        Run.Program(Needs.Tool("ncrcat", "nco"), [.. parts, folder.PathOf("joined.nc")]).Expect(0);
        var joined = Run.Cli("process", folder.PathOf("joined.nc")).Expect(0);
        var expected = Run.Cli(["process", .. inputs]).Out;
        foreach (var column in new[] { "time", "sigma0_ku", "wind_speed", "flags" })
        {
            CollectionAssert.AreEqual(Tracks.Column(expected, column), Tracks.Column(joined.Out, column), column);
        }

        Assert.Contains("already on the TOPEX scale", joined.Error);
    }

    [TestMethod]
    [DataRow("process", "version-1/records.csv", "source")]
    [DataRow("decode", "version-2/telemetry.ccsds", "setup")]
    public void Records_that_point_into_a_list_are_whole_and_are_not_joined(string command, string input, string list)
    {
        using var folder = new TempFolder();
        string[] run = [command, Repository.PathOf($"tests/NadirWind.Tests/Released/{input}"), "-o"];
        var (plain, listed) = (folder.PathOf("plain.nc"), folder.PathOf("listed.nc"));
        Run.Cli([.. run, plain]).Expect(0);
        Run.Cli([.. run, listed, "--with", list]).Expect(0);

        using NetCdfFile expected = NetCdfFile.Open(plain), actual = NetCdfFile.Open(listed);
        foreach (var variable in expected.Variables())
        {
            CollectionAssert.AreEqual(variable.ReadRaw(), actual.Require(variable.Path).ReadRaw(), variable.Path);
        }

        Run.Program(Needs.Tool("ncrcat", "nco"), listed, listed, folder.PathOf("joined.nc")).Expect(1);
    }

    [TestMethod]
    public void Decoded_winds_read_back_as_our_own_and_a_later_version_is_refused()
    {
        using var folder = new TempFolder();
        var stored = Repository.PathOf("tests/NadirWind.Tests/Released/version-2");
        var decoded = folder.PathOf("decoded.nc");
        Run.Cli("decode", $"{stored}/telemetry.ccsds", "-o", decoded).Expect(0);
        var winds = Tracks.Column(File.ReadAllText($"{stored}/decoded.csv"), "wind_speed").Count(wind => wind != "");
        var info = Run.Cli("info", decoded).Expect(0).Out;
        Assert.Contains("NadirWind decoded winds", info);
        Assert.Contains($"of which {winds} have a wind", info);

        Run.Program(Needs.Tool("ncatted", "nco"), "-a", "nadirwind_decoded_format,global,o,i,9", decoded).Expect(0);
        string[] grid = ["grid", decoded, "--date", "2024-03-01", "-o", folder.PathOf("day.nc")];
        foreach (var command in new[] { ["info", decoded], grid })
        {
            Assert.Contains("it is in NadirWind decoded format 9", Run.Cli(command).Expect(2).Error);
        }
    }
}
