using System.Text;
using CsCheck;
using NadirWind.Link;
using NadirWind.Tests.Flight;

namespace NadirWind.Tests.Telemetry;

[TestClass]
public sealed class FrameLineReaderTests
{
    private const string Plain = "756084625000,-33258171,136985268,1140,1473,2100,0";
    private const string Full = Plain + ",-60,45,20,500,21,9";

    [TestMethod]
    [DataRow(Plain + "\n", Plain + ",,,,,,")]
    [DataRow(Plain + "\r\n", Plain + ",,,,,,")]
    [DataRow(Plain + ",-60,45,20,500\n", Plain + ",-60,45,20,500,,")]
    [DataRow(Full + "\n", Full)]
    [DataRow("\n\r" + Plain + "\n\r", Plain + ",,,,,,")]
    [DataRow(",,,1140,,,7,,,200,,21,9\n", ",,,1140,,,7,,,200,,21,9")]
    [DataRow("\r\n\n,,,,,,\n", ",,,,,,0,,,,,,")]
    [DataRow("1,3000000000,2,40000,-40000,0,5\n", "1,,2,,,0,5,,,,,,")]
    // By hand: six commas cancel, and so do the high halves of the two digits. 1 ^ 2 is 3, and '-' is 0x2D.
    [DataRow("1,,,2,,,*03\n", "1,,,2,,,0,,,,,,")]
    [DataRow("1,,,-2,,,*2e\r\n", "1,,,-2,,,0,,,,,,")]
    [DataRow("\r1,,,2,,,*03\n", "1,,,2,,,0,,,,,,")]
    public void A_line_gives_its_frame(string line, string frame)
    {
        (List<string> frames, FrameLineReader reader) = Read(line);
        Assert.AreEqual((frame, 0), (frames.Single(), reader.BadLines));
    }

    [TestMethod]
    [DataRow("1,,,2,,,*04")]
    [DataRow("1,,,2,,,*0")]
    [DataRow("1,,,2,,,*")]
    [DataRow("1,,,2,,,*03x")]
    [DataRow("1,2,3,4,5,6")]
    [DataRow(Plain + ",1")]
    [DataRow(Full + ",1")]
    [DataRow("1,2,3,11.4,5,6,0")]
    [DataRow("1,2,3,-,5,6,0")]
    [DataRow("1,2,3,4-4,5,6,0")]
    [DataRow("1234567890123456789,2,3,4,5,6,0")]
    [DataRow("Altimeter ready")]
    // Two lines that have lost the line feed between them. The second wave height would be an attenuation of 3 dB.
    [DataRow(Plain + "756084626000,-33209433,137011902,,,300,0")]
    [DataRow(",,,1140,1473,310," + ",,,1138,1470,300,")]
    [DataRow(Full + Full + "0000000000000000000000000000" + Plain)]
    public void A_bad_line_is_counted_and_costs_no_other(string line)
    {
        (List<string> frames, FrameLineReader reader) = Read($"{Full}\n{line}\n{Full}\n");
        CollectionAssert.AreEqual(new[] { Full, Full }, frames);
        Assert.AreEqual(1, reader.BadLines);
    }

