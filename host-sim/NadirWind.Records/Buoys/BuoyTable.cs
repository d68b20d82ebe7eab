using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;

namespace NadirWind.Records.Buoys;

/// <summary>Buoy readings from a table, which NDBC's standard meteorological files also are.</summary>
internal sealed class BuoyTable
{
    /// <summary>
    /// Looked for only to refuse an altimeter's table, whose times, places and wave heights would pass for a buoy's.
    /// </summary>
    private static readonly ColumnSpec Sigma0 =
        new(Fields.SigmaKu.Name, Quantity.Any, "sig0_ku", "sigma0", "sig0", Fields.SigmaKa.Name, "sig0_ka");

    /// <summary>Copernicus gives a sensor's height as a depth below zero.</summary>
    private static readonly ColumnSpec Depth = new("deph", Quantity.Height);

    private static readonly ColumnSpec[] Wanted =
    [
        ColumnSpec.Latitude, ColumnSpec.Longitude, BuoyColumns.Station, .. BuoyColumns.Measured,
    ];

    private static readonly Unit? Knots = Quantity.Speed.FindUnit("knots");

    private readonly TableReader _table;
    private readonly FlaggedTable _columns;
    private readonly FieldNames _names;
    private readonly ReadingChecks _checks = new();

    private BuoyTable(TableReader table, FieldNames names)
    {
        (_table, _names, _columns) = (table, names, new FlaggedTable(table, InputKind.Buoy));
        FindColumns();
        table.HeaderChanged += FindColumns;
    }

    /// <param name="input">The table.</param>
    /// <param name="fileStation">The station of rows that name none.</param>
    /// <param name="options">The user's answers.</param>
    /// <param name="names">The user's names for fields.</param>
    public static BuoyFile Read(InputFile input, string fileStation, TableOptions options, FieldNames names)
    {
        ColumnSpec wind = names
            .SpecOf(BuoyColumns.Wind)
            .AsRequired(
                "Give an NDBC standard meteorological file, or a table with the columns time and wind_speed or swh. "
                    + "If they have other names, give --variable wind_speed=NAME or --variable swh=NAME",
                names.SpecOf(BuoyColumns.WaveHeight),
                names.SpecOf(BuoyColumns.Eastward),
                Sigma0
            );
        IEnumerable<ColumnSpec> others = Wanted.Where(spec => spec != BuoyColumns.Wind).Prepend(ColumnSpec.Time);
        using TableReader table = TableReader.Open(input, [.. others.Select(names.SpecOf), wind, Sigma0], options);
        return new BuoyTable(table, names).ReadRows(fileStation);
    }

    private void FindColumns()
    {
        if (_table.Find(Sigma0) is not null)
        {
            throw BuoyFile.HoldsRecords(_table.Name);
        }

        _table.RequireTime();
        _columns.Find([.. Wanted, Depth], _names);
    }

    private BuoyFile ReadRows(string fileStation)
    {
        Dictionary<string, List<BuoyReading>> stations = new(StringComparer.OrdinalIgnoreCase);
        int untimed = 0;
        while (_table.Next())
        {
            double time = _table.Time();
            if (double.IsNaN(time))
            {
                untimed++;
                continue;
            }

            string name = _table.Label(_columns[BuoyColumns.Station]) is { Length: > 0 } text ? text : fileStation;
            stations.TryAdd(name, []);
            if (_columns.ReadFlags() == Faults.None)
            {
                stations[name].Add(ReadRow(time));
            }
        }

        return new BuoyFile(_table.Name, stations)
        {
            Impossible = _checks.Impossible,
            Untimed = untimed,
            Notices = [.. _table.Notices, .. _columns.Findings(), .. _checks.Notices],
        };
    }

    private BuoyReading ReadRow(double time)
    {
        BuoyReading reading = _checks.Read(time, Number) with
        {
            Latitude = _table.Latitude(_columns[ColumnSpec.Latitude]),
            Longitude = _table.Longitude(_columns[ColumnSpec.Longitude]),
        };

        // A speed that failed its check must not come back by way of the components.
        return _columns.BadFields.Contains(BuoyColumns.Wind) ? reading with { WindMs = double.NaN } : reading;
    }

    private double Number(ColumnSpec spec)
    {
        if (_columns.BadFields.Contains(spec))
        {
            return double.NaN;
        }

        TableColumn? column = _columns[spec];
        if (spec == BuoyColumns.Height && column is null)
        {
            return Number(Depth) is < 0 and var depth && !double.IsNaN(Number(BuoyColumns.Wind)) ? -depth : double.NaN;
        }

        // A buoy's 99 knots is the usual missing code, though a satellite could see such a wind.
        double value = _table.Number(column);
        return column is { Unit: { } unit } && unit == Knots && Math.Round(value / unit.Scale, 6) is 99 or 99.9 or 99.99
            ? double.NaN
            : value;
    }
}
