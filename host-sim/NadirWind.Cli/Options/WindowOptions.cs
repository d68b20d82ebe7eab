using System.CommandLine;
using NadirWind.Validation.Collocation;

namespace NadirWind.Cli.Options;

/// <summary>How near in place and time a record must be to what it is paired with.</summary>
/// <param name="place">Such as "the buoy".</param>
/// <param name="time">Such as "the buoy's reading".</param>
internal sealed class WindowOptions(Command command, string place, string time)
{
    private static readonly CollocationSettings Defaults = new();

    private readonly Option<double?> _maxKm = command.AddNumber(
        "--max-km",
        "KM",
        0.1,
        1000,
        $"The greatest distance from a record to {place}. Default: {Defaults.MaxKm}."
    );

    private readonly Option<double?> _maxMinutes = command.AddNumber(
        "--max-minutes",
        "MINUTES",
        0.1,
        1440,
        $"The greatest time from a record to {time}. Default: {Defaults.MaxMinutes}."
    );

    public bool IsGiven(ParseResult parsed) => (parsed.GetValue(_maxKm) ?? parsed.GetValue(_maxMinutes)) is not null;

    public double MaxKm(ParseResult parsed) => parsed.GetValue(_maxKm) ?? Defaults.MaxKm;

    public double MaxMinutes(ParseResult parsed) => parsed.GetValue(_maxMinutes) ?? Defaults.MaxMinutes;
}
