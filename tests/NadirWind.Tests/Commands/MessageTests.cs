using CsCheck;
using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Flight;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Commands;

[TestClass]
public sealed class MessageTests
{
    private static readonly MessageWriter Owner = new(RemoteDevice.Id, KeyTests.Key, MessageFormat.MinBytes);

    [TestMethod]
    public void Every_setting_can_be_changed_and_each_change_leaves_the_others_alone()
    {
        RemoteDevice device = new(KeyTests.Key);
        const ChainOptions Steps = ChainOptions.Correct | ChainOptions.Screen | ChainOptions.AvoidIce;
        (SettingsChange, Func<Configuration, Configuration>)[] changes =
        [
            (new() { Algorithm = TableId.Abdalla }, old => old with { Algorithm = TableId.Abdalla }),
            (new() { Options = Steps }, old => old with { Options = Steps }),
            (new() { KuOffsetCentiDb = -240 }, old => old with { KuOffsetCentiDb = -240 }),
            (new() { COffsetCentiDb = 12 }, old => old with { COffsetCentiDb = 12 }),
            (new() { MinSigmaCentiDb = 600 }, old => old with { MinSigmaCentiDb = 600 }),
            (new() { MaxSigmaCentiDb = 2900 }, old => old with { MaxSigmaCentiDb = 2900 }),
            (new() { MaxWaveHeightMm = 15_000 }, old => old with { MaxWaveHeightMm = 15_000 }),
            (new() { AverageLength = 1000 }, old => old with { AverageLength = 1000 }),
            (new() { MaxGapMs = 60_000 }, old => old with { MaxGapMs = 60_000 }),
            (new() { Kernel = KernelKind.Fixed }, old => old),
        ];
        Configuration expected = Configuration.Default;
        foreach ((int index, (SettingsChange change, Func<Configuration, Configuration> expect)) in changes.Index())
        {
            device.Deliver(Owner.Configure(index + 1, change));
            expected = expect(expected);
            Assert.AreEqual((expected, CommandOutcome.Done), (device.Settings, device.StatusOf(index + 1).Outcome));
        }

        device.Reset();
        Assert.AreEqual(expected, device.Settings);
    }

    [TestMethod]
    public void A_change_that_the_device_cannot_make_is_refused_whole_and_by_its_cause()
    {
        RemoteDevice device = new(KeyTests.Key);
        device.Deliver(Owner.Configure(1, new() { MaxSigmaCentiDb = 2000 }));
        Configuration before = device.Settings;
        device.Deliver(Owner.Configure(2, new() { KuOffsetCentiDb = 5, MinSigmaCentiDb = 2500 }));
        device.Deliver(Owner.Configure(3, new() { KuOffsetCentiDb = 5, Kernel = KernelKind.Float }));
        device.Deliver(Owner.Upload(4, [TableSet.BuiltIn[Catalog.Mcw], Bench.OtherTables[1]]).Reverse());
        device.Loop.Flush();
        device.Wait(seconds: 1);

        Assert.AreEqual(
            "Done BadValue NotOffered NotOffered",
            string.Join(' ', device.History.Commands.Select(command => command.Outcome))
        );
        Assert.AreEqual((before, 1), (device.Settings, device.History.LastObeyed));
        Assert.IsFalse(device.Instrument.Tables.Tables.Any(table => table.IsReplaced));
    }

    [TestMethod]
    public void A_signed_message_with_any_byte_changed_and_its_CRC_made_right_changes_nothing()
    {
        RemoteDevice device = new(KeyTests.Key);
        byte[] message = Owner.Configure(1000, new() { KuOffsetCentiDb = 100 });

        // All from the part's index to the end of the signature.
        int[] places = [.. Enumerable.Range(10, message.Length - 12)];
        device.Deliver(places.Select(at => Altered(message, at, 1)));
        device.Wait(seconds: 60);
        Assert.AreEqual((Configuration.Default, places.Length), (device.Settings, device.Reports[^1].Rejected));
        Assert.IsLessThan(5, device.Reports.Count, "A flood of them is told once a minute.");

        device.Deliver(message);
        Assert.AreEqual(100, device.Settings.KuOffsetCentiDb);
    }

