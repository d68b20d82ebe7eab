using System.Xml;
using System.Xml.Linq;
using NadirWind.Records;
using NadirWind.Reports.Comparisons;
using NadirWind.Reports.Pages;
using ScottPlot;

namespace NadirWind.Tests.Validation;

[TestClass]
public sealed class ReportTests
{
    private const string Markup = "<img src=x onerror=alert(1)>&'";

    [TestMethod]
    public void The_page_starts_with_the_verdict_needs_nothing_else_and_keeps_names_as_text()
    {
        using var folder = new TempFolder();
        var file = folder.Write($"{Markup}.csv", SyntheticRecords.MatchUps(500, 2.5, station: Markup));
        var page = Report(folder, "validate", file, "--algorithm", "mcw");

        Assert.AreEqual("mcw fails the goal of 1.8 m/s", page.Descendants("h2").First().Value);
        Assert.Contains(Markup, page.Descendants("td").Select(cell => cell.Value));
        Assert.Contains(file, page.Descendants("td").Select(cell => cell.Value));
        Assert.IsEmpty(
            page.Descendants()
                .Where(element =>
                    element.Name == "script"
                    || element.Attribute("href")?.Value.StartsWith("data:", StringComparison.Ordinal) == false
                )
        );
        Assert.Contains("--algorithm mcw", page.Descendants("dl").Single().Value);
        var saved = page.Descendants("a")
            .Select(link => Convert.FromBase64String(link.Attribute("href").Value.Split(',')[1]));
        Assert.AreEqual(
            page.Descendants("img").Count(),
            saved.Count(svg => XDocument.Load(new MemoryStream(svg)).Root.Name.LocalName == "svg")
        );
        Assert.IsTrue(
            page.Descendants("img")
                .All(image =>
                    image.Attribute("src").Value.StartsWith("data:image/png;base64,iVBOR", StringComparison.Ordinal)
                )
        );
    }

    [TestMethod]
    public void A_real_pass_gets_every_picture()
    {
        using var folder = new TempFolder();
        var captions = Captions(
            Report(folder, "validate", Needs.DataFiles("altimeter/sentinel-6")[1], "--algorithm", "lcm")
        );

        string[] wanted =
        [
            "lcm: RMS", "product: RMS", "Histograms", "Bias against", "RMS difference against", "Bias by",
            "in cells of", "Chen's", "Abdalla's", "spectrum", "simulated",
        ];
        Assert.IsEmpty(wanted.Where(words => !captions.Contains(words)));
    }

    [TestMethod]
    [DataRow("sigma0_ku,reference_wind\n11,7\n")]
    [DataRow("lat,lon,sigma0_ku,swh,reference_wind\n10,,11,2,80\n,20,11,2,80\n")]
    [DataRow(
        "time,lat,lon,sigma0_ku,reference_wind\n0001-01-01T00:00:00Z,90,180,30,0\n9999-12-31T00:00:00Z,-90,0,5,98\n"
    )]
    public void Degenerate_records_still_give_a_page(string csv)
    {
        using var folder = new TempFolder();

        Assert.Contains(
            "mcw: RMS",
            Captions(Report(folder, "validate", folder.Write("a.csv", csv), "--algorithm", "mcw"))
        );
    }

    [TestMethod]
    public void The_replay_page_shows_the_winds_and_the_firmwares_error()
    {
        using var folder = new TempFolder();
        var page = Report(folder, "replay", folder.Write($"{Markup}.csv", "sigma0_ku\n11\n12\n"), "--algorithm", "mcw");

        Assert.AreEqual(
            $"The firmware passes|{Markup}.csv|What made this page",
            string.Join('|', page.Descendants("h2").Select(heading => heading.Value))
        );
        Assert.Contains("winds along the track", Captions(page));
        Assert.Contains("fixed kernels float kernels The worst error", Captions(page));
    }

