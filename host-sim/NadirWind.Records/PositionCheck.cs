using System.Runtime.CompilerServices;

namespace NadirWind.Records;

/// <summary>
/// Finds the positions that their neighbours make impossible: the platform would have had to leave its track and come
/// back faster than it can move. Where there are neighbours on one side only, just the two usual mistakes are found:
/// 0°, 0° from a receiver with no fix, and a lost sign. A jump that the later positions follow is another track, as
/// in joined files, and is left alone. Use one for each file, and give it the positions in order.
/// </summary>
public sealed class PositionCheck
{
    /// <summary>How many positions on each side are looked at. A longer run of wrong ones passes for a track.</summary>
    private const int Neighbours = 16;

    private const double KmPerDegree = Sphere.RadiusKm * Math.PI / 180;

    /// <summary>A wrong position that is nearer than this to the track does little harm.</summary>
    private const double ShortStepKm = 100;

    /// <summary>No satellite's track moves faster.</summary>
    private const double SatelliteKmPerSecond = 8;

    private readonly double _kmPerSecond;
    private readonly double _slackKm;

    /// <summary>A buoy's file holds one platform. Other files may hold several, or scattered points.</summary>
    private readonly bool _isOnePlatform;

    /// <summary>A ring of the last positions that were accepted.</summary>
    private readonly TimeAndPlace[] _recent = new TimeAndPlace[Neighbours];
    private TimeAndPlace _last = new(double.NaN, double.NaN, double.NaN);
    private long _accepted;
    private TimeAndPlace _firstRejected;
    private long _rejected;
    private int _rejectedInRow;
    private bool _isInOutage;

    /// <summary>Whether the first position was 0°, 0°, and was accepted because no other was known yet.</summary>
    private bool _isStartInDoubt;
    private long _missedAtStart;

    private PositionCheck(double kmPerSecond, double slackKm, bool isOnePlatform = false) =>
        (_kmPerSecond, _slackKm, _isOnePlatform) = (kmPerSecond, slackKm, isOnePlatform);

    /// <summary>The warnings for what has been found so far.</summary>
    public IEnumerable<string> Findings
    {
        get
        {
            if (_missedAtStart > 0)
            {
                yield return $"It starts with {Plural.Of(_missedAtStart, "position")} at 0, 0, as from a receiver with "
                    + "no fix. That showed only when a true position came, so those rows, and any mean of them, are "
                    + "in the wrong place. Leave them out.";
            }

            if (_rejected > 0)
            {
                yield return $"The neighbours of {Plural.Of(_rejected, "position")} make "
                    + $"{(_rejected == 1 ? "it" : "them")} impossible, as after a lost fix or sign. "
                    + "Such a position is dropped, and counts as missing. "
                    + $"The first is {_firstRejected.Latitude:0.###}, {_firstRejected.Longitude:0.###} "
                    + $"at {UtcSeconds.ToText(_firstRejected.Time)}.";
            }
        }
    }

    /// <summary>For an altimeter's records. The slack allows for rounded times and positions.</summary>
    public static PositionCheck ForTrack() => new(SatelliteKmPerSecond, slackKm: 25);

    /// <summary>For winds, of which two in a row may lie on opposite edges of a swath.</summary>
    public static PositionCheck ForWinds() => new(SatelliteKmPerSecond, slackKm: 2000);

    /// <summary>For a buoy or a ship: about 40 knots, and the circle of a mooring.</summary>
    public static PositionCheck ForBuoy() => new(kmPerSecond: 0.02, slackKm: 5, isOnePlatform: true);

    /// <summary>Judges the next position. One that is missing, or has no time, is not rejected.</summary>
    /// <param name="fix">The position.</param>
    /// <param name="following">Those after it, as far as they are known. They are read only in case of doubt.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Rejects(TimeAndPlace fix, IEnumerable<TimeAndPlace> following)
    {
        // Nearly every position is a short step from the one before, and needs no more thought.
        double stepKm = DegreesBetween(_last, fix) * KmPerDegree;
        bool isShortStep = stepKm < ShortStepKm && stepKm <= ReachKm(_last, fix);
        if (!isShortStep || _isInOutage)
        {
            return IsWhole(fix) && Judge(fix, following);
        }

        Accept(fix);
        return false;
    }

