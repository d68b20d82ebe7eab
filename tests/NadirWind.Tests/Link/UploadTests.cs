using System.Buffers.Binary;
using NadirWind.GroundLink.Commands;
using NadirWind.Link;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Link;

[TestClass]
public sealed class UploadTests
{
    private static readonly TableSet Uploaded = TableSet.BuiltIn.With(Bench.OtherTables, "other");

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void The_old_table_works_until_activation_and_the_new_one_from_the_next_frame(bool isFloat)
    {
        using Bench bench = new();
        bench.Configure(Catalog.Abdalla, isFloat ? KernelKind.Float : KernelKind.Fixed);
        double Wind(int ku) =>
            bench.Client.Process(Bench.Frames(1, 0, frame => frame.SigmaKuCentiDb = (short)ku)).Results[0].Wind;
        int shift = 30 - TableSet.BuiltIn[Catalog.Abdalla].Words[0];
        (double before, double expected) = (Wind(1100), Wind(1100 + shift));

        byte[] image = Bench.OtherImage;
        Assert.AreEqual(Status.Done, Load(bench, image));
        Assert.AreEqual(before, Wind(1100));
        Assert.AreEqual(Status.Done, bench.StatusOf(Apid.Activate, image[^4..]));

        Assert.AreEqual(expected, Wind(1100), 0.0101);
        Assert.IsGreaterThan(0.5, Math.Abs(expected - before));
        Assert.IsTrue(bench.Holds(Uploaded));
    }

    [TestMethod]
    public void An_upload_cut_after_any_byte_of_the_line_changes_nothing_and_the_next_one_works()
    {
        byte[] image = Bench.OtherImage;
        byte[] line =
        [
            .. Bench.Wire(Apid.Open, 0, Protocol.Version),
            .. image.Chunk(480).SelectMany((chunk, i) => Bench.Wire(Apid.Chunk, i + 1, [.. Bytes(480 * i), .. chunk])),
            .. Bench.Wire(Apid.Activate, 100, image[^4..]),
        ];
        using Bench bench = new();
        for (int kept = 0; kept < line.Length; kept++)
        {
            bench.Send(line[..kept]);
            Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
        }

        bench.Send(line);
        Assert.IsTrue(bench.Holds(Uploaded));
    }

    [TestMethod]
    public void An_image_cut_at_any_point_cannot_be_activated()
    {
        byte[] image = Bench.OtherImage;
        using Bench bench = new();
        for (int kept = 0; kept < image.Length; kept++)
        {
            Load(bench, image[..kept]);
            Assert.AreEqual(Status.ImageSize, bench.StatusOf(Apid.Activate, image[^4..]));
        }

        Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
    }

    [TestMethod]
    public void An_image_with_any_bit_flipped_is_refused()
    {
        using Bench bench = new();
        byte[] image = Bench.OtherImage;
        for (int bit = 0; bit < 8 * image.Length; bit++)
        {
            byte[] damaged = [.. image];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.AreNotEqual(Status.Done, Upload(bench, damaged));
        }

        Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
    }

    [TestMethod]
    public void A_wrong_image_with_a_right_CRC_is_refused_whole_and_by_its_cause()
    {
        using Bench bench = new();
        int[] good = [3, Bench.OtherTables[0].Words.Length, .. Bench.OtherTables[0].Words];
        Assert.AreEqual(Status.ImageRange, Upload(bench, Image(1, [.. good, 65, 2, 720_000, int.MaxValue])));
        Assert.AreEqual(Status.ImageSize, Upload(bench, Image(1, [.. good, 65, 3, 720_000, 64_000, 0])));
        Assert.AreEqual(Status.ImageSize, Upload(bench, Image(1, [.. good, 65, 2, 720_000])));
        Assert.AreEqual(Status.ImageSize, Upload(bench, Image(1, [])));
        Assert.AreEqual(Status.ImageSize, Upload(bench, [.. Image(1, good), 0, 0, 0, 0]));
        Assert.AreEqual(Status.ImageFormat, Upload(bench, Image(1, [.. good, .. good])));
        Assert.AreEqual(Status.ImageFormat, Upload(bench, Image(2, good)));
        Assert.AreEqual(Status.NotOffered, Upload(bench, Image(1, [.. good, 99, 1, 0])));
        Assert.AreEqual(Status.ImageOutOfOrder, bench.StatusOf(Apid.Chunk, [.. Bytes(480), 0, 0, 0, 0]));
        Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
        Assert.AreEqual(
            (0, 9),
            (bench.Client.Report().Counters["images_activated"], bench.Client.State.Counters["images_refused"])
        );
        Assert.AreEqual(Status.Done, Upload(bench, Image(1, good)));
    }

    [TestMethod]
    public void A_bit_flipped_in_the_waiting_image_stops_the_activation()
    {
        using Bench bench = new();
        Load(bench, Bench.OtherImage);
        bench.Store.Find(TableId.Young).SecondCopy[0] ^= 1;
        Assert.AreEqual(Status.ImageCrc, bench.StatusOf(Apid.Activate, Bench.OtherImage[^4..]));
        Assert.IsTrue(bench.Holds(TableSet.BuiltIn));
    }

    [TestMethod]
    public void No_mean_spans_an_activation()
    {
        using Bench bench = new();
        bench.Configure(Catalog.Abdalla);
        bench.Client.Process(Bench.Frames(5));
        bench.Client.Upload(Bench.OtherImage);
        Assert.AreEqual(10, bench.Client.Process(Bench.Frames(11, 5000)).Averages.Single().LastIndex);
    }

    [TestMethod]
    public void The_host_reads_back_the_tables_that_it_does_not_know_even_past_a_flipped_bit()
    {
        using Bench bench = new();
        bench.Client.Upload(TableImage.Write(Uploaded.All));
        bench.Client.FlipBit(TableId.Abdalla, 200, 9);
        TableSet fetched = DeviceTables.Fetch(bench.Client, "bench");
        Assert.AreEqual(
            (0.3, 69),
            (fetched[Catalog.Abdalla].Model["shift_db"], fetched[Catalog.Young].Model["intercept"])
        );
        Assert.AreSame(TableSet.BuiltIn[Catalog.Lcm], fetched[Catalog.Lcm]);
    }

    private static byte[] Bytes(int word)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(bytes, word);
        return bytes;
    }

    private static byte[] Image(int version, int[] body)
    {
        int[] words = [TableImage.Magic, version, 4 * (body.Length + 4), .. body];
        return [.. words.Append((int)TableWords.Crc(words)).SelectMany(Bytes)];
    }

    private static Status Load(Bench bench, byte[] image) =>
        image
            .Chunk(480)
            .Select((chunk, i) => bench.StatusOf(Apid.Chunk, [.. Bytes(480 * i), .. chunk]))
            .FirstOrDefault(status => status != Status.Done);

    private static Status Upload(Bench bench, byte[] image) =>
        Load(bench, image) is not Status.Done and var refusal ? refusal : bench.StatusOf(Apid.Activate, image[^4..]);
}
