using NadirWind.Records.Altimeter;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>Finds the variable for each field of a netCDF file's product.</summary>
internal sealed class ProductVariables
{
    /// <summary>What the products of Ka-band altimeters give as their mission or sensor.</summary>
    private static readonly string[] KaBandMarks = ["SARAL", "AltiKa"];

    private readonly NetCdfFile _file;
    private readonly ReadOptions _options;
    private readonly NetCdfVariable? _sigma;

    /// <summary>The variable whose dimension is that of the records.</summary>
    private readonly NetCdfVariable _leader;

    public ProductVariables(NetCdfFile file, Product product, ReadOptions options)
    {
        (_file, Product, _options) = (file, product, options);
        WindFileFormat.RefuseNewer(file);
        NetCdfVariable? ku = IsMapped(Fields.SigmaKa) ? null : Lookup(Fields.SigmaKu);
        _sigma = ku ?? Lookup(Fields.SigmaKa);
        IsKaBand = _sigma is not null && (ku is null || SaysKaBand(ku));
        _leader = _sigma ?? WindOrWaves();
        if (!IsSeries(_leader))
        {
            throw _leader.Error(
                $"it has {_leader.Shape.Count} dimensions, and records have one. "
                    + "Name a 1-Hz variable with --variable sigma0_ku=NAME"
            );
        }

        if (_sigma is not null && IsLayoutKnown && !Product.Signature.Contains(_sigma.Path))
        {
            Product = Product with { Scale = Product.Scale.ForAnotherSigma0() };
        }
    }

    public Product Product { get; }

    public bool IsKaBand { get; }

    public bool IsLayoutKnown => Product.IsLayoutKnown;

    /// <summary>A notice for each field that several variables might have held.</summary>
    public HashSet<string> Choices { get; } = [];

    /// <summary>Every variable along the records. Slow.</summary>
    public IEnumerable<NetCdfVariable> AlongTrack => _file.Variables().Where(IsAlongTrack);

    /// <summary>Null where the file has no such variable along its records. Ka band answers for Ku.</summary>
    public NetCdfVariable? Find(ColumnSpec field)
    {
        if (field == Fields.SigmaKu)
        {
            return _sigma;
        }

        if (IsWithheld(field))
        {
            return null;
        }

        NetCdfVariable? variable = Lookup(field);
        if (variable is not null && IsAlongTrack(variable))
        {
            return variable;
        }

        NetCdfVariable? found = IsMapped(field) ? null : FindCoordinate(field);
        bool isNeeded = IsMapped(field) || (IsLayoutKnown && Fields.All.Contains(field));
        if (found is null && variable is not null && isNeeded)
        {
            throw variable.Error(
                $"it has {variable.Length:N0} values and {_leader.Path} has {_leader.Length:N0}. "
                    + $"Name one that matches with --variable {field.Name}=NAME"
            );
        }

        return found;
    }

    /// <summary>The first of the names that the file has, if it lies along the records.</summary>
    public NetCdfVariable? FindOptional(params string[] names) =>
        First(names) is { } variable && IsAlongTrack(variable) ? variable : null;

    /// <summary>Dimensions of length 1 do not count.</summary>
    private static bool IsSeries(NetCdfVariable variable) =>
        variable.Shape.Count > 0 && variable.Shape.Count(length => length != 1) <= 1;

    private bool IsAlongTrack(NetCdfVariable variable) =>
        IsSeries(variable)
        && (
            variable.Length == _leader.Length
            || (variable.MayEndEarly && _leader.MayEndEarly && SharesDimension(variable))
        );

    private bool SharesDimension(NetCdfVariable variable) => variable.Dimensions.SequenceEqual(_leader.Dimensions);

    private bool IsMapped(ColumnSpec field) => _options.Variables.ContainsKey(field.Name);

    /// <summary>
    /// Ka band has no C beside it, and an attenuation several times that which the chain would put back.
    /// </summary>
    private bool IsWithheld(ColumnSpec field) =>
        !IsMapped(field)
        && (Product.Ignored.Contains(field) || (IsKaBand && (field == Fields.SigmaC || field == Fields.KuAttenuation)));

    private NetCdfVariable? First(string[] names) =>
        names.Select(_file.Find).FirstOrDefault(variable => variable is not null);

    private NetCdfVariable? Lookup(ColumnSpec field)
    {
        if (_options.Variables.TryGetValue(field.Name, out string? path))
        {
            return _file.Find(path)
                ?? throw new InputException(
                    $"{_file.Name}: it has no variable '{path}' for --variable {field.Name}. "
                        + $"{VariableHints.Describe(_file)}"
                );
        }

        // Beside a sigma0, a plain wind_speed may be anybody's.
        bool takesPlainWind = field == Fields.ProductWind && _sigma is null;
        return First(Product.NamesOf(field)) ?? (takesPlainWind ? _file.Find("wind_speed") : null);
    }

    /// <summary>A time or a position in any group, and by any name.</summary>
    private NetCdfVariable? FindCoordinate(ColumnSpec field) =>
        field == Fields.Time || field == Fields.Latitude || field == Fields.Longitude
            ? new FieldFinder(_file, [], new FieldNames(null), choice => Choices.Add(choice)).Find(
                field,
                IsAlongTrack,
                isPreferred: SharesDimension
            )
            : null;

    /// <summary>What the file says outweighs the variable's name, and the field that the user gave it to.</summary>
    private bool SaysKaBand(NetCdfVariable sigma)
    {
        string about = $"{FileTraits.Of(_file).Mission} {_file.Attributes.Text("altimeter_sensor_name")}";
        string name = ColumnSpec.Key($"{sigma.Attributes.Text("long_name")}");
        return Array.Exists(KaBandMarks, mark => about.Contains(mark, StringComparison.OrdinalIgnoreCase))
            || Fields.SigmaKa.Keys.Contains(ColumnSpec.Key(sigma.Name))
            || (
                name.Contains("kaband", StringComparison.Ordinal) && !name.Contains("kuband", StringComparison.Ordinal)
            );
    }

    private NetCdfVariable WindOrWaves()
    {
        NetCdfVariable? variable = Lookup(Fields.ProductWind) ?? Lookup(Fields.WaveHeight);
        if (variable is { Shape.Count: > 1 } && !VariableHints.MayHoldSigma0(_file))
        {
            throw new InputException(
                $"{_file.Name}: it holds {Excerpt.Of(variable.Path)} on {variable.Shape.Count} dimensions and no "
                    + "sigma0, as a swath, a map or a buoy's file does, and not an altimeter's records. "
                    + "Give a swath to grid, and a buoy's file after --buoy."
            );
        }

        bool isMeant = IsLayoutKnown || IsMapped(Fields.ProductWind) || !VariableHints.MayHoldSigma0(_file);
        if (variable is not { Shape.Count: 1 } || !isMeant)
        {
            throw new InputException(
                $"{_file.Name}: it is not a known altimeter product. Name its variables with --variable sigma0_ku=NAME "
                    + $"(and sigma0_c, swh), and give --ku-offset. {VariableHints.Describe(_file)}"
            );
        }

        return _options.AllowsNoSigma0
            ? variable
            : throw new InputException(
                $"{_file.Name}: it holds {Excerpt.Of(variable.Path)} and no sigma0, so no wind can be "
                    + "retrieved from it. "
                    + "Use it with info, collocate, validate or grid."
            );
    }
}
