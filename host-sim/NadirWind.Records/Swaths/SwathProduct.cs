using NadirWind.Records.NetCdf;
using NadirWind.Records.Quality;

namespace NadirWind.Records.Swaths;

/// <summary>What a known netCDF wind product does not say of itself.</summary>
/// <param name="Name">For the user.</param>
/// <param name="Flag">The variable of its own flag.</param>
/// <param name="Time">That of its times. A file with these two and wind_speed is this product.</param>
internal sealed record SwathProduct(string Name, string Flag, string Time = "time")
{
    private static readonly SwathProduct[] All =
    [
        new("ASCAT Level 2", "wvc_quality_flag")
        {
            Rule = FlagRule.Bits(Faults.BadQuality, FlagCodes.AscatRejected),
            InstrumentAttribute = "source",
            Directions = DirectionConvention.Towards,
            ModelSpeed = "model_speed",
        },
        new("SSMIS netCDF", "rainfall_rate", "sst_dtime")
        {
            Rule = new(Faults.Rain, double.Epsilon, double.MaxValue),
            InstrumentAttribute = "satid",
        },
        new("NadirWind winds", "flags"),
    ];

    /// <summary>What the stored values of its flag mean. Null for the project's own list of flags.</summary>
    public FlagRule? Rule { get; private init; }

    /// <summary>The global attribute that names the satellite.</summary>
    public string? InstrumentAttribute { get; private init; }

    /// <summary>Of a direction that has no standard name.</summary>
    public DirectionConvention? Directions { get; private init; }

    public string? ModelSpeed { get; private init; }

    /// <summary>Null for any other file. The project's own winds lie along a track, and never in a swath.</summary>
    public static SwathProduct? Of(NetCdfFile file) =>
        Array.Find(All, product =>
            file.Find(product.Flag) is { } flag
            && (product.Rule is not null || flag.Shape.Count == 1)
            && file.Find(product.Time) is not null
            && file.Find(WindColumns.Speed.Name) is not null
        );
}
