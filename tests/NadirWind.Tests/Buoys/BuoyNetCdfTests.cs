using System.Globalization;
using NadirWind.Records;
using NadirWind.Records.Buoys;
using NadirWind.Tests.Records;
using NadirWind.Tests.Text;

namespace NadirWind.Tests.Buoys;

[TestClass]
public sealed class BuoyNetCdfTests
{
    private const string Draugen = "products/AR_TS_MO_Draugen_202307.nc";

    [TestMethod]
    public void Draugen_has_each_sensor_at_its_own_level()
    {
        var readings = BuoyFile.Read(Needs.Data(Draugen)).Stations["Draugen"];
        var reading = readings.Single(r => UtcSeconds.ToText(r.Time) == "2023-07-04T20:10:00.000Z");

        Assert.HasCount(2952, readings);
        Assert.AreEqual(
            (2.1, 1.67, 10, 2),
            (reading.WindMs, reading.WaveHeightM, reading.AnemometerHeightM, reading.ThermometerHeightM)
        );
        Assert.AreEqual(64.352, reading.Latitude, 1e-4);
    }

    [TestMethod]
    public void The_Level_3_pass_and_Draugen_give_one_match_up()
    {
        var pass = Needs.DataFiles("products", "global_vavh_l3_*").Single();
        var run = Run.Cli("collocate", pass, "--buoy", Needs.Data(Draugen), "--max-km", "100").Expect(0);

        Assert.AreEqual(
            ("Draugen", "2.10"),
            (TableCaseTests.Column(run, "station"), TableCaseTests.Column(run, "anemometer_wind"))
        );
        Assert.IsLessThan(70, double.Parse(TableCaseTests.Column(run, "distance_km"), CultureInfo.InvariantCulture));
    }

    // The count is NumPy's, of the speeds whose quality is 1, 2 or 3.
    [TestMethod]
    public void A_TAO_mooring_has_easterly_trades_at_4_m_as_daily_means()
    {
        var file = BuoyFile.Read(Needs.Data("products/met0n165e_dy.cdf"));
        var winds = file.Stations["0n165e"].FindAll(reading => !double.IsNaN(reading.WindMs));

        Assert.HasCount(1211 + 7956 + 226, winds);
        Assert.IsTrue(winds.TrueForAll(wind => (wind.Latitude, wind.Longitude, wind.AnemometerHeightM) == (0, 165, 4)));
        Assert.IsGreaterThan(winds.Count / 2, winds.Count(wind => wind.WindFromDegrees is > 45 and < 135));
        Assert.Contains("probably a mean", string.Join('\n', file.Notices));
    }

    [TestMethod]
    [DataRow("products/stdmet.nc", "no wind speed or wave height is among 'water_dir")]
    [DataRow("products/JA3_IPN_2PTP000_126_20160212_093703_20160212_103316.nc", "holds an altimeter's records")]
    [DataRow("products/global_vavh_l3_rt_s3a_20230704T180000_20230704T210000_20230705T001501.nc", "moves faster")]
    public void A_current_meter_or_a_satellite_is_no_wind_buoy(string name, string cause)
    {
        var path = Needs.Data(name);
        Assert.Contains(cause, Assert.ThrowsExactly<InputException>(() => BuoyFile.Read(path)).Message);
    }

    [TestMethod]
    [DataRow("nc3")]
    [DataRow("nc4")]
    public void NDBCs_layout_has_dimensions_of_length_1(string kind)
    {
        var file = Read(
            kind,
            """
            dimensions: time = 2; latitude = 1; longitude = 1;
            variables: int time(time); time:units = "seconds since 1970-01-01 00:00:00 UTC";
              float latitude(latitude); float longitude(longitude);
              float wind_spd(time, latitude, longitude); wind_spd:units = "meters/second"; wind_spd:_FillValue = 99.f;
              int wind_dir(time, latitude, longitude); wind_dir:units = "degrees_true";
              float wave_height(time, latitude, longitude); wave_height:units = "meters";
              float air_temperature(time, latitude, longitude); air_temperature:units = "degree_Celsius";
              :station = "41008";
            data: time = 946684800, 946688400; latitude = 31.5; longitude = -80.75;
              wind_spd = 7.5, 99; wind_dir = 90, 100; wave_height = 1.5, 2; air_temperature = 20, 21;
            """
        );

        Assert.AreEqual(
            new BuoyReading(0, 7.5, 90, 1.5, AirC: 20, Latitude: 31.5, Longitude: -80.75),
            file.Stations["41008"][0]
        );
        Assert.IsTrue(double.IsNaN(file.Stations["41008"][1].WindMs));
    }

