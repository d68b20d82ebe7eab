using NadirWind.Records.Altimeter;
using NadirWind.Records.Products;
using NadirWind.Records.Sources;
using NadirWind.Tests.Records;

namespace NadirWind.Tests.Products;

/// <summary>The embedded product files, against the table in docs/products.md, which is typed here again.</summary>
[TestClass]
public sealed class BuiltInProductTests
{
    /// <summary>Ku and C for a file that states no bias, with ? after a guess; then the own wind's Ku offset.</summary>
    private static readonly Dictionary<string, string> Offsets = new()
    {
        ["sentinel-6"] = "-1.05? +1.06",
        ["sentinel-6-early"] = "-1.05? +1.06?, stated bias less +0.00",
        ["sentinel-3"] = "+0.34 +3.69",
        ["jason-1 jason-1-f jason-2-c"] = "-2.40 -0.73",
        ["jason-2 jason-3 jason-2-f jason-3-f"] = "-2.40? -0.73",
        ["jason-3-false-bias"] = "-2.26 -0.59",
        ["swot-nadir bufr-jason-3"] = "-2.40? -0.73?",
        ["hy-2b"] = "-2.93 -0.48, own -2.16",
        ["imos-topex"] = "+0.00 +0.00",
        ["imos-jason-1"] = "+0.00 +0.00, own +0.40",
        ["imos-jason-2"] = "+0.32 +0.32, own +0.40",
        ["imos-jason-3"] = "+0.00 +0.00, from 2021-06-27 -2.40 -0.73, own +0.40",
        ["imos-sentinel-3"] = "+0.34 +3.69, own +0.40",
        ["imos-gfo saral imos-saral"] = "+0.00",
        ["imos-ers-1 imos-ers-2"] = "+0.63",
        ["imos-envisat imos-cryosat-2"] = "+0.40",
        ["bufr-jason-1"] = "-0.14 -0.36?",
        ["bufr-jason-2"] = "-2.08 -0.41?",
        ["bufr-sentinel-3"] = "+0.34? +3.69?",
        ["cryosat-2 poseidon-gdr-f imos-other-ka bufr-saral"] = "+0.00?",
        ["hy-2 rads-pass topex-gdr-f imos-other copernicus-level-3"] = "+0.00? +0.00?",
        ["bufr-envisat bufr-sentinel-6 bufr-cryosat-2 bufr-other"] = "+0.00? +0.00?",
    };

    [TestMethod]
    public void Every_product_is_tried_and_has_its_offsets()
    {
        var expected = Offsets.SelectMany(row => row.Key.Split(' ').Select(name => $"{name}: {row.Value}"));
        var names = ProductFile.BuiltInNames().Where(name => name != "order" && !name.Contains('/')).Order().ToArray();
        Assert.AreEqual(
            string.Join('\n', expected.Order()),
            string.Join('\n', names.Select(name => $"{name}: {Describe(name)}").Order())
        );
        var order = ProductFile.BuiltIn("order");
        CollectionAssert.AreEquivalent(names, order["netcdf"].Texts().Concat(order["bufr"].Texts()).ToArray());
    }

    [TestMethod]
    [DataRow("TOPEX Side A", "TOPEX GDR-F", "sig0_ku off_nadir_angle_wf_ku_smoothed")]
    [DataRow("POSEIDON", "POSEIDON GDR-F", "sig0_ku_mgdr off_nadir_angle_wf_ku_mgdr")]
    public void Each_altimeter_of_TOPEX_POSEIDON_has_its_own_names(string sensor, string product, string names)
    {
        using var folder = new TempFolder();
        var file = Reading.Ncgen(
            "classic",
            $"""
            dimensions: time = 1;
            variables: float sig0_ku(time); float sig0_ku_mgdr(time); float off_nadir_angle_wf_ku_smoothed(time);
            float off_nadir_angle_wf_ku_mgdr(time);
            :title = "TOPEX/POSEIDON GDR-F"; :altimeter_sensor_name = "{sensor}";
            """
        );
        using var source = RecordFile.Open(folder.Write("pass.nc", file), new() { Details = RecordDetails.All });
        Assert.AreEqual(product, source.Info.Product);
        Assert.AreEqual(names, string.Join(' ', source.Info.Variables.Select(variable => variable.Name)));
    }

    [TestMethod]
    public void Sentinel_6_has_its_wave_height_in_BUFR()
    {
        BufrTests.NeedEcCodes();
        var path = Needs.Data("../cases/sentinel-6.bufr");
        var result = Processed.From(path, "--algorithm", "collard");
        Assert.AreEqual((30, 2.5), (result.Numbers("swh").Length, result.Numbers("swh").Distinct().Single()));
        Assert.Contains("Sentinel-6 BUFR", result.Notices);
    }

    [TestMethod]
    public void IMOS_Jason_3_agrees_with_the_model_on_both_sides_of_its_change_of_scale()
    {
        var tiles = Needs.DataFiles("scales", "*JASON-3*");
        var result = Processed.From(tiles[0], tiles[1], "--algorithm", "onboard");
        var rows = result.Column("time").Split(' ').Zip(result.Numbers("wind_speed"), result.Numbers("reference_wind"));
        var sides = rows.ToLookup(row => string.CompareOrdinal(row.First, "2021-06-27") > 0);
        foreach (var isAfter in new[] { false, true })
        {
            var differences = sides[isAfter].Select(row => row.Second - row.Third).Where(double.IsFinite).ToArray();
            Array.Sort(differences);
            Assert.IsGreaterThan(100, differences.Length);
            Assert.AreEqual(0, differences[differences.Length / 2], 0.8);
        }

        Assert.DoesNotContain("warning", result.Notices);
    }

    private static string Describe(string name)
    {
        var product = ProductFile.Apply(new(""), ProductFile.BuiltIn(name), isBuiltIn: true);
        var scale = product.Scale;
        var hasC = !product.Ignored.Contains(Fields.SigmaC) && !product.Variables.ContainsKey(Fields.SigmaKa);
        var periods = scale.Periods.Select(period =>
            (double.IsFinite(period.From) ? $"from {period.FromText} " : "")
            + Signed(period.KuDb, scale.KuIsGuess)
            + (hasC ? $" {Signed(period.CDb + (scale.CFollowsKu ? period.KuDb : 0), scale.CIsGuess)}" : "")
        );
        return string.Join(", ", periods)
            + (scale.OwnWindKuDb is { } own ? $", own {Signed(own, false)}" : "")
            + (scale.Bias.AboveTopexDb == 2.40 ? "" : $", stated bias less {Signed(scale.Bias.AboveTopexDb, false)}");

        static string Signed(double decibels, bool isGuess) => SourceInfo.Signed(decibels) + (isGuess ? "?" : "");
    }
}
