using System.Globalization;
using NadirWind.Cli;
using NadirWind.Records;
using NadirWind.Records.Bufr;
using NadirWind.Records.Sources;
using NadirWind.Tests.Records;

namespace NadirWind.Tests.Products;

[TestClass]
public sealed class BufrTests
{
    /// <summary>
    /// From WMO table B: satellite, year to second, latitude, longitude, Ku sigma0 and the quality flags.
    /// </summary>
    private static readonly (int Descriptor, int Bits, int Scale, int Reference)[] Elements =
    [
        (01_007, 10, 0, 0),
        (04_001, 12, 0, 0),
        (04_002, 4, 0, 0),
        (04_003, 6, 0, 0),
        (04_004, 5, 0, 0),
        (04_005, 6, 0, 0),
        (04_006, 6, 0, 0),
        (05_001, 25, 5, -9_000_000),
        (06_001, 26, 5, -18_000_000),
        (21_137, 16, 2, -32_768),
        (25_098, 9, 0, 0),
    ];

    internal static void NeedEcCodes()
    {
        if (EcCodes.Installed is null)
        {
            Needs.Absent("ecCodes is not installed (Debian package libeccodes0)");
        }
    }

    [TestMethod]
    [DataRow("j2eo_216")]
    [DataRow("jaso_214")]
    [DataRow("srals3_eumetsat")]
    public void Every_record_is_what_ecCodes_own_tools_read(string name)
    {
        NeedEcCodes();
        using var source = RecordFile.Open(Needs.Data($"products/{name}.bufr"));
        var records = source.ReadAll();
        var rows = File.ReadAllLines(Needs.Data($"products/{name}.csv")).Select(line => line.Split(',')).ToArray();
        Assert.AreEqual(rows.Length - 1, records.Count);
        for (var i = 0; i < records.Count; i++)
        {
            double Cell(string column) =>
                double.TryParse(
                    rows[i + 1][Array.IndexOf(rows[0], column)],
                    CultureInfo.InvariantCulture,
                    out var value
                )
                    ? value
                    : double.NaN;
            var day = new DateTime((int)Cell("year"), (int)Cell("month"), (int)Cell("day"));
            Assert.AreEqual(
                UtcSeconds.From(day) + Cell("hour") * 3600 + Cell("minute") * 60 + Cell("second"),
                records.Time[i],
                1e-5
            );

            // Of Jason-2's nine bits, the sixth (8) marks a bad C band and the third (64) a bad wave height.
            var quality = rows[0].Contains("quality_025098") ? (int)Cell("quality_025098") : 0;
            double Unless(int mask, string column) => (quality & mask) != 0 ? double.NaN : Cell(column);
            Assert.AreEqual(Cell("lon"), records.Longitude[i], 1e-9);
            Assert.AreEqual(
                (Cell("lat"), Cell("sigma0_ku"), Unless(8, "sigma0_c"), Unless(64, "swh"), Cell("product_wind")),
                (
                    records.Latitude[i],
                    records.SigmaKuDb[i],
                    records.SigmaCDb[i],
                    records.WaveHeightM[i],
                    records.ProductWind[i]
                )
            );
        }
    }

    [TestMethod]
    public void Uncompressed_messages_are_read_from_between_bulletin_headers()
    {
        NeedEcCodes();
        byte[] header = [.. "\u0001\r\r\n123\r\r\nIOWX01 ABCD 010000\r\r\n"u8];
        var result = Processed.From(
            [.. header, .. Message(261), .. header, .. Message(261), 0, 0],
            "--algorithm",
            "mcw"
        );
        Assert.AreEqual("11.00 11.42 _ 11.00 11.42 _", result.Column("sigma0_ku"));
        Assert.StartsWith("_ bad_quality ku_missing", result.Column("flags"));
        Assert.StartsWith("2020-02-29T23:59:57.000Z 2020-02-29T23:59:58.000Z", result.Column("time"));
    }

    [TestMethod]
    [DataRow("any", "_ _ ku_missing")]
    [DataRow("16", "bad_quality _ bad_quality|ku_missing")]
    public void An_option_overrules_a_flag_in_BUFR_too(string good, string flags)
    {
        NeedEcCodes();
        var option = $"--good-values=altimeterDataQualityFlag={good}";
        Assert.AreEqual(flags, Processed.From(Message(261), "--algorithm", "mcw", option).Column("flags"));
    }

