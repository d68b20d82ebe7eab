using NadirWind.Records.Files;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;

namespace NadirWind.Records.Buoys;

/// <summary>One station's series in netCDF, as Copernicus, OceanSITES, NDBC, TAO and Saildrone write it.</summary>
internal sealed class BuoyNetCdf
{
    private const double ReferenceHeightM = 10;

    /// <summary>Below this, water is no guide to the temperature of the surface.</summary>
    private const double DeepestSurfaceM = 10;

    private static readonly string[] StationAttributes = ["platform_code", "station", "station_id", "site_code"];
    private static readonly string[] VerticalNames = ["deph", "depth", "height", "z", "altitude"];

    private readonly NetCdfFile _file;
    private readonly IReadOnlyList<NetCdfVariable> _variables;
    private readonly NetCdfVariable _time;
    private readonly double[] _times;
    private readonly List<string> _notices = [];
    private readonly FlagReader _reader;
    private readonly FieldFinder _finder;

    private BuoyNetCdf(NetCdfFile file, TableOptions options, FieldNames names)
    {
        (_file, _variables) = (file, file.Variables());
        if (_variables.Any(variable => ColumnSpec.Words(variable.Name).Exists(word => word is "sig0" or "sigma0")))
        {
            throw BuoyFile.HoldsRecords(file.Name);
        }

        _finder = new FieldFinder(file, BuoyColumns.Measured, names, _notices.Add);
        _time = _finder.Find(ColumnSpec.Time, variable => variable.Shape.Count > 0)
            ?? throw new InputException(
                $"{file.Name}: no series of times is among '{_finder.Listing}'. Name it with --variable time=NAME."
            );

        // A single trajectory has a first dimension of length 1.
        TimeDimension = NetCdfCells.AxesOf(_time).Where(axis => axis.Length != 1).ToArray() switch
        {
            [] => _time.Dimensions is [.., string last] ? last : "",
            [var only] => only.Name,
            [var first, ..] => throw _time.Error(
                $"it has {first.Length} series along '{Excerpt.Of(first.Name)}', as several stations or a swath have. "
                    + $"Cut one station out with ncks -d {Excerpt.Of(first.Name)},0"
            ),
        };
        _times = _time.ReadTimes(options.TimeUnits);
        _reader = new FlagReader(InputKind.Buoy, options.GoodValues, _notices.Add);
    }

    private string TimeDimension { get; }

    public static BuoyFile Read(InputFile input, string fileStation, TableOptions options, FieldNames names)
    {
        using NetCdfFile file = NetCdfFile.Open(input);
        string? named = StationAttributes
            .Select(file.Attributes.Text)
            .FirstOrDefault(text => !string.IsNullOrEmpty(text));
        string station = named is null ? fileStation : Excerpt.Printable(named);
        return new BuoyNetCdf(file, options, names).ReadStation(station);
    }

