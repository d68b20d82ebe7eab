using NadirWind.Records.NetCdf;

namespace NadirWind.Records.Products;

/// <summary>What marks the netCDF that this project writes along a track, so that it can be read again.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Version">The one that is written, and the newest that is read.</param>
public sealed record WindFileFormat(string Name, string Title, int Version)
{
    /// <summary>What <c>process</c> writes.</summary>
    public static WindFileFormat Track { get; } = new("track", "NadirWind along-track winds", 1);

    /// <summary>What <c>decode</c> writes.</summary>
    public static WindFileFormat Decoded { get; } = new("decoded", "NadirWind winds as a device sent them", 1);

    public string VersionAttribute => $"nadirwind_{Name}_format";

    /// <summary>Other tools may have added to the title.</summary>
    public bool IsIn(string? title) => title?.Contains(Title, StringComparison.Ordinal) == true;

    /// <summary>Refuses a file of any of these formats that a later release wrote.</summary>
    public static void RefuseNewer(NetCdfFile file)
    {
        foreach (WindFileFormat format in (WindFileFormat[])[Track, Decoded])
        {
            if (file.Attributes.Number(format.VersionAttribute) is double version && version > format.Version)
            {
                throw new InputException(
                    $"{file.Name}: it is in NadirWind {format.Name} format {version}, and this version reads "
                        + $"{format.Version}. Update nadirwind."
                );
            }
        }
    }
}
