using System.Text;
using NadirWind.Tests.Records;

namespace NadirWind.Tests.Text;

[TestClass]
public sealed class StrayByteTests
{
    private const string Table = "time,sigma0_ku\n2024-03-01T12:00:00Z,11\n";

    [TestMethod]
    [DataRow(0, 1)]
    [DataRow(1, 1)]
    [DataRow(0, 2)]
    [DataRow(0, 100)]
    [DataRow(15, 1)]
    public void Zero_bytes_from_a_serial_line_do_not_make_the_text_UTF_16(int at, int count) =>
        Assert.AreEqual(Reading.Rows(Table).Single(), Reading.Rows(Table.Insert(at, new string('\0', count))).Single());

    [TestMethod]
    public void UTF_16_without_a_mark_is_still_known()
    {
        Assert.AreEqual(Reading.Rows(Table).Single(), Reading.Rows(Encoding.Unicode.GetBytes(Table)).Single());
        Assert.AreEqual(Reading.Rows(Table).Single(), Reading.Rows(Encoding.BigEndianUnicode.GetBytes(Table)).Single());
    }
}
