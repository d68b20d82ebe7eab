using System.Buffers;
using NadirWind.Records.Text;

namespace NadirWind.Records.NetCdf;

/// <summary>
/// A variable of any rank, read as doubles in row-major order. A row is one step of the first dimension.
/// </summary>
public abstract class NetCdfVariable(
    string fileName,
    string path,
    NetCdfType type,
    long[] shape,
    NetCdfAttributes attributes
)
{
    private Packing? _packing;

    public string Path { get; } = path;

    public NetCdfType Type { get; } = type;

    public IReadOnlyList<long> Shape { get; } = shape;

    /// <summary>The name of each dimension, without its group. Empty where a plain HDF5 file gives none.</summary>
    public abstract IReadOnlyList<string> Dimensions { get; }

    public NetCdfAttributes Attributes { get; } = attributes;

    /// <summary>The number of values; <see cref="long.MaxValue"/> where the declared shape overflows.</summary>
    public long Length { get; } = Product(shape);

    /// <summary>
    /// True for a netCDF-4 series along an unlimited dimension. It is stored only as far as it was written, and netCDF
    /// takes the rest as missing.
    /// </summary>
    public virtual bool MayEndEarly => false;

    /// <summary>The last part of <see cref="Path"/>.</summary>
    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    protected long RowLength { get; } = Product(shape.AsSpan(Math.Min(1, shape.Length)));

    /// <summary>
    /// All values in real units. Fill values, missing values and values outside the valid range are NaN.
    /// </summary>
    public double[] Read()
    {
        double[] values = ReadRaw();
        Unpack(values);
        return values;
    }

    /// <summary>
    /// As <see cref="Read"/>, but in row-major order of the named dimensions, however the file orders them. Any
    /// dimension that is not named must have length 1.
    /// </summary>
    public double[] ReadAs(params string[] dimensions)
    {
        double[] values = Read();
        NetCdfCells cells = new([.. dimensions.Select(name => (name, AxisOf(name) < 0 ? 0 : Shape[AxisOf(name)]))]);
        return cells.Count == Length && cells.Spread(this, values) is { } valueAt
            ? [.. Enumerable.Range(0, cells.Count).Select(valueAt)]
            : throw Error(
                $"its dimensions are ({Excerpt.Of(string.Join(", ", Dimensions))}), where "
                    + $"({Excerpt.Of(string.Join(", ", dimensions))}) are expected. "
                    + "Cut the others to length 1 with ncks -d"
            );
    }

    /// <summary>As <see cref="Read"/>, in the quantity's own unit. Refuses a unit that it does not have.</summary>
    public double[] ReadIn(Quantity quantity)
    {
        string units = Attributes.Text("units") ?? "";
        Unit unit = (quantity == Quantity.Any ? Unit.Same : quantity.FindUnit(units))
            ?? throw Error($"it is in '{Excerpt.Of(units)}'. Give it in {quantity.UnitNames}");
        return unit == Unit.Same ? Read() : Array.ConvertAll(Read(), unit.Apply);
    }

    /// <summary>The place of a dimension in <see cref="Shape"/>, or -1.</summary>
    public int AxisOf(string dimension) => Dimensions.ToList().IndexOf(dimension);

    /// <summary>All values as they are stored, as flags need.</summary>
    public double[] ReadRaw()
    {
        if (Length > Limits.NetCdfValuesAtOnce)
        {
            throw Error($"it declares more than the limit of {Limits.NetCdfValuesAtOnce:N0} values. Split the file");
        }

        CheckReadable();
        MemoryLimit.Require(Length * (sizeof(double) + Type.Size()), $"{fileName}: variable {Path}", "split the file");
        double[] values = new double[Length];
        ReadRaw(0, values);
        return values;
    }

    /// <summary>All values in <see cref="UtcSeconds"/>, from the variable's own CF units.</summary>
    /// <param name="given">The user's units, for a variable that has none.</param>
    public double[] ReadTimes(TimeUnits? given = null)
    {
        TimeUnits units = FindTimeUnits()
            ?? given
            ?? throw Error("its units name no epoch. Give them, as in --time-units \"seconds since 2000-01-01\"");
        return Array.ConvertAll(Read(), units.ToSeconds);
    }

    /// <summary>Fills <paramref name="values"/> with whole rows as they are stored.</summary>
    public void ReadRaw(long firstRow, Span<double> values)
    {
        CheckReadable();
        if (values.IsEmpty)
        {
            return;
        }

        int size = values.Length * Type.Size();
        byte[] bytes = ArrayPool<byte>.Shared.Rent(size);
        ReadRows(firstRow, values.Length / RowLength, bytes.AsSpan(0, size));
        Type.Widen(bytes, values);
        ArrayPool<byte>.Shared.Return(bytes);
    }

    /// <summary>
    /// Turns stored values into real ones. Pass false where the file's valid range is known to be wrong.
    /// </summary>
    public void Unpack(Span<double> values, bool obeyValidRange = true) =>
        (_packing ??= new Packing(this)).Apply(values, obeyValidRange);

    /// <summary>Null where the units are not a CF time.</summary>
    public TimeUnits? FindTimeUnits()
    {
        string calendar = Attributes.Text("calendar")?.ToLowerInvariant() ?? "";
        return calendar is "" or "standard" or "gregorian" or "proleptic_gregorian" or "utc"
            ? TimeUnits.Parse(Attributes.Text("units") ?? "", calendar == "proleptic_gregorian")
            : throw Error(
                $"its calendar '{Excerpt.Of(calendar)}' is not that of real dates. Convert it to the standard calendar"
            );
    }

    /// <summary>How far above the sea its sensor is, where an attribute says so.</summary>
    public double? SensorHeightM() =>
        Attributes.Number("sensor_height")
        ?? Attributes.Number("installed_height")
        ?? -Attributes.Number("sensor_depth");

    /// <summary>An error that names the file and this variable.</summary>
    public InputException Error(string causeAndWayOut) => new($"{fileName}: variable {Path}: {causeAndWayOut}.");

    /// <summary>Refuses, before anything is allocated, a variable that cannot be read.</summary>
    public virtual void CheckReadable()
    {
        if (Length > Limits.NetCdfValues)
        {
            throw Error(
                $"it declares more than the limit of {Limits.NetCdfValues:N0} values. "
                    + "The file is probably corrupt: fetch it again"
            );
        }
    }

    /// <summary>Reads rows in this machine's byte order.</summary>
    protected abstract void ReadRows(long firstRow, long rows, Span<byte> bytes);

    private static long Product(ReadOnlySpan<long> shape)
    {
        long product = 1;
        foreach (long length in shape)
        {
            product = length != 0 && product > long.MaxValue / length ? long.MaxValue : product * length;
        }

        return product;
    }
}