    [TestMethod]
    public void Two_satellites_in_one_file_are_refused_and_the_advice_works()
    {
        NeedEcCodes();
        using var folder = new TempFolder();
        var mixed = folder.Write("mixed", [.. Message(261), .. Message(441)]);
        Assert.Contains("bufr_copy IN.bufr \"part-[count].bufr\"", Run.Cli("info", mixed).Expect(2).Error);
        Run.Program(Needs.Tool("bufr_copy", "libeccodes-tools"), mixed, folder.PathOf("part-[count].bufr")).Expect(0);
        Assert.Contains("Jason-2 BUFR", Run.Cli("info", folder.PathOf("part-1.bufr")).Expect(0).Out);
        Assert.Contains("Ka +0.00 dB", Run.Cli("info", folder.PathOf("part-2.bufr")).Expect(0).Out);
    }

    [TestMethod]
    public void A_cut_or_badly_nested_message_is_refused_and_a_lost_one_is_noticed()
    {
        NeedEcCodes();
        var whole = Message(261);
        for (var length = 8; length < whole.Length; length++)
        {
            Assert.Contains("cut", Reading.Refusal(whole[..length]));
        }

        var notices = Processed.From([.. whole, .. whole[1..], .. whole], "--algorithm", "mcw").Notices;
        Assert.Contains("may be lost", notices);

        // The first two descriptors become 1 02 002 and 1 05 002: the second reaches past the end of the first.
        const int FirstDescriptor = 8 + 22 + 7;
        new byte[] { 0x42, 2, 0x45, 2 }.CopyTo(whole, FirstDescriptor);
        Assert.Contains("corrupt", Reading.Refusal(whole));
    }

    [TestMethod]
    public void Without_ecCodes_the_message_says_how_to_install_it()
    {
        using var folder = new TempFolder();
        string[] command = ["dotnet", typeof(App).Assembly.Location, "info", folder.Write("pass", Message(261))];
        var outcome = Run.Program(
            Needs.Tool("env", "coreutils"),
            [$"{EcCodes.PathVariable}={folder.PathOf("none")}", .. command]
        );
        Assert.Contains("apt install libeccodes0", outcome.Expect(2).Error);
    }

    /// <summary>
    /// A synthetic edition 4 message of three records. The second has a bad sigma0, and the third none.
    /// </summary>
    private static byte[] Message(int satellite)
    {
        double[][] records =
        [
            [satellite, 2020, 2, 29, 23, 59, 57, 10, -20, 13.08, 0],
            [satellite, 2020, 2, 29, 23, 59, 58, 10.05, -20, 13.5, 16],
            [satellite, 2020, 2, 29, 23, 59, 59, 10.1, -20, double.NaN, 0],
        ];
        var bits = string.Concat(
            records.SelectMany(record =>
                record.Zip(Elements, (value, element) =>
                    double.IsNaN(value)
                        ? new string('1', element.Bits)
                        : Convert
                            .ToString((long)Math.Round(value * Math.Pow(10, element.Scale)) - element.Reference, 2)
                            .PadLeft(element.Bits, '0')
                )
            )
        );
        var data = bits.Chunk(8).Select(chunk => Convert.ToByte(new string(chunk).PadRight(8, '0'), 2));
        var descriptors = Elements.SelectMany(element =>
            new[] { (byte)(element.Descriptor / 1000), (byte)(element.Descriptor % 1000) }
        );
        byte[] sections =
        [
            .. Section([0, 0, 98, 0, 0, 0, 0, 12, 0, 0, 24, 0, 2020 / 256, 2020 % 256, 2, 29, 0, 0, 0]),
            .. Section([0, 0, (byte)records.Length, 0x80, .. descriptors]),
            .. Section([0, .. data]),
        ];
        return [.. "BUFR"u8, 0, 0, (byte)(sections.Length + 12), 4, .. sections, .. "7777"u8];

        static byte[] Section(byte[] content) => [0, 0, (byte)(content.Length + 3), .. content];
    }
}
