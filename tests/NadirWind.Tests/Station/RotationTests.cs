using System.IO.Compression;
using System.Text;
using NadirWind.Processing.Station;
using NadirWind.Records.Writing;
using NadirWind.Tests.Processing;
using static NadirWind.Tests.Station.Following;

namespace NadirWind.Tests.Station;

/// <summary>What other programs do to a station's files while it runs.</summary>
[TestClass]
public sealed class RotationTests
{
    private static readonly string Pass = Tracks.Header + Tracks.Rows(3);

    [TestMethod]
    [DataRow("rename")]
    [DataRow("delete")]
    [DataRow("truncate")]
    [DataRow("rename and create")]
    [DataRow("move its folder")]
    public void A_growing_output_starts_again_with_its_header(string rotation)
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("today/live.csv");
        List<string> log = [];
        using var output = new GrowingFile(path, hasHeader: true, log.Add);
        output.Write("a,b\n1,2\n"u8);
        Action rotate = rotation switch
        {
            "delete" => () => File.Delete(path),
            "truncate" => () => File.WriteAllText(path, ""),
            "move its folder" => () => Directory.Move(folder.PathOf("today"), folder.PathOf("yesterday")),
            _ => () => File.Move(path, path + ".1"),
        };
        rotate();
        if (rotation == "rename and create")
        {
            File.WriteAllText(path, "");
        }

