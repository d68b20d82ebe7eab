using CsCheck;

namespace NadirWind.Tests.Support;

internal static class Seeded
{
    /// <summary>The same cases on every run. CsCheck's own seed settles only the first.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count = 100)
    {
        var random = PCG.Parse("0N0XIzNsQ0O2");
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }
}
