using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Sources;
using NadirWind.Tests.Records;

namespace NadirWind.Tests.Products;

/// <summary>Synthetic netCDF files that follow CF, or a known product's names, and no more.</summary>
[TestClass]
public sealed class UnknownProductTests
{
    private const string Sigma = "float sig0_ku(n)";
    private const string Sigmas = "sig0_ku = 11, 11, 11";

    [TestMethod]
    [DataRow("what", "what:flag_values = 0b, 1b, 2b; what:flag_meanings = \"open_ocean sea_ice land\"", "_ ice land")]
    [DataRow("what", "what:flag_values = \"0 1 2\"; what:flag_meanings = \"land ocean no_ice\"", "land _ _")]
    [DataRow("what", "what:flag_masks = 1b, 2b; what:flag_meanings = \"over_land ice\"", "_ land ice")]
    [DataRow(
        "what",
        "what:flag_masks = 3b, 3b; what:flag_values = 0b, 2b; what:flag_meanings = \"lake ice\"",
        "land _ ice"
    )]
    [DataRow("qc", "qc:flag_values = 0b, 1b, 2b; qc:flag_meanings = \"bad good probably_good\"", "bad_quality _ _")]
    [DataRow(
        "ok",
        "ok:flag_values = 0b, 1b; ok:flag_meanings = \"valid not_valid\"; sig0_ku:ancillary_variables = \"ok\"",
        "_ bad_quality _"
    )]
    [DataRow(
        "sig0_ku_flag",
        "sig0_ku_flag:flag_values = 0b, 2b; sig0_ku_flag:flag_meanings = \"Good Bad\"",
        "_ _ bad_quality"
    )]
    [DataRow("range_qual", "range_qual:flag_values = 0b, 1b; range_qual:flag_meanings = \"good bad\"", "_ _ _")]
    [DataRow("surface_type", ":title = \"synthetic\"", "_ land land")]
    [DataRow("Land_Flag", ":title = \"synthetic\"", "_ land land")]
    [DataRow("land_flag", "land_flag:flag_values = 0b, 1b; land_flag:flag_meanings = \"no yes\"", "_ land _")]
    [DataRow("what", "what:flag_values = 0b, 1b; what:flag_meanings = \"ocean not_ocean\"", "_ land _")]
    [DataRow(
        "qc",
        "qc:flag_values = 0b, 1b, 2b; qc:flag_meanings = \"pass suspect fail\"",
        "_ bad_quality bad_quality"
    )]
    [DataRow("orb_state_flag", "sig0_ku:quality_flag = \"orb_state_flag\"", "_ _ _")]
    [DataRow("flags", ":title = \"synthetic\"", "_ _ _")]
    [DataRow("my_quality", ":title = \"synthetic\"", "_ _ _")]
    public void A_flag_is_obeyed_or_named(string name, string attributes, string expected)
    {
        var result = Processed.FromCdl($"{Sigma}; byte {name}(n); {attributes}", $"{Sigmas}; {name} = 0, 1, 2");
        Assert.AreEqual(expected, result.Column("flags"));
        Assert.AreEqual(expected == "_ _ _", result.Notices.Contains($"'{name}' looks like a flag and is not used"));
    }

    [TestMethod]
    [DataRow("land_mask", "", "0, 1, 0", "_ land _")]
    [DataRow("is_ocean", "", "1, 0, 1", "_ land _")]
    [DataRow("valid", "", "1, 0, _", "_ bad_quality _")]
    [DataRow("quality_flag", "", "0, 0, 1", "_ _ bad_quality")]
    [DataRow("sig0_ku_qc", "", "1, 2, 4", "_ _ bad_quality")]
    [DataRow("sea_ice_fraction", "1", "0, 0.1, 0.9", "_ _ ice")]
    [DataRow("sea_ice_concentration", "%", "0.5, 90, 0", "_ ice _")]
    public void A_flag_without_meanings_is_read_as_in_a_table(string name, string units, string values, string expected)
    {
        var result = Processed.FromCdl(
            $"{Sigma}; float {name}(n); {name}:units = \"{units}\"",
            $"{Sigmas}; {name} = {values}"
        );
        Assert.AreEqual(expected, result.Column("flags"));
        Assert.Contains($"give --good-values {name}=", result.Notices);
    }

    [TestMethod]
    [DataRow("my_quality", "1,2", "bad_quality _ _")]
    [DataRow("land_mask", "1", "land _ land")]
    [DataRow("surface_type", "any", "_ _ _")]
    public void An_option_obeys_or_overrules_any_variable(string name, string good, string expected)
    {
        var result = Processed.FromCdl(
            $"{Sigma}; byte {name}(n)",
            $"{Sigmas}; {name} = 0, 1, 2",
            "--good-values",
            $"{name}={good}"
        );
        Assert.AreEqual(expected, result.Column("flags"));
        Assert.DoesNotContain("not used", result.Notices);
    }

    [TestMethod]
    public void A_flag_that_holds_text_is_named()
    {
        var result = Processed.FromCdl($"{Sigma}; string surface(n)", $"{Sigmas}; surface = \"sea\", \"land\", \"\"");
        Assert.Contains("'surface' looks like a flag and is not used", result.Notices);
    }

    [TestMethod]
    public void An_enumerated_type_gives_its_meanings()
    {
        var bytes = Reading.Ncgen(
            "nc4",
            $"types: byte enum kind {{ water = 0, land = 7 }}; dimensions: n = 3; variables: {Sigma}; "
                + $"kind what(n); data: {Sigmas}; what = water, land, water;"
        );
        Assert.AreEqual("_ land _", Processed.From(bytes, "--algorithm", "mcw").Column("flags"));
    }

