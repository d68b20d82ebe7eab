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

    /// <summary>A ring of the last positions that were accepted.</summary>
    private readonly TimeAndPlace[] _recent = new TimeAndPlace[Neighbours];
    private long _accepted;
    private TimeAndPlace _firstRejected;
    private long _rejected;
    private int _rejectedInRow;
    private bool _isInOutage;

    private PositionCheck(double kmPerSecond, double slackKm) => (_kmPerSecond, _slackKm) = (kmPerSecond, slackKm);

    /// <summary>The warning for what has been rejected so far, if anything has.</summary>
    public IEnumerable<string> Findings =>
        _rejected == 0
            ? []
            :
            [
                $"The neighbours of {Plural.Of(_rejected, "position")} make {(_rejected == 1 ? "it" : "them")} "
                    + "impossible, as after a lost fix or sign. Such a position is dropped, and counts as missing. "
                    + $"The first is {_firstRejected.Latitude:0.###}, {_firstRejected.Longitude:0.###} "
                    + $"at {UtcSeconds.ToText(_firstRejected.Time)}.",
            ];

    /// <summary>Valid once a position has been accepted.</summary>
    private TimeAndPlace Last => _recent[(_accepted - 1) % Neighbours];

    /// <summary>For an altimeter's records. The slack allows for rounded times and positions.</summary>
    public static PositionCheck ForTrack() => new(SatelliteKmPerSecond, slackKm: 25);

    /// <summary>For winds, of which two in a row may lie on opposite edges of a swath.</summary>
    public static PositionCheck ForWinds() => new(SatelliteKmPerSecond, slackKm: 2000);

    /// <summary>For a buoy or a ship: about 40 knots, and the circle of a mooring.</summary>
    public static PositionCheck ForBuoy() => new(kmPerSecond: 0.02, slackKm: 5);

    /// <summary>Judges the next position. One that is missing, or has no time, is not rejected.</summary>
    /// <param name="fix">The position.</param>
    /// <param name="following">Those after it, as far as they are known. They are read only in case of doubt.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Rejects(TimeAndPlace fix, IEnumerable<TimeAndPlace> following)
    {
        // Nearly every position is a short step from the one before, and needs no more thought.
        double stepKm = _accepted > 0 ? DegreesBetween(Last, fix) * KmPerDegree : double.NaN;
        bool isShortStep = stepKm < ShortStepKm && stepKm <= ReachKm(Last, fix);
        if (!isShortStep || _isInOutage)
        {
            return IsWhole(fix) && Judge(fix, following);
        }

        Accept(fix);
        return false;
    }

    /// <summary>Passes items through, with each impossible position taken out. It holds few at a time.</summary>
    public IEnumerable<T> Clear<T>(IEnumerable<T> items, Func<T, TimeAndPlace> fixOf, Func<T, T> withoutPosition)
    {
        // Enough to see past a receiver's first minutes without a fix.
        const int MostHeld = 1024;
        Queue<T> held = [];
        IEnumerable<TimeAndPlace> following = held.Select(fixOf);
        foreach (T item in items)
        {
            held.Enqueue(item);
            if (held.Count > MostHeld)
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
    private static double DegreesBetween(TimeAndPlace one, TimeAndPlace other) =>
        Math.Abs(one.Latitude - other.Latitude) + Math.Abs(one.Longitude - other.Longitude);

    private static double Km(TimeAndPlace one, TimeAndPlace other) =>
        Sphere.DistanceKm(one.Latitude, one.Longitude, other.Latitude, other.Longitude);

    private double ReachKm(TimeAndPlace one, TimeAndPlace other) =>
        _slackKm + (_kmPerSecond * Math.Abs(one.Time - other.Time));

    private bool Reaches(TimeAndPlace one, TimeAndPlace other) =>
        Math.Min(DegreesBetween(one, other), 180) * KmPerDegree <= ReachKm(one, other)
        || Km(one, other) <= ReachKm(one, other);

    private void Accept(TimeAndPlace fix)
    {
        _recent[_accepted++ % Neighbours] = fix;
        _rejectedInRow = 0;
    }

    /// <summary>True where it is rejected. An outage may last any time, and a run of other faults may not.</summary>
    private bool Judge(TimeAndPlace fix, IEnumerable<TimeAndPlace> following)
    {
        bool isImpossible = IsNoFix(fix)
            ? _isInOutage || IsImpossible(fix, following)
            : _rejectedInRow < Neighbours && IsImpossible(fix, following);
        _isInOutage = isImpossible && IsNoFix(fix);
        if (!isImpossible)
        {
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

        // Whether it is out of reach of the position before it, and of a later one that continues from that.
        int run = ahead.FindIndex(next => !Reaches(fix, next));
        bool leavesTrack = _accepted > 0 && !Reaches(Last, fix);
        bool trackResumes = run >= 0 && (_accepted == 0 || Reaches(Last, ahead[run]));
        return (leavesTrack || trackResumes)
            && IsOutvoted(fix, leavesTrack ? Last : ahead[run], ahead, leavesTrack && trackResumes ? run : -1);
    }

    /// <summary>Whether most of the neighbours form a track that a position is far from.</summary>
    /// <param name="fix">The position.</param>
    /// <param name="onTrack">A neighbour that it cannot be reached from.</param>
    /// <param name="ahead">The neighbours after it.</param>
    /// <param name="run">How many of those pass before the track resumes. -1 with a track on one side only.</param>
    private bool IsOutvoted(TimeAndPlace fix, TimeAndPlace onTrack, List<TimeAndPlace> ahead, int run)
    {
        int oldest = (int)(Math.Max(_accepted, Neighbours) % Neighbours);
        int held = (int)Math.Min(_accepted, Neighbours);
        TimeAndPlace[] neighbours = [.. _recent[oldest..held], .. _recent[..oldest], .. ahead];
        TimeAndPlace[] track = Array.FindAll(neighbours, other => Km(other, onTrack) < Km(other, fix));
        int alike = neighbours.Length - track.Length;

        // Positions near it outside its own run belong to a second platform, whose records are mixed in.
        bool isLoneExcursion = alike <= run;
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
