using CsCheck;
using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Simulator.Devices;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Flight;

/// <summary>Nothing that was stored is lost, whatever the storage, the firmware or a host does afterwards.</summary>
[TestClass]
public sealed class FailingStorageTests
{
    private static readonly InstrumentSettings Commanded = new() { Algorithm = TableId.Abdalla, KuOffsetCentiDb = -24 };
    private static readonly byte[] AbdallaImage = TableImage.Write([Bench.OtherTables[0]]);
    private static readonly byte[] YoungImage = TableImage.Write([Bench.OtherTables[1]]);

    [TestMethod]
    public void A_hosts_frames_on_a_bench_reach_the_storage_neither_at_once_nor_by_a_later_change()
    {
        MemoryStorage storage = Stored();
        long written = storage.BytesWritten;
        using Bench bench = new(() => DesktopDevice.Create(Boot(storage), null));
        bench.Client.Configure(Configuration.Default with { COffsetCentiDb = 77 });
        bench.Client.Process(Bench.Frames(3));
        Assert.AreEqual(written, storage.BytesWritten);

        bench.Client.Upload(YoungImage);
        bench.Client.SetInstrument(bench.Client.State.Settings with { AverageLength = 5 });
        Assert.AreEqual(Configuration.From(Commanded) with { AverageLength = 5 }, SettingsOf(Boot(storage)));
    }

    [TestMethod]
    public void After_a_start_that_could_not_read_nothing_is_written_until_the_stored_state_is_back()
    {
        MemoryStorage storage = Stored();
        long written = storage.BytesWritten;
        storage.FailsToRead = _ => true;
        Instrument instrument = Boot(storage);
        Assert.AreEqual((StorageState.Damaged, 0), (instrument.StorageState, instrument.Store.CountStart()));
        Assert.AreEqual(ChangeResult.NotSaved, instrument.LoadImage(YoungImage));
        Assert.AreEqual(written, storage.BytesWritten);

        storage.FailsToRead = _ => false;
        Array.ForEach(Bench.Frames(1024), frame => instrument.Process(frame, new WindResult()));
        foreach (Instrument after in new[] { instrument, Boot(storage.Copy()) })
        {
            Assert.AreEqual((StorageState.Saved, 2), (after.StorageState, after.Store.CountStart()));
            AssertHoldsAll(after);
        }
    }

    [TestMethod]
    public void Storage_that_passed_for_empty_at_the_start_is_not_written_over()
    {
        MemoryStorage stored = Stored();
        MemoryStorage storage = new();
        Instrument instrument = Boot(storage);
        stored.Slots.CopyTo(storage.Slots, 0);
        Assert.AreEqual(0, instrument.Store.CountStart());
        Assert.AreEqual(ChangeResult.Done, instrument.LoadImage(YoungImage));
        Instrument next = Boot(storage);
        AssertHoldsAll(next);
        Assert.AreEqual(2, next.Store.CountStart());
    }

    [TestMethod]
    public void Whichever_reads_and_writes_fail_no_saved_change_is_lost_and_no_start_is_counted_twice()
    {
        foreach (int seed in Gen.Int.Cases(150))
        {
            Random random = new(seed);
            MemoryStorage storage = Stored();
            (int savedOffset, int lastStart) = (Commanded.KuOffsetCentiDb, 1);
            for (int offset = 1; offset <= 8; offset++)
            {
                int percent = random.Next(4) * 3;
                storage.FailsToRead = _ => random.Next(100) < percent;
                storage.BytesLeft = random.Next(3) == 0 ? random.Next(5000) : long.MaxValue;
                Instrument instrument = Boot(storage);
                int start = instrument.Store.CountStart();
                Assert.IsTrue(start == 0 || start > lastStart, $"seed {seed}");
                lastStart = Math.Max(start, lastStart);
                InstrumentSettings next = new() { Algorithm = TableId.Abdalla, KuOffsetCentiDb = offset };
                savedOffset = instrument.Configure(next) == ChangeResult.Done ? offset : savedOffset;

                Instrument sound = Boot(storage.Copy());
                Assert.IsInRange(savedOffset, offset, SettingsOf(sound).KuOffsetCentiDb, $"seed {seed}");
                CollectionAssert.AreEqual(Bench.OtherTables[0].Words, sound.Tables.Find(TableId.Abdalla).Words);
                Assert.IsGreaterThan(lastStart, sound.Store.CountStart());
            }
        }
    }

