using NadirWind.Records.Quality;
using NadirWind.Records.Text;
using NadirWind.Tables.Checking;
using NadirWind.Tests.Records;

namespace NadirWind.Tests.Text;

[TestClass]
public sealed class FlagColumnTests
{
    [TestMethod]
    [DataRow("land_flag", "0|1||0.0", "+-++")]
    [DataRow("IsLand", "False|True|no|Y", "+-+-")]
    [DataRow("is_ocean", "1|0|TRUE|FALSE", "+-+-")]
    [DataRow("landmask", "0|1", "+-")]
    [DataRow("surface_type", "0|1|2|3", "+---")]
    [DataRow("Surface type", "open ocean|Land|sea_ice|lake", "+---")]
    [DataRow("surface_classification_flag", "0|1|5", "+--")]
    [DataRow("rad_sea_ice_flag", "0|1|NaN|no_ice", "+-++")]
    [DataRow("sea_ice_concentration (%)", "0|0.5|14|15", "+++-")]
    [DataRow("ice_fraction", "0|0.1|0.5", "++-")]
    [DataRow("valid", "1|0", "+-")]
    [DataRow("quality_flag", "1|0|3", "-+-")]
    [DataRow("quality", "good|bad|Suspect|probably good|not ok|X", "+--+--")]
    [DataRow("qc", "1|2|3|4|9", "++---")]
    [DataRow("VALUE_QC", "0|1|4", "++-")]
    [DataRow("VALUE_qc_agg", "1|2|4", "++-")]
    [DataRow("VALUE_qartod_spike_test", "1|2|4", "++-")]
    [DataRow("VALUE_flag", "B|G", "-+")]
    [DataRow("surface_type", "open_oceans_or_semi_enclosed_seas|land", "+-")]
    [DataRow("on_land", "0|1", "+-")]
    [DataRow("qual_VALUE", "0|1", "+-")]
    [DataRow("position_qc", "7|1|4", "++-")]
    [DataRow("wvc_quality_flag", "0|2048|512|131072|1", "++---")]
    [DataRow("flags", "|LAND|sea ice|bad|clamped;Ice|ok|possible_ice", "+----++")]
    public void The_usual_flags_are_obeyed_in_every_kind_of_table(string heading, string cells, string kept)
    {
        foreach (var kind in Tables.Kinds)
        {
            var (result, notices) = Read(kind, heading, cells);

            Assert.AreEqual(kept, result, kind);
            Assert.IsTrue(heading == "flags" || notices.Contains($" {kept.Count('-')} row"), notices);
        }
    }

    [TestMethod]
    [DataRow("buoy", "quality_flag", "1|1|4", "++-", "1 is taken as good")]
    [DataRow("records", "quality_flag", "1|1|4", "++-", "1 is taken as good")]
    [DataRow("winds", "quality_flag", "1|1|4", "---", "give --good-values quality_flag=VALUES")]
    [DataRow("buoy", "flag", "1|0", "-+", "with values such as 1")]
    [DataRow("buoy", "qc", "1|0", "++", "If 1 is bad, give --good-values qc=0")]
    [DataRow("buoy", "qc", "1|2", "++", "2 is taken as probably good")]
    [DataRow("records", "qc_flag", "1|0", "-+", "with values such as 1")]
    [DataRow("records", "quality_flag", "1|1", "--", "with values such as 1")]
    public void Where_1_may_be_good_or_bad_the_choice_is_announced(
        string kind,
        string heading,
        string cells,
        string kept,
        string notice
    )
    {
        var (result, notices) = Read(kind, heading, cells);

        Assert.AreEqual(kept, result);
        Assert.Contains(notice, notices);
    }

    [TestMethod]
    [DataRow("alt_echo_type")]
    [DataRow("rad_surf_type")]
    [DataRow("land_sea_mask")]
    [DataRow("flag_ocean")]
    [DataRow("quality_level")]
    [DataRow("gust_qc")]
    [DataRow("status")]
    [DataRow("rain_rate")]
    [DataRow("sic")]
    public void Any_other_flag_is_named_and_an_option_obeys_it(string heading)
    {
        foreach (var kind in Tables.Kinds)
        {
            var (result, notices) = Read(kind, heading, "0|1|5");

            Assert.AreEqual("+++", result);
            Assert.Contains($"'{heading}' looks like a flag and is not used", notices);
            Assert.AreEqual("-++", Read(kind, heading, "0|1|5", "1", "5.0").Kept);
        }
    }

    [TestMethod]
    public void An_option_overrules_a_usual_flag_or_leaves_it_unused()
    {
        Assert.AreEqual("-+", Read("records", "quality", "0|1", "1").Kept);
        Assert.AreEqual("+-", Read("records", "flags", "0|64", "0").Kept);
        Assert.AreEqual(("++", ""), Read("records", "land", "0|1", "any"));
    }

    [TestMethod]
    [DataRow("quality", "0.98|1|0", "taken for a score and is not used")]
    [DataRow("quality (%)", "100|80|0", "looks like a flag and is not used")]
    [DataRow("island", "Oahu||Maui", "not known and not used, such as Maui, Oahu")]
    [DataRow("flag", "US|NA|FR", "not known and not used")]
    [DataRow("VALUE_units", "knots|knots|knots", "belongs in the heading of its values")]
    public void A_column_that_is_no_flag_is_named_and_costs_no_row(string heading, string cells, string notice)
    {
        foreach (var kind in Tables.Kinds)
        {
            var (result, notices) = Read(kind, heading, cells);

            Assert.AreEqual("+++", result);
            Assert.Contains(notice, notices);
        }
    }

    [TestMethod]
    public void An_unknown_name_in_a_list_is_reported() =>
        Assert.Contains("not known and not used, such as spike", Read("records", "flags", "spike|").Notices);

    [TestMethod]
    public void Every_flag_that_the_chain_writes_is_known() =>
        Assert.IsEmpty(FlagNames.All.Where(flag => FlagWords.Meaning(flag.Name, isInList: true) is null).ToArray());

    [TestMethod]
    public void A_bad_wave_height_or_C_band_costs_only_that_value() =>
        Assert.AreEqual(
            "_ _ _ 11 _ 2; _ _ _ 11 14 _",
            string.Join(
                "; ",
                Reading.Rows(
                    "sig0_ku,sig0_c,swh_ku,qual_alt_1hz_sig0_c,qual_alt_1hz_swh_ku\n11,14,2,1,0\n11,14,2,0,1\n"
                )
            )
        );

    /// <summary>One row for each cell. The result has + for a row that is kept and - for one that is not.</summary>
    private static (string Kept, string Notices) Read(string kind, string heading, string cells, params string[] good)
    {
        var values = cells.Split('|');
        var table =
            $"time,lat,lon,VALUE,{heading}\n"
            + string.Concat(values.Select((cell, i) => $"2024-03-01T0{i}:00Z,1,2,9,{cell}\n"));
        var options = new TableOptions
        {
            GoodValues = good is [] ? new() : new Dictionary<string, string[]> { [heading] = good },
        };
        var (rows, notices) = Tables.Read(kind, table, options);
        return (string.Concat(values.Select((_, i) => rows.Contains($"T0{i}:") ? '+' : '-')), notices);
    }
}
