namespace NadirWind.Processing;

/// <summary>The counts of a finished decoding.</summary>
public sealed class DecodingSummary
{
    internal DecodingSummary(long rows, long winds, long lostPackets, IReadOnlyDictionary<string, string> failures) =>
        (Rows, Winds, LostPackets, Failures) = (rows, winds, lostPackets, failures);

    /// <summary>The rows that were written.</summary>
    public long Rows { get; }

    /// <summary>Those that have a wind.</summary>
    public long Winds { get; }

    /// <summary>The packets that are missing between those that came.</summary>
    public long LostPackets { get; }

    /// <summary>From each input that failed to its error.</summary>
    public IReadOnlyDictionary<string, string> Failures { get; }
}