    private BuoyFile ReadStation(string station)
    {
        Dictionary<ColumnSpec, NetCdfVariable> fields = [];
        foreach (ColumnSpec spec in BuoyColumns.Measured)
        {
            if (FindSensor(spec) is { } variable)
            {
                fields[spec] = variable;
            }
        }

        ColumnSpec[] needed = [BuoyColumns.Wind, BuoyColumns.Eastward, BuoyColumns.WaveHeight];
        if (Array.Find(needed, fields.ContainsKey) is not { } main)
        {
            throw new InputException(
                $"{_file.Name}: no wind speed or wave height is among '{_finder.Listing}', "
                    + "and a gust or a spread is not taken for one. Give the station's meteorological or wave file, "
                    + "or name one with --variable wind_speed=NAME or --variable swh=NAME."
            );
        }

        // A flag of the whole reading that differs between levels is left to each sensor.
        List<(Flag Flag, NetCdfVariable Variable)> flags = new NetCdfFlags(_file, fields).Find(_reader, _variables);
        List<(Flag Flag, Func<int, double> Values)> ofReading = [];
        foreach ((Flag flag, NetCdfVariable variable) in flags.FindAll(found => found.Flag.Field is null))
        {
            if (PerTime(variable, NetCdfFlags.Values(variable), fields[main]) is { } values)
            {
                ofReading.Add((flag, values));
                flags.Remove((flag, variable));
            }
        }

        Dictionary<ColumnSpec, Sensor> sensors = fields.ToDictionary(
            field => field.Key,
            field => ReadSensor(field.Key, field.Value, flags)
        );
        Sensor? wind = main == BuoyColumns.WaveHeight ? null : sensors[main];
        Sensor? air = sensors.GetValueOrDefault(BuoyColumns.Air);
        Func<int, double> latitudes = Position(ColumnSpec.Latitude, fields[main]),
            longitudes = Position(ColumnSpec.Longitude, fields[main]);
        ReadingChecks checks = new();
        List<BuoyReading> readings = [];
        for (int i = 0; i < _times.Length; i++)
        {
            if (!double.IsNaN(_times[i]) && !Flag.AnyRulesOut(ofReading, i))
            {
                BuoyReading reading = checks.Read(_times[i], spec => Number(spec, i));
                readings.Add(
                    reading with
                    {
                        WindMs = double.IsNaN(wind?.Values[i] ?? 0) ? double.NaN : reading.WindMs,
                        Latitude = Math.Abs(latitudes(i)) <= 90 ? latitudes(i) : double.NaN,
                        Longitude = Longitudes.WrapOrMissing(longitudes(i)),
                        ThermometerHeightM = air?.HeightsM[i] is > 0 and var height ? height : double.NaN,
                    }
                );
            }
        }

        if (
            _times.Length > 1
            && _times.Zip(_times.Skip(1)).All(step => step.Second - step.First >= DateText.SecondsPerDay)
        )
        {
            _notices.Add(
                "The readings are a day or more apart, so each is probably a mean, and not the wind at its time."
            );
        }

        return new BuoyFile(_file.Name, new Dictionary<string, List<BuoyReading>> { [station] = readings })
        {
            Impossible = checks.Impossible,
            Untimed = _times.Count(double.IsNaN),
            Notices = [.. _notices.Distinct(), .. _reader.Findings(), .. checks.Notices],
        };

        double Number(ColumnSpec spec, int i)
        {
            if (spec == BuoyColumns.Height && !sensors.ContainsKey(spec))
            {
                return wind?.HeightsM[i] is > 0 and var height ? height : double.NaN;
            }

            return sensors.GetValueOrDefault(spec)?.Values[i] ?? double.NaN;
        }
    }

    /// <summary>A wrong wind or wave height spoils every match-up, so the choice of those must be clear.</summary>
    private NetCdfVariable? FindSensor(ColumnSpec spec) =>
        _finder.Find(
            spec,
            fits: variable => spec == BuoyColumns.Height || variable.AxisOf(TimeDimension) >= 0,
            mustBeClear: spec.Quantity == Quantity.Speed || spec == BuoyColumns.WaveHeight,
            isPreferred: variable => !ReadSensor(spec, variable, []).Values.All(double.IsNaN)
        );

