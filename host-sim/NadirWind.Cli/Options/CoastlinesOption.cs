using System.CommandLine;
using NadirWind.Reports.Maps;

namespace NadirWind.Cli.Options;

internal sealed class CoastlinesOption(Command command)
{
    public Option<string> Option { get; } = command.AddInput(
        "--coastlines",
        "FILE",
        "Draw this shapefile or GeoJSON, in longitude and latitude, on the map."
    );

    public Coastlines? Bind(ParseResult parsed) => parsed.GetValue(Option) is { } path ? Coastlines.Read(path) : null;
}
