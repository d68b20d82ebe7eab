using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using NadirWind.Processing.Scales;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Products;
using NadirWind.Records.Sources;

namespace NadirWind.Tests.Fitting;

/// <summary>Steps and drift in sigma0: the warning of every command, and the periods of <c>calibrate</c>.</summary>
[TestClass]
public sealed partial class ScaleChangeTests
{
    private const double Day = 86_400;

    [TestMethod]
    public void Jason_3_as_plain_tables_is_warned_of_once_with_the_date_the_size_and_the_way_out()
    {
        using var folder = new TempFolder();
        foreach (var tile in Needs.DataFiles("scales", "*JASON-3*"))
        {
            folder.Write($"{Path.GetFileName(tile)}.csv", ScaleTables.Csv(tile, _ => (0, 0)));
        }

        var step = Steps(Run.Cli("info", folder.Root).Expect(0).Error).Single();
        Assert.AreEqual("2021-06-27", step.Groups["date"].Value);
        Assert.AreEqual(2.40, Number(step, "ku"), 0.1);
        Assert.MatchesRegex(@"[456]\.\d m/s lower.*calibrate.*--products", step.Value);
    }

    [TestMethod]
    public void Grid_too_looks_over_all_its_files()
    {
        using var folder = new TempFolder();
        var lines = ScaleTables.Csv(Needs.DataFiles("scales", "*JASON-3*040S*").Single(), _ => (0, 0)).Split('\n');
        foreach (var side in lines[1..^1].GroupBy(line => string.CompareOrdinal(line, "2021-06-27") > 0))
        {
            folder.Write($"{side.Key}.csv", string.Join('\n', side.Prepend(lines[0])) + "\n");
        }

        string[] options = ["--algorithm=abdalla", "--date=2021-06-27", "--no-map", "-o", folder.PathOf("day.nc")];
        var result = Run.Cli(["grid", folder.PathOf("True.csv"), folder.PathOf("False.csv"), .. options]).Expect(0);
        Assert.AreEqual("2021-06-27", Steps(result.Error).Single().Groups["date"].Value);
    }

    [TestMethod]
    [DataRow("JASON-1", "023N-202E", "2005-04-12", -0.7, -0.7, DisplayName = "Seasons slope its sides")]
    [DataRow("SENTINEL-3B", "022N-202E", "2020-09-17", 0.7, 0.7, DisplayName = "Nine months of 22 passes follow")]
    [DataRow("JASON-2", "023N-200E", "2012-02-01", 0.0, -3.0, DisplayName = "C leaves its usual range downwards")]
    [DataRow("JASON-2", "023N-200E", "2012-02-01", 0.0, 3.0, DisplayName = "C leaves its usual range upwards")]
    public void An_awkward_step_is_dated_too(string mission, string place, string date, double ku, double c)
    {
        using var source = RecordFile.Open(ScaleTables.Of(mission, place).Single());
        var (all, start) = (source.ReadAll(), ScaleTables.Date(date));
        foreach (var i in Enumerable.Range(0, all.Count).Where(i => all.Time[i] >= start))
        {
            all.SigmaKuDb[i] += ku;
            all.SigmaCDb[i] += c;
        }

        var history = new ScaleHistory(isKaBand: false);
        history.Add(source.Info, all);
        var step = history.Changes().Single().When;
        Assert.IsFalse(step.IsDrift);
        Assert.AreEqual(start, step.From, 90 * Day);
    }

