using NadirWind.Flight;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Devices;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Flight;

namespace NadirWind.Tests.Link;

/// <summary>A key for a board that has no random numbers.</summary>
internal sealed class KeyWithoutRandom(IAuthenticator key) : IAuthenticator
{
    public byte[] Sign(byte[] bytes, int offset, int count) => key.Sign(bytes, offset, count);

    public long NextRandom() => 0;
}

[TestClass]
public sealed class KeyTests
{
    /// <summary>The bytes 0 to 31.</summary>
    internal static readonly DeviceKey Key = new([.. Enumerable.Range(0, 32).Select(i => (byte)i)]);

    private static readonly Configuration Mcw = new ChainSettings(Catalog.Mcw).ToConfiguration();

    // The signature is from Python's hmac, and the CRC from its binascii.crc_hqx.
    [TestMethod]
    public void A_signed_request_has_the_bytes_that_the_protocol_page_shows()
    {
        const string Shown = "1ACFFC1D 1105 C000 0019 0002 01020304 0000 F0A40C063F2D7748AC9ED21522AB7504 619A";
        Assert.AreEqual(Shown.Replace(" ", ""), Convert.ToHexString(Signed(Apid.Activate, 2, new(7, 1), [1, 2, 3, 4])));
        Assert.Contains(Shown, File.ReadAllText(Repository.PathOf("docs/protocol.md")));
    }

    [TestMethod]
    [DataRow(1, false, "it has a key")]
    [DataRow(2, false, "it has a key")]
    [DataRow(2, true, "it has another key")]
    public void Without_the_right_key_every_change_is_refused_and_counted(int version, bool hasWrongKey, string cause)
    {
        using Bench bench = new(() => Boot(Key), Key);
        Configuration settings = bench.Configure(Catalog.Lcm).Configuration;
        bench.Client.Process(Bench.Frames(5));

        DeviceClient other = bench.Reopen(hasWrongKey ? new DeviceKey(new byte[32]) : null, version);
        Action[] changes =
        [
            () => other.Upload(Bench.OtherImage),
            () => other.Activate(0),
            () => other.Configure(Mcw),
            () => other.SetInstrument(Mcw),
            () => other.Process(Bench.Frames(3)),
            () => other.FlipBit(TableId.Lcm, 0, 0),
            other.Restart,
        ];
        Array.ForEach(changes, change => Assert.Contains(cause, Assert.Throws<LinkException>(change).Message));

        DeviceClient owner = bench.Reopen(Key);
        Assert.AreEqual((changes.Length, settings), (owner.State.Counters["bad_signatures"], owner.State.Settings));
        Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
        Assert.AreEqual(5, owner.Process(Bench.Frames(6, 5000)).Averages.Single().LastIndex, "The mean goes on.");
    }

    [TestMethod]
    public void A_signed_request_with_any_byte_changed_and_its_CRC_mended_is_refused()
    {
        using Bench bench = new(() => Boot(Key), Key);
        byte[] request = Signed(Apid.Chunk, 100, bench.Client.State.Challenge, [0, 0, 0, 0, .. Bench.OtherImage[..40]]);

        // The kind of request, its sequence count, its number, and all of the body and the signature.
        int[] places = [5, 7, 10, 11, .. Enumerable.Range(12, request.Length - 14)];
        foreach (int at in places)
        {
            byte[] changed = [.. request];
            changed[at] ^= 1;
            int crc = Crc16.Compute(changed, 4, changed.Length - 6);
            (changed[^2], changed[^1]) = ((byte)(crc >> 8), (byte)crc);
            Assert.AreEqual(Status.NotAuthentic, Bench.StatusIn(bench.Send(changed)));
        }

        Assert.AreEqual(Status.Done, Bench.StatusIn(bench.Send(request)));
        Assert.AreEqual(places.Length, bench.Reopen().State.Counters["bad_signatures"]);
    }

