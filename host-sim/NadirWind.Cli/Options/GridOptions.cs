using System.CommandLine;
using NadirWind.Gridding.DailyFields;
using NadirWind.Gridding.Kriging;
using NadirWind.Records;
using NadirWind.Records.Swaths;

namespace NadirWind.Cli.Options;

/// <summary>The options that say how a day is gridded.</summary>
internal sealed class GridOptions(Command command)
{
    /// <summary>A cell of each layer, and its copies in the file and the picture.</summary>
    private const long BytesOfCell = 68;

    /// <summary>What the reader of a daily byte map holds at once.</summary>
    private const long ReadingBytes = 22 * MemoryLimit.Megabyte;

    private readonly Option<double?> _resolution =
        command.AddNumber("--resolution", "DEGREES", 0.1, 10, "The size of a cell, from 0.1 to 10. Default: 1.");

    private readonly Option<string> _region = command.AddText(
        "--region",
        "SOUTH,NORTH,WEST,EAST",
        "Edges in degrees north and east. It runs eastwards, so 45,65,170,-160 crosses the date line. "
            + "Default: the globe."
    );

    private readonly Option<int?> _neighbours = command.AddWhole(
        "--neighbours",
        "N",
        1,
        200,
        $"The most boxes that one cell uses, from 1 to 200. Default: {GridSettings.DefaultNeighbours}."
    ).WithAlias("--neighbors");

    private readonly Option<double?> _radius = command.AddNumber(
        "--radius-km",
        "KM",
        10,
        5000,
        "How far a cell looks for boxes, from 10 to 5000. With none that near, it stays empty. "
            + $"Default: {GridSettings.DefaultRadiusKm}."
    );

    private readonly Option<string> _mask = command.AddInput(
        "--land-mask",
        "FILE",
        "Leaves land empty. A daily byte map, or N lines of 2N digits, 1 for land, from the north and from 180°W."
    );

    private readonly Option<string[]> _variograms = command.AddList(
        "--variogram",
        "NAME=A,B,C[,ERROR]",
        "For speed, u or v: A (1 - exp(-(h + C |t|) / B)) in m²/s², km and km/h, and a box's error variance. "
            + "May be repeated."
    );

    private readonly Option<bool> _timeAxis = command.AddSwitch(
        "--time-axis",
        "Make time a dimension of the field, so that cdo, ncrcat and xarray can join days."
    );

    public bool HasMask(ParseResult parsed) => parsed.GetValue(_mask) is not null;

    public GridSettings Settings(ParseResult parsed)
    {
        Dictionary<FieldVariable, Variogram> given = GivenVariograms(parsed);
        GridSettings settings = new()
        {
            Grid = Cells(parsed.GetValue(_region) ?? "-90,90,-180,180", parsed.GetValue(_resolution) ?? 1),
            Neighbours = parsed.GetValue(_neighbours) ?? GridSettings.DefaultNeighbours,
            HasTimeAxis = parsed.GetValue(_timeAxis),
            RadiusKm = parsed.GetValue(_radius) ?? GridSettings.DefaultRadiusKm,
            Variograms = FieldVariable.All.ToDictionary(
                variable => variable,
                variable => given.GetValueOrDefault(variable, variable.DefaultVariogram)
            ),
        };
        MemoryLimit.Require(
            ReadingBytes + (settings.Grid.Count * BytesOfCell),
            $"Reading the winds and mapping {settings.Grid.Count:N0} cells",
            "give a coarser --resolution or a smaller --region"
        );
        return parsed.GetValue(_mask) is { } mask ? settings with { IsLand = LandMask.Read(mask).IsLand } : settings;
    }

    public Dictionary<FieldVariable, Variogram> GivenVariograms(ParseResult parsed)
    {
        Dictionary<FieldVariable, Variogram> given = [];
        foreach (string text in parsed.GetValue(_variograms) ?? [])
        {
            if (
                text.Split('=', StringSplitOptions.TrimEntries) is not [string name, string numbers]
                || FieldVariable.All.FirstOrDefault(known =>
                    known.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                )
                    is not { } variable
                || Numbers(numbers) is not [double sill, double km, double kmPerHour, .. var rest]
                || (sill, km, kmPerHour) is not ( >= 1e-3 and <= 1e4, >= 1 and <= 1e5, >= 0 and <= 1e3)
                || rest is not ([] or [>= 0 and <= 1e4])
            )
            {
                throw new InputException(
                    $"{_variograms.Name} {text}: give speed, u or v, then A from 0.001 to 10000, B from 1 to 100000, "
                        + "C from 0 to 1000 and perhaps an error variance from 0 to 10000, as in speed=18.9,1186,18."
                );
            }

            if (
                !given.TryAdd(
                    variable,
                    new Variogram(sill, km, kmPerHour, rest.FirstOrDefault(FieldVariable.DefaultErrorVariance))
                )
            )
            {
                throw new InputException(
                    $"{_variograms.Name} {text}: {variable.Name} already has one. Give each once."
                );
            }
        }

        return given;
    }

    /// <summary>The option that would give this variogram again.</summary>
    public string Spell(FieldVariable variable, Variogram model) =>
        $"{_variograms.Name} {variable.Name}={model.Sill},{model.RangeKm},{model.KmPerHour},{model.ErrorVariance}";

    private static double[] Numbers(string text) => Array.ConvertAll(text.Split(','), CommandOptions.ParseNumber);

    private LatLonGrid Cells(string region, double stepDeg)
    {
        static bool IsLongitude(double degrees) => degrees is >= -180 and <= 360;
        if (
            Numbers(region) is not [double south, double north, double west, double east]
            || !(south >= -90 && north <= 90 && IsLongitude(west) && IsLongitude(east))
            || south >= north
            || west == east
            || Math.Abs(east - west) > 360
        )
        {
            throw new InputException(
                $"{_region.Name} {region}: give SOUTH,NORTH,WEST,EAST, with latitudes rising from -90 to 90 "
                    + "and two different longitudes from -180 to 360, as in 45,65,170,-160."
            );
        }

        return LatLonGrid.Covering(south, north, west, east, stepDeg) is { Count: > 0 } cells
            ? cells
            : throw new InputException(
                $"{_region.Name} {region}: no cell of {stepDeg}° fits there. "
                    + $"Widen the region, or lower {_resolution.Name}."
            );
    }
}
