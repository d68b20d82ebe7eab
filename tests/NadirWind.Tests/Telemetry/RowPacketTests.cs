using System.Globalization;
using NadirWind.Link;
using NadirWind.Tables.Checking;
using NadirWind.Tests.Link;
using static NadirWind.Tests.Link.Xtce;

namespace NadirWind.Tests.Telemetry;

/// <summary><c>decode --format ccsds</c>, read back by the XTCE file alone.</summary>
[TestClass]
public sealed class RowPacketTests
{
    private const int PacketBytes = 75;

    private static readonly Xtce Description = new();

    [TestMethod]
    [DataRow("telemetry.ccsds", "decoded.csv")]
    [DataRow("means.ccsds", "decoded-means.csv")]
    [DataRow("downlink.ccsds", "decoded-downlink.csv")]
    public void Each_packet_holds_the_row_of_the_released_table(string input, string table)
    {
        string[][] lines = [.. File.ReadLines(Released($"version-2/{table}")).Select(line => line.Split(','))];
        byte[][] packets = [.. Decode(Released($"version-2/{input}")).Chunk(PacketBytes)];

        Assert.HasCount(lines.Length - 1, packets);
        for (int i = 0; i < packets.Length; i++)
        {
            Assert.AreEqual(0, Crc16.Compute(packets[i], 0, PacketBytes));
            ILookup<string, double> row = Description.Decode(packets[i]);
            Expect(row, ("apid", [0x11F]), ("sequence_count", [i]), ("data_length", [68]), ("row_version", [1]));
            foreach ((string name, string text) in lines[0].Zip(lines[i + 1]).SkipLast(1))
            {
                // The table rounds a position to four decimals or more.
                double value = row[name].Single();
                Assert.IsTrue(text == "" ? double.IsNaN(value) : Math.Abs(Parse(name, text) - value) < 6e-5, name);
            }

            var flags = FlagNames.All.Select(flag => flag.Name).Where(name => row[$"row_{name}"].Single() > 0);
            Assert.AreEqual(lines[i + 1][^1], string.Join('|', flags));
        }
    }

    [TestMethod]
    public void A_row_names_its_device_and_setup_and_land_has_no_wind()
    {
        using TempFolder folder = new();
        Flyer flyer = new Flyer(new() { DeviceId = -2 }).Fly(1, frame => frame.Flags = WindFlags.Land);
        flyer.Land();

        // The reports come last, as they may over a message radio.
        string input = folder.Write("down.ccsds", [.. flyer.Packets.Concat(flyer.Reports).SelectMany(bytes => bytes)]);

        Expect(
            Description.Decode(Decode(input)),
            ("device_id", [0xFFFF_FFFE]),
            ("rows_algorithm", [(int)TableId.Lcm]),
            ("setup_tag", [.. Description.Decode(flyer.Packets[0])["setup_tag"]]),
            ("time", [Year2000]),
            ("row_land", [1]),
            ("wind_speed", [double.NaN])
        );
    }

    [TestMethod]
    public void Format_1_is_written_as_it_was_stored() =>
        CollectionAssert.AreEqual(
            File.ReadAllBytes(Released("row-packets-1/rows.ccsds")),
            Decode(Released("version-2/means.ccsds"))
        );

    [TestMethod]
    public void A_table_under_the_name_of_packets_is_told()
    {
        using TempFolder folder = new();
        Outcome outcome = Run.Cli("decode", Released("version-2/means.ccsds"), "-o", folder.PathOf("rows.ccsds"));
        Assert.Contains("add --format ccsds", outcome.Expect(0).Error);
    }

    [TestMethod]
    [DataRow("ccsds", "rows.nc", "End it in .ccsds")]
    [DataRow("ccsds", "rows.csv", "End it in .ccsds")]
    [DataRow("nc", "rows.csv", "is for a followed folder")]
    public void A_name_that_promises_another_format_is_refused(string format, string name, string advice)
    {
        using TempFolder folder = new();
        string input = Released("version-2/means.ccsds");
        Outcome outcome = Run.Cli("decode", input, "--format", format, "-o", folder.PathOf(name));
        Assert.Contains(advice, outcome.Expect(2).Error);
        Assert.IsEmpty(Directory.GetFiles(folder.Root));
    }

    private static string Released(string name) => Repository.PathOf($"tests/NadirWind.Tests/Released/{name}");

    private static double Parse(string column, string text) =>
        column == "time"
            ? DateTimeOffset.Parse(text, CultureInfo.InvariantCulture).ToUnixTimeMilliseconds() / 1000.0
            : double.Parse(text, CultureInfo.InvariantCulture);

    private static byte[] Decode(string input)
    {
        using TempFolder folder = new();
        Run.Cli("decode", input, "--format", "ccsds", "-o", folder.PathOf("rows.ccsds")).Expect(0);
        return File.ReadAllBytes(folder.PathOf("rows.ccsds"));
    }
}