    [TestMethod]
    [DataRow("short", "")]
    [DataRow("ushort", "sig0_ku:_DeflateLevel = 1; sig0_ku:_Shuffle = \"true\";")]
    [DataRow("int", "sig0_ku:_Fletcher32 = \"true\";")]
    [DataRow("uint64", "")]
    [DataRow("float", "sig0_ku:_ChunkSizes = 2;")]
    [DataRow("double", "")]
    public void Big_endian_values_of_every_type_keep_their_fill_value(string type, string storage)
    {
        var result = Processed.FromCdl(
            $"{type} sig0_ku(n); sig0_ku:_Endianness = \"big\"; {storage} sig0_ku:scale_factor = 0.01; "
                + "sig0_ku:_FillValue = 999",
            "sig0_ku = 1100, 999, 1286"
        );
        Assert.AreEqual("11.00 _ 12.86", result.Column("sigma0_ku"));
    }

    [TestMethod]
    [DataRow("\"m2 m-2\"", "10.00 13.01 _")]
    [DataRow("\"linear\"", "10.00 13.01 _")]
    [DataRow("\"1\"; sig0_ku:long_name = \"backscatter in dB\"", "10.00 20.00 0.00")]
    public void Linear_sigma0_becomes_decibels(string units, string expected) =>
        Assert.AreEqual(
            expected,
            Processed.FromCdl($"{Sigma}; sig0_ku:units = {units}", "sig0_ku = 10, 20, 0").Column("sigma0_ku")
        );

    [TestMethod]
    public void Coordinates_are_found_by_their_units_and_dimensions_of_length_1_do_not_count()
    {
        var result = Processed.FromCdl(
            "float sig0_ku(one, n); int a(n); a:units = \"hours since 2000-01-01\"; float b(n, one); "
                + "b:units = \"degrees_north\"; float c(n); c:units = \"degree_E\"",
            "sig0_ku = 11, 12, 13; a = 1, 2, 3; b = 1, 2, 99; c = 4, 5, 6"
        );
        Assert.AreEqual(
            ("11.00 12.00 13.00", "1.000000 2.000000 _"),
            (result.Column("sigma0_ku"), result.Column("lat"))
        );
        Assert.StartsWith("2000-01-01T01:00:00.000Z", result.Column("time"));
        Assert.Contains("position is missing or impossible in 1 of 3", result.Notices);
    }

    [TestMethod]
    public void A_choice_between_two_latitudes_is_told()
    {
        var result = Processed.FromCdl(
            $"{Sigma}; float y_max(n); y_max:standard_name = \"latitude\"; float y(n); y:standard_name = \"latitude\"",
            $"{Sigmas}; y_max = 9, 9, 9; y = 1, 2, 3"
        );
        Assert.AreEqual("1.000000 2.000000 3.000000", result.Column("lat"));
        Assert.Contains("lat is read from y, and not y_max", result.Notices);
    }

    [TestMethod]
    public void A_file_without_time_or_position_says_so() =>
        Assert.Contains("found for time, lat, lon", Processed.FromCdl(Sigma, Sigmas).Notices);

    [TestMethod]
    [DataRow("sig0", ":mission_name = \"SARAL\"", "SARAL", true)]
    [DataRow("sig0", ":mission_name = \"Jason-3\"", "unknown product", false)]
    [DataRow("sig0", "sig0:long_name = \"Ka-band backscatter\"", "unknown product", true)]
    [DataRow("sig0_ka", ":title = \"RADS 4 pass file\"", "unknown product", true)]
    [DataRow("sig0_ku", ":altimeter_sensor_name = \"ALTIKA\"", "unknown product", true)]
    [DataRow("sig0_ocean_01_ku", ":mission_name = \"ENVISAT\"", "unknown product", false)]
    [DataRow("sig0_ocean_01_ku", ":title = \"synthetic\"", "unknown product", false)]
    [DataRow("sig0_ku", "float wind_speed_alt(n); :mission_name = \"OSTM/Jason-2\"", "Jason-2 GDR version C", false)]
    public void A_mission_and_its_band_are_what_the_file_says(string variable, string more, string product, bool isKa)
    {
        var bytes = Reading.Ncgen("classic", $"dimensions: n = 1; variables: float {variable}(n); {more};");
        using var source = RecordFile.Open(InputFile.From(new MemoryStream(bytes), "input"), new ReadOptions());
        Assert.AreEqual((product, isKa), (source.Info.Product, source.Info.IsKaBand));
        Assert.AreEqual(product == "unknown product", source.Info.IsScaleUnknown);
    }

    [TestMethod]
    public void SWOT_has_two_ice_flags_and_its_own_name_for_the_attenuation()
    {
        var bytes = Reading.Ncgen(
            "nc4",
            """
            :mission_name = "SWOT";
            group: data_01 { dimensions: time = 2;
              variables: byte surface_classification_flag(time); byte rad_side_2_sea_ice_flag(time);
              data: surface_classification_flag = 0, 0; rad_side_2_sea_ice_flag = 0, 1;
              group: ku { variables: double sig0_ocean(time); double sig0_cor_atm(time);
                data: sig0_ocean = 13, 14; sig0_cor_atm = 0.25, _; } }
            """
        );
        var result = Processed.From(bytes, "--algorithm", "mcw");
        Assert.AreEqual("_ ice", result.Column("flags"));
        Assert.Contains("SWOT nadir", result.Notices);

        using var raw = RecordFile.Open(
            InputFile.From(new MemoryStream(bytes), "input"),
            new ReadOptions { Raw = true }
        );
        var records = raw.ReadAll();
        CollectionAssert.AreEqual(new[] { 12.75, 14 }, records.SigmaKuDb);
        Assert.AreEqual((RecordFlags.None, false), (records.Flags[1], raw.Info.IsCorrected));
    }
}
