using NadirWind.Records.Altimeter;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Products;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;
using static NadirWind.Records.Swaths.WindColumns;

namespace NadirWind.Records.Swaths;

/// <summary>Reads finished winds from netCDF: a <see cref="SwathProduct"/>, or any swath that follows CF.</summary>
internal sealed class NetCdfSwath
{
    /// <summary>A direction under any name. Its standard name, or else its name, says which way it points.</summary>
    private static readonly ColumnSpec AnyDirection =
        new(Direction.Name, Quantity.Direction, [.. Towards.Names, .. From.Names, .. Direction.Names]);

    private readonly NetCdfFile _file;
    private readonly SwathProduct? _product;
    private readonly SwathOptions _options;
    private readonly FieldNames _names;
    private readonly FieldFinder _finder;
    private readonly FlagReader _reader;
    private readonly PositionCheck _positions = PositionCheck.ForWinds();
    private readonly List<string> _notices = [];
    private readonly Dictionary<ColumnSpec, NetCdfVariable> _fields = [];
    private NetCdfCells _cells = new();

    private NetCdfSwath(NetCdfFile file, SwathProduct? product, SwathOptions options)
    {
        (_file, _product, _options, _names) = (file, product, options, new FieldNames(options.Variables));

        // A known product's choice of variables is no guess.
        _finder = new FieldFinder(file, All, _names, product is null ? _notices.Add : _ => { });
        _reader = new FlagReader(InputKind.Winds, options.Table.GoodValues, _notices.Add);
    }

    /// <summary>The variable whose cells are those of the winds.</summary>
    private NetCdfVariable Main => _fields.GetValueOrDefault(Speed) ?? _fields[Eastward];

    /// <summary>Null where the file holds no such winds, and may hold an altimeter's records.</summary>
    public static Swath? Read(NetCdfFile file, SwathOptions options)
    {
        WindFileFormat.RefuseNewer(file);
        SwathProduct? product = SwathProduct.Of(file);
        NetCdfSwath swath = new(file, product, options);
        if ((product is null && HasSigma0AlongTrack(file, options)) || !swath.FindWind())
        {
            return null;
        }

        string? model = options.PreferModelSpeed ? product?.ModelSpeed : null;
        IEnumerable<WindObservation> winds = swath.Winds(model);
        string[] attributes = product is null ? ["platform", "sensor", "source"] : [product.InstrumentAttribute ?? ""];
        string instrument = string.Join(' ', attributes.Where(name => name != "").Select(file.Attributes.Text)).Trim();
        return new Swath(
            (product?.Name ?? "netCDF winds") + (model is null ? "" : " model"),
            instrument.Length > 0 ? instrument : file.Name,
            winds
        )
        {
            Findings = () => [.. swath._notices, .. swath._reader.Findings(), .. swath._positions.Findings],
        };
    }

    private static bool IsSeries(NetCdfVariable variable) => variable.Shape.Count(length => length != 1) <= 1;

    private static bool IsTimeOffset(NetCdfVariable variable) => ColumnSpec.Words(variable.Name).Contains("dtime");

    private static bool HasSigma0AlongTrack(NetCdfFile file, SwathOptions options) =>
        ((ColumnSpec[])[Fields.SigmaKu, Fields.SigmaKa])
            .SelectMany(field => field.Names.Append(options.Variables.GetValueOrDefault(field.Name, "SIG0_KU")))
            .Any(name => file.Find(name) is { } sigma0 && IsSeries(sigma0));

    /// <summary>
    /// False where the file has no wind. An unknown product's wind of one dimension is left to the reader of records,
    /// unless the user names it.
    /// </summary>
    private bool FindWind()
    {
        bool Fits(NetCdfVariable variable) => _product is not null || variable.Shape.Count > 1;

        // An altimeter's own wind goes by this name, so the user may well give it.
        string? ofRecords = _names[Speed] is null ? _names[Fields.ProductWind] : null;
        if (ofRecords is not null && _file.Find(ofRecords) is { Shape.Count: > 1 } wind)
        {
            _fields[Speed] = wind;
        }

        // Components beside a speed are often a model's.
        if (!(_fields.ContainsKey(Speed) || Add(Speed, Fits)) || _names[Eastward] is not null)
        {
            Add(Eastward, Fits);
            Add(Northward, Fits);
        }

        return _fields.ContainsKey(Speed) || _fields.ContainsKey(Eastward);
    }

