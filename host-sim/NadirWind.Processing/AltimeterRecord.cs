using NadirWind.Records;

namespace NadirWind.Processing;

/// <summary>One second of an altimeter, as its file holds it. Null is a missing value.</summary>
public sealed record AltimeterRecord
{
    /// <summary>
    /// The file that it was read from, which gives it its offsets. Null for one that the caller made.
    /// </summary>
    public RecordSource? Source { get; internal init; }

    /// <summary>The time, to the millisecond.</summary>
    public DateTimeOffset? Time
    {
        get => UtcSeconds.IsDate(Seconds) ? UtcSeconds.ToDateTime(Seconds) : null;
        init => Seconds = value is { } time ? UtcSeconds.From(time.UtcDateTime) : double.NaN;
    }

    /// <summary>Degrees north.</summary>
    public double? Latitude { get; init; }

    /// <summary>Degrees east.</summary>
    public double? Longitude { get; init; }

    /// <summary>Ku-band sigma0 before the offset, or Ka-band from such an instrument.</summary>
    public double? SigmaKuDb { get; init; }

    /// <summary>C-band sigma0 before the offset.</summary>
    public double? SigmaCDb { get; init; }

    /// <summary>Significant wave height.</summary>
    public double? WaveHeightM { get; init; }

    /// <summary>The instrument's own <c>Land</c>, <c>Ice</c> and <c>BadQuality</c>. Other bits are ignored.</summary>
    public WindFlags Flags { get; init; }

    /// <summary>The retracker's squared off-nadir angle, in degree².</summary>
    public double? OffNadirDeg2 { get; init; }

    /// <summary>The scatter of this second's 20-Hz values of Ku sigma0.</summary>
    public double? SigmaKuRmsDb { get; init; }

    /// <summary>How many of those values were valid.</summary>
    public double? SigmaKuCount { get; init; }

    /// <summary>The scatter of this second's wave heights.</summary>
    public double? WaveHeightRmsM { get; init; }

    /// <summary>The wind that the product's own processor retrieved, in m/s.</summary>
    public double? ProductWind { get; init; }

    /// <summary>The file's model or buoy wind, in m/s.</summary>
    public double? ReferenceWind { get; init; }

    /// <summary>The time with all the digits that its file gave.</summary>
    internal double Seconds { get; init; } = double.NaN;

    /// <summary>Whether it had a position that its neighbours made impossible.</summary>
    internal bool IsPositionDropped { get; init; }
}
