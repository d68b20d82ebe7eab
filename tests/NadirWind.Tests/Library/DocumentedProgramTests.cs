using System.IO.Compression;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using NadirWind.Processing;
using NadirWind.Tests.Processing;

namespace NadirWind.Tests.Library;

/// <summary>
/// The programs of docs/library.md, run as a user's are: with none of this project's runtime settings.
/// </summary>
[TestClass]
public sealed class DocumentedProgramTests
{
    private static readonly string[] Examples =
    [
        .. File.ReadAllText(Repository.PathOf("docs/library.md"))
            .Split("```csharp\n")
            .Skip(1)
            .Select(text => text.Split("\n```")[0]),
    ];

    private static readonly string[] Assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(
        Path.PathSeparator
    );

    private static readonly MetadataReference[] References =
    [
        .. Assemblies
            .Where(path =>
                Path.GetFileNameWithoutExtension(path)
                    is "System.Private.CoreLib"
                        or "System.Runtime"
                        or "System.Console"
                        or "System.Linq"
                        or "mscorlib"
                        or "NadirWind"
                        or "NadirWind.Processing"
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    // C 14.7 dB is 20% of the way from Chen's line 4 to line 5, which gives 7.07 m/s at Ku 11.4 dB.
    [TestMethod]
    public void The_first_program_prints_each_wind_in_any_culture_and_refuses_cut_gzip()
    {
        using var folder = new TempFolder();
        var text = "sigma0_ku;sigma0_c\n11,4;14,7\n;14,7\n11.4;14.7\n";
        var run = Start(Examples[0], folder, folder.Write("in.csv", text)).Expect(0);
        Assert.AreEqual("7.07\n7.07\n", run.Out.ReplaceLineEndings("\n"));
        Assert.Contains("Ku +0.00 dB", run.Error);

        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(Encoding.ASCII.GetBytes(Tracks.Header + Tracks.Rows(3)));
        }

        run = Start(Examples[0], folder, folder.Write("cut.csv.gz", packed.ToArray()[..^8]));
        Assert.AreNotEqual(0, run.Status);
        Assert.Contains("the gzip data is cut", run.Error);
    }

    [TestMethod]
    public void Every_example_compiles_as_it_is_printed()
    {
        var ofPackages = File.ReadAllText(Repository.PathOf("docs/package/README.md")).Split("```csharp\n")[^1];
        foreach (var example in Examples.Append(ofPackages.Split("\n```")[0]))
        {
            var errors = Compile(example).GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error);
            Assert.AreEqual("", string.Join('\n', errors), example);
        }
    }

    [TestMethod]
    public void The_other_examples_do_what_they_say()
    {
        using var folder = new TempFolder();
        var output = folder.PathOf("tropics.nc");
        var input = folder.Write("in.csv", "lat,lon,sigma0_ku,sigma0_c,swh\n10,0,11.4,14.7,2\n50,0,11.4,14.7,2\n");
        var run = Start(ExampleWith("tropics").Replace("\"tropics.nc\"", $"@\"{output}\""), folder, input).Expect(0);
        Assert.Contains("auto takes onboard", run.Out);
        Assert.AreEqual("10.000000", Tracks.Column(Run.Cli("process", output).Expect(0).Out, "lat").Single());

        var spans = ExampleWith("FrameProcessor");
        Assert.AreEqual(spans.Split("// ")[^1], Start(spans, folder, input).Expect(0).Out.TrimEnd());
    }

    [TestMethod]
    public void The_telemetry_program_prints_the_winds_that_a_released_device_sent()
    {
        using var folder = new TempFolder();
        var stored = Repository.PathOf("tests/NadirWind.Tests/Released/version-2");
        var program = ExampleWith("TelemetryDecoder");
        var run = Start(program, folder, $"{stored}/telemetry.ccsds").Expect(0);
        var winds = Tracks.Column(File.ReadAllText($"{stored}/decoded.csv"), "wind_speed").Where(wind => wind != "");
        Assert.AreEqual(string.Concat(winds.Select(wind => wind + "\n")), run.Out.ReplaceLineEndings("\n"));
        Assert.Contains("Ku -0.30 dB", run.Error);
    }

    [TestMethod]
    public void The_promised_types_show_no_type_that_is_not_promised()
    {
        static bool IsPromised(Type type) => type.Namespace == "NadirWind.Processing" || type == typeof(WindFlags);
        static IEnumerable<Type> Parts(Type type) =>
            type.HasElementType
                ? Parts(type.GetElementType())
                : type.GenericTypeArguments.SelectMany(Parts).Append(type);

        var promised = typeof(GroundProcessor).Assembly.GetExportedTypes().Where(IsPromised).ToArray();
        var shown = promised.SelectMany(type =>
            type.GetMethods()
                .SelectMany(method => method.GetParameters().Append(method.ReturnParameter))
                .Concat(type.GetConstructors().SelectMany(constructor => constructor.GetParameters()))
                .SelectMany(parameter => Parts(parameter.ParameterType))
        );
        Assert.Contains(typeof(WindFlags), shown);
        var others = shown.Where(type =>
            !IsPromised(type) && !type.Namespace.StartsWith("System", StringComparison.Ordinal)
        );
        Assert.AreEqual("", string.Join(", ", others.Distinct()));
    }

    private static string ExampleWith(string word) =>
        Examples.Single(example => example.Contains(word, StringComparison.Ordinal));

    private static CSharpCompilation Compile(string source)
    {
        // The SDK's compiler uses this comparer too, which takes the firmware's mscorlib for the desktop's.
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication).WithAssemblyIdentityComparer(
            DesktopAssemblyIdentityComparer.Default
        );
        return CSharpCompilation.Create("Example", [CSharpSyntaxTree.ParseText(source)], References, options);
    }

    private static Outcome Start(string source, TempFolder folder, string argument)
    {
        var program = folder.PathOf("Example.dll");
        var emitted = Compile(source).Emit(program);
        Assert.IsTrue(emitted.Success, string.Join('\n', emitted.Diagnostics));
        foreach (
            var path in Assemblies.Where(path => path.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal))
        )
        {
            var link = folder.PathOf(Path.GetFileName(path));
            if (!File.Exists(link))
            {
                File.CreateSymbolicLink(link, path);
            }
        }

        folder.Write(
            "Example.runtimeconfig.json",
            """{"runtimeOptions": {"framework": {"name": "Microsoft.NETCore.App", "version": "10.0.0"}}}"""
        );
        return Run.Program(
            Needs.Tool("env", "coreutils"),
            "LC_ALL=de_DE.UTF-8",
            Needs.Tool("dotnet", "dotnet-sdk-10.0"),
            program,
            argument
        );
    }
}
