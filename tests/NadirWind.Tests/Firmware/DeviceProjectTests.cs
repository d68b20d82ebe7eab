using System.Xml.Linq;

namespace NadirWind.Tests.Firmware;

/// <summary>
/// The .NET SDK cannot build an .nfproj, so these keep each one true to the .csproj twin that it does build.
/// </summary>
[TestClass]
public sealed class DeviceProjectTests
{
    public static IEnumerable<string> Twins =>
        BuiltFirmware.Projects.Select(path => Path.GetRelativePath(Repository.Root, path));

    public static IEnumerable<string> Libraries =>
        Twins.Where(path => Path.GetDirectoryName(Path.GetDirectoryName(path)) == "firmware");

    [TestMethod]
    [DynamicData(nameof(Twins))]
    public void An_nfproj_has_the_sources_and_the_name_of_its_twin(string twin)
    {
        var everySource = Path.Combine(Path.GetDirectoryName(Repository.PathOf(twin)), "**", "*.cs");
        Assert.AreEqual(Lines(Includes(twin, "Compile").Append(everySource)), Lines(Includes(Device(twin), "Compile")));
        Assert.AreEqual(
            BuiltFirmware.AssemblyName(Repository.PathOf(twin)),
            BuiltFirmware.AssemblyName(Repository.PathOf(Device(twin)))
        );
    }

    [TestMethod]
    [DynamicData(nameof(Twins))]
    public void An_nfproj_references_every_project_that_its_twin_reaches(string twin)
    {
        static IEnumerable<string> Reached(string project) =>
            Includes(project, "ProjectReference").SelectMany(other => Reached(other).Append(other));
        Assert.AreEqual(
            Lines(Reached(twin).Distinct().Select(Device)),
            Lines(Includes(Device(twin), "ProjectReference"))
        );
    }

    [TestMethod]
    [DynamicData(nameof(Twins))]
    public void An_nfproj_is_in_the_solution_and_references_exactly_its_packages(string twin)
    {
        var referenced = Elements(Device(twin), "HintPath")
            .Select(hint => hint.Value.Split('\\').SkipWhile(part => part != "packages").ElementAt(1))
            .Distinct();
        Assert.AreEqual(Lines(Packages(twin)), Lines(referenced));
        Assert.Contains($"nanoFramework.CoreLibrary.{CentralVersion("nanoFramework.CoreLibrary")}", Packages(twin));
        Assert.Contains(Device(twin).Replace('/', '\\'), File.ReadAllText(Repository.PathOf("nf.sln")));
    }

    [TestMethod]
    [DynamicData(nameof(Libraries))]
    public void A_library_has_a_nuspec_with_its_version_dependencies_and_device_files(string twin)
    {
        var nuspec = Path.ChangeExtension(twin, ".nuspec");
        var name = Path.GetFileNameWithoutExtension(twin);
        var version = System.Reflection.AssemblyName.GetAssemblyName(BuiltFirmware.Dll(name)).Version.ToString(3);
        var projects = Includes(Device(twin), "ProjectReference")
            .Select(other => $"{Path.GetFileNameWithoutExtension(other)}.[$version$]");

        Assert.AreEqual(name, Elements(nuspec, "id").Single().Value);
        Assert.AreEqual("$version$", Elements(nuspec, "version").Single().Value);
        Assert.AreEqual(Elements("Directory.Build.props", "Version").Single().Value, version);
        Assert.AreEqual(
            Lines(Packages(twin).Concat(projects)),
            Lines(Elements(nuspec, "dependency").Select(IdAndVersion))
        );
        Assert.AreEqual(
            Lines("dll pdb pdbx pe xml".Split(' ').Select(extension => $"lib/{name}.{extension}")),
            Lines(
                Elements(nuspec, "file")
                    .Select(file => (string)file.Attribute("target"))
                    .Where(target => target.StartsWith("lib/", StringComparison.Ordinal))
            )
        );
    }

    private static string Device(string twin) => Path.ChangeExtension(twin, ".nfproj");

    private static string Lines(IEnumerable<string> items) => string.Join("\n", items.Order(StringComparer.Ordinal));

    private static string IdAndVersion(XElement element) =>
        $"{(string)element.Attribute("id")}.{(string)element.Attribute("version")}";

    private static IEnumerable<string> Packages(string twin) =>
        Elements(Path.Combine(Path.GetDirectoryName(twin), "packages.config"), "package").Select(IdAndVersion);

    private static string CentralVersion(string package) =>
        (string)
            Elements("Directory.Packages.props", "PackageVersion")
                .Single(element => (string)element.Attribute("Include") == package)
                .Attribute("Version");

    private static IEnumerable<XElement> Elements(string file, string name) =>
        XDocument.Load(Repository.PathOf(file)).Descendants().Where(element => element.Name.LocalName == name);

    private static IEnumerable<string> Includes(string project, string item) =>
        Elements(project, item)
            .SelectMany(element => ((string)element.Attribute("Include")).Split(';'))
            .Select(include =>
                Path.GetFullPath(include.Replace('\\', '/'), Path.GetDirectoryName(Repository.PathOf(project)))
            );
}
