using NadirWind.Records.Altimeter;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>Turns a product's netCDF variables into series in this project's units.</summary>
/// <param name="product">It knows the file's faults.</param>
/// <param name="options">They may give the time's units.</param>
/// <param name="notices">Gets a line for each unit that is in doubt.</param>
internal sealed class NetCdfSeries(Product product, ReadOptions options, List<string> notices)
{
    /// <summary>The length of the longest series so far.</summary>
    public long Records { get; private set; }

    /// <summary>Unpacked, and in whatever unit the file has.</summary>
    public FieldSeries Plain(NetCdfVariable variable) => Create(variable, convert: null, obeyValidRange: true);

    /// <summary>Null for an optional field in a unit that does not fit it.</summary>
    public FieldSeries? For(ColumnSpec field, NetCdfVariable variable)
    {
        string units = variable.Attributes.Text("units") ?? "";
        Func<double, double>? convert = null;
        if (field == Fields.Time)
        {
            convert = TimeUnitsOf(variable).ToSeconds;
        }
        else if ((field == Fields.SigmaKu || field == Fields.SigmaC) && IsLinear(variable, units))
        {
            convert = ratio => ratio > 0 ? 10 * Math.Log10(ratio) : double.NaN;
        }
        else if (UnitOf(field, variable, units) is not { } unit)
        {
            return Unfit(field, variable, units);
        }
        else if (!ReferenceEquals(unit, Unit.Same))
        {
            convert = unit.Apply;
        }

        return Create(variable, convert, !product.WrongValidRange.Contains(field));
    }

    private static Unit? UnitOf(ColumnSpec field, NetCdfVariable variable, string units)
    {
        string key = ColumnSpec.Key(units);
        if (field == Fields.CoastDistance)
        {
            return key switch
            {
                "km" or "kilometers" or "kilometres" => Unit.Same,
                "m" or "meters" or "metres" => new Unit(0.001),
                "" when variable.Name == field.Name => Unit.Same,
                _ => null,
            };
        }

        if (field == Fields.OffNadirAngle)
        {
            return key is "" or "deg2" or "degree2" or "degrees2" ? Unit.Same : null;
        }

        return units == "1" || field.Quantity == Quantity.Any ? Unit.Same : field.Quantity.FindUnit(units);
    }

    private FieldSeries? Unfit(ColumnSpec field, NetCdfVariable variable, string units)
    {
        if (Fields.All.Contains(field))
        {
            throw variable.Error($"it is in '{Excerpt.Of(units)}'. Give {field.Name} in {field.Quantity.UnitNames}");
        }

        notices.Add($"{Excerpt.Of(variable.Path)} is not read: '{Excerpt.Of(units)}' is not a unit of {field.Name}.");
        return null;
    }

    private TimeUnits TimeUnitsOf(NetCdfVariable time) =>
        time.FindTimeUnits()
        ?? options.Table.TimeUnits
        ?? throw time.Error("its units name no epoch. Give them, as in --time-units \"seconds since 2000-01-01\"");

    /// <summary>
    /// CF's unit for backscatter is "1", a ratio, but some producers write that for decibels and say so.
    /// </summary>
    private bool IsLinear(NetCdfVariable sigma, string units)
    {
        if (units != "1")
        {
            return ColumnSpec.Key(units) is "m2m2" or "linear" or "ratio" or "dimensionless" or "unitless";
        }

        string about = $"{sigma.Attributes.Text("long_name")} {sigma.Attributes.Text("comment")}";
        bool saysDecibels =
            (
                about.Contains("dB", StringComparison.Ordinal)
                || about.Contains("decibel", StringComparison.OrdinalIgnoreCase)
            ) && !about.Contains("linear", StringComparison.OrdinalIgnoreCase);
        (string reading, string other) = saysDecibels
            ? ("dB, as its description says", "linear")
            : ("a linear ratio", "dB");
        notices.Add(
            $"{Excerpt.Of(sigma.Path)} has units of 1, and is read as {reading}. If that is wrong, run: "
                + $"ncatted -a units,{Excerpt.Of(sigma.Name)},o,c,{other} FILE"
        );
        return !saysDecibels;
    }

    private FieldSeries Create(NetCdfVariable variable, Func<double, double>? convert, bool obeyValidRange)
    {
        variable.CheckReadable();
        Records = Math.Max(Records, variable.Length);
        double undeclaredFill = variable.Type == NetCdfType.Short ? product.UndeclaredFill : double.NaN;
        double[]? whole = null;
        return new FieldSeries(variable.Path, Read);

        void Read(long first, Span<double> values)
        {
            int written = (int)Math.Clamp(variable.Length - first, 0, values.Length);
            values[written..].Fill(double.NaN);
            values = values[..written];
            if (variable.Shape[0] == variable.Length)
            {
                variable.ReadRaw(first, values);
            }
            else
            {
                // The records lie along a later dimension, within one row.
                whole ??= variable.ReadRaw();
                whole.AsSpan((int)first, written).CopyTo(values);
            }

            if (!double.IsNaN(undeclaredFill))
            {
                values.Replace(undeclaredFill, double.NaN);
            }

            variable.Unpack(values, obeyValidRange);
            for (int i = 0; convert is not null && i < values.Length; i++)
            {
                values[i] = convert(values[i]);
            }
        }
    }
}
