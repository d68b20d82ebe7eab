using System.Runtime.InteropServices;
using NadirWind.Records;
using NadirWind.Records.Swaths;

namespace NadirWind.Gridding.DailyFields;

/// <summary>The mean of one instrument's winds in a 1° box within an hour, at their mean place and time.</summary>
/// <remarks>In m/s. The components are NaN where no wind had a direction.</remarks>
public readonly record struct WindBox(
    double Latitude,
    double Longitude,
    double Hour,
    double Speed,
    double Eastward,
    double Northward
)
{
    public bool HasVector => !double.IsNaN(Eastward);
}

/// <summary>
/// Averages a day's observations into boxes as they arrive, in any order (Bentamy et al., section 2.2, item 4).
/// </summary>
public sealed class WindBoxes(DateOnly date)
{
    private const int MinuteBits = 11,
        BoxBits = 16;

    private readonly double _midnight = UtcSeconds.From(date.ToDateTime(TimeOnly.MinValue));
    private readonly Dictionary<string, int> _instruments = [];

    // Sums for each instrument, box and minute, so that memory follows the coverage and not the number of observations.
    private readonly Dictionary<long, BoxSums> _sums = [];

    public DateOnly Date { get; } = date;

    /// <summary>The number that stands for an instrument in <see cref="Add"/>.</summary>
    public int Instrument(string name) =>
        _instruments.TryAdd(name, _instruments.Count) ? _instruments.Count - 1 : _instruments[name];

    /// <summary>False where the observation is from another day.</summary>
    public bool Add(int instrument, in WindObservation wind)
    {
        double hour = (wind.Time - _midnight) / 3600;
        if (hour is not (>= 0 and < 24))
        {
            return false;
        }

        double east = wind.Longitude - (360 * Math.Floor(wind.Longitude / 360));
        int box = (Math.Min((int)(wind.Latitude + 90), 179) * 360) + Math.Min((int)east, 359);
        long key = ((((long)instrument << BoxBits) + box) << MinuteBits) + (int)(hour * 60);
        MakeRoom(_sums.Count + 1);
        ref BoxSums sums = ref CollectionsMarshal.GetValueRefOrAddDefault(_sums, key, out _);
        BoxSums one = new(1, wind.Latitude, east, hour, wind.Speed, 0, 0, 0);
        if (!double.IsNaN(wind.TowardsDeg))
        {
            (double sin, double cos) = double.SinCosPi(wind.TowardsDeg / 180);
            one = one with { Vectors = 1, Eastward = wind.Speed * sin, Northward = wind.Speed * cos };
        }

        sums = sums.Plus(one);
        return true;
    }

    /// <summary>Takes in observations that were gathered apart, under these instrument numbers.</summary>
    public void Include(WindBoxes other)
    {
        MakeRoom(_sums.Count + other._sums.Count);
        foreach ((long key, BoxSums more) in other._sums)
        {
            ref BoxSums sums = ref CollectionsMarshal.GetValueRefOrAddDefault(_sums, key, out _);
            sums = sums.Plus(more);
        }
    }

    /// <summary>
    /// A box's hour starts at its first observation and not on the clock, so that an overpass is never cut in two.
    /// </summary>
    public WindBox[] Average()
    {
        long[] keys = [.. _sums.Keys];
        Array.Sort(keys);
        List<WindBox> boxes = [];
        for (int next = 0; next < keys.Length;)
        {
            BoxSums sums = default;
            for (long first = keys[next]; next < keys.Length && keys[next] - first < 60; next++)
            {
                sums = sums.Plus(_sums[keys[next]]);
            }

            boxes.Add(sums.Mean());
        }

        return [.. boxes];
    }

    /// <summary>
    /// Leaves out each box that repeats another, as when a pass comes both as records and as a table of its winds.
    /// Kriging would take the two for separate measurements, and state too small an error.
    /// </summary>
    public static WindBox[] WithoutRepeats(WindBox[] boxes)
    {
        // Tables round speeds to this, in m/s.
        const double SameSpeed = 0.01;
        Dictionary<(int Row, int Column, int Minute), WindBox> seen = [];
        List<WindBox> kept = [];
        foreach (WindBox box in boxes)
        {
            (int, int, int) place = ((int)Math.Floor(box.Latitude), (int)box.Longitude, (int)(box.Hour * 60));
            bool isRepeat =
                seen.TryGetValue(place, out WindBox other)
                && Seen(box).Repeats(Seen(other))
                && Math.Abs(box.Speed - other.Speed) < SameSpeed
                && (
                    !box.HasVector
                    || double.Hypot(box.Eastward - other.Eastward, box.Northward - other.Northward) < SameSpeed
                );
            if (!isRepeat)
            {
                seen[place] = box;
                kept.Add(box);
            }
        }

        return [.. kept];

        static TimeAndPlace Seen(WindBox box) => new(box.Hour * TimeSpan.SecondsPerHour, box.Latitude, box.Longitude);
    }

    private void MakeRoom(int count)
    {
        // A key, its sums and the dictionary's links.
        const long BytesOfEntry = 84;
        if (count > _sums.Capacity)
        {
            int capacity = Math.Max(count, 2 * _sums.Capacity);
            MemoryLimit.Require(capacity * BytesOfEntry, "Averaging the day's winds", "give fewer files");
            _sums.EnsureCapacity(capacity);
        }
    }

    private readonly record struct BoxSums(
        int Count,
        double Latitude,
        double Longitude,
        double Hour,
        double Speed,
        int Vectors,
        double Eastward,
        double Northward
    )
    {
        public BoxSums Plus(in BoxSums other) =>
            new(
                Count + other.Count,
                Latitude + other.Latitude,
                Longitude + other.Longitude,
                Hour + other.Hour,
                Speed + other.Speed,
                Vectors + other.Vectors,
                Eastward + other.Eastward,
                Northward + other.Northward
            );

        public WindBox Mean() =>
            new(
                Latitude / Count,
                Longitude / Count,
                Hour / Count,
                Speed / Count,
                Eastward / Vectors,
                Northward / Vectors
            );
    }
}
