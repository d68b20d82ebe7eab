using NadirWind.Records;
using NadirWind.Records.Buoys;
using NadirWind.Records.Text;
using NadirWind.Tests.Records;
using NadirWind.Tests.Text;

namespace NadirWind.Tests.Buoys;

/// <summary>Buoy files that follow CF or common habit, and no known product. They are synthetic unless named.</summary>
[TestClass]
public sealed class BuoyLayoutTests
{
    private const string Track = "time,lat,lon,sigma0_ku,swh\n2024-03-01T12:00:00Z,10,-160,11.4,2\n";

    [TestMethod]
    [DataRow("a", "time: maximum", "b", "time: mean")]
    [DataRow("a", "time: standard_deviation (interval: 1 s)", "b", "")]
    [DataRow("a", "time: point", "b", "time: mean")]
    [DataRow("wspd", "time: maximum", "b", "")]
    [DataRow("WND_STDDEV", "", "WND_10_min", "")]
    [DataRow("gust_mean", "time: mean", "b", "")]
    [DataRow("a", "", "ws_avg", "")]
    [DataRow("wspd", "time: point", "b", "time: mean")]
    [DataRow("a", "time: mean (interval: 3 s) time: maximum", "b", "time: mean (interval: 10 min)")]
    [DataRow("windgust", "", "b", "")]
    [DataRow("ustd", "", "b", "")]
    [DataRow("GSPD", "", "b", "")]
    [DataRow("a", "", "windmean", "")]
    public void Of_two_with_one_standard_name_the_mean_is_the_wind(string one, string its, string mean, string method)
    {
        var file = Read(TwoWinds(one, its, mean, method));

        Assert.AreEqual(10, file.Stations["b"].Single().WindMs);
        Assert.Contains($"wind_speed is read from {mean}, and not {one}.", file.Notices.Single());
    }

    [TestMethod]
    [DataRow("wind_speed", "standard_name", "wind_speed_of_gust")]
    [DataRow("wind", "standard_name", "wind_speed standard_error")]
    [DataRow("speed", "standard_name", "platform_speed_wrt_ground")]
    [DataRow("wspd", "long_name", "Peak wind gust")]
    public void A_usual_name_does_not_outweigh_what_a_variable_says_it_is(string name, string attribute, string text)
    {
        var cdl = $"""
            dimensions: time = 1;
            variables: double time(time); time:units = "seconds since 2024-03-01T12:00:00Z";
              double {name}(time); {name}:{attribute} = "{text}";
              double ff(time); ff:standard_name = "wind_speed"; ff:long_name = "mean wind, without the gust";
            data: time = 0; {name} = 14; ff = 10;
            """;

        Assert.AreEqual(10, Read(Reading.Ncgen("nc3", cdl)).Stations["b"].Single().WindMs);
    }

    [TestMethod]
    public void Where_the_mean_cannot_be_told_the_refusal_names_the_option_that_decides()
    {
        using var folder = new TempFolder();
        var buoy = folder.Write("b.nc", TwoWinds("port", "", "starboard", ""));
        string[] command = ["collocate", folder.Write("t.csv", Track), "--buoy-height", "10", "--buoy", buoy];

        var refusal = Run.Cli(command).Expect(2).Error;
        var run = Run.Cli([.. command, "--variable", "wind_speed=starboard"]).Expect(0);

        Assert.Contains("port, starboard may each be wind_speed", refusal);
        Assert.Contains("--variable wind_speed=NAME", refusal);
        Assert.AreEqual("10.00", TableCaseTests.Column(run, "anemometer_wind"));
        Assert.Contains("no 'aft'", Run.Cli([.. command, "--variable", "wind_speed=aft"]).Expect(2).Error);
    }

    [TestMethod]
    public void A_gust_alone_is_no_wind() =>
        Assert.Contains(
            "a gust or a spread is not taken for one",
            Assert.ThrowsExactly<InputException>(() => Read(TwoWinds("a", "time: maximum", "b_sd", ""))).Message
        );