    private bool Add(ColumnSpec field, Func<NetCdfVariable, bool> fits) =>
        _finder.Find(field, fits, mustBeClear: true) is { } variable && _fields.TryAdd(field, variable);

    private IEnumerable<WindObservation> Winds(string? model)
    {
        _cells = new NetCdfCells(NetCdfCells.AxesOf(Main));
        NetCdfVariable latitude = Require(ColumnSpec.Latitude),
            longitude = Require(ColumnSpec.Longitude);

        // The cells of a map run along its rows, whatever order the file stores them in.
        string[] places = [.. latitude.Dimensions, .. longitude.Dimensions];
        bool isMap = places is [string rows, string columns] && rows != columns;
        _cells = new([.. NetCdfCells.AxesOf(Main).OrderBy(axis => isMap ? Array.IndexOf(places, axis.Name) : 0)]);
        (ColumnSpec? direction, double turnDeg) = FindDirection();
        Func<int, double> times = Times(places, isMap),
            latitudes = Spread(latitude, latitude.Read()),
            longitudes = Spread(longitude, longitude.Read()),
            speeds = Read(Speed),
            eastward = Read(Eastward),
            northward = Read(Northward),
            directions = Read(direction);
        NetCdfVariable? modelled = model is null ? null : _file.Require(model);
        Func<int, double>? models = modelled is null ? null : Spread(modelled, modelled.ReadIn(Quantity.Speed));
        List<(Flag Flag, Func<int, double> Values)> flags = model is null ? FindFlags() : [];
        if (Main.SensorHeightM() is { } height and not 10)
        {
            _notices.Add($"The wind was measured {height} m up, and is taken as if at 10 m. Only --buoy converts it.");
        }

        // The model also covers land and ice, so it is taken only where there is a retrieval.
        IEnumerable<WindObservation> winds = Enumerable
            .Range(0, _cells.Count)
            .Where(i => !double.IsNaN(speeds(i)) || !double.IsNaN(eastward(i) + northward(i)))
            .Select(WindAt);

        // A map's positions are those of its cells, and were not measured.
        return isMap ? winds : winds.WithoutImpossible(_positions);

        WindObservation WindAt(int i)
        {
            (double speed, double towardsDeg) = models is null
                ? Complete(speeds(i), directions(i) + turnDeg, eastward(i), northward(i))
                : (models(i), double.NaN);
            return new(times(i), latitudes(i), longitudes(i), speed, towardsDeg, Flag.AnyRulesOut(flags, i));
        }
    }

    /// <summary>
    /// Beside those of the cells, a swath may hold the satellite's own position and the time at which it starts.
    /// </summary>
    private NetCdfVariable Require(ColumnSpec field)
    {
        string[] listed = (Main.Attributes.Text("coordinates") ?? "").Split(' ');
        bool IsOfCells(NetCdfVariable variable) =>
            listed.Contains(variable.Name) || variable.Length >= (field == ColumnSpec.Time ? 2 : _cells.Count);

        return _finder.Find(field, one => _cells.Covers(one) && !IsTimeOffset(one), isPreferred: IsOfCells)
            ?? throw new InputException(
                $"{_file.Name}: no {field.Name} that fits the dimensions of {Excerpt.Of(Main.Path)} is among "
                    + $"'{_finder.Listing}'. Name it with --variable {field.Name}=NAME."
            );
    }

    private (ColumnSpec? Field, double TurnDeg) FindDirection()
    {
        if (Array.Find([Towards, From], field => _names[field] is not null) is { } named)
        {
            Add(named, _cells.Covers);
        }
        else if (_finder.Find(AnyDirection, _cells.Covers, mustBeClear: true) is { } variable)
        {
            string[] keys = [FieldFinder.StandardName(variable), ColumnSpec.Key(variable.Name)];
            ColumnSpec[] ways = [Towards, From];
            _fields[keys.SelectMany(key => ways.Where(way => way.Keys.Contains(key))).FirstOrDefault(Direction)] =
                variable;
        }

        DirectionConvention convention = _product?.Directions ?? _options.Directions;
        return WindColumns.FindDirection(_file.Name, field => _fields.GetValueOrDefault(field)?.Path, convention);
    }