    [TestMethod]
    [DataRow(true, 7, "none", CommandOutcome.NotAuthentic)]
    [DataRow(true, 7, "wrong", CommandOutcome.NotAuthentic)]
    [DataRow(true, 8, "right", CommandOutcome.OtherDevice)]
    [DataRow(true, 0, "right", CommandOutcome.OtherDevice)]
    [DataRow(false, 8, "none", CommandOutcome.OtherDevice)]
    [DataRow(false, 0, "none", CommandOutcome.Done)]
    [DataRow(false, 7, "right", CommandOutcome.Done)]
    public void A_device_obeys_only_what_is_meant_for_it(bool hasKey, int id, string signature, CommandOutcome outcome)
    {
        RemoteDevice device = new(hasKey ? KeyTests.Key : null);
        DeviceKey key = signature switch { "right" => KeyTests.Key, "wrong" => new(new byte[32]), _ => null };
        device.Deliver(new MessageWriter((uint)id, key).Configure(5, new() { KuOffsetCentiDb = 100 }));
        device.Wait(seconds: 70);
        Assert.AreEqual(outcome, device.StatusOf(5).Outcome);
        Assert.AreEqual(outcome == CommandOutcome.Done ? 100 : 0, device.Settings.KuOffsetCentiDb);
    }

