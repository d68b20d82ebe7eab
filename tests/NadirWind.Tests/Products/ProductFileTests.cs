using System.Text;
using System.Text.RegularExpressions;
using NadirWind.Processing;
using NadirWind.Tests.Records;

namespace NadirWind.Tests.Products;

/// <summary>A user's own product files. The missions are synthetic.</summary>
[TestClass]
public sealed partial class ProductFileTests
{
    private const string Head = "version = 1\nname = \"Petrel-2\"\n";
    private const string Names = "[variables]\ntime = \"t\"\nsigma0_ku = \"echo_a\"\nsigma0_c = \"echo_b\"\n";
    private const string Match = "[match]\nplatform = \"Petrel-2\"\n";
    private const string Scales = "[[scale]]\nku_db = -3.0\nc_db = 2.0\n[[scale]]\nfrom = 2007-03-01\nku_db = -4.0\n";

    /// <summary>The last second before the step, its first second, and a record from before it again.</summary>
    private const string Table =
        "t,echo_a,echo_b,terrain\n2007-02-28T23:59:59Z,14,12.5,0\n2007-03-01T00:00:00Z,15,12.5,0\n"
        + "2006-01-01T00:00:00Z,15,12.5,7\n";

    private static readonly Lazy<byte[]> NetCdf = new(() =>
        Reading.Ncgen(
            "nc4",
            """
            dimensions: n = 3;
            variables: double t(n); t:units = "seconds since 2007-03-01"; float echo_a(n); float echo_b(n);
            byte terrain(n); :platform = "Petrel-2 altimeter";
            data: t = -1, 0, -9e6; echo_a = 14, 15, 15; echo_b = 12.5, 12.5, 12.5; terrain = 0, 0, 7;
            """
        )
    );

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void A_new_mission_is_read_by_its_product_file_alone_and_each_record_gets_its_own_period(bool isNetCdf)
    {
        var result = Process(isNetCdf, $"{Head}{Names}{Scales}[[flag]]\nvariable = \"terrain\"\nland = 7\n");
        Assert.AreEqual("11.00 11.00 12.00", result.Column("sigma0_ku"));
        Assert.AreEqual("14.50 14.50 14.50", result.Column("sigma0_c"));
        Assert.AreEqual("_ _ land", result.Column("flags"));
        Assert.Contains("Petrel-2; Ku -3.00 dB, C +2.00 dB", result.Notices);
        Assert.Contains("from 2007-03-01 Ku -4.00 dB", result.Notices);
        Assert.DoesNotContain("-offset", result.Notices);
    }

    [TestMethod]
    [DataRow("--ku-offset -2", "12.00 13.00 13.00")]
    [DataRow("--variable sigma0_ku=echo_b", "9.50 8.50 9.50")]
    public void Flags_on_the_command_line_win(string options, string ku) =>
        Assert.AreEqual(ku, Process(isNetCdf: false, Head + Names + Scales, options.Split(' ')).Column("sigma0_ku"));

    [TestMethod]
    public void A_table_takes_a_product_with_a_match_where_nothing_else_can_read_it()
    {
        var result = Process(isNetCdf: false, Head + Match + Names + Scales);
        Assert.AreEqual("11.00 11.00 12.00", result.Column("sigma0_ku"));
        Assert.Contains("p.toml is chosen by its columns alone", result.Notices);

        using var folder = new TempFolder();
        var one = folder.Write("one.toml", Head + Match + Names + Scales);
        var other = folder.Write("other.toml", Head + Match.Replace('2', '3') + Names);
        var either = Run.Cli("process", folder.Write("in.csv", Table), "--products", one, "--products", other);
        Assert.Contains("a table has no attributes to match", either.Expect(2).Error);

        var usual = folder.Write("usual.csv", "t,sigma0_ku,echo_a,echo_b\n2007-01-01T00:00:00Z,11.5,15,12\n");
        Assert.AreEqual("11.50", Processed.From(usual, "--algorithm=mcw", "--products", one).Column("sigma0_ku"));
    }

    [TestMethod]
    public void A_netCDF_output_does_not_get_the_offsets_a_second_time()
    {
        using var folder = new TempFolder();
        var (product, output) = (folder.Write("p.toml", Head + Scales), folder.PathOf("winds.nc"));
        var records = folder.Write("in.csv", Table.Replace("t,echo_a,echo_b", "time,sigma0_ku,sigma0_c"));
        Run.Cli("process", records, "--products", product, "-o", output).Expect(0);
        Assert.AreEqual("11.00 11.00 12.00", Processed.From(output, "--products", product).Column("sigma0_ku"));
    }