    /// <summary>
    /// GHRSST's layout gives one time for the file, and in sst_dtime the offset of each cell from it. SSMIS has whole
    /// times under that name.
    /// </summary>
    /// <param name="places">The dimensions of latitude and longitude.</param>
    /// <param name="isMap">Whether those are two axes.</param>
    private Func<int, double> Times(string[] places, bool isMap)
    {
        NetCdfVariable? offset = _file.Variables().FirstOrDefault(one => IsTimeOffset(one) && _cells.Covers(one));
        NetCdfVariable time = offset?.FindTimeUnits() is null ? Require(ColumnSpec.Time) : offset;
        bool variesWithPlace = offset is not null || time.Dimensions.Intersect(places).Any();
        if (!variesWithPlace && (isMap || (time.Length > 1 && !IsSeries(Main))))
        {
            throw new InputException(
                $"{_file.Name}: it is a map of winds with no time for each cell, as from a model or an analysis. "
                    + "Give the satellites' own files, or a CSV of time, lat, lon and wind_speed."
            );
        }

        string[] known = [.. places, .. time.Dimensions, .. offset?.Dimensions ?? []];
        foreach ((string name, long length) in NetCdfCells.AxesOf(Main))
        {
            if (length > 1 && !known.Contains(name))
            {
                throw Main.Error(
                    $"it has {length} winds for each time and place along '{Excerpt.Of(name)}', as ambiguities or "
                        + $"levels have. Cut one out with ncks -d {Excerpt.Of(name)},0"
                );
            }
        }

        Func<int, double> times = Spread(time, time.ReadTimes(_options.Table.TimeUnits));
        if (offset is not null && offset != time)
        {
            string units = offset.Attributes.Text("units") ?? "";
            double unitSeconds = TimeUnits.Parse($"{units} since 2000-01-01")?.UnitSeconds
                ?? throw offset.Error($"it is in '{Excerpt.Of(units)}'. Give it in seconds");
            Func<int, double> offsets = Spread(offset, offset.Read());
            return cell => times(cell) + (offsets(cell) * unitSeconds);
        }

        // A daily map counts hours from its midnight, and rounds its last minutes up to 24.
        bool isDaily = isMap && time == offset;
        double last = isDaily ? time.FindTimeUnits()!.ToSeconds(0) + ByteMap.LastSecond : double.MaxValue;
        return cell => Math.Min(times(cell), last);
    }

    private Func<int, double> Read(ColumnSpec? field) =>
        field is not null && _fields.TryGetValue(field, out NetCdfVariable? variable)
            ? Spread(variable, variable.ReadIn(field.Quantity))
            : _ => double.NaN;

    private Func<int, double> Spread(NetCdfVariable variable, double[] values) =>
        _cells.Spread(variable, values)
        ?? throw variable.Error($"its shape is not that of {Main.Path}. Check --variable, and that the file is whole");

    /// <summary>A known product's own flag, and any other that the file has.</summary>
    private List<(Flag Flag, Func<int, double> Values)> FindFlags()
    {
        NetCdfFlags inFile = new(_file, _fields);
        IEnumerable<NetCdfVariable> others = _file.Variables().Where(_cells.Covers);
        List<(Flag Flag, Func<int, double> Values)> flags = [];
        if (_product is not null)
        {
            NetCdfVariable own = _file.Require(_product.Flag);
            FlagSource source = inFile.Describe(own) with { IsList = _product.Rule is null };
            Flag[] stated =
                _product.Rule is { } rule && !_reader.IsOverruled(source)
                    ? [_reader.ByRule(source, rule)]
                    : _reader.Interpret(source, inFile.Subjects);
            flags.AddRange(stated.Select(flag => (flag, Spread(own, own.ReadRaw()))));
            others = others.Where(other => other.Path != own.Path && FlagName.Of(other.Name) is not null);
        }

        foreach ((Flag flag, NetCdfVariable variable) in inFile.Find(_reader, others))
        {
            flags.Add((flag, Spread(variable, NetCdfFlags.Values(variable))));
        }

        if (flags is [])
        {
            _notices.Add("It has no quality flag that is used, so winds spoilt by rain, land or ice are kept.");
        }

        return flags;
    }
}
