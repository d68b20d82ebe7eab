using NadirWind.Gridding.Kriging;
using NadirWind.Validation.Buoys;

namespace NadirWind.Validation.Collocation;

/// <summary>
/// Finds the stations within reach of each record, and keeps each station's distance to the nearest record so far. A
/// station that is d farther than both cannot matter until the track has run d, so it waits in a queue for that long,
/// and most records meet none. Distances are chords, which are never longer than the way over the sea.
/// </summary>
internal sealed class StationFinder
{
    /// <summary>Keeps a station at the very limit from being lost to rounding.</summary>
    private const double MarginKm = 0.001;

    private readonly IReadOnlyList<BuoySeries> _buoys;
    private readonly double _reachKm;
    private readonly (Site Centre, double RadiusKm)[] _ranges;
    private readonly double[] _nearestKm;
    private readonly PriorityQueue<int, double> _dueAtKm = new();
    private readonly List<int> _found = [];
    private Site _last;
    private double _trackKm;

    public StationFinder(IReadOnlyList<BuoySeries> buoys, double reachKm)
    {
        (_buoys, _reachKm) = (buoys, reachKm + MarginKm);
        _ranges = [.. buoys.Select(Range)];
        _nearestKm = [.. buoys.Select(_ => double.PositiveInfinity)];
        _dueAtKm.EnqueueRange(Enumerable.Range(0, buoys.Count), 0);
    }

    /// <summary>Along the great circle. NaN before the first record that is kept.</summary>
    public double NearestKm(int station) =>
        double.IsFinite(_nearestKm[station]) ? Site.ArcOfChordKm(_nearestKm[station]) : double.NaN;

    /// <summary>The stations within reach of a record at its time. The list is reused.</summary>
    /// <param name="isKept">Whether the record counts for <see cref="NearestKm"/>.</param>
    public List<int> Near(double time, double latitude, double longitude, bool isKept)
    {
        // The track grows even where it stands still, since a drifting buoy may have come nearer.
        Site place = Site.OnEarth(latitude, longitude, 0);
        _trackKm = Math.BitIncrement(_trackKm + place.ChordKm(_last));
        _last = place;
        _found.Clear();
        while (_dueAtKm.TryPeek(out int station, out double due) && due < _trackKm)
        {
            double leastKm = place.ChordKm(_ranges[station].Centre) - _ranges[station].RadiusKm;
            if (leastKm < MattersWithinKm(station) && _buoys[station].All.Nearest(time) is { } reading)
            {
                double km = place.ChordKm(Site.OnEarth(reading.Latitude, reading.Longitude, 0));
                _nearestKm[station] = isKept ? Math.Min(_nearestKm[station], km) : _nearestKm[station];
                if (km < _reachKm)
                {
                    _found.Add(station);
                }
            }

            _dueAtKm.DequeueEnqueue(station, _trackKm + Math.Max(0, leastKm - MattersWithinKm(station)));
        }

        return _found;
    }

    /// <summary>A ball that holds every place where the buoy has been.</summary>
    private static (Site Centre, double RadiusKm) Range(BuoySeries buoy)
    {
        Site[] places =
        [
            .. buoy
                .All.Observations.Select(reading => (reading.Latitude, reading.Longitude))
                .Distinct()
                .Select(place => Site.OnEarth(place.Latitude, place.Longitude, 0)),
        ];
        return (places[0], places.Max(place => place.ChordKm(places[0])));
    }

    private double MattersWithinKm(int station) => Math.Max(_reachKm, _nearestKm[station]);
}
