using System.Globalization;
using System.Text.RegularExpressions;
using NadirWind.Records;
using NadirWind.Tests.Products;

namespace NadirWind.Tests.Fitting;

/// <summary><c>calibrate --against</c>.</summary>
[TestClass]
public sealed class TieTests
{
    private static readonly string[] Hawaii = ["022N-200E", "022N-202E", "023N-200E", "023N-202E"];

    /// <summary>The medians of the pairs within 5 km and 200 s in four tiles, by a separate Python program.</summary>
    [TestMethod]
    [DataRow("JASON-1", "TOPEX", 0.12, -0.10)]
    [DataRow("JASON-2", "JASON-1", 0.05, 0.17)]
    [DataRow("JASON-3", "JASON-2", -0.04, -0.21)]
    [DataRow("SENTINEL-3B", "SENTINEL-3A", 0.07, 0.12)]
    public void A_tandem_flight_gives_its_known_difference(string mission, string other, double ku, double c)
    {
        static IEnumerable<string> Tiles(string name) => Hawaii.Select(place => ScaleTables.Of(name, place).Single());
        var result = Run.Cli(["calibrate", .. Tiles(mission), "--against", .. Tiles(other)]).Expect(0);
        Assert.AreEqual(ku, Row(result, "Ku").Difference, 0.03);
        Assert.AreEqual(c, Row(result, "C").Difference, 0.03);
        Assert.DoesNotContain("Too few", result.Error);
    }

    [TestMethod]
    public void Planted_offsets_come_back_through_a_product_file()
    {
        using var folder = new TempFolder();
        var tile = ScaleTables.Of("JASON-1", "023N-200E").Single();
        var planted = folder.Write("new.csv", ScaleTables.Csv(tile, _ => (2.34, -1.2), "echo"));
        var product = folder.PathOf("product.toml");
        string[] names = ["--variable", "sigma0_ku=echo_ku", "--variable", "sigma0_c=echo_c"];
        var result = Run.Cli(["calibrate", planted, "--against", tile, "-o", product, .. names]).Expect(0);

        Assert.Contains("Use: --ku-offset -2.34 --c-offset 1.20", result.Out);
        Assert.AreEqual(
            Processed.From(folder.Write("old.csv", ScaleTables.Csv(tile, _ => (0, 0)))).Column("wind_speed"),
            Processed.From(planted, "--products", product).Column("wind_speed")
        );
    }

    [TestMethod]
    public void The_product_file_keeps_how_the_table_was_read_and_is_told_to_fit_both_missions()
    {
        using var folder = new TempFolder();
        var text = Passes(3, _ => 11.5).Replace("\n", ",5\n").Replace("sigma0_ku,5", "sigma0_ku,qc");
        var ours = folder.Write("ours.csv", Regex.Replace(text, @"(\d{4})-(\d\d)-(\d\d)T(.*)Z", "$3/$2/$1 $4"));
        var theirs = folder.Write("theirs.csv", Passes(3, _ => 11));
        var (first, second) = (folder.PathOf("first.toml"), folder.PathOf("second.toml"));
        string[] reading = ["--date-order", "dmy", "--good-values", "qc=5"];
        Run.Cli(["calibrate", ours, "--against", theirs, "-o", first, .. reading]).Expect(0);
        var again = Run.Cli("calibrate", ours, "--against", theirs, "-o", second, "--products", first).Expect(0);
        Assert.Contains("first.toml fits the files of --against too", again.Error);

        var byFlags = Processed.From(ours, ["--algorithm=mcw", "--ku-offset=-0.5", .. reading]);
        Assert.AreEqual(byFlags.Outcome.Out, Processed.From(ours, "--algorithm=mcw", "--products", first).Outcome.Out);
        var bySecond = Processed.From(ours, "--algorithm=mcw", "--products", second);
        Assert.AreEqual(byFlags.Column("time"), bySecond.Column("time"));
        Assert.AreEqual(byFlags.Column("flags"), bySecond.Column("flags"));
    }

    [TestMethod]
    public void The_standard_error_is_that_of_whole_passes_and_few_passes_are_told()
    {
        // Passes that are 0.2 dB off one way or the other scatter by 0.231 dB if there are four. The error of their
        // median is then 0.231 * sqrt(pi / 2 / 4) = 0.145 dB, however many records each has.
        using var folder = new TempFolder();
        var ours = folder.Write("ours.csv", Passes(4, pass => pass % 2 == 0 ? 11.2 : 10.8));
        var result = Run.Cli("calibrate", ours, "--against", folder.Write("theirs.csv", Passes(4, _ => 11))).Expect(0);
        Assert.AreEqual(0.145, Row(result, "Ku").Error, 0.001);
        Assert.Contains("warning: Too few pairs for a firm tie", result.Error);
    }

    [TestMethod]
    [DataRow(0, 0.0, "", 0)]
    [DataRow(600, 0.0, "--max-minutes 5", 2)]
    [DataRow(2400, 0.0, "", 2)]
    [DataRow(2400, 0.0, "--max-minutes 45", 0)]
    [DataRow(0, 0.3, "", 0)]
    [DataRow(0, 0.3, "--max-km 30", 2)]
    public void Only_records_within_the_window_are_paired(int seconds, double degreesEast, string window, int status)
    {
        // At 10 degrees north, 0.3 degrees of longitude are 33 km. The tracks lie across the date line.
        using var folder = new TempFolder();
        var ours = folder.Write("ours.csv", Passes(3, _ => 11.5));
        var theirs = folder.Write("theirs.csv", Passes(3, _ => 11, seconds, degreesEast));
        string[] options = [.. window.Split(' ', StringSplitOptions.RemoveEmptyEntries), "-o", folder.PathOf("p.toml")];
        var result = Run.Cli(["calibrate", ours, "--against", theirs, .. options]).Expect(status);
        Assert.Contains(status == 0 ? "--ku-offset -0.50" : "Too few pairs", result.Out + result.Error);
        Assert.AreEqual(status == 0, File.Exists(folder.PathOf("p.toml")));
    }

    /// <summary>Synthetic passes of 50 records, a day apart.</summary>
    private static string Passes(int count, Func<int, double> kuDb, int seconds = 0, double degreesEast = 0) =>
        "time,lat,lon,sigma0_ku\n"
        + string.Concat(
            from pass in Enumerable.Range(0, count)
            from i in Enumerable.Range(0, 50)
            let time = UtcSeconds.ToText((pass * 86_400) + i + seconds)
            select FormattableString.Invariant($"{time},{10 + (0.05 * i):F2},{179.9 + degreesEast:F2},{kuDb(pass)}\n")
        );

    private static (double Error, double Difference) Row(Outcome result, string band)
    {
        var cells = result.Out.Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .First(line => line.FirstOrDefault() == band);
        double Cell(int i) => double.Parse(cells[i], CultureInfo.InvariantCulture);
        return (Cell(2), Cell(4));
    }
}
