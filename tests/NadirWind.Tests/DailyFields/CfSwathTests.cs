using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Records.Swaths;
using NadirWind.Tests.Records;

namespace NadirWind.Tests.DailyFields;

/// <summary>Swaths of no known product. They are synthetic unless they come from the outside data.</summary>
[TestClass]
public sealed class CfSwathTests
{
    private const string Positions = "float lat(row, cell); float lon(row, cell);";
    private const string RowTimes = "double time(row); time:units = \"seconds since 2000-01-01\";";
    private const string Data = "lat = 1, 1, 2, 2; lon = 5, 6, 5, 6;";

    [TestMethod]
    [DataRow("wind_to_direction", 90)]
    [DataRow("wind_from_direction", 270)]
    public void A_swath_is_read_by_its_standard_names_and_a_models_wind_is_passed_over(string name, int towards)
    {
        var (winds, notices) = Read(
            $"""
            {Positions} {RowTimes}
            float model_speed(row, cell); model_speed:standard_name = "wind_speed";
            float ws(cell, row); ws:standard_name = "wind_speed"; float wd(row, cell); wd:standard_name = "{name}";
            data: {Data} time = 10, 14; model_speed = 9, 9, 9, 9; ws = 1, 3, 2, _; wd = 90, 90, 90, 90;
            """
        );

        Assert.AreEqual($"10 1 5 1 {towards}, 14 2 5 3 {towards}, 10 1 6 2 {towards}", winds);
        Assert.Contains("wind_speed is read from ws, and not model_speed", notices);
        Assert.Contains("no quality flag", notices);
    }

    [TestMethod]
    public void The_GHRSST_layout_adds_each_cells_offset_to_the_files_time_and_obeys_the_quality_level()
    {
        var (winds, _) = Read(
            $"""
            {Positions} int time(time); time:units = "seconds since 2000-01-01"; float wind_speed(time, row, cell);
            short sst_dtime(time, row, cell); sst_dtime:units = "second"; byte quality_level(time, row, cell);
            quality_level:flag_values = 1b, 2b, 5b; quality_level:flag_meanings = "bad_data worst_quality best_quality";
            data: {Data} time = 100; wind_speed = 1, 2, 3, 4; sst_dtime = 0, 0, 7, 7; quality_level = 5, 1, 2, 5;
            """
        );

        Assert.AreEqual("100 1 5 1 NaN, 107 2 6 4 NaN", winds);
    }

    [TestMethod]
    public void The_cells_own_times_and_places_are_taken_and_not_the_satellites()
    {
        var (winds, _) = Read(
            """
            double start; start:units = "seconds since 2000-01-01";
            double scan(row); scan:units = "seconds since 2000-01-01";
            float sy(row); sy:standard_name = "latitude"; float sx(row); sx:standard_name = "longitude";
            float y(row, cell); y:standard_name = "latitude"; float x(row, cell); x:standard_name = "longitude";
            float wind_speed(row, cell);
            data: start = 0; scan = 10, 14; sy = 7, 8; sx = 9, 9; y = 1, 1, 2, 2; x = 5, 6, 5, 6;
            wind_speed = 1, _, _, 4;
            """
        );

        Assert.AreEqual("10 1 5 1 NaN, 14 2 6 4 NaN", winds);
    }

    [TestMethod]
    [DataRow("0", "0")]
    [DataRow("-40", "61")]
    public void A_cell_with_no_fix_or_a_lost_sign_is_unplaced(string latitude, string longitude)
    {
        var (winds, notices) = Read(
            $"""
            {Positions} {RowTimes} float wind_speed(row, cell);
            data: time = 10, 14; lat = 40, {latitude}, 41, 41; lon = 60, {longitude}, 60, 61; wind_speed = 1, 2, 3, 4;
            """
        );

        Assert.AreEqual("10 40 60 1 NaN, 14 41 60 3 NaN, 14 41 61 4 NaN", winds);
        Assert.Contains("The neighbours of 1 position", notices);
    }

