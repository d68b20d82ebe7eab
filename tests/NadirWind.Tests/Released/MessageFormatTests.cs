using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Tests.Commands;
using NadirWind.Tests.Flight;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Released;

/// <summary>
/// The stored examples of format 1 of messages and of their report. The messages and the slot were built from the
/// documented layouts with Python's struct, hmac, binascii and zlib.
/// </summary>
[TestClass]
public sealed class MessageFormatTests
{
    // 2026-01-01T00:00:00Z.
    private const long Number = 820_540_800_000;

    [TestMethod]
    public void The_host_writes_the_stored_message_which_the_protocol_page_shows()
    {
        byte[] message = new MessageWriter(7, KeyTests.Key).Configure(Number, new() { KuOffsetCentiDb = -30 });
        CollectionAssert.AreEqual(Stored("settings.msg"), message);
        string page = File.ReadAllText(Repository.PathOf("docs/protocol.md"));
        Assert.Contains(Convert.ToHexString(message), string.Concat(page.Where(char.IsAsciiLetterOrDigit)));
    }

    [TestMethod]
    public void The_stored_messages_are_obeyed_and_leave_the_stored_slot()
    {
        RemoteDevice device = new(KeyTests.Key);
        device.Deliver(Stored("settings.msg"), Stored("part-2.msg"), Stored("part-1.msg"));
        CollectionAssert.AreEqual(Stored("slot.nws"), device.Storage.Slots[0]);
    }

    [TestMethod]
    public void The_stored_slot_is_restored_whole_and_keeps_an_older_message_out()
    {
        MemoryStorage storage = new();
        Array.ForEach(storage.Slots, slot => slot.AddRange(Stored("slot.nws")));
        RemoteDevice device = new(KeyTests.Key, storage);
        device.Deliver(Stored("settings.msg"));

        Assert.AreEqual((-30, StorageState.Saved), (device.Settings.KuOffsetCentiDb, device.Instrument.StorageState));
        CollectionAssert.AreEqual(new[] { 690_000, 64_000 }, device.Instrument.Tables.Find(TableId.Young).Words);
        Assert.AreEqual(Number + 1, device.History.LastObeyed);
        Assert.AreEqual(CommandOutcome.TooOld, device.StatusOf(Number).Outcome);
    }

    [TestMethod]
    public void The_stored_report_tells_of_an_obeyed_command_and_a_missing_part()
    {
        Assert.AreEqual(7u, ReportHead.Read(new Packet(Stored("report.ccsds")), out FieldReader body).Device);
        CommandHistory history = new();
        history.Add(CommandReport.Read(body));
        CollectionAssert.AreEqual(
            new[]
            {
                "Settings 820540800000 (2026-01-01 00:00:00 UTC): obeyed.",
                "Upload 820540800001 (2026-01-01 00:00:00 UTC): 1 of its 2 parts is missing. Send 1.",
            },
            history.Commands.Select(command => command.Describe()).ToArray()
        );
    }

    private static byte[] Stored(string name) =>
        File.ReadAllBytes(Repository.PathOf($"tests/NadirWind.Tests/Released/messages-1/{name}"));
}
