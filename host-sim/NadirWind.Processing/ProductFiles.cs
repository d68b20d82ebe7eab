using NadirWind.Records.Products;
using NadirWind.Records.Text;

namespace NadirWind.Processing;

/// <summary>Your own product files, each of which says how to read one mission's records.</summary>
public sealed class ProductFiles
{
    private ProductFiles(TomlValue[] files) => Files = files;

    /// <summary>No files, so that only the built-in products are known.</summary>
    public static ProductFiles None { get; } = new([]);

    internal IReadOnlyList<TomlValue> Files { get; }

    /// <summary>Reads and checks product files. They are tried in this order, before the built-in products.</summary>
    /// <exception cref="Records.InputException">A file cannot be read, or holds a mistake.</exception>
    public static ProductFiles Load(params IEnumerable<string> paths) =>
        new(InvariantScope.Run(() => paths.Select(ProductFile.Read).ToArray()));
}
