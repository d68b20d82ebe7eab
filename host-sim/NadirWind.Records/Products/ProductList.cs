using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>
/// The built-in products, in the order in which <c>order.toml</c> tries them. A file is parsed when it is first tried.
/// </summary>
internal static class ProductList
{
    private static readonly Lazy<Lazy<Product>[]> NetCdfProducts = new(() => Listed("netcdf"));
    private static readonly Lazy<Lazy<Product>[]> BufrProducts = new(() => Listed("bufr"));
    private static readonly Lazy<Product> Unknown = new(CreateUnknown);

    public static IEnumerable<Product> NetCdf => NetCdfProducts.Value.Select(product => product.Value);

    public static IEnumerable<Product> Bufr => BufrProducts.Value.Select(product => product.Value);

    public static Product OfNetCdf(FileTraits file) =>
        file.Attribute("title") switch
        {
            string title when WindFileFormat.Track.IsIn(title) => CreateOwn(),
            string title when WindFileFormat.Decoded.IsIn(title) => CreateDecoded(),
            _ => Find(NetCdf, file) ?? Unknown.Value,
        };

    public static Product? Find(IEnumerable<Product> products, FileTraits file) =>
        products.FirstOrDefault(product => product.Mismatch(file) is null && product.Signature.Any(file.Has));

    /// <summary>Whether this is a built-in product, which no command writes. False if it cannot be read.</summary>
    public static bool IsAt(string path)
    {
        try
        {
            using InputFile input = InputFile.Open(path);
            using NetCdfFile? file = NetCdfFile.Recognises(input) ? NetCdfFile.Open(input) : null;
            return file is not null
                && NetCdf.SelectMany(product => product.Signature).Distinct().Any(FileTraits.Of(file).Has);
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            return false;
        }
    }

    private static Lazy<Product>[] Listed(string format) =>
        Array.ConvertAll(ProductFile.BuiltIn("order")![format]!.Texts(), name =>
            new Lazy<Product>(() => ProductFile.Apply(new(""), ProductFile.BuiltIn(name)!, isBuiltIn: true))
        );

    /// <summary>What <c>process</c> writes.</summary>
    private static Product CreateOwn() =>
        new("NadirWind winds")
        {
            Variables = Fields.Named.ToDictionary(field => field, field => (string[])[field.Name]),
            Scale = new() { Source = "already on the TOPEX scale" },
            IsEdited = true,
            IsLayoutKnown = false,
            IsOwnOutput = true,
        };

    /// <summary>What <c>decode</c> writes. It has no sigma0, and the device's wind is the product's own.</summary>
    private static Product CreateDecoded() =>
        CreateOwn() with
        {
            Name = "NadirWind decoded winds",
            Variables = Fields.Named.ToDictionary(field => field, field =>
                (string[])[field == Fields.ProductWind ? "wind_speed" : field.Name]
            ),
        };

    /// <summary>Any other file: the names that a text table may use, and those of every product.</summary>
    private static Product CreateUnknown()
    {
        return new("unknown product")
        {
            Variables = Fields.Named.ToDictionary(field => field, AllNames),
            Scale = Sigma0Scale.Unknown with { Bias = new() { CommentOf = ["data_01/wind_speed_alt"] } },
            IsLayoutKnown = false,
        };

        // SARAL's plain sig0 does not make another file's Ka band.
        static string[] AllNames(ColumnSpec field) =>
            field == Fields.SigmaKa
                ? field.Names
                : [.. field.Names.Union(NetCdf.SelectMany(product => product.NamesOf(field)))];
    }
}