    [TestMethod]
    [DataRow(true, false)]
    [DataRow(true, true)]
    [DataRow(false, true)]
    public void A_recorded_upload_is_refused_and_counted_before_and_after_a_reset(bool hasRandom, bool hasStorage)
    {
        MemoryStorage storage = hasStorage ? new() : null;
        using Bench bench = new(() => Boot(hasRandom ? Key : new KeyWithoutRandom(Key), storage), Key);
        byte[] image = Bench.OtherImage;
        Challenge challenge = bench.Client.State.Challenge;
        byte[][] chunks =
        [
            .. image.Chunk(480).Select((chunk, i) => (byte[])[0, 0, (byte)(480 * i >> 8), (byte)(480 * i), .. chunk]),
        ];
        byte[] recording =
        [
            .. Bench.Wire(Apid.Open, 0, Protocol.Version),
            .. chunks.SelectMany((chunk, i) => Signed(Apid.Chunk, i + 1, challenge with { Count = i }, chunk)),
            .. Signed(Apid.Activate, 9, challenge with { Count = chunks.Length }, image[^4..]),
        ];
        bench.Send(recording);
        Assert.IsFalse(bench.Holds(TableSet.BuiltIn));
        bench.Reopen(Key).Upload(TableImage.Write(TableSet.BuiltIn.All));

        for (int start = 0; start < 3; start++)
        {
            bench.Send(recording);
            Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
            DeviceClient owner = bench.Reopen(Key);
            Assert.AreEqual(chunks.Length + 1, owner.State.Counters["bad_signatures"]);
            owner.Restart();
        }
    }

    [TestMethod]
    [DataRow("absent")]
    [DataRow("full")]
    [DataRow("damaged")]
    public void With_no_random_numbers_and_no_sound_storage_even_the_key_changes_nothing(string state)
    {
        MemoryStorage storage = new() { BytesLeft = state == "full" ? 10 : long.MaxValue };
        if (state == "damaged")
        {
            // Saving again must not start the count afresh.
            Array.ForEach(storage.Slots, slot => slot.Add(1));
            Assert.AreEqual(ChangeResult.Done, Boot(null, storage).Instrument.Configure(new InstrumentSettings()));
        }

        using Bench bench = new(() => Boot(new KeyWithoutRandom(Key), state == "absent" ? null : storage), Key);
        Assert.Contains(
            "neither random",
            Assert.Throws<LinkException>(() => bench.Client.Upload(Bench.OtherImage)).Message
        );
        Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
    }

    [TestMethod]
    public void A_power_cut_at_any_byte_of_the_first_save_does_not_lock_the_owner_out()
    {
        // Two slots of 15 words.
        for (int bytes = 0; bytes < 2 * 4 * 15; bytes++)
        {
            MemoryStorage storage = new() { BytesLeft = bytes };
            Instrument cut = new(TableId.Mcw);
            cut.Restore(storage);
            Assert.AreEqual(0, cut.Store.CountStart());

            Instrument next = new(TableId.Mcw);
            next.Restore(storage.Copy());
            Assert.AreEqual(bytes < 4 * 15 ? 1 : 2, next.Store.CountStart(), $"cut after {bytes} bytes");
        }
    }

    [TestMethod]
    [DataRow(StorageState.Repaired)]
    [DataRow(StorageState.Partial)]
    public void Counting_a_start_does_not_hide_what_was_wrong_with_the_storage(StorageState trouble)
    {
        MemoryStorage storage = new();
        Boot(null, storage).Instrument.LoadImage(Bench.OtherImage);
        storage.Slots[0][30] ^= 1;
        Instrument instrument = new(trouble == StorageState.Partial ? TableId.Lcm : TableId.Abdalla);
        instrument.Restore(storage);

        using Bench bench = new(() => DesktopDevice.Create(instrument, new KeyWithoutRandom(Key)), Key);
        Assert.AreEqual((trouble, 1), (bench.Client.State.Storage, bench.Client.State.Challenge.Nonce));
    }

    private static Device Boot(IAuthenticator key, IStorage storage = null)
    {
        Instrument instrument = new();
        if (storage is not null)
        {
            instrument.Restore(storage);
        }

        return DesktopDevice.Create(instrument, key);
    }

    private static byte[] Signed(Apid apid, int request, Challenge challenge, byte[] body)
    {
        PacketWriter writer = new(Device.LongestRequest);
        writer.Begin(apid, request);
        writer.Put(body, 0, body.Length);
        writer.FinishSigned(Key, challenge.Nonce, challenge.Count);
        return writer.Buffer[..writer.Length];
    }
}