    [TestMethod]
    public void The_lines_on_the_telemetry_page_are_good()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/telemetry.md"));
        (List<string> frames, FrameLineReader reader) = Read(page.Split("```text\n")[1].Split("```")[0]);
        Assert.AreEqual((2, 0, 0), (frames.Count, reader.BadLines, reader.LostFrames));
    }

    [TestMethod]
    public void A_checksum_can_be_required()
    {
        (List<string> frames, FrameLineReader reader) = Read($"{Plain}\n{Checked(Full)}", requiresChecksum: true);
        Assert.AreEqual((Full, 1), (frames.Single(), reader.BadLines));
    }

    [TestMethod]
    public void Frames_are_lost_by_the_gaps_in_their_times_but_not_by_jitter_or_a_clock_that_is_set()
    {
        string[] times = ["0", "1100", "2000", "5000", "", "7000", "9019", "3000", "4000", "99999999", "100000999"];
        Assert.AreEqual(2 + 1, Read(string.Concat(times.Select(time => $"{time},,,,,,\n"))).Reader.LostFrames);
    }

    [TestMethod]
    public void Lines_come_whole_in_any_pieces_and_among_any_noise() =>
        Gen.Select(Gen.Byte.Array[0, 400], Gen.Int[1, 200])
            .Sample(
                (noise, piece) =>
                {
                    string text = $"{Checked(Full)}{Encoding.Latin1.GetString(noise)}\n{Checked(Full)}{Checked(Full)}";
                    return Read(text, piece, requiresChecksum: true).Frames.SequenceEqual([Full, Full, Full]);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 300,
                threads: 1
            );

    [TestMethod]
    public void No_flipped_bit_gives_a_wrong_frame_from_lines_with_checksums_or_loses_one_uncounted()
    {
        // The reader holds a whole line and part of the next when the bit flips.
        static (FrameLineReader Reader, SerialLine Line) Start()
        {
            SerialLine line = new(string.Concat(Enumerable.Repeat(Checked(Full), 5)));
            FrameLineReader reader = new(line) { RequiresChecksum = true };
            Assert.IsTrue(reader.TryRead(new Frame()));
            return (reader, line);
        }

        List<HeldNumber> places = Numbers.Find(Start().Reader);
        int losses = 0;
        foreach ((HeldNumber place, int bit) in Numbers.Bits(places, seed: 20))
        {
            (FrameLineReader reader, SerialLine line) = Start();
            Numbers.Find(reader)[places.IndexOf(place)].Flip(bit);
            List<string> frames = ReadAll(reader, line);

            // Only a flip in the waiting bytes may cost a line, or two if it is in the line feed between them.
            bool isCountedLoss = place.Array is byte[] && frames.Count >= 2 && reader.BadLines > 0;
            Assert.IsTrue(frames.All(frame => frame == Full), $"bit {bit} of {place.Path}");
            Assert.IsTrue(frames.Count == 4 || isCountedLoss, $"bit {bit} of {place.Path}");
            losses += 4 - frames.Count;
        }

        Assert.IsGreaterThan(0, losses);
    }

    private static string Checked(string fields) =>
        $"{fields}*{fields.Aggregate(0, (sum, character) => sum ^ character):X2}\n";

    private static (List<string> Frames, FrameLineReader Reader) Read(
        string text,
        int piece = int.MaxValue,
        bool requiresChecksum = false
    )
    {
        SerialLine line = new(text, piece);
        FrameLineReader reader = new(line) { RequiresChecksum = requiresChecksum };
        return (ReadAll(reader, line), reader);
    }

    private static List<string> ReadAll(FrameLineReader reader, SerialLine line)
    {
        static string Cell(long value, long missing) => value == missing ? "" : $"{value}";
        List<string> frames = [];
        Frame frame = new();
        for (bool hasFrame; (hasFrame = reader.TryRead(frame)) || !line.IsEmpty;)
        {
            short[] measured = [frame.SigmaKuCentiDb, frame.SigmaCCentiDb, frame.WaveHeightMm];
            short[] details =
            [
                frame.OffNadirTenthMilliDeg2, frame.SigmaKuRmsCentiDb, frame.SigmaKuCount, frame.WaveHeightRmsMm,
                frame.KuAttenuationCentiDb, frame.CAttenuationCentiDb,
            ];
            string[] cells =
            [
                Cell(frame.TimeMs, Frame.NoTime),
                Cell(frame.LatitudeMicroDeg, Frame.NoPosition),
                Cell(frame.LongitudeMicroDeg, Frame.NoPosition),
                .. measured.Select(value => Cell(value, Frame.Missing)),
                $"{(int)frame.Flags}",
                .. details.Select(value => Cell(value, Frame.Missing)),
            ];
            frames.AddRange(hasFrame ? [string.Join(',', cells)] : []);
        }

        return frames;
    }
}
