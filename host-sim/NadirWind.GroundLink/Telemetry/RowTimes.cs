using NadirWind.Records;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>The times of consecutive rows, in the records' seconds. NaN where no row has one.</summary>
/// <param name="Repeated">How many rows have the time of the row before.</param>
/// <param name="Backward">How many have an earlier one.</param>
public sealed record RowTimes(
    double First,
    double Last,
    double Earliest,
    double Latest,
    long Repeated,
    long Backward
)
{
    public static RowTimes None { get; } = Of(double.NaN);

    public bool IsEmpty => double.IsNaN(First);

    public static RowTimes Of(double time)
    {
        time = UtcSeconds.IsDate(time) ? time : double.NaN;
        return new(time, time, time, time, 0, 0);
    }

    public static RowTimes Of(SentRow[] rows)
    {
        (double first, double last, double earliest, double latest, long repeated, long backward) = None;
        foreach (SentRow row in rows)
        {
            double time = row.Time;
            if (UtcSeconds.IsDate(time))
            {
                repeated += time == last ? 1 : 0;
                backward += time < last ? 1 : 0;
                (first, last) = (double.IsNaN(first) ? time : first, time);
                (earliest, latest) = (earliest < time ? earliest : time, latest > time ? latest : time);
            }
        }

        return new(first, last, earliest, latest, repeated, backward);
    }

    /// <summary>These rows, followed by others.</summary>
    public RowTimes Then(RowTimes next)
    {
        if (IsEmpty || next.IsEmpty)
        {
            return IsEmpty ? next : this;
        }

        return new(
            First,
            next.Last,
            Math.Min(Earliest, next.Earliest),
            Math.Max(Latest, next.Latest),
            Repeated + next.Repeated + (next.First == Last ? 1 : 0),
            Backward + next.Backward + (next.First < Last ? 1 : 0)
        );
    }
}
