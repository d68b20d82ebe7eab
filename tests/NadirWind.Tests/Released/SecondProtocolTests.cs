using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Simulator.Devices;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Flight;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Released;

/// <summary>The stored examples of protocol 2 and of format 1 of an instrument's storage.</summary>
[TestClass]
public sealed class SecondProtocolTests
{
    /// <summary>What the stored conversation sets, and so what the stored slot holds.</summary>
    private static readonly Configuration Settings = new(
        TableId.Abdalla,
        KernelKind.Fixed,
        ChainOptions.HighWind | ChainOptions.Correct,
        -240,
        12,
        600,
        2900,
        15_000,
        3
    )
    {
        MaxGapMs = 3000,
    };

    [TestMethod]
    public void A_signed_conversation_gets_the_stored_answers_and_leaves_the_stored_slot()
    {
        MemoryStorage storage = new();
        using Bench bench = new(() => Boot(storage));
        string[] lines = File.ReadAllLines(Stored("conversation.txt"))[1..];
        Assert.IsGreaterThan(10, lines.Length);
        foreach (string[] exchange in lines.Chunk(2))
        {
            List<Packet> expected = Bench.Decode(new PacketDecoder(), Convert.FromHexString(exchange[1][2..]), () =>
                int.MaxValue
            );
            Assert.AreEqual(Hex(expected), Hex(bench.Send(Convert.FromHexString(exchange[0][2..]))), exchange[0]);
        }

        CollectionAssert.AreEqual(File.ReadAllBytes(Stored("slot.nws")), storage.Slots[0]);
    }

    [TestMethod]
    public void A_stored_slot_is_restored_whole()
    {
        MemoryStorage storage = new();
        Array.ForEach(storage.Slots, slot => slot.AddRange(File.ReadAllBytes(Stored("slot.nws"))));
        using Bench bench = new(() => Boot(storage));

        Housekeeping state = bench.Client.State;
        Assert.AreEqual((Settings, new Challenge(2, 0)), (state.Settings, state.Challenge));
        CollectionAssert.AreEqual(new[] { 690_000, 64_000 }, bench.Client.ReadTable(state.Find(Catalog.Young)));
    }

    [TestMethod]
    public void A_stored_downlink_of_raw_frames_gives_its_records_and_the_devices_winds()
    {
        string[] rows = Run.Cli("process", Stored("downlink.ccsds"), "--raw").Expect(0).Out.Split('\n');
        string[] stored = File.ReadAllText(Stored("winds.csv")).Split('\n');
        static string Recorded(string row) =>
            string.Join(',', row.Split(',').Where((_, column) => column is < 6 or 10));
        Assert.IsGreaterThan(20, stored.Length);
        CollectionAssert.AreEqual(stored.Select(Recorded).ToArray(), rows.Select(Recorded).ToArray());
    }

    internal static string Stored(string name) => Repository.PathOf($"tests/NadirWind.Tests/Released/version-2/{name}");

    private static Device Boot(IStorage storage)
    {
        Instrument instrument = new(TableId.Abdalla);
        instrument.Restore(storage);
        return DesktopDevice.Create(instrument, new KeyWithoutRandom(KeyTests.Key));
    }

    private static string Hex(List<Packet> answer) =>
        string.Join(' ', answer.Select(part => Convert.ToHexString(part.Bytes)));
}