    [TestMethod]
    public void The_user_may_name_any_variable()
    {
        using var folder = new TempFolder();
        const string Cdl = """
            dimensions: row = 1; cell = 2;
            variables: double t(row); float y(row, cell); float x(row, cell); float ff(row, cell); float dd(row, cell);
            data: t = 1709294400; y = 10, 10; x = 20, 20.25; ff = 8, 8; dd = 90, 90;
            """;
        var options = "--date 2024-03-01 --region 9,11,19,21 --time-units unix --variable wind_speed=ff".Split(' ');
        var names = "time=t lat=y lon=x wind_to_direction=dd".Split(' ').Select(name => $"--variable={name}");
        var path = folder.Write("s.nc", Reading.Ncgen("nc3", Cdl));
        string[] command = ["grid", path, .. options, "-o", folder.PathOf("g.nc")];

        Assert.Contains("Name it with --variable lat=NAME", Run.Cli(command).Expect(2).Error);
        Assert.Contains("2 winds: 2 used", Run.Cli([.. command, .. names]).Expect(0).Error);
    }

    [TestMethod]
    [DataRow(Positions + "float wind_speed(row, cell);", "no time that fits")]
    [DataRow(Positions + RowTimes + "float wind_speed(row, cell); float wind_dir(row, cell);", "--directions")]
    [DataRow(Positions + RowTimes + "float wind_speed(row, cell, rank);", "4 winds for each time and place")]
    [DataRow(
        "float lat(row); float lon(cell); int time(time); time:units = \"days since 2000-01-01\"; "
            + "float wind_speed(time, row, cell);",
        "a map of winds with no time for each cell"
    )]
    public void A_refusal_gives_the_true_reason(string variables, string reason) =>
        Assert.Contains(reason, Assert.ThrowsExactly<InputException>(() => Read(variables)).Message);

    [TestMethod]
    public void A_swath_that_is_given_as_records_is_sent_to_grid() =>
        Assert.Contains(
            "Give a swath to grid",
            Reading.Refusal(Reading.Ncgen("nc3", "dimensions: y = 2; x = 2; variables: float wind_speed(y, x);"))
        );

    // The counts are of ncdump's values. AMSR2's usable winds are those of quality level 3 and above.
    [TestMethod]
    [DataRow("ascat_*", 11_208, 11_208, "2021-12-20")]
    [DataRow("SS_AMSR2-*", 105_536, 32_623, "2019-08-21")]
    public void A_real_swath_gives_its_winds(string pattern, int speeds, int usable, string day)
    {
        var (winds, _) = ReadFile(Needs.DataFiles("other-sensors", pattern).Single());

        Assert.AreEqual((speeds, usable), (winds.Count, winds.Count(wind => wind.IsUsable)));
        Assert.StartsWith(day, UtcSeconds.ToText(winds.Min(wind => wind.Time)));
    }

    /// <summary>Each usable wind as "time lat lon speed towards".</summary>
    private static (string Winds, string Notices) Read(string variables)
    {
        using var folder = new TempFolder();
        var cdl = $"dimensions: row = 2; cell = 2; time = 1; rank = 4; variables: {variables}";
        var (winds, notices) = ReadFile(folder.Write("s.nc", Reading.Ncgen("nc3", cdl)));
        var rows = winds
            .Where(w => w.IsUsable)
            .Select(w => $"{w.Time} {w.Latitude} {w.Longitude} {w.Speed} {w.TowardsDeg}");
        return (string.Join(", ", rows), notices);
    }

    private static (List<WindObservation> Winds, string Notices) ReadFile(string path)
    {
        using var input = InputFile.Open(path);
        (List<WindObservation>, string) read = default;
        Assert.IsTrue(
            SwathFile.TryRead(input, new SwathOptions(default), swath =>
                read = ([.. swath.Winds], string.Join('\n', swath.Findings()))
            )
        );
        return read;
    }
}