    [TestMethod]
    public void A_flag_that_the_file_lacks_is_told()
    {
        var result = Process(isNetCdf: false, $"{Head}{Names}[[flag]]\nvariable = \"terain\"\nland = 7\n");
        Assert.Contains("It has no 'terain', so the flag on line 8 of", result.Notices);
    }

    [TestMethod]
    [DataRow("", "2007-02-01 2007-02-02", "_ bad_quality")]
    [DataRow("--date-order mdy --good-values qc=7", "2007-01-02 2007-02-02", "bad_quality _")]
    public void It_gives_the_date_order_and_the_good_values_unless_flags_do(string options, string days, string flags)
    {
        using var folder = new TempFolder();
        var records = folder.Write("in.csv", "time,sigma0_ku,qc\n01/02/2007 06:00,11,5\n02/02/2007 06:00,11,7\n");
        var product = folder.Write("p.toml", Head + "date_order = \"dmy\"\n[good_values]\nqc = [4, 5]\n");
        var given = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var result = Processed.From(records, ["--algorithm", "mcw", "--products", product, .. given]);
        Assert.AreEqual(days, result.Column("time").Replace("T06:00:00.000Z", ""));
        Assert.AreEqual(flags, result.Column("flags"));
    }

    [TestMethod]
    public void The_example_in_the_docs_gives_what_they_show()
    {
        var blocks = Fenced().Matches(File.ReadAllText(Repository.PathOf("docs/products.md")).ReplaceLineEndings("\n"));
        string Block(string kind) => blocks.First(block => block.Groups[1].Value == kind).Groups[2].Value;
        using var folder = new TempFolder();
        var (records, product) = (folder.Write("petrel.csv", Block("csv")), folder.Write("p.toml", Block("toml")));
        var printed = Processed.From(records, "--products", product);
        var shown = new Processed(new Outcome(0, Block("text"), ""));
        foreach (var column in new[] { "time", "sigma0_ku", "sigma0_c", "wind_speed" })
        {
            Assert.AreEqual(shown.Column(column), printed.Column(column));
        }

        var processor = new GroundProcessor(new ProcessingOptions { Products = ProductFiles.Load(product) });
        var winds = processor.Retrieve(processor.Read(records)).Select(wind => $"{wind.Speed:F2}");
        Assert.AreEqual(shown.Column("wind_speed"), string.Join(' ', winds));
    }

    [TestMethod]
    public void The_stored_example_of_version_1_is_read()
    {
        var stored = File.ReadAllText(Repository.PathOf("tests/NadirWind.Tests/Released/product-1/petrel-2.toml"));
        var result = Process(isNetCdf: true, stored);
        Assert.AreEqual(("11.00 11.00 12.00", "_ _ land"), (result.Column("sigma0_ku"), result.Column("flags")));
    }

    [TestMethod]
    public void A_file_with_only_a_scale_keeps_all_else_of_the_built_in_product()
    {
        using var folder = new TempFolder();
        var tile = Needs.DataFiles("altimeter", "*JASON-2*").Single();
        var text = $"{Head}[match]\ntitle = \"jason-2\"\n[[scale]]\nku_db = 0.1\nc_db = 0.2\n";
        var product = folder.Write("p.toml", text);
        Assert.AreEqual(
            Processed.From(tile, "--ku-offset", "0.1", "--c-offset", "0.2").Outcome.Out,
            Processed.From(tile, "--products", product).Outcome.Out
        );
    }

    [TestMethod]
    [DataRow(true, "[match]\nplatform = \"Petrel-3\"\n" + Names, "platform is 'Petrel-2 altimeter'")]
    [DataRow(true, "[match]\nsatellite = \"Petrel-2\"\n" + Names, "satellite is absent")]
    [DataRow(true, "[variables]\nsigma0_ku = \"echo_x\"\n", "no 'echo_x', which line 4 names")]
    [DataRow(false, "[variables]\nsigma0_ku = \"echo_x\"\n", "the 'echo_x' of")]
    [DataRow(false, "[variables]\nsigma0_ku = \"echo_a\"\nswh = \"hs\"\n", "no 'hs', which line 5 names")]
    [DataRow(false, "[variables]\nsigma0_ku = \"echo_a\"\n" + Scales, "the records have no times")]
    public void A_refusal_says_why_the_product_does_not_fit(bool isNetCdf, string text, string expected)
    {
        using var folder = new TempFolder();
        var records = isNetCdf ? folder.Write("in", NetCdf.Value) : folder.Write("in", "echo_a,echo_b\n14,12\n");
        var product = folder.Write("p.toml", Head + text);
        Assert.Contains(expected, Run.Cli("info", records, "--products", product).Expect(2).Error);
    }

