namespace NadirWind.Records.Altimeter;

/// <summary>The offsets to the TOPEX scale that hold from a time until the next period begins.</summary>
/// <param name="From">In <see cref="UtcSeconds"/>. Minus infinity for a period that holds from the start.</param>
/// <param name="KuDb">Added to Ku sigma0.</param>
/// <param name="CDb">Added to C sigma0.</param>
public sealed record ScalePeriod(double From, double KuDb, double CDb)
{
    /// <summary>The start as a product file gives it: a date, with the time of day unless that is midnight.</summary>
    public string FromText => UtcSeconds.ToText(From).Replace("T00:00:00.000Z", "", StringComparison.Ordinal);
}