    /// <summary>Passes items through, with each impossible position taken out. It holds few at a time.</summary>
    /// <param name="items">In order.</param>
    /// <param name="fixOf">An item's position.</param>
    /// <param name="withoutPosition">The same item with no position.</param>
    /// <param name="mayReadAhead">False where each item must be passed on before the next is asked for.</param>
    public IEnumerable<T> Clear<T>(
        IEnumerable<T> items,
        Func<T, TimeAndPlace> fixOf,
        Func<T, T> withoutPosition,
        bool mayReadAhead = true
    )
    {
        // Enough to see past a receiver's first minutes without a fix.
        int mostHeld = mayReadAhead ? 1024 : 0;
        Queue<T> held = [];
        IEnumerable<TimeAndPlace> following = held.Select(fixOf);
        foreach (T item in items)
        {
            held.Enqueue(item);
            if (held.Count > mostHeld)
            {
                yield return Cleared(held.Dequeue());
            }
        }

        while (held.Count > 0)
        {
            yield return Cleared(held.Dequeue());
        }

        T Cleared(T item) => Rejects(fixOf(item), following) ? withoutPosition(item) : item;
    }

    private static bool IsWhole(TimeAndPlace fix) => double.IsFinite(fix.Time + fix.Latitude + fix.Longitude);

    private static bool IsNoFix(TimeAndPlace fix) => fix is { Latitude: 0, Longitude: 0 };

    /// <summary>Quick, and never less than the true angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DegreesBetween(TimeAndPlace one, TimeAndPlace other)
    {
        double east = Math.Abs(one.Longitude - other.Longitude);
        return Math.Abs(one.Latitude - other.Latitude) + (east > 180 ? Math.Abs(360 - east) : east);
    }

    private static double Km(TimeAndPlace one, TimeAndPlace other) =>
        Sphere.DistanceKm(one.Latitude, one.Longitude, other.Latitude, other.Longitude);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ReachKm(TimeAndPlace one, TimeAndPlace other) =>
        _slackKm + (_kmPerSecond * Math.Abs(one.Time - other.Time));

