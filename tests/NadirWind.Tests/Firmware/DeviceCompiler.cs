using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using NadirWind.Flight;
using NadirWind.Link;

namespace NadirWind.Tests.Firmware;

/// <summary>
/// Compiles the docs' examples as a device's project would: C# 9, against nanoFramework's core library.
/// </summary>
internal static class DeviceCompiler
{
    public static string FirstExample(string page) =>
        File.ReadAllText(Repository.PathOf(page)).Split("```csharp\n")[1].Split("\n```")[0];

    public static Assembly Compile(OutputKind kind, params string[] sources)
    {
        string[] references =
        [
            Path.Combine(AppContext.BaseDirectory, "nano", "mscorlib.dll"),
            typeof(WindChain).Assembly.Location,
            typeof(Instrument).Assembly.Location,
            typeof(FlightLoop).Assembly.Location,
        ];
        var compilation = CSharpCompilation.Create(
            "Example",
            sources.Select(source =>
                CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.CSharp9))
            ),
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(kind)
        );
        using var image = new MemoryStream();
        var emitted = compilation.Emit(image);
        Assert.IsTrue(emitted.Success, string.Join("\n", emitted.Diagnostics));
        return Assembly.Load(image.ToArray());
    }
}
