namespace NadirWind.Processing;

/// <summary>The form of an output whose name does not tell it.</summary>
public enum OutputFormat
{
    /// <summary>Comma-separated text.</summary>
    Csv,

    /// <summary>netCDF-3, following the CF conventions.</summary>
    NetCdf,

    /// <summary>A CCSDS packet of fixed layout for each row. Only <see cref="TelemetryDecoder"/> writes it.</summary>
    Ccsds,
}
