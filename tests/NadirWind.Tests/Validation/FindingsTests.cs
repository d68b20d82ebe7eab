using System.Text.Json.Nodes;
using NadirWind.Records;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;
using static NadirWind.Tests.Validation.SyntheticRecords;

namespace NadirWind.Tests.Validation;

/// <summary>What a report must say beside its figures.</summary>
[TestClass]
public sealed class FindingsTests
{
    private static readonly string[] Mcw = ["--algorithm", "mcw", "--kernel", "reference"];

    [TestMethod]
    public void An_rms_above_the_goal_that_meets_it_is_explained()
    {
        // The budget's other sources are 1.82 in squares, and 1.94² - 1.82 = 1.39².
        var text = Validate(MatchUps(500, 1.94), Mcw).Expect(0).Out;

        Assert.Contains("An RMS of 1.94 can meet 1.8", text);
        Assert.Contains("by 1.35 m/s", text);
        Assert.Contains("leaves 1.39", text);
        Assert.DoesNotContain("can meet", Validate(MatchUps(500, 1.5), Mcw).Out);
    }

    [TestMethod]
    public void One_spike_that_decides_a_verdict_is_named()
    {
        var csv = MatchUps(100, 1.5) + "2001-02-03T04:05:00Z,0,0,11.63,19,6,2,B,10,15,50,30\n";
        var waves = Validate(csv, [.. Mcw, "--json"]).Json()["waveHeight"];

        Assert.AreEqual(
            ("fails", "meets", 0.3),
            ((string)waves["verdict"], (string)waves["spikes"]["verdictWithout"], (double)waves["spikes"]["rmsWithout"])
        );
        Assert.Contains("19.00 m against the buoy's 2.00 at B on 2001-02-03 04:05", Validate(csv, Mcw).Out);
        Assert.DoesNotContain("spike", Validate(MatchUps(100, 1.5), Mcw).Out);
    }

    [TestMethod]
    public void Along_a_track_spikes_are_not_said_to_decide_a_verdict_that_is_met_with_them()
    {
        // One reference is 5 m/s off. It raises the product's RMS from 0.3 to 0.39, which is far below the goal.
        var rows =
            from i in Enumerable.Range(0, 400)
            let reference = McwWind + (i == 200 ? 5 : (i % 2 * 0.2) - 0.1)
            select FormattableString.Invariant($"{UtcSeconds.ToText(i)},11.63,{reference},{McwWind + 0.283}\n");
        var csv = "time,sigma0_ku,reference_wind,product_wind\n" + string.Concat(rows);

        Assert.DoesNotContain("Spikes may decide", Validate(csv, Mcw).Expect(0).Out);
        Assert.Contains("the product's own wind (0.30)", Validate(csv, [.. Mcw, "--goal", "0.35"]).Out);
    }

    [TestMethod]
    public void The_F_test_tells_equal_algorithms_apart_as_often_as_it_states()
    {
        var rows = Enumerable.Range(0, 10).Select(i => $"11.63,{i},7,A\n");
        var wind = Validate("sigma0_ku,reference_wind,product_wind,station\n" + string.Concat(rows), [.. Mcw, "--json"])
            .Json()["wind"];
        var random = new Random(1);
        double MeanSquare() =>
            Enumerable
                .Range(0, 10)
                .Average(_ => Math.Pow(MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1), 2));
        var critical = (double)wind["tests"][0]["criticalF"];
        var share = Enumerable
            .Range(0, 10_000)
            .Select(_ => MeanSquare() / MeanSquare())
            .Average(ratio => Math.Max(ratio, 1 / ratio) > critical ? 1 : 0);

