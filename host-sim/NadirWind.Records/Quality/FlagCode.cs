namespace NadirWind.Records.Quality;

/// <summary>How a flag's numbers are to be read.</summary>
internal enum FlagCode
{
    /// <summary>It looks like a flag, and nothing says what its values mean.</summary>
    Unknown,

    /// <summary>The name has "qc". <see cref="FlagPolicy"/> decides whether 0 or 1 is good.</summary>
    NamedQc,

    /// <summary>The same for a name with "flag" or "quality".</summary>
    NamedFlag,

    /// <summary>Any other number is bad, as in the agencies' altimeter products.</summary>
    ZeroIsGood,

    /// <summary>As in a column called is_valid.</summary>
    ZeroIsBad,

    /// <summary>
    /// The scale of OceanSITES, Copernicus and QARTOD: 0 is unchecked, 1 good, 2 probably good, 3 suspect, 4 bad, 5
    /// changed, 7 nominal, 8 interpolated and 9 missing.
    /// </summary>
    OneIsGood,

    /// <summary>The same, except that IMOS marks good TOPEX values as missing.</summary>
    Imos,

    /// <summary>0 is missing, 1 the highest quality, 2 the default, 3 adjusted, 4 lower and 5 failed.</summary>
    Tao,

    /// <summary>The bits of ASCAT's wvc_quality_flag, of which some only inform.</summary>
    Ascat,

    /// <summary>0 is ocean, 5 floating ice, and the rest land or lakes.</summary>
    SurfaceClass,

    /// <summary>The share of the sea that ice covers, in per cent.</summary>
    IcePercent,

    /// <summary>The same, in per cent or as a fraction.</summary>
    IceShare,
}

internal static class FlagCodes
{
    /// <summary>Rain detected; variational and KNMI quality control failed; product monitoring event.</summary>
    public const long AscatRejected = 512 | 65536 | 131072 | 262144;

    /// <summary>ASCAT sets none of these bits, so a value that has one follows another convention.</summary>
    private const long AscatUnused = 63;

    /// <summary>The usual edge of the ice.</summary>
    private const double IceEdgePercent = 15;

    /// <param name="code">The convention.</param>
    /// <param name="value">A number, and not NaN.</param>
    /// <param name="fault">What the flag warns of.</param>
    public static Faults Read(this FlagCode code, double value, Faults fault)
    {
        bool isSet = code switch
        {
            FlagCode.Unknown => false,
            FlagCode.ZeroIsBad => value == 0,
            FlagCode.OneIsGood => value is not (0 or 1 or 2 or 5 or 7 or 8),
            FlagCode.Imos => value is 3 or 4,
            FlagCode.Tao => value is not (1 or 2 or 3),
            FlagCode.Ascat => ((long)value & (AscatRejected | AscatUnused)) != 0,
            FlagCode.IcePercent => value is >= IceEdgePercent and <= 100,
            FlagCode.IceShare => value is (>= IceEdgePercent / 100 and <= 1) or (>= IceEdgePercent and <= 100),
            _ => value != 0,
        };
        if (!isSet)
        {
            return Faults.None;
        }

        return code == FlagCode.SurfaceClass && value == 5 ? Faults.Ice : fault;
    }

    /// <summary>How the numbers are read, as the user is told it.</summary>
    public static string Describe(this FlagCode code) =>
        code switch
        {
            FlagCode.ZeroIsBad => "0 is taken as bad, and any other number as good",
            FlagCode.OneIsGood => "1 is taken as good, 2 is taken as probably good, and 0 as unchecked",
            FlagCode.Imos => "3 and 4 are taken as bad",
            FlagCode.Tao => "1, 2 and 3 are taken as good",
            FlagCode.Ascat => "its bits are taken as ASCAT's",
            FlagCode.IcePercent or FlagCode.IceShare => $"a cover of {IceEdgePercent}% or more is taken as ice",
            _ => "0 is taken as good, and any other number as bad",
        };
}
