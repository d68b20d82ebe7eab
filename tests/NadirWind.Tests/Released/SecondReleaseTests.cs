using System.Text.Json.Nodes;
using NadirWind.Records.NetCdf;
using NadirWind.Tests.Link;
using static NadirWind.Tests.Released.SecondProtocolTests;

namespace NadirWind.Tests.Released;

/// <summary>Files that commit 3b50170 wrote still open, and the same commands still write them.</summary>
[TestClass]
public sealed class SecondReleaseTests
{
    [TestMethod]
    [DataRow("means.ccsds", "decoded-means.csv")]
    [DataRow("downlink.ccsds", "decoded-downlink.csv")]
    public void Decode_gives_the_released_rows(string input, string expected) =>
        Assert.AreEqual(File.ReadAllText(Stored(expected)), Run.Cli("decode", Stored(input)).Expect(0).Out);

    [TestMethod]
    public void Released_decoded_netcdf_holds_the_winds_of_the_released_table()
    {
        using var folder = new TempFolder();
        double[] Speeds(string input)
        {
            string[] day = ["--date", "2024-03-01", "--region", "18,22,-162,-158", "--no-map"];
            Run.Cli(["grid", Stored(input), .. day, "-o", folder.PathOf("day.nc")]).Expect(0);
            using var field = NetCdfFile.Open(folder.PathOf("day.nc"));
            return field.Require("wind_speed").Read();
        }

        // Every cell of the region has a speed, so a NaN fails too.
        foreach (var (ofTable, ofNetCdf) in Speeds("decoded.csv").Zip(Speeds("decoded.nc")))
        {
            Assert.IsTrue(Math.Abs(ofTable - ofNetCdf) < 0.001, $"{ofTable} and {ofNetCdf}");
        }
    }

    [TestMethod]
    [DataRow("../version-1/records.csv")]
    [DataRow("winds-with-error.csv")]
    [DataRow("winds-with-error.nc")]
    public void Process_gives_the_released_winds_and_errors(string input)
    {
        var outcome = Run.Cli("process", Stored(input), "--algorithm", "onboard", "--with", "error,algorithm");
        Assert.AreEqual(File.ReadAllText(Stored("winds-with-error.csv")), outcome.Expect(0).Out);
    }

    [TestMethod]
    public void A_released_fitted_model_gives_the_released_image()
    {
        using var folder = new TempFolder();
        Run.Cli("tables", "generate", Stored("fitted.toml"), "-o", folder.PathOf("image.nwt")).Expect(0);
        CollectionAssert.AreEqual(
            File.ReadAllBytes(Stored("fitted.nwt")),
            File.ReadAllBytes(folder.PathOf("image.nwt"))
        );
    }

    [TestMethod]
    public void A_released_state_folder_and_key_give_the_released_status()
    {
        using var folder = new TempFolder();
        foreach (var slot in Directory.GetFiles(Stored("state")))
        {
            folder.Write(Path.GetFileName(slot), File.ReadAllBytes(slot));
        }

        string[] key = ["--key-file", Stored("synthetic.key")];
        using var device = Background.Dotnet(
            folder.Root,
            "NadirWind.Cli.dll",
            ["device", "--listen", "tcp://127.0.0.1:0", "--state", ".", .. key]
        );
        string[] there = ["--target", device.Process.StandardOutput.ReadLine().Split(' ')[^1], "--timeout", "60"];
        var released = JsonNode.Parse(File.ReadAllText(Stored("status.json")));
        var now = JsonNode.Parse(Run.Cli(["status", "--json", .. there]).Expect(0).Out);

        StoredFileTests.AssertKeeps(released, now, valuesToo: false);
        StoredFileTests.AssertKeeps(released["settings"], now["settings"], valuesToo: true);
        static JsonNode Uploaded(JsonNode status) => status["tables"].AsArray().Single(one => !(bool)one["builtIn"]);
        StoredFileTests.AssertKeeps(Uploaded(released), Uploaded(now), valuesToo: true);
        Run.Cli(["configure", "--ku-offset", "0", .. there, .. key]).Expect(0);
    }
}
