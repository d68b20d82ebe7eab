using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace NadirWind.Tests.Layout;

/// <summary>The picture in docs/development.md.</summary>
[TestClass]
public sealed class ArrowTests
{
    /// <summary>Each project, and those that it may use. It may also use what they may.</summary>
    private static readonly Dictionary<string, string[]> Arrows = new()
    {
        ["NadirWind"] = [],
        ["NadirWind.Float"] = ["NadirWind"],
        ["NadirWind.Flight"] = ["NadirWind"],
        ["NadirWind.Link"] = ["NadirWind.Flight"],
        ["NadirWind.Reference"] = [],
        ["NadirWind.Tables"] = ["NadirWind.Reference", "NadirWind.Float"],
        ["NadirWind.Records"] = [],
        ["NadirWind.GroundLink"] = ["NadirWind.Records", "NadirWind.Tables", "NadirWind.Link"],
        ["NadirWind.Processing"] = ["NadirWind.GroundLink"],
        ["NadirWind.Simulator"] = ["NadirWind.Processing"],
        ["NadirWind.Gridding"] = ["NadirWind.Processing"],
        ["NadirWind.Validation"] = ["NadirWind.Gridding"],
        ["NadirWind.Reports"] = ["NadirWind.Simulator", "NadirWind.Validation"],
        ["NadirWind.Cli"] = ["NadirWind.Reports"],
    };

    public static IEnumerable<string> Projects =>
        from top in new[] { "firmware", "lookup-tables", "host-sim" }
        from folder in Directory.GetDirectories(Repository.PathOf(top), "NadirWind*")
        from project in Directory.GetFiles(folder, "*.csproj")
        select Path.GetRelativePath(Repository.Root, project);

    [TestMethod]
    [DynamicData(nameof(Projects))]
    public void A_project_references_only_what_its_arrows_reach(string project)
    {
        static IEnumerable<string> Reached(string name) =>
            Arrows[name].SelectMany(other => Reached(other).Append(other));
        var referenced = Includes(project, "ProjectReference").Select(Path.GetFileNameWithoutExtension);
        Assert.AreEqual("", string.Join(", ", referenced.Except(Reached(Path.GetFileNameWithoutExtension(project)))));
    }

    [TestMethod]
    [DynamicData(nameof(Projects))]
    public void No_project_opens_its_internals_to_a_host_project(string project)
    {
        var friends = Assembly
            .LoadFrom(Path.Combine(AppContext.BaseDirectory, Path.GetFileNameWithoutExtension(project) + ".dll"))
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName);
        var hosts = Directory.GetDirectories(Repository.PathOf("host-sim")).Select(Path.GetFileName);
        Assert.AreEqual("", string.Join(", ", friends.Intersect(hosts)));
    }

    [TestMethod]
    public void Only_the_reports_know_the_plotting_library()
    {
        var users = Projects.Where(project =>
            Sources(project).Any(source => source.Text.Contains("ScottPlot", StringComparison.Ordinal))
        );
        Assert.AreEqual("NadirWind.Reports", string.Join(", ", users.Select(Path.GetFileNameWithoutExtension)));
    }

    [TestMethod]
    [DynamicData(nameof(Projects))]
    public void No_folders_of_a_project_use_each_other(string project)
    {
        var circles = FolderGraph.Circles(Sources(project));
        Assert.IsEmpty(circles, string.Join('\n', circles.Prepend("")));
    }

    [TestMethod]
    public void A_circle_through_three_folders_and_a_constant_is_found()
    {
        (string, string)[] chain = [("a/A.cs", "class A { B b; }"), ("b/B.cs", "class B { int n = C.N; }")];
        Assert.IsEmpty(FolderGraph.Circles([.. chain, ("c/C.cs", "class C { public const int N = 1; int A; }")]));
        Assert.HasCount(3, FolderGraph.Circles([.. chain, ("c/C.cs", "class C { public const int N = 1; A a; }")]));
    }

    private static IEnumerable<string> Includes(string project, string item) =>
        XDocument
            .Load(Repository.PathOf(project))
            .Descendants(item)
            .SelectMany(element => ((string)element.Attribute("Include")).Split(';'));

    private static IEnumerable<(string Path, string Text)> Sources(string project)
    {
        var folder = Path.GetDirectoryName(Repository.PathOf(project));
        return from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
               let path = Path.GetRelativePath(folder, file)
               where path.Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj")
               select (path, File.ReadAllText(file));
    }
}
