using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;
using NadirWind.Records.NetCdf;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Output;

/// <summary>What a column holds.</summary>
public enum ColumnKind
{
    Number,
    Time,
    Flags,

    /// <summary>The row's source: its name in CSV, and its index in netCDF.</summary>
    Source,

    /// <summary>The name of the row's algorithm, in CSV only.</summary>
    Algorithm,
}

/// <summary>A column of a CSV output, and the variable of the same name in a netCDF one.</summary>
public sealed record TrackColumn(string Name, ColumnKind Kind, NetCdfType Type)
{
    /// <summary>For a number or a time.</summary>
    public Func<RecordBlock, WindBlock, double[]>? Values { get; init; }

    public int Decimals { get; init; }

    public (string Name, object Value)[] Attributes { get; init; } = [];
}

/// <summary>The columns along the track. Decimals are those of the fixed-point kernels.</summary>
public static class TrackColumns
{
    private const string Backscatter = "surface_backwards_scattering_coefficient_of_radar_wave";
    private const string Speed = "m s-1";
    private const int CoordinateDecimals = 6;
    private const int FloatWindDecimals = 4;
    private const int ReferenceDecimals = 6;

    private static readonly (string, object) Located = ("coordinates", "time lat lon");

    public static TrackColumn Time { get; } =
        Coordinate(
            "time",
            (records, _) => records.Time,
            "time",
            "seconds since 2000-01-01 00:00:00",
            ("calendar", "standard")
        ) with
        {
            Kind = ColumnKind.Time,
        };

    public static TrackColumn Latitude { get; } =
        Coordinate("lat", (records, _) => records.Latitude, "latitude", "degrees_north");

    public static TrackColumn Longitude { get; } =
        Coordinate("lon", (records, _) => records.Longitude, "longitude", "degrees_east");

    public static TrackColumn Error { get; } =
        Measured(
            "wind_speed_error",
            (_, winds) => winds.Error,
            2,
            "wind_speed standard_error",
            Speed,
            "one standard deviation of the wind speed"
        );

    public static TrackColumn FrictionVelocity { get; } =
        Measured(
            "friction_velocity",
            (_, winds) => winds.FrictionVelocity,
            4,
            "magnitude_of_surface_friction_velocity_in_air",
            Speed,
            "friction velocity"
        );

    public static TrackColumn Stress { get; } =
        Measured(
            "wind_stress",
            (_, winds) => winds.Stress,
            4,
            "magnitude_of_surface_downward_stress",
            "N m-2",
            "wind stress"
        );

    /// <param name="hasError">Whether <see cref="Error"/> is among the columns.</param>
    public static TrackColumn WindSpeed(bool hasError) =>
        Measured(
            "wind_speed",
            (_, winds) => winds.Wind,
            2,
            "wind_speed",
            Speed,
            "wind speed at 10 m",
            ("ancillary_variables", hasError ? $"flags {Error.Name}" : "flags")
        );

    /// <param name="screens">The screen's flag is declared only where the screen may run.</param>
    /// <param name="avoidsIce">The same for the two flags of ice avoidance.</param>
    public static TrackColumn Flags(bool screens, bool avoidsIce = false)
    {
        bool CanBeRaised(WindFlags flag) =>
            flag switch
            {
                WindFlags.NotOpenSea => screens || avoidsIce,
                WindFlags.PossibleIce => avoidsIce,
                _ => true,
            };
        int[] masks = [.. FlagNames.All.Select(entry => entry.Flag).Where(CanBeRaised).Select(flag => (int)flag)];
        return new("flags", ColumnKind.Flags, NetCdfType.Int)
        {
            Attributes =
            [
                ("standard_name", "status_flag"),
                ("long_name", "why there is no wind, or why it is doubtful"),
                ("flag_masks", masks),
                ("flag_meanings", string.Join(' ', masks.Select(mask => FlagNames.Join((WindFlags)mask)))),
                Located,
            ],
        };
    }

