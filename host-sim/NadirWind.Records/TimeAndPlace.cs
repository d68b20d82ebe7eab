namespace NadirWind.Records;

/// <summary>When and where a satellite made a record, by which one that comes twice is known.</summary>
public readonly record struct TimeAndPlace(double Time, double Latitude, double Longitude)
{
    /// <summary>
    /// Two versions of a product time one record a few milliseconds apart. No altimeter has records this close:
    /// SARAL's 40 Hz are 0.025 s apart.
    /// </summary>
    public const double SameSeconds = 0.02;

    /// <summary>About a kilometre, which allows for another orbit or for positions with two decimals.</summary>
    private const double SameDegrees = 0.01;

    public bool IsPlaced => double.IsFinite(Latitude + Longitude);

    /// <summary>
    /// The one test for a repeated record. Two that both lack a position are told apart by their times alone.
    /// </summary>
    /// <param name="ifTimesAreEqual">
    /// What equal times show. A product has one record for an instant and a place. A table may give different records
    /// one time, such as their day, so there the values must agree too.
    /// </param>
    public bool Repeats(TimeAndPlace other, bool ifTimesAreEqual = true) =>
        Math.Abs(Time - other.Time) < SameSeconds
        && (IsWithin(other, SameDegrees) || (!IsPlaced && !other.IsPlaced))
        && (Time != other.Time || ifTimesAreEqual);

    public bool IsWithin(TimeAndPlace other, double degrees) =>
        Math.Abs(Latitude - other.Latitude) < degrees
        && Math.Abs(Longitudes.Wrap(Longitude - other.Longitude)) < degrees;
}
