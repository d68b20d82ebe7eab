using NadirWind.Records.NetCdf;
using NadirWind.Records.Products;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;

namespace NadirWind.Records.Swaths;

/// <summary>The variables of one netCDF wind product. A file that has them all is that product.</summary>
/// <param name="InstrumentAttribute">The global attribute that names the satellite.</param>
internal sealed record NetCdfSwathProduct(
    string Name,
    string? InstrumentAttribute,
    string Time,
    string Latitude,
    string Longitude,
    string Flag
)
{
    public static IReadOnlyList<NetCdfSwathProduct> All { get; } =
    [
        new("ASCAT Level 2", "source", "time", "lat", "lon", "wvc_quality_flag")
        {
            Rule = FlagRule.Bits(Faults.BadQuality, FlagCodes.AscatRejected),
            Direction = "wind_dir",
            ModelSpeed = "model_speed",
        },
        new("SSMIS netCDF", "satid", "sst_dtime", "latitude", "longitude", "rainfall_rate")
        {
            Rule = new(Faults.Rain, double.Epsilon, double.MaxValue),
        },
        new("NadirWind winds", null, "time", "lat", "lon", "flags"),
    ];

    /// <summary>What the stored values of its flag mean. Null where the file says so itself.</summary>
    public FlagRule? Rule { get; init; }

    /// <summary>Where the wind blows towards, unless the variable's standard name says otherwise.</summary>
    public string? Direction { get; init; }

    public string? ModelSpeed { get; init; }

    public bool Matches(NetCdfFile file) =>
        Array.TrueForAll([Flag, "wind_speed", Time, Latitude, Longitude], name => file.Find(name) is not null);
}

/// <summary>Reads the products of <see cref="NetCdfSwathProduct.All"/>.</summary>
internal sealed class NetCdfSwath
{
    private readonly NetCdfFile _file;
    private readonly NetCdfSwathProduct _product;
    private readonly FlagReader _reader;
    private readonly List<string> _notices = [];
    private readonly NetCdfVariable _speed;
    private readonly NetCdfCells _cells;
    private readonly bool _isMap;

    private NetCdfSwath(NetCdfFile file, NetCdfSwathProduct product, SwathOptions options)
    {
        (_file, _product, _speed) = (file, product, file.Require(WindColumns.Speed.Name));
        _reader = new FlagReader(InputKind.Winds, options.Table.GoodValues, _notices.Add);

        // The cells of a map run along its rows, whatever order the file stores them in.
        string[] places = [.. file.Require(product.Latitude).Dimensions, .. file.Require(product.Longitude).Dimensions];
        _isMap = places is [string rows, string columns] && rows != columns;
        _cells = new([.. NetCdfCells.AxesOf(_speed).OrderBy(axis => _isMap ? Array.IndexOf(places, axis.Name) : 0)]);
    }

    /// <summary>Null where the file is none of them.</summary>
    public static Swath? Read(NetCdfFile file, SwathOptions options)
    {
        WindFileFormat.RefuseNewer(file);
        if (NetCdfSwathProduct.All.FirstOrDefault(product => product.Matches(file)) is not { } product)
        {
            return file.Find(WindColumns.Speed.Name) is { Shape.Count: > 1 }
                ? throw new InputException(
                    $"{file.Name}: it is a map of winds, and none of the products that can be read as observations. "
                        + "Give the satellites' own files, or a CSV of time, lat, lon and wind_speed."
                )
                : null;
        }

        bool useModel = options.PreferModelSpeed && product.ModelSpeed is not null;
        string instrument = (product.InstrumentAttribute is { } name ? file.Attributes.Text(name) : null) ?? file.Name;
        NetCdfSwath swath = new(file, product, options);
        return new Swath(useModel ? $"{product.Name} model" : product.Name, instrument, swath.Winds(useModel))
        {
            Findings = () => swath._notices.Concat(swath._reader.Findings()),
        };
    }

    private IEnumerable<WindObservation> Winds(bool useModel)
    {
        NetCdfVariable time = _file.Require(_product.Time);
        Func<int, double> speeds = Read(_speed.Path, Quantity.Speed),
            wanted = useModel ? Read(_product.ModelSpeed, Quantity.Speed) : speeds,
            times = Spread(time, time.ReadTimes()),
            latitudes = Read(_product.Latitude, Quantity.Any),
            longitudes = Read(_product.Longitude, Quantity.Any),
            directions = Read(useModel ? null : _product.Direction, Quantity.Any);
        bool isFrom = _file.Find(_product.Direction ?? "")?.Attributes.Text("standard_name") == "wind_from_direction";
        List<(Flag Flag, Func<int, double> Values)> flags = useModel ? [] : FindFlags();

        // A daily map's times count from its midnight.
        double lastTime = _isMap ? time.FindTimeUnits()!.ToSeconds(0) + ByteMap.LastSecond : double.MaxValue;

        // The model also covers land and ice, so it is taken only where there is a retrieval.
        for (int i = 0; i < _cells.Count; i++)
        {
            if (!double.IsNaN(speeds(i)))
            {
                (double at, double towardsDeg) = (Math.Min(times(i), lastTime), directions(i) + (isFrom ? 180 : 0));
                yield return new(at, latitudes(i), longitudes(i), wanted(i), towardsDeg, Flag.AnyRulesOut(flags, i));
            }
        }
    }

    private Func<int, double> Read(string? name, Quantity quantity) =>
        name is null ? _ => double.NaN : Spread(_file.Require(name), _file.Require(name).ReadIn(quantity));

    private Func<int, double> Spread(NetCdfVariable variable, double[] values) =>
        _cells.Spread(variable, values)
        ?? throw variable.Error($"its shape is not that of {_speed.Path}. Check that the file is unchanged");

    /// <summary>The product's own flag, and any other of the usual ones that has been added to the file.</summary>
    private List<(Flag Flag, Func<int, double> Values)> FindFlags()
    {
        NetCdfFlags inFile = new(_file, new Dictionary<ColumnSpec, NetCdfVariable> { [WindColumns.Speed] = _speed });
        NetCdfVariable own = _file.Require(_product.Flag);
        FlagSource source = inFile.Describe(own) with { IsList = _product.Rule is null };
        Flag[] stated =
            _product.Rule is { } rule && !_reader.IsOverruled(source)
                ? [_reader.ByRule(source, rule)]
                : _reader.Interpret(source, inFile.Subjects);
        Func<int, double> stored = Spread(own, own.ReadRaw());
        IEnumerable<NetCdfVariable> others = _file
            .Variables()
            .Where(other => other.Path != own.Path && FlagName.Of(other.Name) is not null && _cells.Covers(other));
        return
        [
            .. stated.Select(flag => (flag, stored)),
            .. inFile
                .Find(_reader, others)
                .Select(found => (found.Flag, Spread(found.Variable, NetCdfFlags.Values(found.Variable)))),
        ];
    }
}
