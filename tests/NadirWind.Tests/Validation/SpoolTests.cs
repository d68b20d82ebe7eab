using CsCheck;
using NadirWind.Records.Files;

namespace NadirWind.Tests.Validation;

[TestClass]
public sealed class SpoolTests
{
    [TestMethod]
    public void A_spool_gives_back_what_a_list_would_however_little_stays_in_memory()
    {
        foreach (
            var (items, inMemory, cut) in Gen.Select(Gen.Int.Array[0, 700], Gen.Int[1, 300], Gen.Int[0, 700]).Cases(60)
        )
        {
            using var spool = new Spool<int>(inMemory);
            var kept = Math.Min(cut, items.Length);
            Array.ForEach(items, item => spool.Add(item));
            spool.Truncate(kept);
            Array.ForEach(items, item => spool.Add(item));

            CollectionAssert.AreEqual((int[])[.. items[..kept], .. items], spool.ToArray());
        }
    }

    [TestMethod]
    public void A_spool_sorts_more_than_it_can_hold()
    {
        foreach (var (items, inMemory) in Gen.Select(Gen.Int[0, 500].Array[0, 700], Gen.Int[1, 300]).Cases(60))
        {
            using var spool = new Spool<int>(inMemory);
            spool.AddSorted(items, (one, other) => one.CompareTo(other));

            CollectionAssert.AreEqual(items.Order().ToArray(), spool.ToArray());
        }
    }
}