    [TestMethod]
    public void Names_may_be_given_for_a_buoy_that_the_altimeter_lacks()
    {
        using var folder = new TempFolder();
        var buoy = folder.Write("b.csv", "sent,taken,y,x,ff\n2024-03-02T00:00Z,2024-03-01T12:00Z,10,-160,6\n");
        var names = "time=taken lat=y lon=x wind_speed=ff".Split(' ').Select(name => $"--variable={name}");
        string[] command = ["collocate", folder.Write("t.csv", Track), "--buoy-height", "10", "--buoy", buoy];

        Assert.AreEqual("6.00", TableCaseTests.Column(Run.Cli([.. command, .. names]).Expect(0), "anemometer_wind"));
        Assert.Contains("--variable swh=hz", Run.Cli([.. command, .. names, "--variable", "swh=hz"]).Expect(2).Error);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void One_trajectory_is_read_and_two_are_refused_as_two(int count)
    {
        string Values(string two) => string.Join(", ", Enumerable.Repeat(two, count));
        var bytes = Reading.Ncgen(
            "nc3",
            $"""
            dimensions: trajectory = {count}; obs = 2;
            variables: double time(trajectory, obs); time:units = "seconds since 2000-01-01";
              double latitude(trajectory, obs); double longitude(trajectory, obs);
              double U(trajectory, obs); U:standard_name = "eastward_wind"; U:installed_height = 5.2;
              double V(trajectory, obs); V:standard_name = "northward_wind";
            data: time = {Values("0, 600")}; latitude = {Values("10, 10.01")}; longitude = {Values("20, 20")};
              U = {Values("6, 3")}; V = {Values("8, 4")};
            """
        );
        if (count == 2)
        {
            Assert.Contains("ncks -d trajectory,0", Assert.ThrowsExactly<InputException>(() => Read(bytes)).Message);
            return;
        }

        var readings = Read(bytes).Stations["b"].Select(r => $"{r.Time} {r.Latitude} {r.WindMs} {r.AnemometerHeightM}");
        Assert.AreEqual("0 10 10 5.2, 600 10.01 5 5.2", string.Join(", ", readings));
    }

    // date -u -d @1709294400 and @1551441600.
    [TestMethod]
    [DataRow("Epoch Time ", "1709294400", null, "2024-03-01T12:00:00")]
    [DataRow("stamp", "1709294400000", null, "2024-03-01T12:00:00")]
    [DataRow("stamp", "1709294400500000000", null, "2024-03-01T12:00:00")]
    [DataRow("serial,Sample Time", "1700000001,1709294400", null, "2024-03-01T12:00:00")]
    [DataRow("Epoch Time", "1551441600", null, "2019-03-01T12:00:00")]
    [DataRow("stamp", "1551441600", "unix", "2019-03-01T12:00:00")]
    public void Unix_time_is_found_under_any_heading(string headings, string cells, string units, string time)
    {
        var options = new TableOptions { TimeUnits = units is null ? null : TimeUnits.Named(units) };
        foreach (var kind in Text.Tables.Kinds)
        {
            var (rows, notices) = Text.Tables.Read(kind, $"{headings},lat,lon,VALUE\n{cells},1,2,9\n", options);

            Assert.StartsWith(time, rows);
            Assert.Contains("the times are taken from", notices);
        }
    }

    [TestMethod]
    [DataRow(", ")]
    [DataRow("\t")]
    public void Headings_of_two_words_stay_whole_and_a_first_row_may_lack_its_time(string separator)
    {
        var table = "Epoch Time,Latitude (deg),Longitude (deg),Wind Speed (m/s),swh\n,1,2,5,1\n1709294400,1,2,9,1\n";

        Assert.AreEqual("2024-03-01T12:00:00.000Z 1 2 9", Text.Tables.Read("buoy", table.Replace(",", separator)).Rows);
    }

    // The first values are ncdump's.
    [TestMethod]
    public void A_real_Saildrone_gives_its_mean_winds_at_their_height()
    {
        var file = BuoyFile.Read(Needs.DataFiles("other-sensors", "saildrone-*").Single());
        var readings = file.Stations.Values.Single();

        Assert.HasCount(196, readings);
        Assert.AreEqual(double.Hypot(15.26, -1.5), readings[0].WindMs, 1e-5);
        Assert.AreEqual((5.2, 2.3), (readings[0].AnemometerHeightM, readings[0].ThermometerHeightM));
        Assert.DoesNotContain("impossible", string.Join('\n', file.Notices));
    }

    [TestMethod]
    public void A_real_Spotter_gives_its_first_row()
    {
        var first = BuoyFile.Read(Needs.DataFiles("other-sensors", "spotter_*").Single()).Stations.Values.Single()[0];

        Assert.AreEqual(
            ("2021-09-06T04:12:01.000Z", 4, 0.878, 36.73995),
            (UtcSeconds.ToText(first.Time), first.WindMs, first.WaveHeightM, first.Latitude)
        );
    }

    /// <summary>The first holds 14 m/s and the second 10.</summary>
    private static byte[] TwoWinds(string first, string firstMethod, string second, string secondMethod) =>
        Reading.Ncgen(
            "nc3",
            $"""
            dimensions: time = 1;
            variables: double time(time); time:units = "seconds since 2024-03-01T12:00:00Z"; double lat; double lon;
              double {first}(time); {first}:standard_name = "wind_speed"; {first}:cell_methods = "{firstMethod}";
              double {second}(time); {second}:standard_name = "wind_speed"; {second}:cell_methods = "{secondMethod}";
            data: time = 0; lat = 10; lon = -160; {first} = 14; {second} = 10;
            """
        );

    private static BuoyFile Read(byte[] netCdf)
    {
        using var folder = new TempFolder();
        return BuoyFile.Read(folder.Write("b.nc", netCdf));
    }
}
