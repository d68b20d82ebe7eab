using NadirWind.Records.Altimeter;
using NadirWind.Records.Bufr;
using NadirWind.Records.Files;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Products;

namespace NadirWind.Records.Sources;

/// <summary>
/// Opens altimeter records in any supported form, which it tells from the content and never from the name.
/// </summary>
public static class RecordFile
{
    public static IRecordSource Open(string path, ReadOptions? options = null) =>
        Open(InputFile.Open(path), options ?? new ReadOptions());

    /// <summary>Takes over <paramref name="input"/>, and closes it on failure too.</summary>
    public static IRecordSource Open(InputFile input, ReadOptions options)
    {
        IDisposable owner = input;
        try
        {
            IRecordSource source;
            if (NetCdfFile.Recognises(input))
            {
                NetCdfFile file = NetCdfFile.Open(input);
                owner = file;
                source = OpenNetCdf(file, options);
            }
            else
            {
                source = BufrSplitter.Recognises(input)
                    ? new BufrSource(input, options)
                    : new TableSource(input, options);
            }

            owner = source;
            return source.Info.Periods.Count > 0 ? new DatedScaleSource(source) : source;
        }
        catch
        {
            owner.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Most of the time for a first netCDF file goes on compiling its readers. Where a name suggests that one is
    /// coming, this has another core read the first product files meanwhile.
    /// </summary>
    public static void Prepare(string path)
    {
        if (path.EndsWith(".nc", StringComparison.OrdinalIgnoreCase))
        {
            _ = Task.Run(() => ProductList.NetCdf.First());
        }
    }

    private static NetCdfSource OpenNetCdf(NetCdfFile file, ReadOptions given)
    {
        FileTraits traits = FileTraits.Of(file);
        UserProducts users = new(traits, given);
        (Product product, ReadOptions options) = users.ApplyTo(ProductList.OfNetCdf(traits));
        try
        {
            return new NetCdfSource(file, traits, product, options);
        }
        catch (InputException error) when (users.Mismatches.Length > 0)
        {
            throw new InputException($"{error.Message} {users.Mismatches}", error);
        }
    }
}
