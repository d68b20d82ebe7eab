using System.Reflection;
using NadirWind.Link;

namespace NadirWind.Tests.Link;

[TestClass]
public sealed class FootprintTests
{
    private const int Block = 12;

    [TestMethod]
    [DataRow("All", new TableId[0])]
    [DataRow("`lcm`", new[] { TableId.Lcm })]
    public void The_protocol_page_states_the_RAM_of_a_device(string label, TableId[] algorithms)
    {
        Device device = new(algorithms);
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        int tables = device.Store.Tables.Sum(table => Size(table.Words, seen));
        object[] statics =
            [.. typeof(Device).Assembly.GetTypes().SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.NonPublic))
            .Where(field => field.FieldType.IsArray).Select(field => field.GetValue(null))];
        int rest = statics.Append(device).Sum(root => Size(root, seen));

        string row = $"| {label} | {device.Store.Tables.Sum(table => table.Blocks)} | {tables / 1024.0:F1} | {rest / 1024.0:F1} |";
        Assert.IsTrue(File.ReadAllText(Repository.PathOf("docs/protocol.md")).Contains(row), row);
    }

    /// <summary>What is reachable and not yet seen takes on a 32-bit nanoCLR, whose heap is of 12-byte blocks.</summary>
    private static int Size(object value, HashSet<object> seen)
    {
        if (value is null or ValueType || !seen.Add(value))
        {
            return 0;
        }

        if (value is Array array and not object[])
        {
            int bytes = array is WindFlags[] ? 4 * array.Length : Buffer.ByteLength(array);
            return Block * (2 + ((bytes + Block - 1) / Block));
        }

        object[] parts = value as object[] ?? [.. Fields(value.GetType()).Select(field => field.GetValue(value))];
        return (Block * (parts.Length + (value is Array ? 2 : 1))) + parts.Sum(part => Size(part, seen));
    }

    private static IEnumerable<FieldInfo> Fields(Type type) => type is null ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
            .Concat(Fields(type.BaseType));
}