    [TestMethod]
    public void A_drift_within_one_day_is_calibrated_in_periods_of_that_day()
    {
        // Synthetic: Ku rises by 1.5 dB from 06:00 to 18:00, and C holds still.
        using var folder = new TempFolder();
        var (random, midnight) = (new Random(3), ScaleTables.Date("2020-01-01"));
        var rows = Enumerable.Range(0, 8640).Select(i =>
        {
            var (sea, rise) = (11.4 + (0.2 * random.Normal()), 1.5 * Math.Clamp((i - 2160) / 4320.0, 0, 1));
            var time = NadirWind.Records.UtcSeconds.ToText(midnight + (10 * i));
            return FormattableString.Invariant($"{time},{sea + rise:F2},{sea + 3.33:F2}\n");
        });
        var records = folder.Write("in.csv", "time,sigma0_ku,sigma0_c\n" + string.Concat(rows));
        var product = folder.PathOf("product.toml");
        Run.Cli("calibrate", records, "-o", product).Expect(0);
        using var source = RecordFile.Open(records, new ReadOptions { Products = [ProductFile.Read(product)] });
        foreach (var (hour, kuDb) in new[] { (3, 0), (12, -0.75), (21, -1.5) })
        {
            Assert.AreEqual(kuDb, source.Info.PeriodAt(midnight + (3600 * hour)).KuDb, 0.2);
        }
    }

    [TestMethod]
    [DataRow(0.5, 0.0)]
    [DataRow(-0.7, -0.7)]
    [DataRow(0.0, 0.5)]
    public void A_planted_step_is_dated_within_three_months_and_calibrated_away(double ku, double c)
    {
        using var folder = new TempFolder();
        var date = ScaleTables.Date("2013-05-15");
        var tile = ScaleTables.Of("JASON-2", "023N-200E").Single();
        var csv = ScaleTables.Csv(tile, time => time < date ? (-3, 1) : (ku - 3, c + 1), "echo");
        string[] read = [folder.Write("in.csv", csv), "--variable=sigma0_ku=echo_ku", "--variable=sigma0_c=echo_c"];

        var warned = Run.Cli(["info", .. read, "--ku-offset", "3.32", "--c-offset", "-0.68"]).Expect(0).Error;
        var step = Steps(warned).Single();
        Assert.AreEqual(date, ScaleTables.Date(step.Groups["date"].Value), 90 * Day);
        Assert.AreEqual(ku, Number(step, "ku"), 0.15);

        var product = folder.PathOf("product.toml");
        Run.Cli(["calibrate", .. read, "-o", product]).Expect(0);
        using var source = RecordFile.Open(read[0], new ReadOptions { Products = [ProductFile.Read(product)] });
        var periods = source.Info.Periods;
        Assert.HasCount(2, periods);
        Assert.AreEqual(3.32, periods[0].KuDb, 0.2);
        Assert.AreEqual(-ku, periods[1].KuDb - periods[0].KuDb, 0.15);
        Assert.AreEqual(-c, periods[1].CDb - periods[0].CDb, 0.15);
        Assert.DoesNotContain("warning", Run.Cli("info", read[0], "--products", product).Expect(0).Error);
    }

    [TestMethod]
    public void The_drift_of_GFO_is_told_and_its_product_file_takes_it_out_of_GFO_alone()
    {
        using var folder = new TempFolder();
        var (tiles, product) = (Needs.DataFiles("scales", "*GFO*"), folder.PathOf("gfo.toml"));
        Assert.MatchesRegex(
            @"IMOS GFO, 4 files: The sigma0 scale drifts from 200[67]-\d\d to 2008-\d\d.* [12]\.\d m/s higher",
            Run.Cli(["info", .. tiles]).Expect(0).Error
        );

        Run.Cli(["calibrate", .. tiles, "-o", product]).Expect(0);
        var after = Run.Cli(["info", .. tiles, ScaleTables.Of("ERS-1")[0], "--products", product]).Expect(0);
        Assert.DoesNotContain("warning", after.Error + after.Out);
        Assert.Contains("IMOS GFO, calibrated", after.Out);
        Assert.Contains("IMOS ERS-1 (", after.Out);
    }