    [TestMethod]
    public void A_product_that_is_passed_over_and_a_record_with_no_period_are_told()
    {
        using var folder = new TempFolder();
        var records = folder.Write("in.csv", "time,sigma0_ku,sigma0_c\n2007-03-01T00:00:00Z,15,12.5\n,15,12.5\n");
        var passedOver = Processed.From(records, "--products", folder.Write("a.toml", Head + Names + Scales));
        Assert.Contains("a.toml is not used for it: it has no 't', which line 4 names", passedOver.Notices);

        var result = Processed.From(records, "--products", folder.Write("b.toml", Head + Scales));
        Assert.AreEqual("11.00 _", result.Column("sigma0_ku"));
        Assert.Contains("Sigma0 is left out of 1 of its records", result.Notices);
    }

    [TestMethod]
    [DataRow("[[scale]]\nku_bd = 1", "line 4: 'ku_bd' is not a key of [scale]. Did you mean ku_db?")]
    [DataRow("[[scale]]\nku_offset = 1", "Did you mean ku_db?")]
    [DataRow("[variables]\nsigma_ku = \"a\"", "'sigma_ku' is not a key of [variables]. Did you mean sigma0_ku?")]
    [DataRow("[varaibles]\ntime = \"t\"", "line 3: 'varaibles' is not a key of this file. Did you mean variables?")]
    [DataRow("[[scale]]\nku_db = \"1\"", "line 4: ku_db must be a number")]
    [DataRow("[[scale]]\nku_db = nan", "line 4: ku_db must be a number")]
    [DataRow("[[scale]]\nku_db = -240", "line 4: ku_db must be a number of dB from -20 to 20")]
    [DataRow("[[scale]]\nku_db = 1,5", "line 4 is not valid TOML")]
    [DataRow("[[scale]]\nku_db = 1\nku_db = 2", "line 5: ku_db is given twice")]
    [DataRow("[[scale]]\nc_db = 1", "line 4: the first [[scale]] needs ku_db")]
    [DataRow("[[scale]]\nku_db = 1\n[[scale]]\nku_db = 2", "line 6: each [[scale]] after the first needs a later date")]
    [DataRow("[[scale]]\nku_db = 1\n[[scale]]\nfrom = \"2007\"", "line 6: from must be a date")]
    [DataRow("[[flag]]\nvariable = \"a\"\nland = { from = 1 }", "line 5: write a range as")]
    [DataRow("[[flag]]\nvariable = \"a\"\nland = { from = 3, to = 1 }", "line 5: write a range as")]
    [DataRow("date_order = \"ymd\"", "line 3: date_order must be")]
    [DataRow("[good_values]\nqc = []", "line 4: qc must be text in quotes, a number, or a list of those")]
    [DataRow("based_on = \"imos-jason3\"", "line 3: no such file is built in. Did you mean imos-jason-3?")]
    public void A_mistake_names_its_line_and_the_likely_key(string text, string expected)
    {
        using var folder = new TempFolder();
        var product = folder.Write("p.toml", Head + text);
        var error = Run.Cli("info", folder.Write("in.csv", Table), "--products", product).Expect(2).Error;
        Assert.Contains($"{product}: ", error);
        Assert.Contains(expected, error);
    }

    [TestMethod]
    public void A_later_version_is_refused_and_no_output_replaces_a_product_file()
    {
        using var folder = new TempFolder();
        var (records, product) = (folder.Write("in.csv", Table), folder.Write("p.toml", Head + Names));
        var later = folder.Write("later.toml", "version = 2\nnew_key = 1\n");
        Assert.Contains("Use a later NadirWind", Run.Cli("info", records, "--products", later).Expect(2).Error);
        Assert.Contains("overwrite", Run.Cli("process", records, "--products", product, "-o", product).Expect(2).Error);
    }

    [TestMethod]
    [DataRow("utf-16", "\r\n")]
    [DataRow("utf-8", "\r")]
    [DataRow("latin1", "\n")]
    public void Any_editor_may_have_saved_it(string encoding, string lineEnd)
    {
        using var folder = new TempFolder();
        var code = Encoding.GetEncoding(encoding);
        var text = $"# 1° tiles\n{Head}{Names}{Scales}".ReplaceLineEndings(lineEnd);
        var product = folder.Write("p.toml", [.. code.GetPreamble(), .. code.GetBytes(text)]);
        var result = Processed.From(folder.Write("in.csv", Table), "--products", product);
        Assert.AreEqual("11.00 11.00 12.00", result.Column("sigma0_ku"));
    }

    [GeneratedRegex("```(\\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    private static Processed Process(bool isNetCdf, string product, params string[] options)
    {
        using var folder = new TempFolder();
        var records = isNetCdf ? folder.Write("in", NetCdf.Value) : folder.Write("in", Table);
        var path = folder.Write("p.toml", product);
        return Processed.From(records, ["--algorithm", "mcw", "--products", path, .. options]);
    }
}
