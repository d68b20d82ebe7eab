namespace NadirWind.Processing;

internal static class OutputFormats
{
    public static string Ending(this OutputFormat format) => format == OutputFormat.NetCdf ? ".nc" : ".csv";
}