    /// <summary>The columns of <c>process</c>, each number to the last digit that its kernel gives.</summary>
    public static List<TrackColumn> For(ChainSettings settings, ExtraColumns extras, bool isNetCdf)
    {
        TrackColumn wind = WindSpeed(extras.Error);
        List<TrackColumn> columns =
        [
            Time,
            Latitude,
            Longitude,
            Computed(Sigma0(settings.Algorithm.IsKaBand)),
            Computed(
                Measured(
                    "sigma0_c",
                    (records, _) => records.SigmaCDb,
                    2,
                    Backscatter,
                    "dB",
                    "C-band sigma0 on the TOPEX scale"
                )
            ),
            Computed(
                Measured(
                    "swh",
                    (records, _) => records.WaveHeightM,
                    3,
                    "sea_surface_wave_significant_height",
                    "m",
                    "significant wave height"
                )
            ),
            Computed(settings.Kernel == KernelKind.Float ? wind with { Decimals = FloatWindDecimals } : wind),
            Computed(FrictionVelocity),
            Computed(Stress),
            Flags(settings.Options.HasFlag(ChainOptions.Screen), settings.Options.HasFlag(ChainOptions.AvoidIce)),
            Measured(
                "product_wind",
                (records, _) => records.ProductWind,
                2,
                "wind_speed",
                Speed,
                "wind speed from the source product's own processor"
            ),
            Measured(
                "reference_wind",
                (records, _) => records.ReferenceWind,
                2,
                "wind_speed",
                Speed,
                "model or buoy wind speed in the source"
            ),
        ];
        if (extras.Error)
        {
            columns.Add(Computed(Error));
        }

        if (isNetCdf && (extras.Source || extras.Algorithm))
        {
            columns.Add(
                new("source_index", ColumnKind.Source, NetCdfType.Int)
                {
                    Attributes = [("long_name", "place of the record's file along source, from 0"), Located],
                }
            );
        }

        if (!isNetCdf && extras.Source)
        {
            columns.Add(new("source", ColumnKind.Source, NetCdfType.Char));
        }

        if (!isNetCdf && extras.Algorithm)
        {
            columns.Add(new("algorithm", ColumnKind.Algorithm, NetCdfType.Char));
        }

        return columns;

        TrackColumn Computed(TrackColumn column) =>
            settings.Kernel == KernelKind.Reference ? column with { Decimals = ReferenceDecimals } : column;
    }

    /// <summary>The name tells a reader which band it is.</summary>
    private static TrackColumn Sigma0(bool isKaBand) =>
        Measured(
            (isKaBand ? Fields.SigmaKa : Fields.SigmaKu).Name,
            (records, _) => records.SigmaKuDb,
            2,
            Backscatter,
            "dB",
            isKaBand ? "Ka-band sigma0 on SARAL's scale" : "Ku-band sigma0 on the TOPEX scale"
        );

    private static TrackColumn Coordinate(
        string name,
        Func<RecordBlock, WindBlock, double[]> values,
        string standardName,
        string units,
        params (string, object)[] more
    ) =>
        new(name, ColumnKind.Number, NetCdfType.Double)
        {
            Values = values,
            Decimals = CoordinateDecimals,
            Attributes =
            [
                ("standard_name", standardName),
                ("long_name", standardName),
                ("units", units),
                ("_FillValue", NetCdfType.Double.DefaultFill()),
                .. more,
            ],
        };

    private static TrackColumn Measured(
        string name,
        Func<RecordBlock, WindBlock, double[]> values,
        int decimals,
        string standardName,
        string units,
        string longName,
        params (string, object)[] more
    ) =>
        new(name, ColumnKind.Number, NetCdfType.Float)
        {
            Values = values,
            Decimals = decimals,
            Attributes =
            [
                ("standard_name", standardName),
                ("long_name", longName),
                ("units", units),
                ("_FillValue", (float)NetCdfType.Float.DefaultFill()),
                Located,
                .. more,
            ],
        };
}