    /// <summary>
    /// At each time, the good value from the level nearest to 10 m up or, in the water, to the surface. A level is one
    /// place in all the variable's dimensions but time.
    /// </summary>
    private Sensor ReadSensor(ColumnSpec spec, NetCdfVariable variable, List<(Flag Flag, NetCdfVariable)> allFlags)
    {
        double[] stored = variable.ReadIn(spec.Quantity);
        NetCdfCells cells = new([
            (TimeDimension, _times.Length),
            .. NetCdfCells.AxesOf(variable).Where(axis => axis.Name != TimeDimension),
        ]);
        int levels = cells.Count / Math.Max(1, _times.Length);
        Func<int, double> values = cells.Spread(variable, stored)
            ?? throw variable.Error($"it has not one value for each time of {_time.Path}. Fetch the file again");
        Func<int, double>? heights = Heights(variable, cells, levels);
        List<(Flag Flag, Func<int, double> Values)> flags = [];
        foreach ((Flag flag, NetCdfVariable holder) in allFlags.Where(found => (found.Flag.Field ?? spec) == spec))
        {
            double[] codes = NetCdfFlags.Values(holder);
            Func<int, double>? perTime = PerTime(holder, codes, variable);
            if ((perTime is null ? cells.Spread(holder, codes) : cell => perTime(cell / levels)) is { } perCell)
            {
                flags.Add((flag, perCell));
            }
            else
            {
                _notices.Add($"{flag.Source.Label} is not used for {spec.Name}, whose dimensions are other ones.");
            }
        }

        double wantedM = spec == BuoyColumns.Sea ? 0 : ReferenceHeightM;
        Sensor sensor = new(new double[_times.Length], new double[_times.Length]);
        for (int i = 0; i < _times.Length; i++)
        {
            (double best, double bestHeight) = (double.NaN, double.NaN);
            for (int cell = i * levels; cell < (i + 1) * levels; cell++)
            {
                (double value, double height) = (values(cell), heights?.Invoke(cell) ?? double.NaN);
                bool isTooDeep = spec == BuoyColumns.Sea && height < -DeepestSurfaceM;
                bool isGood = !double.IsNaN(value) && !isTooDeep && !Flag.AnyRulesOut(flags, cell);
                if (isGood && (double.IsNaN(best) || Math.Abs(height - wantedM) < Math.Abs(bestHeight - wantedM)))
                {
                    (best, bestHeight) = (value, height);
                }
            }

            (sensor.Values[i], sensor.HeightsM[i]) = (best, bestHeight);
        }

        return sensor;
    }

    /// <summary>
    /// Metres above the sea at each level: from the sensor's attribute, or from its vertical coordinate.
    /// </summary>
    private Func<int, double>? Heights(NetCdfVariable sensor, NetCdfCells cells, int levels)
    {
        if (sensor.SensorHeightM() is { } stated && levels == 1)
        {
            return _ => stated;
        }

        // TAO gives each sensor a dimension of its own, such as deps, whose variable holds the depth.
        string[] coordinates = (sensor.Attributes.Text("coordinates") ?? "").Split(' ');
        NetCdfVariable? vertical = _variables
            .Where(variable =>
                variable.Attributes.Text("units") is { Length: > 0 } units
                && Quantity.Height.FindUnit(units) is not null
            )
            .Where(variable => variable.Dimensions.All(sensor.Dimensions.Contains))
            .OrderByDescending(variable => coordinates.Contains(variable.Name))
            .FirstOrDefault(variable =>
                sensor.Dimensions.Contains(variable.Name)
                || variable.Attributes.Text("axis") == "Z"
                || VerticalNames.Contains(ColumnSpec.Key(variable.Name))
                || (coordinates.Contains(variable.Name) && VerticalNames.Contains(FieldFinder.StandardName(variable)))
            );
        if (vertical is null)
        {
            return null;
        }

        bool isDown = vertical.Attributes.Text("positive")?.ToLowerInvariant() is { } positive
            ? positive == "down"
            : FieldFinder.StandardName(vertical) == "depth"
                || vertical.Name.StartsWith("dep", StringComparison.OrdinalIgnoreCase);
        double[] heights = Array.ConvertAll(vertical.ReadIn(Quantity.Height), value => isDown ? -value : value);
        return heights.Length >= levels ? cells.Spread(vertical, heights) : null;
    }

    private Func<int, double> Position(ColumnSpec spec, NetCdfVariable main) =>
        _finder.Find(spec, _ => true) is not { } variable
            ? _ => double.NaN
            : PerTime(variable, variable.Read(), main)
                ?? throw variable.Error(
                    "it has several places at one time, as a map or a network has. Cut one station out with ncks -d"
                );

    /// <summary>
    /// A variable's value at each time, or null where it has several. Copernicus gives positions a dimension of their
    /// own, which is as long as that of time and is none of the sensor's.
    /// </summary>
    private Func<int, double>? PerTime(NetCdfVariable variable, double[] values, NetCdfVariable sensor) =>
        variable.Shape.SequenceEqual([_times.Length]) && sensor.AxisOf(variable.Dimensions[0]) < 0
            ? i => values[i]
            : new NetCdfCells((TimeDimension, _times.Length)).Spread(variable, values);

    /// <summary>One quantity at each time, with the height above the sea at which it was measured.</summary>
    private sealed record Sensor(double[] Values, double[] HeightsM);
}
