namespace NadirWind.Processing;

internal static class OutputFormats
{
    public static string Ending(this OutputFormat format) =>
        format switch
        {
            OutputFormat.NetCdf => ".nc",
            OutputFormat.Ccsds => ".ccsds",
            _ => ".csv",
        };
}
