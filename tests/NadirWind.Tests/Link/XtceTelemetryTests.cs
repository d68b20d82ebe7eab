using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.Link;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Commands;
using NadirWind.Tests.Telemetry;
using static NadirWind.Tests.Link.Xtce;

namespace NadirWind.Tests.Link;

/// <summary>What the XTCE file says of a flying device's packets.</summary>
[TestClass]
public sealed class XtceTelemetryTests
{
    private static readonly Xtce File = new();

    [TestMethod]
    [DataRow(false, 0x118, 6, 1, 0.0)]
    [DataRow(true, 0x119, 3, 2, 0.5)]
    public void It_decodes_the_telemetry_but_for_its_packed_rows(
        bool sendsMeans,
        int apid,
        int rows,
        int framesInRow,
        double firstTime
    )
    {
        Instrument instrument = new(TableId.Lcm);
        instrument.Configure(
            new InstrumentSettings
            {
                KuOffsetCentiDb = -240,
                AverageLength = 2,
                Options = ChainOptions.HighWind,
            }
        );
        List<byte[]> packets = new Flyer(new() { SendsMeans = sendsMeans }, instrument)
            .Fly(6, frame =>
                (
                    frame.LatitudeMicroDeg,
                    frame.LongitudeMicroDeg,
                    frame.SigmaKuCentiDb,
                    frame.SigmaCCentiDb,
                    frame.Flags
                ) = (-42_500_000, 130_250_000, 1380, 1473, WindFlags.None)
            )
            .Land();

        Expect(
            File.Decode(packets[1]),
            ("apid", [apid]),
            ("telemetry_version", [1]),
            ("packet_number", [1]),
            ("row_count", [rows]),
            ("rows_algorithm", [2]),
            ("frames_in_row", [framesInRow]),
            ("first_time", [Year2000 + firstTime]),
            ("first_lat", [-42.5]),
            ("first_lon", [130.25])
        );
        Expect(
            File.Decode(packets[2]),
            ("apid", [0x11A]),
            ("sequence_count", [1]),
            ("packet_number", [2]),
            ("setup_tag", [.. File.Decode(packets[1])["setup_tag"]]),
            ("last_frame_time", [Year2000 + 5]),
            ("instrument_ku_offset", [-2.4]),
            ("instrument_high_wind", [1]),
            ("instrument_max_gap", [1.5]),
            ("frames", [6]),
            ("winds", [6]),
            ("lost_packets", [0]),
            ("algorithm_table_id", [2]),
            ("young_table_words", [2]),
            ("screen_table_id", [68])
        );
    }

    [TestMethod]
    public void A_missing_position_is_outside_its_valid_range()
    {
        List<byte[]> packets = new Flyer()
            .Fly(1, frame => (frame.LatitudeMicroDeg, frame.LongitudeMicroDeg) = (Frame.NoPosition, Frame.NoPosition))
            .Land();
        Expect(File.Decode(packets[1]), ("first_lat", [double.NaN]), ("first_lon", [double.NaN]));
    }

    [TestMethod]
    public void It_decodes_the_status_report()
    {
        Instrument instrument = new(TableId.Lcm);
        instrument.Configure(new InstrumentSettings { Options = ChainOptions.AvoidIce });
        Flyer flyer = new(new() { DeviceId = 7, StartCause = StartCause.Watchdog }, instrument);
        flyer
            .Fly(450, frame => (frame.SigmaKuCentiDb, frame.SigmaCCentiDb, frame.Flags) = (1140, 1473, WindFlags.None))
            .Land();

        Expect(
            File.Decode(flyer.Reports[^1]),
            ("apid", [0x11B]),
            ("report_version", [1]),
            ("device_id", [7]),
            ("run", [.. File.Decode(flyer.Packets[^1])["request"]]),
            ("setup_tag", [.. File.Decode(flyer.Packets[^1])["setup_tag"]]),
            ("last_frame_time", [Year2000 + 449]),
            ("start_cause", [2]),
            ("packets_made", [flyer.Packets.Count]),
            ("rows_made", [450]),
            ("frames", [450]),
            ("failed_saves", [0])
        );
    }

    [TestMethod]
    public void It_decodes_the_report_on_commands()
    {
        RemoteDevice device = new(key: null);
        MessageWriter writer = new(RemoteDevice.Id, key: null);
        byte[][] parts = writer.Upload(30, [TableSet.BuiltIn[Catalog.Rain]]);
        device.Deliver(writer.Configure(20, new() { KuOffsetCentiDb = 5 }));
        device.Deliver(new MessageWriter(8, key: null).Configure(25, new() { KuOffsetCentiDb = 6 }), parts[3]);
        device.Wait(seconds: 90);

        Expect(
            File.Decode(device.Packets.Last(packet => Flyer.ApidOf(packet) == 0x11C)),
            ("device_id", [7]),
            ("start_number", [1]),
            ("last_obeyed", [20]),
            ("messages_rejected", [1]),
            ("waiting_upload", [30]),
            ("waiting_parts", [5])
        );
    }

    [TestMethod]
    [DataRow("Winds")]
    [DataRow("Means")]
    [DataRow("FlightHousekeeping")]
    [DataRow("StatusReport")]
    [DataRow("CommandReport")]
    [DataRow("Row")]
    public void The_packets_of_a_flight_have_all_their_fields_written_out(string container) =>
        Assert.IsEmpty(File.Included(container));
}
