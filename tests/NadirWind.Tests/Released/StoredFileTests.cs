using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace NadirWind.Tests.Released;

/// <summary>Files that the first release wrote still open, and the same commands still write them.</summary>
[TestClass]
public sealed class StoredFileTests
{
    public static string Stored(string name) => Repository.PathOf($"tests/NadirWind.Tests/Released/version-1/{name}");

    [TestMethod]
    [DataRow("records.csv", "", "winds.csv")]
    [DataRow("records.csv", "--algorithm elfouhaily --average 11", "means.csv")]
    [DataRow("records.csv", "--algorithm abdalla --tables image.nwt", "winds-of-image.csv")]
    [DataRow("winds.csv", "", "winds.csv")]
    [DataRow("winds.nc", "", "winds.csv")]
    public void Process_gives_the_released_table(string input, string options, string expected)
    {
        var words = options
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.EndsWith(".nwt", StringComparison.Ordinal) ? Stored(word) : word);
        var outcome = Run.Cli(["process", Stored(input), .. words]).Expect(0);
        Assert.AreEqual(File.ReadAllText(Stored(expected)), outcome.Out);
    }

    [TestMethod]
    public void A_released_downlink_gives_the_released_winds()
    {
        static string[] Winds(string table) =>
            [.. table.TrimEnd().Split('\n').Select(row => string.Join(',', row.Split(',')[..7]))];
        var outcome = Run.Cli("process", Stored("downlink.ccsds")).Expect(0);
        CollectionAssert.AreEqual(Winds(File.ReadAllText(Stored("winds.csv"))), Winds(outcome.Out));
    }

    [TestMethod]
    public void A_released_model_file_gives_the_released_image()
    {
        using var folder = new TempFolder();
        Run.Cli("tables", "generate", Stored("model.toml"), "-o", folder.PathOf("image.nwt")).Expect(0);
        CollectionAssert.AreEqual(
            File.ReadAllBytes(Stored("image.nwt")),
            File.ReadAllBytes(folder.PathOf("image.nwt"))
        );
    }

    [TestMethod]
    public void Released_match_ups_are_read_and_are_made_again()
    {
        var report = JsonNode.Parse(
            Run.Cli("validate", Stored("match-ups.csv"), "--algorithm", "lcm", "--json").Expect(0).Out
        );
        Assert.AreEqual(4, (int)report["algorithms"][0]["n"]);
        var outcome = Run.Cli("collocate", Stored("records.csv"), "--buoy", Stored("buoy.csv"), "--buoy-height", "4")
            .Expect(0);
        Assert.AreEqual(File.ReadAllText(Stored("match-ups.csv")), outcome.Out);
    }

    [TestMethod]
    public void A_released_daily_field_holds_the_speeds_of_a_new_one()
    {
        using var folder = new TempFolder();
        var hours = Enumerable.Range(0, 24).Select(hour => $"2024-03-01T{hour:00}:00:00Z,19.7,-159.6,8\n");
        var buoy = folder.Write("buoy.csv", "time,lat,lon,wind_speed\n" + string.Concat(hours));
        Run.Cli(
                "grid",
                Stored("winds.csv"),
                "--date",
                "2024-03-01",
                "--region",
                "18,22,-162,-158",
                "--no-map",
                "-o",
                folder.PathOf("field.nc")
            )
            .Expect(0);

        double SpeedAtBuoy(string field) =>
            (double)
                JsonNode.Parse(
                    Run.Cli("validate", field, "--buoy", buoy, "--buoy-height", "10", "--json").Expect(0).Out
                )["dailyFields"]["days"][0]["fieldSpeed"];
        Assert.AreEqual(SpeedAtBuoy(Stored("field.nc")), SpeedAtBuoy(folder.PathOf("field.nc")), 1e-5);
    }

    [TestMethod]
    public void Validate_keeps_every_released_json_value()
    {
        var outcome = Run.Cli("validate", Stored("records.csv"), "--algorithm", "lcm", "--json").Expect(0);
        AssertKeeps(
            JsonNode.Parse(File.ReadAllText(Stored("validation.json"))),
            JsonNode.Parse(outcome.Out),
            valuesToo: true
        );
    }

    [TestMethod]
    public void Replay_keeps_the_released_json_keys_and_junit_cases()
    {
        using var folder = new TempFolder();
        var outcome = Run.Cli(
                "replay",
                Stored("records.csv"),
                "--algorithm",
                "lcm",
                "--kernel",
                "fixed",
                "--save-downlink",
                folder.PathOf("downlink.ccsds"),
                "--junit",
                folder.PathOf("replay.xml"),
                "--json"
            )
            .Expect(0);
        var (released, now) = (JsonNode.Parse(File.ReadAllText(Stored("replay.json"))), JsonNode.Parse(outcome.Out));
        AssertKeeps(released, now, valuesToo: false);
        AssertKeeps(released["algorithms"], now["algorithms"], valuesToo: true);

        static string[] Cases(string path) =>
            [.. XDocument.Load(path).Descendants("testcase").Select(test => (string)test.Attribute("name"))];
        CollectionAssert.IsSubsetOf(Cases(Stored("replay.xml")), Cases(folder.PathOf("replay.xml")));
    }

    /// <summary>A later release may add keys and reword sentences, and nothing else.</summary>
    internal static void AssertKeeps(JsonNode released, JsonNode now, bool valuesToo)
    {
        switch (released)
        {
            case JsonObject members:
                foreach (var (key, value) in members)
                {
                    Assert.IsTrue(now.AsObject().ContainsKey(key), $"{released.GetPath()}.{key} is gone.");
                    AssertKeeps(value, now[key], valuesToo);
                }

                break;
            case JsonArray items:
                Assert.IsGreaterThanOrEqualTo(items.Count, now.AsArray().Count, released.GetPath());
                for (var i = 0; i < items.Count; i++)
                {
                    AssertKeeps(items[i], now[i], valuesToo);
                }

                break;
            case JsonValue value when valuesToo && value.TryGetValue(out double number):
                Assert.AreEqual(number, (double)now, 1e-6, released.GetPath());
                break;
            case JsonValue value when valuesToo && !value.ToString().Contains(' '):
                Assert.AreEqual(
                    value.ToString(),
                    now.ToString().Replace(Stored(""), "", StringComparison.Ordinal),
                    released.GetPath()
                );
                break;
        }
    }
}
