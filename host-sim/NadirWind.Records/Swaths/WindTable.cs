using NadirWind.Records.Files;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;
using static NadirWind.Records.Swaths.WindColumns;

namespace NadirWind.Records.Swaths;

/// <summary>Reads winds from a text table: speeds, speeds and directions, or components.</summary>
internal sealed class WindTable
{
    private static readonly ColumnSpec Latitude = ColumnSpec.Latitude.AsRequired(
        "Add one, or name it with --variable lat=NAME"
    );
    private static readonly ColumnSpec Longitude = ColumnSpec.Longitude.AsRequired(
        "Add one, or name it with --variable lon=NAME"
    );
    private static readonly ColumnSpec[] Fields = [Latitude, Longitude, .. All];

    private readonly TableReader _table;
    private readonly FlaggedTable _columns;
    private readonly FieldNames _names;
    private readonly DirectionConvention _convention;
    private TableColumn? _direction;
    private double _turnDeg;

    private WindTable(TableReader table, FieldNames names, DirectionConvention convention)
    {
        (_table, _names, _convention) = (table, names, convention);
        _columns = new FlaggedTable(table, InputKind.Winds);
        FindColumns();
        table.HeaderChanged += FindColumns;
    }

    /// <summary>Hands the winds to <paramref name="use"/>. False where the table has none.</summary>
    public static bool TryRead(InputFile input, SwathOptions options, Action<Swath> use)
    {
        FieldNames names = new(options.Variables);
        ColumnSpec[] wanted = [names.SpecOf(ColumnSpec.Time), .. Fields.Select(names.SpecOf), FlaggedTable.List];
        using TableReader table = TableReader.Open(input, wanted, options.Table);
        if (Array.TrueForAll([Speed, Eastward, Northward], field => table.Find(names.SpecOf(field)) is null))
        {
            return false;
        }

        WindTable winds = new(table, names, options.Directions);
        PositionCheck positions = PositionCheck.ForWinds();
        use(
            new Swath("table of winds", input.Name, winds.Winds().WithoutImpossible(positions))
            {
                Findings = () => [.. table.Notices, .. winds._columns.Findings(), .. positions.Findings],
            }
        );
        return true;
    }

    private void FindColumns()
    {
        _table.RequireTime();
        _columns.Find(Fields, _names);
        (ColumnSpec? direction, _turnDeg) = FindDirection(_table.Name, field => _columns[field]?.Heading, _convention);
        _direction = direction is null ? null : _columns[direction];
    }

    private IEnumerable<WindObservation> Winds()
    {
        while (_table.Next())
        {
            if (Wind() is (double speed, double towardsDeg) && !double.IsNaN(speed))
            {
                yield return new WindObservation(
                    _table.Time(),
                    _table.Latitude(_columns[Latitude]),
                    _table.Longitude(_columns[Longitude]),
                    speed,
                    towardsDeg,
                    IsFlagged: _columns.ReadFlags() != Faults.None || _columns.BadFields.Count > 0
                );
            }
        }
    }

    private (double Speed, double TowardsDeg) Wind()
    {
        double east = Checked(_columns[Eastward], -WindObservation.MaxSpeed, WindObservation.MaxSpeed, "m/s");
        double north = Checked(_columns[Northward], -WindObservation.MaxSpeed, WindObservation.MaxSpeed, "m/s");
        double speed = Checked(_columns[Speed], 0, WindObservation.MaxSpeed, "m/s");
        return Complete(speed, Checked(_direction, -180, 360, "degrees") + _turnDeg, east, north);
    }

    private double Checked(TableColumn? column, double low, double high, string unit) =>
        _table.Number(column) is var value && (value < low || value > high)
            ? throw _table.Error(column!, $"is outside {low} to {high} {unit}. Correct it, or leave the cell empty")
            : value;
}