    [TestMethod]
    public void Flags_choose_among_levels_in_either_order_of_dimensions()
    {
        var file = Read(
            "nc4",
            """
            dimensions: TIME = 4; DEPTH = 2;
            variables: double TIME(TIME); TIME:units = "hours since 2000-01-01"; byte TIME_QC(TIME);
              float LATITUDE; float LONGITUDE; float DEPH(DEPTH); DEPH:units = "m"; DEPH:positive = "down";
              float WSPD(DEPTH, TIME); WSPD:units = "m s-1"; byte WSPD_QC(TIME, DEPTH);
            data: TIME = 0, 1, 2, 3; TIME_QC = 1, 1, 1, 4; LATITUDE = 60; LONGITUDE = 2; DEPH = -40, -12;
              WSPD = 9, 9, 9, 9, 8, 8, 8, 8; WSPD_QC = 1, 0, 1, 4, 3, 4, 1, 1;
            """
        );

        Assert.AreEqual(
            "8 12, 9 40, NaN NaN",
            string.Join(", ", file.Stations["b"].Select(r => $"{r.WindMs} {r.AnemometerHeightM}"))
        );
        Assert.Contains("'WSPD_QC' rules out wind_speed in 3 values", string.Join('\n', file.Notices));
    }

    [TestMethod]
    public void Declared_meanings_overrule_the_usual_scale()
    {
        var file = Read(
            "nc3",
            """
            dimensions: time = 2;
            variables: double time(time); time:units = "hours since 2000-01-01";
              float u(time); u:standard_name = "wind_speed"; u:units = "knots"; u:sensor_height = 3.5;
              u:ancillary_variables = "u_qc";
              byte u_qc(time); u_qc:flag_values = 0b, 1b; u_qc:flag_meanings = "good bad";
            data: time = 0, 1; u = 36, 36; u_qc = 0, 1;
            """
        );

        Assert.AreEqual(
            "18.52 3.5, NaN NaN",
            string.Join(", ", file.Stations["b"].Select(r => $"{r.WindMs:0.##} {r.AnemometerHeightM}"))
        );
    }

    [TestMethod]
    [DataRow("byte", "wind_qc", "4, 1", "NaN 8", "rules out wind_speed in 1 value")]
    [DataRow("byte", "wspd_qartod_spike_test", "4, 1", "NaN 8", "rules out wind_speed in 1 value")]
    [DataRow("byte", "ice_flag", "1, 0", "8", "rules out 1 value")]
    [DataRow("byte", "wspd_qc", "1, 0", "30 8", "1 is taken as good")]
    [DataRow("byte", "listed", "4, 1", "30 8", "'listed' looks like a flag and is not used")]
    [DataRow("char", "wspd_qc", "\"41\"", "30 8", "'wspd_qc' looks like a flag and is not used")]
    public void A_flag_of_the_wind_is_obeyed_or_named(
        string type,
        string name,
        string codes,
        string winds,
        string notice
    )
    {
        var file = Read(
            "nc4",
            $"""
            dimensions: time = 2;
            variables: double time(time); time:units = "hours since 2000-01-01";
              float wspd(time); wspd:ancillary_variables = "listed"; {type} {name}(time);
            data: time = 0, 1; wspd = 30, 8; {name} = {codes};
            """
        );

        Assert.AreEqual(winds, string.Join(' ', file.Stations["b"].Select(reading => reading.WindMs)));
        Assert.Contains(notice, string.Join('\n', file.Notices));
    }

    [TestMethod]
    public void A_network_is_not_taken_for_one_station()
    {
        const string Network = """
            dimensions: time = 2; station = 2;
            variables: double time(time); time:units = "hours since 2000-01-01";
              float lat(station); float lon(station); float wind_speed(station, time);
            data: time = 0, 1; lat = 1, 1.1; lon = 3, 3; wind_speed = 5, 6, 7, 8;
            """;

        Assert.Contains(
            "Cut one station out",
            Assert.ThrowsExactly<InputException>(() => Read("nc3", Network)).Message
        );
    }

    [TestMethod]
    public void An_undeclared_fill_value_is_no_longitude()
    {
        var file = Read(
            "nc3",
            """
            dimensions: time = 2;
            variables: int time(time); time:units = "seconds since 2000-01-01";
              float latitude(time); float longitude(time); float wind_spd(time); wind_spd:units = "m/s";
              :station = "1";
            data: time = 0, 3600; latitude = 31.5, 31.5; longitude = 279.25, -999; wind_spd = 7, 8;
            """
        );

        CollectionAssert.AreEqual(
            new[] { -80.75, double.NaN },
            file.Stations["1"].Select(reading => reading.Longitude).ToArray()
        );
    }

    private static BuoyFile Read(string kind, string cdl)
    {
        using var folder = new TempFolder();
        return BuoyFile.Read(folder.Write("b.nc", Reading.Ncgen(kind, cdl)));
    }
}
