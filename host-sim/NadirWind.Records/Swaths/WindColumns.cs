using NadirWind.Records.Text;

namespace NadirWind.Records.Swaths;

/// <summary>The fields of a finished wind, under the names that tables and netCDF give them.</summary>
internal static class WindColumns
{
    public static ColumnSpec Speed { get; } = new("wind_speed", Quantity.Speed, "speed", "wspd", "wind");

    public static ColumnSpec Towards { get; } =
        new("wind_to_direction", Quantity.Direction, "dir_towards", "direction_towards", "dir_to", "direction_to");

    public static ColumnSpec From { get; } =
        new("wind_from_direction", Quantity.Direction, "dir_from", "direction_from");

    /// <summary>Its name does not say which way it points.</summary>
    public static ColumnSpec Direction { get; } =
        new("wind_direction", Quantity.Direction, "direction", "wind_dir", "dir", "wdir");

    public static ColumnSpec Eastward { get; } =
        new("eastward_wind", Quantity.Speed, "u", "u10", "uwnd", "u_wind", "wind_u");

    public static ColumnSpec Northward { get; } =
        new("northward_wind", Quantity.Speed, "v", "v10", "vwnd", "v_wind", "wind_v");

    public static IReadOnlyList<ColumnSpec> All { get; } = [Speed, Towards, From, Direction, Eastward, Northward];

    /// <summary>The field that gives the direction, if any, and the turn that makes it the direction towards.</summary>
    /// <param name="file">For messages.</param>
    /// <param name="nameOf">What the file calls a field. Null where it has none.</param>
    /// <param name="convention">Of <see cref="Direction"/>.</param>
    public static (ColumnSpec? Field, double TurnDeg) FindDirection(
        string file,
        Func<ColumnSpec, string?> nameOf,
        DirectionConvention convention
    )
    {
        if (nameOf(Eastward) is null != nameOf(Northward) is null)
        {
            throw new InputException(
                $"{file}: it has only one wind component. Give both {Eastward.Name} and {Northward.Name}, or neither."
            );
        }

        return (nameOf(Towards), nameOf(From), nameOf(Eastward) is null ? nameOf(Direction) : null, convention) switch
        {
            (not null, _, _, _) => (Towards, 0),
            (_, not null, _, _) => (From, 180),
            (_, _, null, _) => (null, 0),
            (_, _, _, DirectionConvention.Towards) => (Direction, 0),
            (_, _, _, DirectionConvention.From) => (Direction, 180),
            (_, _, string either, _) => throw new InputException(
                $"{file}: '{Excerpt.Of(either)}' may be where the wind blows towards or where it comes from. "
                    + "Say which with --directions towards or --directions from."
            ),
        };
    }

    /// <summary>The winds, with each position that the check rejects made missing.</summary>
    public static IEnumerable<WindObservation> WithoutImpossible(
        this IEnumerable<WindObservation> winds,
        PositionCheck check
    ) =>
        check.Clear(
            winds,
            wind => new(wind.Time, wind.Latitude, wind.Longitude),
            wind => wind with { Latitude = double.NaN, Longitude = double.NaN }
        );

    /// <summary>The components stand in for a speed or a direction that is missing.</summary>
    public static (double Speed, double TowardsDeg) Complete(double speed, double towardsDeg, double u, double v) =>
        (
            double.IsNaN(speed) ? double.Hypot(u, v) : speed,
            double.IsNaN(towardsDeg) ? 180 * double.Atan2Pi(u, v) : towardsDeg
        );
}
