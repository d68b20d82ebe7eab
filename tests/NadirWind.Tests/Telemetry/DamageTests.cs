using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Telemetry;

[TestClass]
public sealed class DamageTests
{
    private static readonly byte[] Marker = [0x1A, 0xCF, 0xFC, 0x1D];
    private static readonly List<byte[]> Telemetry = new Flyer(new() { PacketBytes = 200 }).Fly(900).Land();

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Damage_anywhere_loses_only_the_packets_that_it_touches(bool isSavedAnswers)
    {
        List<byte[]> packets = isSavedAnswers ? Answers() : Telemetry;
        Random random = new(2);
        for (int trial = 0; trial < 250; trial++)
        {
            List<byte> stream = [.. packets.SelectMany(packet => packet)];
            for (int harms = random.Next(1, 4); harms > 0 && stream.Count > 0; harms--)
            {
                Harm(stream, random);
            }

            byte[] bytes = [.. stream];
            int[] whole =
            [
                .. Enumerable.Range(0, packets.Count).Where(index => bytes.AsSpan().IndexOf(packets[index]) >= 0),
            ];
            (SentRow[] rows, DownlinkDecoder decoder) = Flyer.Decode(bytes.Chunk(random.Next(1, 600)));

            Assert.AreEqual(whole.Length, decoder.Reception.Packets, $"trial {trial}");
            SentRow[] expected = isSavedAnswers
                ?
                [
                    .. whole
                        .Where(index => IsRecords(packets[index]) && whole.Contains(index + 1))
                        .SelectMany(index => Flyer.Decode(packets[index..(index + 2)]).Rows),
                ]
                : [.. whole.SelectMany(index => Flyer.Decode([packets[index]]).Rows)];
            Assert.IsTrue(expected.SequenceEqual(rows), $"trial {trial}");
            int missing = whole.Length == 0 ? 0 : whole[^1] - whole[0] + 1 - whole.Length;
            Assert.IsTrue(
                isSavedAnswers ? decoder.LostPackets <= missing : decoder.LostPackets == missing,
                $"trial {trial}"
            );
        }
    }

    [TestMethod]
    public void A_packet_that_ends_as_the_next_begins_takes_nothing_from_it()
    {
        List<byte[]> packets = new Flyer(new() { MaxWaitMs = 1 }).Fly(4000).Land();
        int cut = packets.FindIndex(packet => packet[^1] == 0x01);
        Assert.AreEqual(2, Flyer.Decode([packets[cut][..^1], packets[cut + 1]]).Decoder.Reception.Packets);
    }

    [TestMethod]
    public void Markers_padding_idle_packets_repeats_and_another_order_are_no_loss_and_no_damage()
    {
        byte[] idle = [0x07, 0xFF, 0xC0, 0x00, 0x00, 0x04, 1, 2, 3, 4, 5];
        byte[][] filler = [Marker, new byte[300], [0xFF, 0xFF], [0x55], idle, [.. Marker, .. idle, .. Marker]];
        byte[][] shuffled = [.. Telemetry, .. Telemetry[2..5]];
        new Random(3).Shuffle(shuffled);
        (SentRow[] rows, DownlinkDecoder decoder) = Flyer.Decode(
            shuffled.SelectMany((packet, i) => filler[i % filler.Length].Concat(packet)).Concat(idle).Chunk(7)
        );

        CollectionAssert.AreEqual(Flyer.Decode(Telemetry).Rows, rows.OrderBy(row => row.Time).ToArray());
        Assert.AreEqual(
            (3, 1, ""),
            (decoder.Reception.Repeats, decoder.Starts, string.Concat(decoder.Findings()))
        );
    }

    [TestMethod]
    public void A_cut_packet_does_not_hold_back_the_next()
    {
        DownlinkDecoder decoder = new();
        decoder.Reception.Begin("pipe");
        decoder.Add([.. Telemetry[1][..20], .. Telemetry[0]]);
        Assert.IsNotNull(decoder.Latest);
        Assert.AreEqual(
            "20 bytes skipped as damaged, cut or foreign, in 1 place from byte 0.",
            decoder.Findings().Single()
        );
    }

    [TestMethod]
    public void Nonsense_behind_a_right_CRC_never_throws()
    {
        Random random = new(4);
        List<byte[]> packets = [.. Telemetry, .. Answers()];
        for (int trial = 0; trial < 100; trial++)
        {
            Flyer
                .Decode(
                    packets.Select(packet =>
                    {
                        byte[] bytes = [.. packet];
                        int at = random.Next(9, bytes.Length - 2);
                        random.NextBytes(bytes.AsSpan(at, Math.Min(random.Next(9), bytes.Length - 2 - at)));
                        return WithCrc(bytes);
                    })
                )
                .Decoder.Findings()
                .ToList()
                .ForEach(finding => Assert.EndsWith(".", finding));
        }
    }

    internal static byte[] WithCrc(byte[] packet)
    {
        int crc = Crc16.Compute(packet, 0, packet.Length - 2);
        return [.. packet[..^2], (byte)(crc >> 8), (byte)crc];
    }

    private static bool IsRecords(byte[] packet) => Flyer.ApidOf(packet) == (int)Apid.Records;

    /// <summary>Housekeeping twice, pairs of Records and Results, and housekeeping.</summary>
    private static List<byte[]> Answers()
    {
        using Bench bench = new();
        bench.Client.Configure(new ChainSettings(Catalog.Lcm) { AverageLength = 1000 }.ToConfiguration());
        for (int i = 0; i < 6; i++)
        {
            bench.Client.Process(Bench.Frames(9, 9000 * i), FrameContents.SendRecords | FrameContents.Position);
        }

        bench.Client.Report();
        return [.. bench.Downlink.Select(packet => packet.Bytes)];
    }

    private static void Harm(List<byte> stream, Random random)
    {
        int at = random.Next(stream.Count);
        int length = Math.Min(random.Next(2) == 0 ? 1 : random.Next(1, 400), stream.Count - at);
        byte[] Noise(int most) => [.. Enumerable.Range(0, length).Select(_ => (byte)random.Next(most))];
        switch (random.Next(6))
        {
            case 0:
                stream[at] ^= (byte)(1 << random.Next(8));
                break;
            case 1:
                stream.RemoveRange(at, length);
                break;
            case 2:
                stream.InsertRange(at, Noise(256));
                break;
            case 3:
                stream.RemoveRange(at, length);
                stream.InsertRange(at, Noise(random.Next(2) == 0 ? 1 : 256));
                break;
            case 4:
                stream.RemoveRange(at, stream.Count - at);
                break;
            default:
                stream.RemoveRange(0, at);
                break;
        }
    }
}