        output.Write("3,4\n"u8);
        output.Write("5,6\n"u8);
        Assert.AreEqual("a,b\n3,4\n5,6\n", File.ReadAllText(path));
        Assert.Contains("started again", log.Single());
    }

    [TestMethod]
    [DataRow("process -", "-o", "out.csv")]
    [DataRow("process -", "-o", "out.nc")]
    [DataRow("process - --follow", "-o", "out.nc")]
    [DataRow("device --feed -", "--downlink", "out.ccsds")]
    public void Output_from_a_pipe_keeps_the_older_file(string command, string option, string name)
    {
        using var folder = new TempFolder();
        var path = folder.Write(name, "older");
        var run = Run.Cli(new MemoryStream(Encoding.UTF8.GetBytes(Pass)), [.. command.Split(' '), option, path]);
        var older = name.Replace(".", ".1.");
        Assert.Contains($"is kept as {older}", run.Expect(0).Error);
        Assert.AreEqual("older", File.ReadAllText(folder.PathOf(older)));
        Assert.IsGreaterThan(100, new FileInfo(path).Length);
    }

    [TestMethod]
    public void Output_from_files_replaces_the_older_one_though_an_input_is_empty()
    {
        using var folder = new TempFolder();
        string[] inputs = [folder.Write("a.csv", Pass), folder.Write("empty.csv", "")];
        Run.Cli(["process", .. inputs, "-o", folder.Write("out.csv", "older")]).Expect(2);
        Assert.AreEqual("a.csv empty.csv out.csv", string.Join(' ', Visible(folder.Root)));
    }

    [TestMethod]
    public void A_rotated_input_gives_its_winds_once_and_the_next_log_does_not_replace_them()
    {
        using var inputs = new TempFolder();
        using var outputs = new TempFolder();
        var log = Deliver(inputs.Root, "a.csv", Pass);
        using (var station = new Following(inputs.Root, outputs.Root))
        {
            station.Await("3 records gave");
            File.Move(log, log + ".1");
            station.Await("a.csv.1: it is");
        }

        using (var packed = new GZipStream(File.Create(log + ".1.gz"), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.UTF8.GetBytes(Pass));
        }

        File.SetLastWriteTimeUtc(log + ".1.gz", File.GetLastWriteTimeUtc(log + ".1"));
        Deliver(inputs.Root, "a.csv", Tracks.Header + Tracks.Rows(5));
        using var restarted = new Following(inputs.Root, outputs.Root);
        restarted.Await("a.csv.1.gz: it is");
        restarted.Await("5 records gave");
        Assert.AreEqual(
            "a.csv.winds.1.csv:4 a.csv.winds.csv:6",
            string.Join(' ', Visible(outputs.Root).Select(name => $"{name}:{Lines(outputs.PathOf(name))}"))
        );
    }

    [TestMethod]
    public void An_input_that_is_replaced_by_one_of_equal_size_and_date_gives_the_new_winds()
    {
        using var inputs = new TempFolder();
        using var outputs = new TempFolder();
        var path = Deliver(inputs.Root, "a.csv", "sigma0_ku,sigma0_c\n11.4,14.7\n");
        using var station = new Following(inputs.Root, outputs.Root);
        station.Await("1 record gave");
        File.SetLastWriteTimeUtc(inputs.Write(".a", "sigma0_ku,sigma0_c\n11.0,14.5\n"), File.GetLastWriteTimeUtc(path));
        File.Move(inputs.PathOf(".a"), path, overwrite: true);
        station.Await("1 record gave");
        var winds = File.ReadAllText(outputs.PathOf("a.csv.winds.csv"));
        Assert.AreEqual("8.37", Tracks.Column(winds, "wind_speed").Single());
    }

    [TestMethod]
    public void What_cannot_be_followed_is_named_once()
    {
        using var inputs = new TempFolder();
        using var outputs = new TempFolder();
        var bash = Needs.Tool("bash", "bash");
        Run.Program(bash, "-c", $"cd '{inputs.Root}'; ln -s . loop; ln -s gone lost.csv; echo >$'caf\\xe9.csv'");
        try
        {
            using var station = new Following(inputs.Root, outputs.Root);
            Deliver(inputs.Root, "a.csv", Pass);
            station.Await("a.csv.winds.csv");
            Deliver(inputs.Root, "b.csv", Pass);
            station.Await("b.csv.winds.csv");
            foreach (var text in new[] { "loop: it is a link to a folder", "it is a link to gone", "is not UTF-8" })
            {
                Assert.HasCount(2, station.Log.Split(text), $"{text} in {station.Log}");
            }

            var batch = Run.Cli("process", inputs.Root).Expect(2).Error;
            Assert.Contains("loop: it is a link to a folder", batch);
            Assert.Contains("is not UTF-8", batch);
        }
        finally
        {
            Run.Program(bash, "-c", $"cd '{inputs.Root}' && rm caf*");
        }
    }

    [TestMethod]
    public void An_output_folder_that_is_moved_away_is_made_again_with_its_journal()
    {
        using var folder = new TempFolder();
        var (input, output) = (folder.PathOf("in"), folder.PathOf("out"));
        Deliver(input, "a.csv", Pass);
        using (var station = new Following(input, output))
        {
            station.Await("a.csv.winds.csv");
            Directory.Move(output, folder.PathOf("yesterday"));
            Deliver(input, "b.csv", Pass);
            station.Await("b.csv.winds.csv");
        }

        Assert.AreEqual("b.csv.winds.csv", Visible(output).Single());
        using var journal = new Journal(output);
        var done = journal.Latest.Select(line => line.Output);
        Assert.AreEqual("a.csv.winds.csv b.csv.winds.csv", string.Join(' ', done));
    }

    [TestMethod]
    public void A_stored_journal_still_says_which_input_was_rotated()
    {
        using var folder = new TempFolder();
        var stored = Repository.PathOf("tests/NadirWind.Tests/Released/station-1/rotated.jsonl");
        folder.Write(Journal.FileName, File.ReadAllBytes(stored));
        using var journal = new Journal(folder.Root);
        var packed = journal.Find("lost.1.gz.winds.csv");
        Assert.AreEqual("lost-packets.ccsds.winds.csv", packed.SameAs);
        Assert.AreEqual(packed.SameAs, journal.OutputOf(packed.UnpackedSha256));
        Assert.IsTrue(journal.HoldsRenamedInput(packed.SameAs));
    }

    private static int Lines(string path) => File.ReadAllLines(path).Length;
}
