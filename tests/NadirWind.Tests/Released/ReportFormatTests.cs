using System.Buffers.Binary;
using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.Tests.Released;

/// <summary>
/// The stored example of format 1 of the status report: two starts of the Flight sample, with an exception between
/// them. The second had 430 seconds of synthetic lines from 756,084,725 s on, with C − Ku at 3.33 dB. Those of its
/// seconds 10 and 11 never came, and that of second 20 was noise.
/// </summary>
[TestClass]
public sealed class ReportFormatTests
{
    private static string Stored => Repository.PathOf("tests/NadirWind.Tests/Released/reports-1/telemetry.ccsds");

    [TestMethod]
    public void The_last_stored_status_report_tells_of_that_flight()
    {
        Packet packet = Packets().Last(packet => (int)packet.Apid == TelemetryFormat.StatusApid);
        StatusReport status = StatusReport.Read(ReportHead.Read(packet, out FieldReader body), body);

        Assert.AreEqual((1u, 2u, 756_085_154.0), (status.Head.Device, status.Head.Start, status.Head.Time));
        Assert.AreEqual((StartCause.Exception, StorageState.Saved), (status.Cause, status.Storage));
        Assert.AreEqual((427u, 427u, 1u, 3u), (status.Frames, status.Rows, status.BadLines, status.LostFrames));
        Assert.AreEqual("ice", status.MoreTables.Single().Name);
        CollectionAssert.AreEqual(
            new ScaleBlock[] { new(0, 756_084_927, 3.33), new(1, 756_085_127, 3.33) },
            status.Blocks.ToArray()
        );
    }

    [TestMethod]
    public void The_stored_reports_give_every_row_its_device()
    {
        string[] rows = Run.Cli("decode", Stored, "--with", "device").Expect(0).Out.TrimEnd().Split('\n')[1..];
        Assert.AreEqual(27 + 427, rows.Count(row => row.EndsWith(",1", StringComparison.Ordinal)));
    }

    private static IEnumerable<Packet> Packets()
    {
        for (byte[] rest = File.ReadAllBytes(Stored); rest.Length > 0;)
        {
            int length = 7 + BinaryPrimitives.ReadUInt16BigEndian(rest.AsSpan(4));
            yield return new Packet(rest[..length]);
            rest = rest[length..];
        }
    }
}
