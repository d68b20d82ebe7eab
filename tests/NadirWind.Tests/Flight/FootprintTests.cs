using NadirWind.Flight;
using NadirWind.Link;

namespace NadirWind.Tests.Flight;

[TestClass]
public sealed class FootprintTests
{
    // A 32-bit nanoCLR's heap is of blocks this long. A field or a reference takes one, and an array's head two.
    private const int Block = 12;

    [TestMethod]
    [DataRow(22, new[] { TableId.Lcm })]
    [DataRow(32, new[] { TableId.Onboard })]
    [DataRow(72, new TableId[0])]
    public void A_device_over_a_flying_instrument_is_within_its_heap_budget(int budgetKb, TableId[] algorithms)
    {
        Device device = new(new Instrument(algorithms));
        int tables = device.Instrument.Tables.Tables.Sum(table => 4 * table.Words.Length);
        Assert.IsInRange(2 * tables, budgetKb * 1024, Numbers.Objects(device).Sum(found => Size(found.Value)));
    }

    private static int Size(object value) =>
        Block
        * value switch
        {
            object[] references => 2 + references.Length,
            WindFlags[] flags => 2 + Blocks(4 * flags.Length),
            Array numbers => 2 + Blocks(Buffer.ByteLength(numbers)),
            _ => 1 + Numbers.Fields(value.GetType()).Count(),
        };

    private static int Blocks(int bytes) => (bytes + Block - 1) / Block;
}
