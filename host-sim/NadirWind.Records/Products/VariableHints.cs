using NadirWind.Records.NetCdf;

namespace NadirWind.Records.Products;

/// <summary>Says which variables of an unknown file the user may want to name.</summary>
internal static class VariableHints
{
    private static readonly string[] SigmaWords = ["sig0", "sigma", "backscatter", "nrcs", "cross section", "[db]"];
    private static readonly string[] WaveWords = ["swh", "wave height", "significant_height", "[hs]"];

    public static bool MayHoldSigma0(NetCdfFile file) => Likely(file, SigmaWords).Length > 0;

    public static string Describe(NetCdfFile file)
    {
        (string sigma, string waves, string all) = (
            Likely(file, SigmaWords),
            Likely(file, WaveWords),
            Likely(file, "")
        );
        if (sigma.Length == 0)
        {
            return all.Length > 0
                ? $"None looks like sigma0; its one-dimensional variables are {all}."
                : "None looks like sigma0.";
        }

        return $"Likely for sigma0: {sigma}." + (waves.Length > 0 ? $" Likely for swh: {waves}." : "");
    }

    private static string Likely(NetCdfFile file, params string[] words)
    {
        IEnumerable<string> paths = file.Variables()
            .Where(variable => variable.Shape.Count == 1 && Mentions(Description(variable)))
            .Select(variable => variable.Path);
        return Excerpt.List([.. paths.OrderBy(path => !Mentions(path)).ThenBy(path => path.Length)]);

        bool Mentions(string text) =>
            Array.Exists(words, word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    private static string Description(NetCdfVariable variable)
    {
        NetCdfAttributes about = variable.Attributes;
        return $"[{variable.Path}] {about.Text("long_name")} {about.Text("standard_name")} [{about.Text("units")}]";
    }
}
