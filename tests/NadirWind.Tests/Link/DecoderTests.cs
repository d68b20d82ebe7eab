using CsCheck;
using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.Tests.Link;

[TestClass]
public sealed class DecoderTests
{
    private static readonly byte[] Good = Bench.Wire(Apid.Report, 7);

    private static readonly Gen<byte[]> AnyPacket = Gen.Select(
        Gen.Int[0, 0xFFFF],
        Gen.Byte.Array[0, Protocol.MaxBody],
        (request, body) => Bench.Wire(Apid.Chunk, request, body)
    );

    [TestMethod]
    public void The_CRC_has_the_published_check_value() =>
        Assert.AreEqual(0x29B1, Crc16.Compute("123456789"u8.ToArray(), 0, 9));

    [TestMethod]
    public void The_table_CRC_is_that_of_zip()
    {
        Crc32Table table = new();
        table.Prepare();
        Assert.AreEqual(0x9AE0DAAFu, (uint)Crc32.Append(Crc32.Append(0, 0x31323334), 0x35363738));
        Assert.AreEqual(0x9AE0DAAFu, (uint)table.Append(0, [0x31323334, 0x35363738]));
        Assert.AreEqual(0x9AE0DAAFu, (uint)table.Append(0, "12345678"u8.ToArray(), 8));
    }

    // The CRC is from Python's binascii.crc_hqx.
    [TestMethod]
    public void Open_has_the_bytes_that_the_protocol_page_shows()
    {
        const string Shown = "1ACFFC1D 1100 C000 0009 0001 01 0000000000 5C00";
        Assert.AreEqual(Shown.Replace(" ", ""), Convert.ToHexString(Bench.Wire(Apid.Open, 1, 1)));
        Assert.Contains(Shown, File.ReadAllText(Repository.PathOf("docs/protocol.md")));
    }

    [TestMethod]
    public void Packets_among_noise_come_out_whole_however_the_stream_is_cut()
    {
        Gen<byte[]> noise = Gen.OneOf(
            Gen.Byte.Array[0, 40],
            Gen.Select(AnyPacket, Gen.Int[0, 15], (packet, kept) => packet[..kept])
        );
        foreach (
            var (parts, seed, largest) in Gen.Select(
                    Gen.Select(noise, AnyPacket).Array[1, 8],
                    Gen.Int,
                    Gen.OneOf(Gen.Int[1, 3], Gen.Int[1, 600])
                )
                .Cases(300)
        )
        {
            Random random = new(seed);
            PacketDecoder decoder = new();
            List<Packet> found = Bench.Decode(
                decoder,
                [.. parts.SelectMany(part => part.Item1.Concat(part.Item2))],
                () => random.Next(largest) + 1
            );

            CollectionAssert.AreEqual(
                parts.Select(part => Convert.ToHexString(part.Item2[4..])).ToArray(),
                found.Select(packet => Convert.ToHexString(packet.Bytes)).ToArray()
            );
            Assert.AreEqual(parts.Sum(part => part.Item1.Length), decoder.BytesDiscarded);
        }
    }

    [TestMethod]
    public void A_packet_cut_at_any_point_costs_its_own_bytes_and_no_more()
    {
        foreach (byte[] packet in AnyPacket.Cases(12).Append(Bench.Wire(Apid.Chunk, 1, new byte[Protocol.MaxBody])))
        {
            for (int kept = 0; kept < packet.Length; kept++)
            {
                AssertOnlyTheGoodOneSurvives(packet[..kept]);
            }
        }
    }

    [TestMethod]
    public void Any_flipped_bit_rejects_its_packet()
    {
        byte[] packet = Bench.Wire(Apid.Frames, 1, writer => FramePacket.Write(writer, Bench.Frames(32), 0));
        for (int bit = 0; bit < 8 * packet.Length; bit++)
        {
            byte[] damaged = [.. packet];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            AssertOnlyTheGoodOneSurvives(damaged);
        }
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(8)]
    [DataRow(506)]
    [DataRow(0xFFFF)]
    public void A_length_beyond_the_limits_is_a_bad_header_even_with_a_right_CRC(int field)
    {
        byte[] packet = [.. Good[..8], (byte)(field >> 8), (byte)field, .. new byte[field + 1]];
        int crc = Crc16.Compute(packet, 4, packet.Length - 6);
        (packet[^2], packet[^1]) = field == 0 ? (packet[^2], packet[^1]) : ((byte)(crc >> 8), (byte)crc);
        Assert.AreEqual(1, AssertOnlyTheGoodOneSurvives(packet).BadHeaders);
    }

    [TestMethod]
    public void A_packet_inside_another_is_only_its_data() =>
        Assert.AreEqual(
            Apid.Chunk,
            Bench.Decode(new PacketDecoder(), Bench.Wire(Apid.Chunk, 1, Good), () => 1).Single().Apid
        );

    private static PacketDecoder AssertOnlyTheGoodOneSurvives(byte[] before)
    {
        PacketDecoder decoder = new();
        CollectionAssert.AreEqual(Good[4..], Bench.Decode(decoder, [.. before, .. Good], () => 64).Single().Bytes);
        Assert.AreEqual((before.Length, 0), (decoder.BytesDiscarded, decoder.Pending));
        return decoder;
    }
}