    [TestMethod]
    public void A_clock_that_was_ahead_does_not_lock_the_owner_out_and_its_message_stays_dead()
    {
        RemoteDevice device = new(KeyTests.Key);
        DateTimeOffset today = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
        long wrong = CommandNumber.At(DateTimeOffset.MaxValue);
        byte[] fromTheFuture = Owner.Configure(wrong, new() { KuOffsetCentiDb = 1 });
        device.Deliver(fromTheFuture, Owner.Configure(CommandNumber.At(today), new() { KuOffsetCentiDb = 2 }));
        Assert.EndsWith($"add --after {wrong}.", device.History.Unfinished.Single().Describe());

        device.Deliver(Owner.Configure(CommandNumber.At(today, after: wrong), new() { KuOffsetCentiDb = 3 }));
        device.Deliver(Owner.Configure(CommandNumber.At(today.AddDays(1), after: wrong), new() { COffsetCentiDb = 4 }));
        device.Reset();
        device.Deliver(fromTheFuture);
        Assert.AreEqual((3, 4), (device.Settings.KuOffsetCentiDb, device.Settings.COffsetCentiDb));
        Assert.IsEmpty(device.History.Unfinished);
        Assert.Throws<InputException>(() => CommandNumber.At(DateTimeOffset.UnixEpoch));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Storage_that_has_failed_lets_no_old_message_in_and_does_not_lock_the_owner_out(bool isUnreadable)
    {
        RemoteDevice device = new(KeyTests.Key);
        byte[] old = Owner.Configure(10, new() { KuOffsetCentiDb = 1 });
        device.Deliver(old, Owner.Configure(20, new() { KuOffsetCentiDb = 2 }));
        device.Storage.FailsToRead = _ => isUnreadable;
        Array.ForEach(isUnreadable ? [] : device.Storage.Slots, slot => slot[20] ^= 1);
        device.Reset();
        device.Deliver(old, Owner.Configure(30, new() { COffsetCentiDb = 3 }));
        Assert.AreEqual(Configuration.Default, device.Settings);
        Assert.AreEqual(CommandOutcome.OrderUnknown, device.StatusOf(30).Outcome);

        device.Storage.FailsToRead = _ => false;
        long after = isUnreadable ? 0 : MessageFormat.AboveEveryClock;
        device.Deliver(Owner.Configure(after + 30, new() { COffsetCentiDb = 3 }));
        device.Reset();
        device.Deliver(old);
        Assert.AreEqual((isUnreadable ? 2 : 0, 3), (device.Settings.KuOffsetCentiDb, device.Settings.COffsetCentiDb));
    }

    [TestMethod]
    public void A_command_that_could_not_be_saved_is_told_so_and_then_as_saved_or_as_lost()
    {
        RemoteDevice device = new(KeyTests.Key);
        byte[] message = Owner.Configure(10, new() { KuOffsetCentiDb = 1 });
        device.Storage.BytesLeft = 0;
        device.Deliver(message);
        Assert.AreEqual(CommandOutcome.NotSaved, device.StatusOf(10).Outcome);
        device.Reset();
        Assert.Contains("lost on board", device.StatusOf(10).Describe());

        device.Deliver(message);
        device.Storage.BytesLeft = long.MaxValue;
        device.Deliver(message);
        Assert.AreEqual(CommandOutcome.Done, device.StatusOf(10).Outcome);
        device.Reset();
        Assert.AreEqual(1, device.Settings.KuOffsetCentiDb);
    }

    [TestMethod]
    public void All_the_tables_go_in_the_shortest_messages_and_the_shortest_report_names_those_missing()
    {
        RemoteDevice device = new(KeyTests.Key, algorithms: []);
        byte[][] parts = Owner.Upload(9, TableSet.BuiltIn.With(Bench.OtherTables, "other").All);
        Assert.IsLessThanOrEqualTo(115, parts.Max(part => part.Length));
        int[] lost = [2, 5, 6, 7, parts.Length];
        device.Deliver(parts.Where((_, index) => !lost.Contains(index + 1)));
        device.Wait(seconds: 70);
        Assert.EndsWith(
            $"5 of its {parts.Length} parts are missing. Send 2, 5-7, {parts.Length}.",
            device.StatusOf(9).Describe()
        );

        device.Deliver(lost.Select(part => parts[part - 1]));
        Assert.AreEqual(CommandOutcome.Done, device.StatusOf(9).Outcome);
        CollectionAssert.AreEqual(Bench.OtherTables[0].Words, device.Instrument.Tables.Find(TableId.Abdalla).Words);
    }

    [TestMethod]
    public void Settings_may_be_changed_while_an_upload_waits_and_neither_can_be_played_again()
    {
        RemoteDevice device = new(KeyTests.Key);
        byte[][] parts = Owner.Upload(10, Bench.OtherTables);
        byte[] older = Owner.Configure(15, new() { KuOffsetCentiDb = 1 });
        device.Deliver(parts[^1], Owner.Configure(20, new() { KuOffsetCentiDb = 2 }));
        Assert.AreEqual(parts.Length - 1, device.History.Unfinished.Single().Waiting.Missing.Count);

        device.Deliver(parts);
        Assert.IsEmpty(device.History.Unfinished);
        device.Reset();
        device.Deliver([older, .. parts]);
        Assert.AreEqual((2, 0), (device.Settings.KuOffsetCentiDb, device.Instrument.Loader.Activated));
        CollectionAssert.AreEqual(Bench.OtherTables[0].Words, device.Instrument.Tables.Find(TableId.Abdalla).Words);
        Assert.AreEqual(15, device.History.Unfinished.Single().Number);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void After_newer_settings_and_a_reset_an_upload_whose_end_was_not_heard_is_told_as_doubtful(bool hasEnded)
    {
        RemoteDevice device = new(KeyTests.Key);
        byte[][] parts = Owner.Upload(10, Bench.OtherTables);
        device.Deliver(parts[0], Owner.Configure(20, new() { KuOffsetCentiDb = 2 }));
        device.IsRadioAway = true;
        device.Deliver(hasEnded ? parts : []);
        device.IsRadioAway = false;
        device.Reset();
        Assert.EndsWith("If it is not in force, make it again.", device.History.Unfinished.Single().Describe());
        Assert.AreEqual(hasEnded, device.Instrument.Tables.Find(TableId.Abdalla).IsReplaced);
    }

    [TestMethod]
    public void A_repeated_part_does_not_hide_why_its_upload_was_refused()
    {
        RemoteDevice device = new(KeyTests.Key);
        Table overflowing = Table.BuiltIn(Catalog.Abdalla);
        Array.Fill(overflowing.Words, int.MaxValue);
        byte[][] parts = Owner.Upload(9, [overflowing]);
        device.Deliver([.. parts, parts[0]]);
        device.Wait(seconds: 70);
        Assert.AreEqual(CommandOutcome.ImageRange, device.StatusOf(9).Outcome);
    }

    [TestMethod]
    public void Outcomes_wait_for_a_radio_that_is_away()
    {
        RemoteDevice device = new(KeyTests.Key) { IsRadioAway = true };
        device.Deliver(Enumerable.Range(1, 6).Select(number => Owner.Configure(number, new() { AverageLength = 2 })));
        device.IsRadioAway = false;
        device.Wait(seconds: 2);
        Assert.AreEqual(6, device.History.Commands.Count(command => command.Outcome == CommandOutcome.Done));
    }

    [TestMethod]
    public void An_upload_waits_as_long_as_it_takes_while_every_flip_is_still_caught()
    {
        RemoteDevice device = new(KeyTests.Key);
        Flown flown = new(device.Instrument, Flown.Settings(Catalog.Abdalla, KernelKind.Fixed, Flown.Steps));
        byte[][] parts = Owner.Upload(9, Bench.OtherTables);
        device.Deliver(parts[1..]);
        GuardedTable table = device.Instrument.Tables.Find(TableId.Abdalla);
        Assert.IsTrue(flown.Fly(2 * ImageLoader.PatienceFrames));
        foreach (int[] copy in new[] { table.Words, table.SecondCopy })
        {
            Array.Fill(copy, -1);
            Assert.IsTrue(flown.Fly(20));
        }

        device.Deliver(parts[0]);
        Assert.AreEqual((CommandOutcome.Done, 2), (device.StatusOf(9).Outcome, device.Instrument.Tables.Repairs));
    }

    [TestMethod]
    public void No_flip_between_two_messages_gives_a_state_that_was_not_commanded()
    {
        RemoteDevice device = new(KeyTests.Key, algorithms: [TableId.Abdalla]);
        Table[] tables = [Bench.OtherTables[1], TableSet.BuiltIn[Catalog.Attenuation]];
        byte[] forged = new MessageWriter(RemoteDevice.Id, null).Configure(long.MaxValue, new() { COffsetCentiDb = 1 });

        // The frames and the other telemetry have tests of their own.
        string[] owners = ["ommand", "Store", "Loader", "_thirdCopy", "CrcTable"];
        List<HeldNumber> places = [.. Numbers.Find(device.Loop).Where(place => owners.Any(place.Path.Contains))];
        long number = 0;
        foreach ((HeldNumber place, int bit) in Numbers.Bits(places, seed: 21))
        {
            byte[] older = Owner.Configure(++number, new() { COffsetCentiDb = 2 });
            byte[][] parts = Owner.Upload(++number, tables);
            device.Deliver(parts[..^1]);
            place.Flip(bit);

            // A flip in a part that waits fails the CRC, and the upload is then sent again.
            device.Deliver([forged, parts[^1], .. parts, older]);
            device.Loop.Flush();
            device.Wait(seconds: 1);
            device.Instrument.Store.RepairNumbers();
            CommandReport report = device.Reports[^1];
            Assert.AreEqual((number, 0), (report.LastObeyed, device.Settings.COffsetCentiDb), $"{place.Path} {bit}");
            Assert.Contains(new CommandResult(number, CommandKind.Tables, CommandOutcome.Done), report.Results);
        }
    }

    [TestMethod]
    public void Whole_messages_of_nonsense_throw_nothing_and_change_no_table()
    {
        RemoteDevice device = new(null);
        byte[][] parts = new MessageWriter(0, null).Upload(1, Bench.OtherTables);
        Gen<byte[]> tail = Gen.OneOf(Gen.Byte[0, 3], Gen.Byte).Array[0, 40];
        foreach (var (isUpload, kept, bytes) in Gen.Select(Gen.Bool, Gen.Int[0, 23], tail).Cases(2000))
        {
            int apid = isUpload ? MessageFormat.TablesApid : MessageFormat.SettingsApid;
            device.Deliver(Bench.Wire((Apid)apid, kept % 3, [.. parts[0].AsSpan(12, kept), .. bytes]));
        }

        Assert.IsFalse(device.Instrument.Tables.Tables.Any(table => table.IsReplaced));
    }

    /// <summary>A copy with bits of one byte flipped, and the CRC that it then needs.</summary>
    internal static byte[] Altered(byte[] message, int at, int bits)
    {
        byte[] copy = [.. message];
        copy[at] ^= (byte)bits;
        int crc = Crc16.Compute(copy, 4, copy.Length - 6);
        (copy[^2], copy[^1]) = ((byte)(crc >> 8), (byte)crc);
        return copy;
    }
}
