namespace NadirWind.Tests.Newcomer;

[TestClass]
public sealed class TutorialTests
{
    [TestMethod]
    public void The_tutorial_works_as_written()
    {
        var shell = Needs.Tool("sh", "dash");
        var blocks = File.ReadAllText(Repository.PathOf("docs/tutorial.md"))
            .Split("```sh\n")[1..]
            .Select(block => block.Split("```")[0]);
        using var folder = new TempFolder();
        using var tools = new TempFolder();
        var dotnet = Needs.Tool("dotnet", "dotnet-sdk-10.0");
        tools.Write(
            "nadirwind",
            $"#!/bin/sh\nexec '{dotnet}' '{typeof(NadirWind.Cli.App).Assembly.Location}' \"$@\"\n"
        );
        var preamble =
            $"set -e\nchmod +x '{tools.PathOf("nadirwind")}'\nPATH='{tools.Root}':$PATH\ncd '{folder.Root}'\n";
        var script = preamble + string.Concat(blocks);

        var outcome = Run.Program(shell, "-c", script).Expect(0);

        Assert.HasCount(2, outcome.Out.Split('\n').Where(line => line.StartsWith("PASS", StringComparison.Ordinal)));
        Assert.MatchesRegex("Device 7, .* is healthy", outcome.Out);
        Assert.IsLessThan(3_000_000, new FileInfo(folder.PathOf("replay.html")).Length);
        foreach (var name in new[] { "first.csv", "refit.toml", "validation.html", "day.png" })
        {
            Assert.IsTrue(File.Exists(folder.PathOf(name)), name);
        }

        // Two of the four raw passes cross the island, which is 2.4° wide, at 0.054° a second.
        var rows = File.ReadAllLines(folder.PathOf("winds.csv"))[1..];
        Assert.HasCount(4 * 600, rows);
        var islandRows = rows.Count(row => row.Contains("not_open_sea") && !row.Contains("possible_ice"));
        Assert.IsInRange(70, 100, islandRows);

        // Ice avoidance was commanded, and withholds three winds after the island and after a gap between passes.
        Assert.AreEqual(3 * (2 + 3), rows.Count(row => row.Contains("possible_ice")));
        Assert.HasCount(1 + 40, File.ReadAllLines(folder.PathOf("pairs.csv")));
    }

    [TestMethod]
    public void The_sample_is_labelled_and_overwrites_nothing_of_the_users()
    {
        using var folder = new TempFolder();
        Run.Cli("sample", folder.Root).Expect(0);
        var tables = Directory.GetFiles(folder.Root, "*.csv", SearchOption.AllDirectories);
        Assert.HasCount(43, tables);
        Assert.IsTrue(
            tables.All(table => File.ReadLines(table).First().StartsWith("# SYNTHETIC", StringComparison.Ordinal))
        );
        Run.Cli("sample", folder.Root).Expect(0);

        var buoy = folder.Write("buoy.csv", "mine");
        Assert.Contains("would overwrite", Run.Cli("sample", folder.Root).Expect(2).Error);
        Assert.AreEqual("mine", File.ReadAllText(buoy));
    }
}