    [TestMethod]
    public void Sound_missions_raise_nothing()
    {
        string[] missions = ["JASON-1", "JASON-2", "JASON-3", "SENTINEL-3?", "SARAL"];
        string[] passes = [Needs.Data("altimeter/sentinel-6"), Needs.Data("new-england/jason-3")];
        var result = Run.Cli(["info", .. missions.SelectMany(mission => ScaleTables.Of(mission)), .. passes]);
        Assert.DoesNotContain("sigma0 scale", result.Expect(0).Error);
    }

    [TestMethod]
    public void Seasons_and_a_stormy_month_raise_nothing_and_a_step_among_them_is_dated_in_any_order()
    {
        // Synthetic: 20,000 passes, several times what is kept. Ku falls by 0.3 dB for each m/s, and the model's error
        // swings by 0.5 m/s with the season.
        var random = new Random(4);
        var (sound, stepped) = (new ScaleHistory(isKaBand: false), new ScaleHistory(isKaBand: false));
        foreach (var pass in Enumerable.Range(0, 20_000).OrderBy(_ => random.Next()))
        {
            var day = pass / 10.0;
            var season = Math.Sin(2 * Math.PI * day / 365);
            var wind = (day is > 700 and < 730 ? 18 : 8) + (2 * season) + random.Normal();
            var ku = 11.2 - (0.3 * (wind - 8)) + (0.1 * random.Normal());
            var (c, model) = (ku + 3.3 + (0.1 * random.Normal()), wind + (0.5 * season) + random.Normal());
            sound.Add(day * Day, ku, c, model);
            stepped.Add(day * Day, ku + (day >= 1234 ? 0.5 : 0), c, model);
        }

        Assert.IsEmpty(sound.Changes());
        Assert.AreEqual(1234, stepped.Changes().Single().When.From / Day, 2);
    }

    [TestMethod]
    public void Any_large_step_is_found_at_its_place_whatever_the_outliers()
    {
        foreach (var (at, height, up, seed) in Gen.Select(Gen.Int[20, 180], Gen.Int[1, 5], Gen.Bool, Gen.Int).Cases())
        {
            var (size, random) = (up ? height : -height, new Random(seed));
            double Value(int i) => (i >= at ? size : 0) + (0.1 * random.Normal()) + (i % 37 == 0 ? 9 : 0);
            TimedMean[] means = [.. Enumerable.Range(0, 200).Select(i => new TimedMean(i, i, Value(i)))];
            var change = ChangeFinder.Find(means, _ => 0.3).Single();
            Assert.AreEqual(at, change.From, 2.0);
            Assert.IsFalse(change.IsDrift);
            Assert.AreEqual(size, change.Size, 0.3);
        }
    }

    [TestMethod]
    public void A_long_steady_drift_is_one_change()
    {
        var random = new Random(7);
        double Value(int i) => (2 * Math.Clamp((i - 100) / 300.0, 0, 1)) + (0.1 * random.Normal());
        TimedMean[] means = [.. Enumerable.Range(0, 500).Select(i => new TimedMean(i, i, Value(i)))];
        var drift = ChangeFinder.Find(means, _ => 0.3).Single();
        Assert.AreEqual(100, drift.From, 25);
        Assert.AreEqual(400, drift.To, 25);
        Assert.AreEqual(2, drift.Size, 0.1);
    }

    [TestMethod]
    public void A_followed_stream_is_warned_once()
    {
        var tile = Needs.DataFiles("scales", "*JASON-3*040S*").Single();
        using var input = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(ScaleTables.Csv(tile, _ => (0, 0))));
        var notices = Run.Cli(input, "process", "-", "--follow").Expect(0).Error;
        Assert.AreEqual("2021-06-27", Steps(notices).Single().Groups["date"].Value);
    }

    private static double Number(Match found, string group) =>
        double.Parse(found.Groups[group].Value, CultureInfo.InvariantCulture);

    private static MatchCollection Steps(string notices) => Step().Matches(notices);

    [GeneratedRegex(@"warning: .*The sigma0 scale steps on (?<date>[\d-]+)[^:]*: Ku moves by (?<ku>\S+) dB.*")]
    private static partial Regex Step();
}
