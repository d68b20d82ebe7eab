using NadirWind.Tests.Products;
using NadirWind.Tests.Records;

namespace NadirWind.Tests.Text;

/// <summary>A flag means the same in a table and in netCDF. All files are synthetic.</summary>
[TestClass]
public sealed class FlagFormatTests
{
    [TestMethod]
    [DataRow("quality_flag", "good doubtful erroneous", "_ bad_quality bad_quality")]
    [DataRow("quality_flag", "best_quality marginal unusable", "_ bad_quality bad_quality")]
    [DataRow("qc", "no_qc_performed nominal_value do_not_use", "_ _ bad_quality")]
    [DataRow("surface_type", "open_ocean continental_ice floating_ice", "_ land ice")]
    [DataRow("surface_type", "ocean coast river", "_ land land")]
    [DataRow("ice_flag", "ice_free no_ice ice", "_ _ ice")]
    [DataRow("is_ocean", "yes no true", "_ land _")]
    public void A_word_means_the_same_in_a_cell_and_in_flag_meanings(string name, string words, string flags)
    {
        var table = $"sigma0_ku,{name}\n" + string.Concat(words.Split(' ').Select(word => $"11,{word}\n"));
        var netCdf = Processed.FromCdl(
            $"float sig0_ku(n); byte {name}(n); {name}:flag_values = 0b, 1b, 2b; {name}:flag_meanings = \"{words}\"",
            $"sig0_ku = 11, 11, 11; {name} = 0, 1, 2"
        );

        Assert.AreEqual(flags, FromTable(table).Column("flags"));
        Assert.AreEqual(flags, netCdf.Column("flags"));
        Assert.AreEqual(words.Contains("marginal"), netCdf.Notices.Contains("taken as bad: marginal"));
    }

    [TestMethod]
    [DataRow("qc", "1, 1, 1", "_ _ _", "1 is taken as good")]
    [DataRow("qc", "1, 1, 0", "bad_quality bad_quality _", "0 is taken as good")]
    [DataRow("qc", "0, 1, 4", "_ _ bad_quality", "1 is taken as good")]
    [DataRow("land_mask", "0, 0, 0", "_ _ _", "0 is taken as good")]
    [DataRow("is_ocean", "1, 1, 1", "_ _ _", "0 is taken as bad")]
    public void A_guess_is_told_even_where_it_costs_nothing(string name, string values, string flags, string guess)
    {
        var table = $"sigma0_ku,{name}\n" + string.Concat(values.Split(',').Select(value => $"11,{value}\n"));
        var netCdf = Processed.FromCdl($"float sig0_ku(n); byte {name}(n)", $"sig0_ku = 11, 11, 11; {name} = {values}");

        foreach (var result in new[] { FromTable(table), netCdf })
        {
            Assert.AreEqual(flags, result.Column("flags"));
            Assert.Contains(guess, result.Notices);
            Assert.Contains($"--good-values {name}=", result.Notices);
        }
    }

    [TestMethod]
    public void A_flag_judges_the_variable_whose_name_has_its_words()
    {
        using var folder = new TempFolder();
        const string Cdl = """
            dimensions: n = 3;
            variables: double time(n); time:units = "seconds since 2024-03-01"; float lat(n); float lon(n);
              float nadir_wind_box(n); float model_wind_box_mean(n); float nadir_swh_box(n);
              byte flag_valid_wind_box(n); flag_valid_wind_box:flag_values = 0b, 1b;
              flag_valid_wind_box:flag_meanings = "valid invalid";
              byte flag_valid_swh_box(n); flag_valid_swh_box:flag_values = 0b, 1b;
              flag_valid_swh_box:flag_meanings = "valid invalid";
            data: time = 0, 20, 40; lat = 10, 11, 12; lon = 20, 20, 20; nadir_wind_box = 12, 12, 0;
              flag_valid_wind_box = 0, 0, 1; flag_valid_swh_box = 1, 0, 0;
            """;
        var options = "--variable product_wind=nadir_wind_box --date 2024-03-01 --region 9,13,19,21".Split(' ');
        var path = folder.Write("w.nc", Reading.Ncgen("nc3", Cdl));
        var run = Run.Cli(["grid", path, .. options, "-o", folder.PathOf("g.nc")]).Expect(0);

        Assert.Contains("2 winds: 2 used", run.Error);
        Assert.Contains("'flag_valid_wind_box' is taken for the flag of product_wind", run.Error);
    }

    [TestMethod]
    public void An_angle_that_no_sea_gives_is_counted_and_the_screen_is_named()
    {
        var table = "sigma0_ku,sigma0_c,swh,off_nadir_angle\n11.4,14.73,2.1,0\n11.4,14.73,2.1,3.2\n"u8.ToArray();
        var plain = Processed.From(table, "--algorithm", "onboard");

        Assert.AreEqual("_ _", plain.Column("flags"));
        Assert.Contains("In 1 record with a wind, the squared off-nadir angle is beyond", plain.Notices);
        Assert.Contains("--screen", plain.Notices);
        Assert.DoesNotContain("beyond", Processed.From(table, "--algorithm", "onboard", "--screen").Notices);
        Assert.DoesNotContain("beyond", Processed.From(table, "--algorithm", "lcm").Notices);
    }

    [TestMethod]
    [DataRow("process", "--algorithm onboard")]
    [DataRow("validate", "")]
    [DataRow("grid", "--algorithm onboard --date 2024-03-01 --region 9,11,19,21 -o g.nc")]
    public void A_run_counts_such_angles_once_for_all_its_files(string command, string options)
    {
        using var folder = new TempFolder();
        string Pass(int hour) =>
            folder.Write(
                $"{hour}.csv",
                "time,lat,lon,sigma0_ku,sigma0_c,swh,off_nadir_angle,reference_wind\n"
                    + $"2024-03-01T{hour}:00:00Z,10,20,11.4,14.73,2.1,0,7\n"
                    + $"2024-03-01T{hour}:00:01Z,10.05,20,11.3,14.7,2.1,3.2,8\n"
            );
        var given = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var run = Run.Cli([command, Pass(10), Pass(12), .. given.Select(o => o == "g.nc" ? folder.PathOf(o) : o)]);
        var lines = (run.Expect(0).Out + run.Error).Split('\n').Where(line => line.Contains("off-nadir angle is"));

        Assert.Contains("In 2 records with a wind", lines.Single());
    }

    private static Processed FromTable(string table)
    {
        using var folder = new TempFolder();
        return Processed.From(folder.Write("t.csv", table), "--algorithm", "mcw");
    }
}
