using NadirWind.Tests.Records;

namespace NadirWind.Tests.Products;

/// <summary>The synthetic files in Cases, each of which was once read wrongly or refused.</summary>
[TestClass]
public sealed class ProductCaseTests
{
    private const string Mcw = "--algorithm mcw";
    private const string NoOffsets = "--ku-offset 0 --c-offset 0";

    [TestMethod]
    [DataRow(
        "big-endian",
        Mcw,
        "wind_speed=10.98 8.94 3.05",
        "lat=10.000000 10.500000 11.000000",
        "lon=-160.000000 -160.000000 -160.000000"
    )]
    [DataRow("unknown-product-land", $"{Mcw} --ku-offset -1.05", "flags=_ land")]
    [DataRow("topex-gdr-f", Mcw, "flags=_ land bad_quality", "wind_speed=8.94 _ _", "reference_wind=5.00 5.00 5.00")]
    [DataRow("linear-sigma0", NoOffsets, "wind_speed=8.30 6.68 5.07")]
    [DataRow(
        "sig0-ku-cf-time",
        Mcw,
        "time=2000-01-01T00:00:01.000Z 2000-01-01T00:00:02.000Z",
        "lat=10.000000 10.050000",
        "lon=20.000000 20.000000"
    )]
    [DataRow(
        "epoch-zone-0",
        NoOffsets,
        "time=2000-01-01T00:00:00.000Z 2000-01-01T00:00:01.000Z 2000-01-01T00:00:02.000Z"
    )]
    [DataRow("short-unlimited", Mcw, "sigma0_ku=10.60 10.70 10.80", "swh=_ _ _", "flags=_ _ _")]
    [DataRow("jason3-gdr-g", Mcw, "product_wind=7.50 7.20", "sigma0_ku=11.24 11.34")]
    public void A_case_gives_its_right_columns(string name, string options, params string[] columns)
    {
        var result = Processed.From(Made(name), options.Split(' '));
        foreach (var expected in columns.Select(column => column.Split('=')))
        {
            Assert.AreEqual(expected[1], result.Column(expected[0]));
        }
    }

    [TestMethod]
    public void CryoSat_is_not_taken_for_Sentinel_3()
    {
        var notices = Processed.From(Made("cryosat-gop"), Mcw.Split(' ')).Notices;
        Assert.Contains("CryoSat-2; Ku +0.00 dB, no C band (scale unknown)", notices);
        Assert.Contains("untried", notices);
        Assert.DoesNotContain("--c-offset", notices);
    }

    [TestMethod]
    [DataRow("sigma0_ku,reference_wind,minutes_apart\n11,8,3")]
    [DataRow("wind_speed,wind_speed_error,friction_velocity,wind_stress\n7.06,0.9,0.25,0.08")]
    public void Our_own_match_ups_and_decoded_rows_get_no_advice_about_sigma0(string columns)
    {
        using var folder = new TempFolder();
        var text = $"time,lat,lon,{columns.Replace("\n", "\n2024-03-01T12:00:00Z,10,20,", StringComparison.Ordinal)}\n";
        var shown = Run.Cli("info", folder.Write("own.csv", text)).Expect(0).Out;
        Assert.DoesNotContain("TOPEX", shown);
        Assert.DoesNotContain("--variable", shown);
    }

    [TestMethod]
    public void No_mean_holds_a_near_duplicate()
    {
        var result = Processed.From(Case("near-duplicates.csv"), "--average", "4");
        Assert.AreEqual(("11.15", "2020-01-01T00:00:01.500Z"), (result.Column("sigma0_ku"), result.Column("time")));
        Assert.Contains("near-duplicates: 6 of its records", result.Notices);
    }

    [TestMethod]
    [DataRow("standard_measurement.nc", "enhanced_measurement.nc", "reduced_measurement.nc")]
    [DataRow("enhanced_measurement.nc", "reduced_measurement.nc")]
    [DataRow("S6A_P4_2__LR_STD__NT_001_002.nc", "S6A_P4_2__LR_RED__NT_001_002.nc")]
    [DataRow("JA3_GPN_2PfP001_002.nc", "JA3_GPR_2PfP001_002.nc", "JA3_GPS_2PfP001_002.nc")]
    public void The_files_of_one_pass_count_once(params string[] bestFirst)
    {
        using var folder = new TempFolder();
        var pass = Reading.Ncgen(
            "classic",
            """
            dimensions: time_01 = 3; variables: float sig0_ocean_01_ku(time_01); :mission_name = "Sentinel 3A";
            data: sig0_ocean_01_ku = 11, 11.1, 11.2;
            """
        );
        Array.ForEach(bestFirst, name => folder.Write(name, pass));
        var result = Processed.From(folder.Root, Mcw.Split(' '));
        Assert.AreEqual("11.34 11.44 11.54", result.Column("sigma0_ku"));
        Assert.Contains($"{bestFirst[0]}: Sentinel-3", result.Notices);
        Assert.Contains("left out", result.Notices);
    }

    private static string Case(string name) => Repository.PathOf($"tests/NadirWind.Tests/Products/Cases/{name}");

    private static byte[] Made(string name)
    {
        var cdl = File.ReadAllText(Case($"{name}.cdl"));
        return Reading.Ncgen("nc4", cdl[(cdl.IndexOf('{') + 1)..cdl.LastIndexOf('}')]);
    }
}