    [TestMethod]
    public void The_replay_page_of_many_tracks_stays_under_3_MB_and_starts_with_the_worst()
    {
        using var folder = new TempFolder();
        var random = new Random(24);
        string Track(int index, Func<double> ku) =>
            folder.Write(
                $"{index}.csv",
                "sigma0_ku\n" + string.Concat(Enumerable.Range(0, 1000).Select(_ => $"{ku():F2}\n"))
            );

        // Above 20.23 dB, MCW's wind is exactly 0, so the firmware has no error in the first track.
        string[] tracks =
        [
            Track(0, () => 25),
            .. Enumerable.Range(1, 9).Select(index => Track(index, () => 8 + (6 * random.NextDouble()))),
        ];
        var page = Report(folder, ["replay", .. tracks, "--algorithm", "mcw"]);

        Assert.IsLessThan(3_000_000, new FileInfo(folder.PathOf("report.html")).Length);
        Assert.Contains("The verdict covers all 10 tracks. The page draws the worst", page.Root.Value);
        var listed = page.Descendants("td").Select(cell => cell.Value).Where(cell => cell.Length == "0.csv".Length);
        Assert.AreEqual("0.csv", listed.Last(cell => cell.EndsWith(".csv", StringComparison.Ordinal)));
        Assert.DoesNotContain("0.csv", page.Descendants("h2").Select(heading => heading.Value));
    }

    // A degree of the equator or of a meridian is 111.19 km.
    [TestMethod]
    public void A_buoy_is_placed_by_its_distances_from_the_match_ups()
    {
        var place = BuoyPlace.From([(0.1, 180, 11.119), (0, -179.8, 22.239), (0, 179.7, 33.358)]);

        Assert.IsLessThan(0.3, Sphere.DistanceKm(0, 180, place.Latitude, place.Longitude));
        Assert.IsLessThan(1, place.DoubtKm);
    }

    [TestMethod]
    public void Match_ups_on_one_line_leave_the_side_of_the_buoy_in_doubt() =>
        Assert.AreEqual(2 * 11.119, BuoyPlace.From([(0, 0, 11.119), (0.1, 0, 15.725)]).DoubtKm, 0.3);

    [TestMethod]
    public void The_map_of_match_ups_marks_their_buoy()
    {
        using var folder = new TempFolder();
        var matchUps = Released.StoredFileTests.Stored("match-ups.csv");

        Assert.Contains("A triangle is a buoy", Captions(Report(folder, "validate", matchUps, "--algorithm", "lcm")));
    }

    [TestMethod]
    [DataRow("sigma0_ku,flags\n11,land\n", 1, "The replay fails")]
    [DataRow("nothing\n", 2, "The replay is incomplete")]
    public void A_replay_that_does_not_pass_says_so_on_its_page(string csv, int status, string headline)
    {
        using var folder = new TempFolder();
        Run.Cli("replay", folder.Write("a.csv", csv), "--algorithm", "mcw", "--report", folder.PathOf("r.html"))
            .Expect(status);

        Assert.Contains($"<h2>{headline}</h2>", File.ReadAllText(folder.PathOf("r.html")));
    }

    [TestMethod]
    [DataRow("validate")]
    [DataRow("replay")]
    public void A_report_never_replaces_an_input(string command)
    {
        using var folder = new TempFolder();
        var file = folder.Write("a.csv", "sigma0_ku,reference_wind\n11,7\n");

        Run.Cli(command, file, "--report", file).Expect(2);
        Assert.StartsWith("sigma0_ku", File.ReadAllText(file));
    }

    [TestMethod]
    public void A_cell_at_the_high_end_of_both_axes_is_drawn_at_the_top_right()
    {
        var grid = new CellGrid(new(0, 1, 2), new(0, 1, 2));
        grid.Add(1.5, 1.5, 1);
        using var chart = new Chart("x", "y");
        using var image = new Image(
            chart.Cells(grid, grid.Values((_, mean) => mean), 0, 1, "z").ToFigure("", 280, 200).Png
        );
        var pixels = image.GetArrayRGB();

        // Viridis ends in yellow, which has little blue, and the ground is white.
        Assert.IsLessThan(100, pixels[80, 330, 2]);
        Assert.IsGreaterThan(200, pixels[260, 330, 2]);
    }

    private static string Captions(XDocument page) =>
        string.Join('\n', page.Descendants("figcaption").Select(caption => caption.Value));

    /// <summary>The page is also well-formed XML, so a stray tag from a name would fail here.</summary>
    private static XDocument Report(TempFolder folder, params string[] args)
    {
        Run.Cli([.. args, "--report", folder.PathOf("report.html")]).Expect(0);
        using var reader = XmlReader.Create(
            folder.PathOf("report.html"),
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore }
        );
        return XDocument.Load(reader);
    }
}
