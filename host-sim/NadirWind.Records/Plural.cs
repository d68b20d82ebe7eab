namespace NadirWind.Records;

public static class Plural
{
    /// <summary>A count with its noun, such as "1 record" or "2,000 records".</summary>
    public static string Of(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
