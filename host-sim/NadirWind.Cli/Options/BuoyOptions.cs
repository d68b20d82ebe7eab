using System.CommandLine;
using NadirWind.Cli.Shell;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Buoys;
using NadirWind.Records.Files;
using NadirWind.Validation.Buoys;

namespace NadirWind.Cli.Options;

/// <summary>The options that name buoy files and say where the buoys were.</summary>
/// <param name="purpose">What the command does with the files.</param>
internal sealed class BuoyOptions(Command command, string purpose, bool required = false)
{
    private readonly Option<string[]> _files = command.AddFiles(
        "--buoy",
        $"{purpose} NDBC files, other tables or netCDF time series, or folders of them."
    ).AsRequired(required);

    private readonly Option<string> _stations = command.AddInput(
        "--stations",
        "XML",
        "NDBC's stationmetadata.xml, for each station's position and anemometer height by date."
    );

    private readonly Option<string[]> _positions = command.AddList(
        "--buoy-position",
        "[STATION=]LAT,LON",
        "The position in degrees north and east, where neither the file nor the history gives one. "
            + "May be repeated."
    );

    private readonly Option<string[]> _heights = command.AddList(
        "--buoy-height",
        "[STATION=]METRES",
        "The anemometer's height above the sea, where neither the file nor the history gives one. May be repeated."
    );

    /// <summary>Every file that <see cref="Load"/> reads, so that no output overwrites one.</summary>
    public IEnumerable<string> Inputs(ParseResult parsed) =>
        parsed.GetValue(_stations) is { } xml ? [.. Files(parsed), xml] : Files(parsed);

    /// <summary>
    /// Empty where there is no <c>--buoy</c>, or all its files fail. What was assumed goes to the terminal.
    /// </summary>
    /// <remarks>A name that a buoy file turns out to have is not required of <paramref name="inputs"/>.</remarks>
    public IReadOnlyList<BuoySeries> Load(ParseResult parsed, Terminal terminal, FileBatch batch, RecordInputs inputs)
    {
        IReadOnlyList<string> files = Files(parsed);
        if (files.Count == 0)
        {
            return parsed.FirstGiven(_stations, _positions, _heights) is not { } idle
                ? []
                : throw new InputException($"{idle.Name} describes buoy files, but none is given. Add --buoy FILE.");
        }

        BuoySites sites = new()
        {
            Positions = ByStation(parsed, _positions, "LAT,LON in degrees, as in 19.17,-160.73", Position),
            HeightsM = ByStation(parsed, _heights, "a height from 0.5 to 200 m, as in 4.1", text =>
                Number(text, 0.5, 200)
            ),
            History = parsed.GetValue(_stations) is { } xml ? StationHistory.Read(xml) : StationHistory.Empty,
        };
        List<BuoyFile> read = [];
        batch.TryEach(files, file => read.Add(BuoyFile.Read(file, inputs.Options.Table, inputs.Options.Variables)));
        inputs.Options = inputs.Options with { OptionalVariables = [.. read.SelectMany(file => file.NamedFields)] };
        return read.Count > 0 ? BuoyLoader.Load(read, sites, terminal.Notice) : [];
    }

    private static Dictionary<string, T> ByStation<T>(
        ParseResult parsed,
        Option<string[]> option,
        string form,
        Func<string, T?> parse
    )
        where T : struct
    {
        Dictionary<string, T> values = new(StringComparer.OrdinalIgnoreCase);
        foreach (string text in parsed.GetValue(option) ?? [])
        {
            int equals = text.LastIndexOf('=');
            T value = parse(text[(equals + 1)..])
                ?? throw new InputException($"{option.Name} {text}: give {form}, with or without STATION= before it.");
            if (!values.TryAdd(text[..Math.Max(0, equals)].Trim(), value))
            {
                throw new InputException(
                    $"{option.Name} {text}: a value was already given. Give one for each station, as STATION=VALUE."
                );
            }
        }

        return values;
    }

    private static (double Latitude, double Longitude)? Position(string text) =>
        text.Split(',') is [string north, string east]
        && Number(north, -90, 90) is { } latitude
        && Number(east, -180, 360) is { } longitude
            ? (latitude, longitude)
            : null;

    private static double? Number(string text, double least, double most) =>
        CommandOptions.ParseNumber(text) is var value && value >= least && value <= most ? value : null;

    private IReadOnlyList<string> Files(ParseResult parsed) => InputPaths.Expand(parsed.GetValue(_files) ?? []);
}