    private bool Reaches(TimeAndPlace one, TimeAndPlace other) =>
        Math.Min(DegreesBetween(one, other), 180) * KmPerDegree <= ReachKm(one, other)
        || Km(one, other) <= ReachKm(one, other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Accept(TimeAndPlace fix)
    {
        _last = _recent[_accepted++ % Neighbours] = fix;
        _rejectedInRow = 0;
    }

    /// <summary>True where it is rejected. An outage may last any time, and a run of other faults may not.</summary>
    private bool Judge(TimeAndPlace fix, IEnumerable<TimeAndPlace> following)
    {
        if (_isStartInDoubt && !IsNoFix(fix))
        {
            _isStartInDoubt = false;
            if (IsNoFix(_last) && !Reaches(_last, fix))
            {
                (_missedAtStart, _accepted) = (_accepted, 0);
            }
        }

        bool isImpossible = IsNoFix(fix)
            ? _isInOutage || IsImpossible(fix, following)
            : _rejectedInRow < Neighbours && IsImpossible(fix, following);
        _isInOutage = isImpossible && IsNoFix(fix);
        if (!isImpossible)
        {
            _isStartInDoubt |= _accepted == 0 && IsNoFix(fix) && following.Where(IsWhole).All(IsNoFix);
            Accept(fix);
            return false;
        }

        _firstRejected = _rejected++ == 0 ? fix : _firstRejected;
        _rejectedInRow += _isInOutage ? 0 : 1;
        return true;
    }

    private bool IsImpossible(TimeAndPlace fix, IEnumerable<TimeAndPlace> following)
    {
        List<TimeAndPlace> ahead = [];
        foreach (TimeAndPlace next in following)
        {
            if (IsWhole(next) && !IsNoFix(next))
            {
                ahead.Add(next);
            }
            else if (IsWhole(next) && IsNoFix(fix) && ahead.Count == 0)
            {
                // An outage is judged by its last record, which is the nearest in time to a true position.
                fix = next;
            }

            if (ahead.Count == Neighbours)
            {
                break;
            }
        }

        if (IsNoFix(fix) && IsAlone(fix, NeighboursWith(ahead)))
        {
            return true;
        }

        // Whether it is out of reach of the position before it, and of a later one that continues from that.
        int run = ahead.FindIndex(next => !Reaches(fix, next));
        bool leavesTrack = _accepted > 0 && !Reaches(_last, fix);
        bool trackResumes = run >= 0 && (_accepted == 0 || Reaches(_last, ahead[run]));
        return (leavesTrack || trackResumes)
            && IsOutvoted(fix, leavesTrack ? _last : ahead[run], ahead, leavesTrack && trackResumes ? run : -1);
    }

    /// <summary>The last positions that were accepted, oldest first, and then those ahead.</summary>
    private TimeAndPlace[] NeighboursWith(List<TimeAndPlace> ahead)
    {
        int oldest = (int)(Math.Max(_accepted, Neighbours) % Neighbours);
        int held = (int)Math.Min(_accepted, Neighbours);
        return [.. _recent[oldest..held], .. _recent[..oldest], .. ahead];
    }

    /// <summary>
    /// Whether a position is far from all its neighbours and out of reach of some, while they lie near each other. This
    /// finds 0°, 0° where the neighbours are no one track, as when tracks are joined, mixed or shuffled.
    /// </summary>
    private bool IsAlone(TimeAndPlace fix, TimeAndPlace[] neighbours)
    {
        if (Array.TrueForAll(neighbours, other => Reaches(fix, other)))
        {
            return false;
        }

        double gapKm = neighbours.Min(other => Km(fix, other));
        int nearAnother = neighbours.Count(one => neighbours.Count(other => Km(one, other) < gapKm / 4) > 1);
        return gapKm > _slackKm && (_isOnePlatform || 4 * nearAnother >= 3 * neighbours.Length);
    }

    /// <summary>Whether most of the neighbours form a track that a position is far from.</summary>
    /// <param name="fix">The position.</param>
    /// <param name="onTrack">A neighbour that it cannot be reached from.</param>
    /// <param name="ahead">The neighbours after it.</param>
    /// <param name="run">How many of those pass before the track resumes. -1 with a track on one side only.</param>
    private bool IsOutvoted(TimeAndPlace fix, TimeAndPlace onTrack, List<TimeAndPlace> ahead, int run)
    {
        TimeAndPlace[] neighbours = NeighboursWith(ahead);
        TimeAndPlace[] track = Array.FindAll(neighbours, other => Km(other, onTrack) < Km(other, fix));
        int alike = neighbours.Length - track.Length;

        // Positions within its reach, outside its own run, belong to a second platform whose records are mixed in.
        // A few others may be faults of their own, and more show that the points are scattered.
        const int MostOtherFaults = 3;
        bool isLoneExcursion =
            alike <= run + MostOtherFaults && neighbours.Except(track).Count(other => Reaches(fix, other)) <= run;
        return (isLoneExcursion || IsUsualMistake(fix, onTrack))
            && track.Length > Math.Max(alike, 1)
            && IsTrack(track, Km(fix, onTrack));
    }

    private bool IsUsualMistake(TimeAndPlace fix, TimeAndPlace onTrack) =>
        IsNoFix(fix)
        || Reaches(onTrack, fix with { Latitude = -fix.Latitude })
        || Reaches(onTrack, fix with { Longitude = -fix.Longitude })
        || Reaches(onTrack, fix with { Latitude = -fix.Latitude, Longitude = -fix.Longitude });

    /// <summary>Scattered points prove nothing: three steps in four must be under a quarter of the jump.</summary>
    private static bool IsTrack(TimeAndPlace[] points, double jumpKm) =>
        4 * points.Zip(points.Skip(1), Km).Count(stepKm => stepKm < jumpKm / 4) >= 3 * (points.Length - 1);
}
