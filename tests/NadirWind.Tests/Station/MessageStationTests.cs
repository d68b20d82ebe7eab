using NadirWind.Processing;
using NadirWind.Tests.Processing;
using static NadirWind.Tests.Station.Following;

namespace NadirWind.Tests.Station;

/// <summary><c>decode --follow</c>, on the five packets of a synthetic flight of 60 rows.</summary>
[TestClass]
public sealed class MessageStationTests
{
    private static readonly string Flight = Repository.PathOf("tests/NadirWind.Tests/Telemetry/Cases/messages.ccsds");

    /// <summary>Each packet as a line of hex. The first and the last are housekeeping.</summary>
    private static readonly string[] Messages =
    [
        .. File.ReadLines(Repository.PathOf("tests/NadirWind.Tests/Telemetry/Cases/messages-hex.csv"))
            .Skip(1)
            .Reverse()
            .Select(row => row.Split(',')[2] + "\n"),
    ];

    [TestMethod]
    public void Each_row_is_written_once_with_its_setup_whatever_the_order_and_across_a_restart()
    {
        using var inputs = new TempFolder();
        using var outputs = new TempFolder();
        Deliver(inputs.Root, "a.json", Messages[2]);
        Deliver(inputs.Root, "b.log", Messages[0]);
        Deliver(inputs.Root, "note.txt", "The antenna was moved.\n");
        using (var station = Follow(inputs, outputs))
        {
            station.Await("note.txt: it holds no whole packet");
        }

        Deliver(inputs.Root, "c.txt", Messages[3] + Messages[2]);
        Deliver(inputs.Root, "d.txt", Messages[1] + Messages[4]);
        using var restarted = Follow(inputs, outputs);
        restarted.Await("d.txt.winds.csv");
        Assert.DoesNotContain("a.json.winds.csv", restarted.Log);
        CollectionAssert.AreEqual(Expected("--with", "setup"), Rows(outputs));
    }

    [TestMethod]
    public void A_log_that_grows_and_a_name_that_is_used_again_lose_no_row_and_repeat_none()
    {
        using var inputs = new TempFolder();
        using var outputs = new TempFolder();
        using var station = Follow(inputs, outputs);
        string[] contents = [Messages[0] + Messages[1], string.Concat(Messages[..3]), Messages[3]];
        foreach (var content in contents)
        {
            Deliver(inputs.Root, "latest.txt", content);
            station.Await("latest.txt.winds.csv: ");
        }

        Assert.AreEqual("latest.txt.winds.1.csv latest.txt.winds.csv", string.Join(' ', Visible(outputs.Root)));
        CollectionAssert.AreEqual(Expected("--with", "setup"), Rows(outputs));
    }

    [TestMethod]
    public void A_log_that_grows_across_a_restart_repeats_no_row_of_its_own_or_of_another_file()
    {
        using var inputs = new TempFolder();
        using var outputs = new TempFolder();
        Deliver(inputs.Root, "copy.txt", Messages[1]);
        Deliver(inputs.Root, "log.txt", string.Concat(Messages[..3]));
        using (var station = Follow(inputs, outputs))
        {
            station.Await("log.txt.winds.csv: ");
        }

        Deliver(inputs.Root, "log.txt", string.Concat(Messages[..4]));
        using var restarted = Follow(inputs, outputs);
        restarted.Await("log.txt.winds.csv: ");
        Deliver(inputs.Root, "log.txt", string.Concat(Messages));
        restarted.Await("log.txt.winds.csv: ");

        Assert.HasCount(3, Visible(outputs.Root));
        CollectionAssert.AreEqual(Expected("--with", "setup"), Rows(outputs));
    }

    [TestMethod]
    public void A_message_that_comes_again_under_a_name_that_is_used_again_gives_its_rows_once()
    {
        using var inputs = new TempFolder();
        using var outputs = new TempFolder();
        using var station = Follow(inputs, outputs);
        foreach (var index in new[] { 1, 2, 1, 3 })
        {
            Deliver(inputs.Root, "latest.txt", Messages[index]);
            station.Await("latest.txt.winds.csv: ");
        }

        CollectionAssert.AreEqual(Expected("--with", "setup"), Rows(outputs));
    }

    [TestMethod]
    public void A_log_that_is_renamed_while_it_waits_for_its_turn_loses_no_row()
    {
        using var inputs = new TempFolder();
        using var outputs = new TempFolder();
        var log = Deliver(inputs.Root, "log.txt", string.Concat(Messages));
        using var station = new Following(
            (notices, stop) =>
            {
                // The setup is told while the new files are read for their reports, before any output is written.
                void Rotate(Notice notice)
                {
                    if (notice.Text.StartsWith("The device ran", StringComparison.Ordinal))
                    {
                        File.Move(log, $"{log}.1");
                    }

                    notices(notice);
                }

                new TelemetryDecoder { OnNotice = Rotate }.FollowFolder(inputs.Root, outputs.Root, default, stop);
            }
        );

        station.Await("log.txt.1.winds.csv: ");
        CollectionAssert.AreEqual(Expected(), Rows(outputs));
    }

    [TestMethod]
    public void A_restarted_decode_of_a_pipe_keeps_the_earlier_rows()
    {
        using var folder = new TempFolder();
        for (var run = 0; run < 2; run++)
        {
            Run.Cli(new MemoryStream(File.ReadAllBytes(Flight)), "decode", "-", "-o", folder.PathOf("w.csv")).Expect(0);
        }

        Assert.HasCount(60, Tracks.Column(File.ReadAllText(folder.PathOf("w.1.csv")), "time"));
        Assert.HasCount(60, Tracks.Column(File.ReadAllText(folder.PathOf("w.csv")), "time"));
    }

    [TestMethod]
    public void The_command_wants_a_folder_for_the_outputs()
    {
        using var inputs = new TempFolder();
        Assert.Contains("Give -o DIR", Run.Cli("decode", inputs.Root, "--follow").Expect(2).Error);
    }

    private static Following Follow(TempFolder inputs, TempFolder outputs) =>
        new((notices, stop) =>
        {
            TelemetryDecoder decoder = new() { OnNotice = notices, WithSetup = true };
            decoder.FollowFolder(inputs.Root, outputs.Root, OutputFormat.Csv, stop);
        });

    private static string[] Expected(params string[] options) =>
        Run.Cli(["decode", Flight, .. options]).Expect(0).Out.TrimEnd().Split('\n')[1..];

    private static string[] Rows(TempFolder outputs) =>
        [
            .. Directory
                .GetFiles(outputs.Root, "*.csv")
                .SelectMany(path => File.ReadLines(path).Skip(1))
                .Order(StringComparer.Ordinal),
        ];
}
