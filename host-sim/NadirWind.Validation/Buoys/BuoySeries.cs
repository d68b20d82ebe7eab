namespace NadirWind.Validation.Buoys;

/// <summary>What was assumed in making a buoy observation.</summary>
[Flags]
public enum BuoyMarks : byte
{
    None = 0,

    /// <summary>The wind was brought to 10 m without regard to stability, for want of usable temperatures.</summary>
    NeutralProfile = 1,

    /// <summary>Nothing gives the height on this date, and that of another date was taken.</summary>
    AssumedHeight = 2,

    /// <summary>The same for the position.</summary>
    AssumedPosition = 4,
}

/// <summary>A buoy reading, placed and brought to 10 m. NaN is a missing value.</summary>
/// <param name="WindMs">The 10 m neutral wind.</param>
/// <param name="WindFromDegrees">Where the wind comes from, clockwise from north.</param>
/// <param name="MeasuredWindMs">At the anemometer.</param>
public readonly record struct BuoyObservation(
    double Time,
    double Latitude,
    double Longitude,
    double WindMs,
    double WindFromDegrees = double.NaN,
    double WaveHeightM = double.NaN,
    double MeasuredWindMs = double.NaN,
    double AnemometerHeightM = double.NaN,
    BuoyMarks Marks = BuoyMarks.None
);

/// <summary>One station's observations, in order of time, with no time repeated.</summary>
public sealed class BuoySeries
{
    public BuoySeries(string station, BuoyObservation[] observations)
    {
        (Station, All) = (station, new(observations));
        Winds = Having(observation => double.IsFinite(observation.WindMs));
        Waves = Having(observation => double.IsFinite(observation.WaveHeightM));

        // Where all have it, as is usual, they are not copied.
        Timeline Having(Predicate<BuoyObservation> has) =>
            Array.TrueForAll(observations, has) ? All : new(Array.FindAll(observations, has));
    }

    public string Station { get; }

    public Timeline All { get; }

    /// <summary>The observations that have a wind. A buoy may report wind and waves at different minutes.</summary>
    public Timeline Winds { get; }

    public Timeline Waves { get; }
}