    [TestMethod]
    public void What_this_firmware_cannot_use_stays_stored_through_an_open_and_an_upload()
    {
        MemoryStorage storage = Stored();
        Instrument small = new(TableId.Lcm);
        small.Restore(storage);
        using Bench bench = new(() => DesktopDevice.Create(small, new KeyWithoutRandom(KeyTests.Key)), KeyTests.Key);
        bench.Client.Upload(YoungImage);
        Assert.AreEqual((StorageState.Partial, 2), (small.StorageState, small.Store.Saves));
        AssertHoldsAll(Boot(storage));
    }

    [TestMethod]
    public void Slots_of_a_later_format_are_never_written_over()
    {
        int[] words = [0x4E575354, 2, 20, 12345];
        byte[] slot =
        [
            .. words.Append((int)TableWords.Crc(words)).SelectMany(word => BitConverter.GetBytes(word).Reverse()),
        ];
        MemoryStorage storage = new();
        Array.ForEach(storage.Slots, bytes => bytes.AddRange(slot));
        Assert.AreEqual((ChangeResult.NotSaved, 0), (Boot(storage).Configure(Commanded), storage.BytesWritten));
    }

    [TestMethod]
    public void A_table_that_is_damaged_in_RAM_blocks_no_save_and_keeps_its_stored_copy()
    {
        MemoryStorage storage = Stored();
        Instrument instrument = Boot(storage);
        GuardedTable table = instrument.Tables.Find(TableId.Abdalla);
        Array.Fill(table.Words, -1);
        Array.Clear(table.SecondCopy);

        Assert.AreEqual(2, instrument.Store.CountStart());
        Assert.AreEqual(ChangeResult.Done, instrument.LoadImage(YoungImage));
        Assert.AreEqual((true, StorageState.Saved), (table.IsDamaged, instrument.StorageState));
        AssertHoldsAll(Boot(storage.Copy()));
        Assert.AreEqual(ChangeResult.Done, instrument.LoadImage(AbdallaImage));
        AssertHoldsAll(instrument);
    }

    [TestMethod]
    public void A_failed_save_is_repeated_within_1024_frames()
    {
        MemoryStorage storage = Stored();
        Instrument instrument = Boot(storage);
        storage.BytesLeft = 100;
        Assert.AreEqual(ChangeResult.NotSaved, instrument.LoadImage(YoungImage));
        storage.BytesLeft = long.MaxValue;
        Array.ForEach(Bench.Frames(1024), frame => instrument.Process(frame, new WindResult()));
        AssertHoldsAll(Boot(storage));
    }

    [TestMethod]
    public void A_start_is_counted_once_but_no_two_devices_get_one_nonce()
    {
        StateStore store = Boot(Stored()).Store;
        int[] numbers = [store.CountStart(), store.TakeUnusedNumber(), store.TakeUnusedNumber(), store.CountStart()];
        CollectionAssert.AreEqual(new[] { 2, 2, 3, 2 }, numbers);
    }

    /// <summary>One start, the commanded settings, and another table for Abdalla's curve.</summary>
    private static MemoryStorage Stored()
    {
        MemoryStorage storage = new();
        Instrument instrument = Boot(storage);
        instrument.Store.CountStart();
        instrument.Configure(Commanded);
        instrument.LoadImage(AbdallaImage);
        return storage;
    }

    private static Instrument Boot(IStorage storage)
    {
        Instrument instrument = new(TableId.Lcm, TableId.Abdalla);
        instrument.Restore(storage);
        return instrument;
    }

    private static Configuration SettingsOf(Instrument instrument)
    {
        InstrumentSettings settings = new();
        instrument.ReadSettings(settings);
        return Configuration.From(settings);
    }

    private static void AssertHoldsAll(Instrument instrument)
    {
        Assert.AreEqual(Configuration.From(Commanded), SettingsOf(instrument));
        foreach (Table table in Bench.OtherTables)
        {
            CollectionAssert.AreEqual(table.Words, instrument.Tables.Find(table.Recipe.Id).Words);
        }
    }
}