        Assert.AreEqual(share, (double)wind["fTestRisk"], 0.01);
    }

    [TestMethod]
    public void The_json_says_what_made_it()
    {
        var made = Validate(MatchUps(3, 1), [.. Mcw, "--ku-offset", "-0.25", "--json"]).Json()["provenance"];
        var crc = made["tables"].AsArray().Single(table => (string)table["name"] == "mcw")["crc"];

        Assert.AreEqual("validate", (string)made["command"]);
        Assert.Contains("--ku-offset -0.25", made["options"].AsArray().Select(option => (string)option));
        Assert.AreEqual(-0.25, (double)made["inputs"][0]["kuOffsetDb"]);
        Assert.AreEqual($"{TableSet.BuiltIn[Catalog.Mcw].Crc:X8}", (string)crc);
    }

    [TestMethod]
    public void A_built_in_table_is_not_ranked_on_its_training_pass_whatever_the_file_is_called()
    {
        using var folder = new TempFolder();
        var pass = folder.Write("renamed.nc", File.ReadAllBytes(Needs.DataFiles("altimeter/sentinel-6")[2]));
        var json = Run.Cli("validate", pass, "--algorithm", "dual,lcm", "--json").Json();

        Assert.AreEqual((false, true), ((bool)json.Entry("dual")["ranked"], (bool)json.Entry("lcm")["ranked"]));
        Assert.DoesNotContain("dual", json["wind"]["tests"].ToJsonString());
    }

    [TestMethod]
    public void A_refitted_table_knows_its_records_through_the_model_file_beside_it()
    {
        using var folder = new TempFolder();
        string Records(int firstDay) =>
            "time,sigma0_ku,sigma0_c,reference_wind\n"
            + string.Concat(
                from i in Enumerable.Range(0, 900)
                let ku = 10.5 + (i % 100 / 50.0)
                select $"{UtcSeconds.ToText((firstDay + i) * 86_400.0)},{ku:F2},14.5,{42 - (3 * ku):F2}\n"
            );
        var (seen, unseen) = (folder.Write("a.csv", Records(0)), folder.Write("b.csv", Records(1000)));
        Run.Cli("tables", "fit", "lcm", seen, "--hold-out", "0", "-o", folder.PathOf("fit.nwt")).Expect(0);
        File.Move(folder.PathOf("fit.nwt"), folder.PathOf("renamed.nwt"));
        JsonNode Of(params string[] files) =>
            Run.Cli(["validate", .. files, "--algorithm", "lcm", "--tables", folder.PathOf("renamed.nwt"), "--json"])
                .Json();

        var both = Of(seen, unseen).Entry("lcm");
        Assert.AreEqual((900, 900), ((int)both["trainingRecords"], (int)both["onUnseenRecords"]["n"]));
        Assert.IsTrue((bool)Of(unseen).Entry("lcm")["ranked"]);

        File.Delete(folder.PathOf("fit.toml"));
        Assert.Contains("no model file beside", Of(seen)["wind"]["notes"].ToJsonString());
    }

    [TestMethod]
    public void Raw_adds_attenuation_to_a_table_but_never_to_match_ups()
    {
        const string Table = "sigma0_ku,reference_wind\n11.63,6.577\n";
        var matchUps = Validate(MatchUps(10, 1), [.. Mcw, "--raw", "--json"]).Json();

        Assert.IsLessThan(-0.5, (double)Validate(Table, [.. Mcw, "--raw", "--json"]).Json().Entry("mcw")["bias"]);
        Assert.AreEqual(0, (double)matchUps.Entry("mcw")["bias"], 1e-5);
        Assert.Contains("corrected already", matchUps["wind"]["notes"].ToJsonString());
    }

    [TestMethod]
    public void The_screen_takes_a_record_from_the_product_and_the_wave_height_too()
    {
        const string Csv =
            "sigma0_ku,sigma0_c,swh,product_wind,reference_wind,reference_swh\n11,14.3,2,8,7,2\n11,5,9,20,7,2\n";
        var json = Validate(Csv, [.. Mcw, "--screen", "--json"]).Json();

        Assert.AreEqual((1, 1), ((int)json["product"]["onOwnRecords"]["n"], (int)json["waveHeight"]["n"]));
        Assert.Contains("from the product: 1.", json["wind"]["notes"].ToJsonString());
    }

    [TestMethod]
    public void A_record_that_the_algorithm_cannot_use_is_screened_all_the_same()
    {
        const string Csv = "sigma0_ku,sigma0_c,swh,swh_rms,reference_swh\n11,14.3,2,0.5,2\n11,,19,8.7,2\n";

        Assert.AreEqual(1, (int)Validate(Csv, "--algorithm", "lcm", "--screen", "--json").Json()["waveHeight"]["n"]);
    }

    [TestMethod]
    public void Records_without_sigma0_give_the_statistics_of_their_own_wind()
    {
        const string Csv = "product_wind,reference_wind\n7.1,7.5\n8.1,7.9\n";
        var json = Validate(Csv, "--json").Json();

        Assert.AreEqual(Math.Sqrt(0.1), (double)json["product"]["rms"], 1e-6);
        Assert.IsEmpty(json["algorithms"].AsArray());
        Assert.Contains("sigma0", Validate(Csv, "--algorithm", "mcw").Expect(2).Error);
    }

    [TestMethod]
    public void One_record_beside_two_stations_counts_twice_and_a_near_duplicate_once()
    {
        const string Rows = "2020-01-01T00:00:00.000Z,10,0,11.63,2,2,A\n2020-01-01T00:00:00.000Z,10,0,11.63,2,2,B\n";
        var csv = "time,lat,lon,sigma0_ku,swh,reference_swh,station\n" + Rows + Rows.Replace(".000Z", ".002Z");
        var records = Validate(csv, "--json").Json()["waveHeight"]["records"];

        Assert.AreEqual((2, 2), ((int)records["used"], (int)records["repeated"]));
    }
}
