using System.Text.RegularExpressions;

namespace NadirWind.Tests.Layout;

/// <summary>No test can cut the power, so this holds every rename to the one place that flushes its folder.</summary>
[TestClass]
public sealed partial class RenameTests
{
    [TestMethod]
    public void Only_Folders_renames_a_file()
    {
        string[] sources =
        [
            .. Directory.GetFiles(Repository.PathOf("host-sim"), "*.cs", SearchOption.AllDirectories),
            .. Directory.GetFiles(Repository.PathOf("lookup-tables"), "*.cs", SearchOption.AllDirectories),
        ];
        IEnumerable<string> renaming = sources.Where(file => Rename().IsMatch(File.ReadAllText(file)));
        Assert.AreEqual("Folders.cs", string.Join(", ", renaming.Select(Path.GetFileName)));
    }

    [GeneratedRegex(@"\b(File|Directory)\.(Move|Replace)\(|\.MoveTo\(")]
    private static partial Regex Rename();
}
