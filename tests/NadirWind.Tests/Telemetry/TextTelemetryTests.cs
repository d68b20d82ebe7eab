using System.Text;
using System.Text.Json;
using CsCheck;
using NadirWind.GroundLink.Telemetry;

namespace NadirWind.Tests.Telemetry;

/// <summary>Packets as radio services deliver them: in logs, tables, JSON, e-mail and folders.</summary>
[TestClass]
public sealed class TextTelemetryTests
{
    private static readonly List<byte[]> Packets = new Flyer(new() { PacketBytes = 128 }).Fly(400).Land();
    private static readonly SentRow[] Rows = Flyer.Decode(Packets).Rows;

    private static readonly Func<byte[], string>[] Spellings =
    [
        Convert.ToHexString,
        Convert.ToHexStringLower,
        BitConverter.ToString,
        packet => string.Join(", ", packet.Select(value => $"0x{value:X2}")),
        packet => string.Concat(packet.Select(value => $@"\x{value:x2}")),
        packet => string.Join("\r\n  ", packet.Chunk(16).Select(line => string.Join(' ', line.Select(Hex)))),
        Convert.ToBase64String,
        packet => Convert.ToBase64String([7, 7, .. packet, 7]),
        packet => System.Buffers.Text.Base64Url.EncodeToString(packet),
        packet => Uri.EscapeDataString(Convert.ToBase64String(packet)),
        packet => Convert.ToBase64String(packet, Base64FormattingOptions.InsertLineBreaks),
        packet => JsonSerializer.Serialize(Convert.ToBase64String(packet, Base64FormattingOptions.InsertLineBreaks)),
        packet => Convert.ToBase64String(packet).Replace("/", @"\/", StringComparison.Ordinal),
        packet => string.Join("=\r\n", Convert.ToHexString(packet).Chunk(75).Select(line => new string(line))),
        packet =>
            Convert
                .ToBase64String(packet, Base64FormattingOptions.InsertLineBreaks)
                .Replace("\r", "&#13;", StringComparison.Ordinal)
                .Replace("\n", "&#10;", StringComparison.Ordinal)
                .Replace("+", "&#43;", StringComparison.Ordinal)
                .Replace("/", "&#x2F;", StringComparison.Ordinal),
    ];

    [TestMethod]
    [DataRow("messages-hex.csv", 60)]
    [DataRow("messages-base64.json", 60)]
    [DataRow("message.eml", 21)]
    public void A_services_file_gives_the_rows_of_the_packets_in_it(string name, int rows)
    {
        Outcome decoded = Run.Cli("decode", Case(name)).Expect(0);
        string[] all = Run.Cli("decode", Case("messages.ccsds")).Out.Split('\n');
        Assert.HasCount(rows, Sent.Table(decoded.Out));
        CollectionAssert.IsSubsetOf(decoded.Out.Split('\n'), all);
        Assert.DoesNotContain("skipped", decoded.Error);
    }

    [TestMethod]
    public void Packets_in_any_spelling_among_any_words_and_cut_into_any_pieces_give_their_rows_in_order()
    {
        Gen<string> words = Gen.String[Gen.Char["abcdefXYZ0123456789+/=-_,:\"{} \né"], 0, 40];
        var spellings = Gen.Int[0, Spellings.Length - 1].Select(index => Spellings[index]);
        var texts = Gen.Select(words, spellings).Array[Packets.Count];
        foreach (var (parts, isUtf16, piece) in Gen.Select(texts, Gen.Bool, Gen.Int[1, 300]).Cases(60))
        {
            string text = string.Concat(parts.Zip(Packets, (part, packet) => part.Item1 + part.Item2(packet)));
            byte[] bytes = (isUtf16 ? Encoding.Unicode : Encoding.UTF8).GetBytes(text);
            (SentRow[] rows, DownlinkDecoder decoder) = Flyer.Decode(bytes.Chunk(piece));
            Assert.IsTrue(Rows.SequenceEqual(rows), text);
            Assert.AreEqual("", string.Concat(decoder.Findings()), text);
        }
    }

    [TestMethod]
    public void A_last_packet_with_a_wrong_digit_is_counted()
    {
        string[] lines = [.. Packets.Select(Convert.ToHexString)];
        lines[^1] = lines[^1][..50] + (lines[^1][50] == 'A' ? 'B' : 'A') + lines[^1][51..];
        DownlinkDecoder decoder = Flyer.Decode([Encoding.ASCII.GetBytes(string.Join('\n', lines))]).Decoder;
        Assert.AreEqual("1 packet in hex or base64 skipped as damaged or cut.", decoder.Findings().Single());
    }

    [TestMethod]
    public void A_cut_packet_is_counted_and_costs_neither_the_next_one_nor_one_of_the_greatest_length()
    {
        Flyer flyer = new(new() { PacketBytes = 2048, MaxWaitMs = 3_600_000 });
        byte[] longest = flyer.Fly(3000).Land().MaxBy(packet => packet.Length);
        Assert.IsGreaterThan(2000, longest.Length);

        string text = $"{Convert.ToHexString(longest[..40])}\n{Convert.ToHexString(longest)}\n"
            + Convert.ToBase64String(longest[..40]);
        (SentRow[] rows, DownlinkDecoder decoder) = Flyer.Decode([Encoding.ASCII.GetBytes(text)]);
        CollectionAssert.AreEqual(Flyer.Decode([longest]).Rows, rows);
        Assert.Contains("2 packets in hex or base64 skipped as damaged or cut.", decoder.Findings());
    }

    [TestMethod]
    public void A_folder_may_hold_messages_of_any_name_an_empty_one_a_cut_one_and_a_note()
    {
        using TempFolder folder = new();
        folder.Write("0-empty.sbd", "");
        folder.Write("1-note.txt", "The antenna was moved on Monday.");
        Assert.Contains("it holds no whole packet", Run.Cli("decode", folder.Root).Expect(2).Error);

        folder.Write("2-cut.sbd", Packets[1][..40]);
        folder.Write("3.json", JsonSerializer.Serialize(Packets[..3]));
        folder.Write("4.sbd", [.. Packets[3..].SelectMany(packet => packet)]);
        Outcome decoded = Run.Cli("decode", folder.Root).Expect(0);
        Assert.HasCount(400, Sent.Table(decoded.Out));
        Assert.Contains("3 files passed over", decoded.Error);

        // The note's 32 bytes and the cut message's 40, and none of the JSON.
        Assert.Contains("72 bytes skipped", decoded.Error);
    }

    internal static string Case(string name) => Repository.PathOf($"tests/NadirWind.Tests/Telemetry/Cases/{name}");

    private static string Hex(byte value) => $"{value:x2}";
}
