using NadirWind.Records;
using NadirWind.Records.Swaths;

namespace NadirWind.Gridding.DailyFields;

/// <summary>What became of one file's winds.</summary>
/// <param name="Rejected">Flagged, without a time or a place, or a repeat of the wind before.</param>
/// <param name="First">The earliest time of the unflagged winds, whatever their day.</param>
public sealed record SwathTally(long Used, long Rejected, long OtherDays, double First, double Last)
{
    /// <summary>Adds all of the file's winds or, if it fails part of the way through, none.</summary>
    public static SwathTally Add(Swath swath, WindBoxes boxes)
    {
        int instrument = boxes.Instrument(swath.Instrument);
        WindBoxes own = new(boxes.Date);
        long used = 0,
            rejected = 0,
            otherDays = 0;
        double first = double.PositiveInfinity,
            last = double.NegativeInfinity;
        WindObservation previous = new(double.NaN, double.NaN, double.NaN, double.NaN);
        foreach (WindObservation wind in swath.Winds)
        {
            if (!wind.IsUsable || Seen(wind).Repeats(Seen(previous), ifTimesAreEqual: wind.Equals(previous)))
            {
                rejected++;
                continue;
            }

            (first, last) = (Math.Min(first, wind.Time), Math.Max(last, wind.Time));
            previous = wind;
            if (own.Add(instrument, wind))
            {
                used++;
            }
            else
            {
                otherDays++;
            }
        }

        boxes.Include(own);
        return new SwathTally(used, rejected, otherDays, first, last);
    }

    /// <summary>The day or days that the file covers.</summary>
    public string Period()
    {
        DateTime first = UtcSeconds.ToDateTime(First).Date,
            last = UtcSeconds.ToDateTime(Last).Date;
        return first == last ? $"{first:yyyy-MM-dd}" : $"{first:yyyy-MM-dd} to {last:yyyy-MM-dd}";
    }

    private static TimeAndPlace Seen(in WindObservation wind) => new(wind.Time, wind.Latitude, wind.Longitude);
}
