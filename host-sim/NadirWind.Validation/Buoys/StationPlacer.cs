using NadirWind.Records;
using NadirWind.Records.Buoys;

namespace NadirWind.Validation.Buoys;

/// <summary>
/// Gives one station's readings their position and 10 m neutral wind. Position and height come from the first of: the
/// reading, the station history on its date, and the user's options. Failing those, they are assumed and marked: from
/// the last reading that had them, or else from the history on the nearest date.
/// </summary>
internal sealed class StationPlacer(string station, string file, IReadOnlyList<BuoyReading> readings, BuoySites sites)
{
    /// <summary>No air over open water differs from it by more: one of the thermometers has failed.</summary>
    private const double MaxAirSeaDifferenceC = 40;

    private readonly Deployment[] _positions =
    [
        .. sites.History.Of(station).Where(d => double.IsFinite(d.Latitude + d.Longitude)),
    ];
    private readonly Deployment[] _heights =
    [
        .. sites.History.Of(station).Where(d => double.IsFinite(d.AnemometerHeightM)),
    ];
    private BuoyReading? _lastPlaced = readings
        .Where(r => double.IsFinite(r.Latitude + r.Longitude))
        .Cast<BuoyReading?>()
        .FirstOrDefault();
    private double _lastHeightM = readings.Select(r => r.AnemometerHeightM).FirstOrDefault(double.IsFinite, double.NaN);

    /// <summary>The key of the option that gave a position, if one did.</summary>
    public string? PositionOptionUsed { get; private set; }

    public string? HeightOptionUsed { get; private set; }

    /// <summary>The entries of the history that gave a height, and whose site is above sea level.</summary>
    public HashSet<Deployment> RaisedSites { get; } = [];

    public BuoyObservation[] PlaceAll()
    {
        BuoyObservation[] placed = new BuoyObservation[readings.Count(IsOfUse)];
        foreach ((int index, BuoyReading reading) in readings.Where(IsOfUse).Index())
        {
            placed[index] = Place(reading);
        }

        return placed;

        static bool IsOfUse(BuoyReading reading) =>
            double.IsFinite(reading.WindMs) || double.IsFinite(reading.WaveHeightM);
    }

    private BuoyObservation Place(BuoyReading reading)
    {
        BuoyMarks marks = BuoyMarks.None;
        (double latitude, double longitude) = Position(reading, ref marks);
        double height = double.NaN,
            wind = double.NaN;
        if (double.IsFinite(reading.WindMs))
        {
            height = Height(reading, ref marks);
            wind = WithStability(reading, height);
            if (double.IsNaN(wind))
            {
                wind = NeutralWind.WithoutStability(reading.WindMs, height);
                marks |= BuoyMarks.NeutralProfile;
            }
        }

        return new BuoyObservation(
            reading.Time,
            latitude,
            Longitudes.Wrap(longitude),
            wind,
            reading.WindFromDegrees,
            reading.WaveHeightM,
            reading.WindMs,
            height,
            marks
        );
    }

    private static double WithStability(BuoyReading reading, double heightM)
    {
        if (!(Math.Abs(reading.AirC - reading.SeaC) <= MaxAirSeaDifferenceC))
        {
            return double.NaN;
        }

        double humidity = reading switch
        {
            { HumidityPercent: not double.NaN } => reading.HumidityPercent,
            { DewPointC: not double.NaN } => NeutralWind.HumidityPercent(reading.AirC, reading.DewPointC),
            _ => NeutralWind.DefaultHumidityPercent,
        };
        double pressure = double.IsFinite(reading.PressureHPa) ? reading.PressureHPa : NeutralWind.DefaultPressureHPa;

        // Few files give a height for the thermometer, which on a buoy is on the anemometer's mast.
        double airHeightM = double.IsFinite(reading.ThermometerHeightM) ? reading.ThermometerHeightM : heightM;
        return NeutralWind.WithStability(
            reading.WindMs,
            heightM,
            new SurfaceAir(airHeightM, reading.AirC, reading.SeaC, humidity, pressure)
        );
    }

    private (double Latitude, double Longitude) Position(BuoyReading reading, ref BuoyMarks marks)
    {
        if (double.IsFinite(reading.Latitude + reading.Longitude))
        {
            _lastPlaced = reading;
            return (reading.Latitude, reading.Longitude);
        }

        Deployment? nearest = Nearest(_positions, reading.Time);
        if (nearest?.Covers(reading.Time) != true)
        {
            if (KeyIn(sites.Positions) is { } key)
            {
                PositionOptionUsed = key;
                return sites.Positions[key];
            }

            marks |= BuoyMarks.AssumedPosition;
            if (_lastPlaced is { } last)
            {
                return (last.Latitude, last.Longitude);
            }
        }

        return nearest is null
            ? throw Unknown("position", reading, "--buoy-position LAT,LON")
            : (nearest.Latitude, nearest.Longitude);
    }

    private double Height(BuoyReading reading, ref BuoyMarks marks)
    {
        if (double.IsFinite(reading.AnemometerHeightM))
        {
            return _lastHeightM = reading.AnemometerHeightM;
        }

        // The history is least sure of a raised site, so there the user may name the station and know better.
        Deployment? nearest = Nearest(_heights, reading.Time);
        if (
            nearest?.Covers(reading.Time) != true
            || (nearest.SiteElevationM > 0 && sites.HeightsM.ContainsKey(station))
        )
        {
            if (KeyIn(sites.HeightsM) is { } key)
            {
                HeightOptionUsed = key;
                return sites.HeightsM[key];
            }

            marks |= BuoyMarks.AssumedHeight;
            if (double.IsFinite(_lastHeightM))
            {
                return _lastHeightM;
            }
        }

        if (nearest is { SiteElevationM: > 0 })
        {
            RaisedSites.Add(nearest);
        }

        return nearest?.AnemometerHeightM ?? throw Unknown("anemometer height", reading, "--buoy-height METRES");
    }

    private static Deployment? Nearest(Deployment[] deployments, double time)
    {
        foreach (Deployment deployment in deployments)
        {
            if (deployment.Covers(time))
            {
                return deployment;
            }
        }

        return deployments.MinBy(deployment => deployment.SecondsFrom(time));
    }

    private string? KeyIn<T>(IReadOnlyDictionary<string, T> options) => Array.Find([station, ""], options.ContainsKey);

    private InputException Unknown(string what, BuoyReading reading, string option)
    {
        string wayOut =
            sites.History == StationHistory.Empty
                ? $"Give NDBC's history with --stations stationmetadata.xml, or {option}."
                : $"The station history has none under that name: give {option}.";
        return new InputException(
            $"{file}: no {what} is known for station {station} on "
                + $"{UtcSeconds.ToDateTime(reading.Time):yyyy-MM-dd}. {wayOut}"
        );
    }
}
