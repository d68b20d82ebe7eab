using System.CommandLine;
using System.Globalization;
using NadirWind.Records;
using NadirWind.Validation.Comparing;
using NadirWind.Validation.Statistics;

namespace NadirWind.Cli.Options;

/// <summary>Which records <c>validate</c> compares, and how it judges them.</summary>
internal sealed class ValidationOptions(Command command)
{
    private static readonly ValidationSettings Defaults = new();
    private static readonly string SourceNames = string.Join(", ", Enum.GetNames<DifferenceSource>())
        .ToLowerInvariant();

    private readonly QuantityOptions _wind = new(command, "", "M/S", "wind", Defaults.Wind);
    private readonly QuantityOptions _waves = new(command, "wave-", "METRES", "wave height", Defaults.Waves);
    private readonly Option<double?> _confidence = command.AddNumber(
        "--confidence",
        "P",
        0.6,
        0.9999,
        $"Of every verdict, test and interval. Default: {Defaults.Confidence}."
    );

    private readonly Option<int?> _seed = command.AddWhole(
        "--seed",
        "N",
        0,
        int.MaxValue,
        $"Of the simulation and the bootstrap. Default: {Defaults.Seed}."
    );
    private readonly Option<double?> _maxKm = command.AddNumber(
        "--max-km",
        "KM",
        0.1,
        1000,
        "Keep only match-ups this near, or state the window of those made elsewhere."
    );

    private readonly Option<double?> _maxMinutes =
        command.AddNumber("--max-minutes", "MINUTES", 0.1, 1440, "The same for time.");
    private readonly Option<double?> _maxLatitude =
        command.AddNumber("--max-latitude", "DEGREES", 0, 90, "Keep only records this near the equator.");
    private readonly Option<string> _from =
        command.AddText("--from", "YYYY-MM-DD", "Keep only records from this day on.");
    private readonly Option<string> _before =
        command.AddText("--before", "YYYY-MM-DD", "Keep only records before this day.");
    private readonly Option<bool> _noRain =
        command.AddSwitch("--no-rain", "Leave out the records that the chain flags as rain.");
    private readonly Option<string[]> _where = command.AddList(
        "--where",
        "NAME=LOW..HIGH",
        "Keep only records with this variable or column in a range, such as DIST2COAST=50.. or quality=1. "
            + "May be repeated."
    );

    public ValidationSettings Bind(ParseResult parsed) =>
        new()
        {
            Wind = _wind.Bind(parsed),
            Waves = _waves.Bind(parsed),
            Confidence = parsed.GetValue(_confidence) ?? Defaults.Confidence,
            Seed = parsed.GetValue(_seed) ?? Defaults.Seed,
            MaxKm = parsed.GetValue(_maxKm),
            MaxMinutes = parsed.GetValue(_maxMinutes),
            MaxLatitude = parsed.GetValue(_maxLatitude),
            From = Day(parsed, _from),
            Before = Day(parsed, _before),
            ExcludeRain = parsed.GetValue(_noRain),
            Conditions = Array.ConvertAll(parsed.GetValue(_where) ?? [], Condition),
            AlgorithmsNamed = parsed.GetResult("--algorithm") is not null,
        };

    private static RecordCondition Condition(string text)
    {
        if (
            text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } range]
            && range.Split("..") is { Length: <= 2 } ends
        )
        {
            double least = ends[0].Length == 0 ? double.NegativeInfinity : CommandOptions.ParseNumber(ends[0]);
            double most = ends[^1].Length == 0 ? double.PositiveInfinity : CommandOptions.ParseNumber(ends[^1]);
            if (least <= most)
            {
                return new RecordCondition(name, least, most);
            }
        }

        throw new InputException($"--where '{text}' is not NAME=LOW..HIGH, NAME=LOW.., NAME=..HIGH or NAME=VALUE.");
    }

    private static double? Day(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        return DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out DateTime day)
            ? UtcSeconds.From(day)
            : throw new InputException($"{option.Name} '{text}' is not a date. Write it as YYYY-MM-DD.");
    }

    private sealed class QuantityOptions(
        Command command,
        string prefix,
        string unit,
        string quantity,
        QuantitySettings defaults
    )
    {
        private readonly Option<double?> _goal = command.AddNumber(
            $"--{prefix}goal",
            unit,
            0.001,
            100,
            $"The RMS error allowed in {quantity}. If given, a 'fails' gives exit status 1. Default: {defaults.Goal}."
        );

        private readonly Option<double?> _outliers = command.AddNumber(
            $"--{prefix}outliers",
            unit,
            0.001,
            100,
            $"Drop, and count, the records where {quantity} differs from the reference by more."
        );

        private readonly Option<string[]> _budget = command.AddList(
            $"--{prefix}budget",
            "SOURCE=RMS[,…]",
            $"Set expected differences in {quantity}, by source: {SourceNames}."
        );

        public QuantitySettings Bind(ParseResult parsed)
        {
            Dictionary<DifferenceSource, double> budget = [];
            foreach (string term in (parsed.GetValue(_budget) ?? []).SelectMany(list => list.Split(',')))
            {
                if (
                    term.Split('=', StringSplitOptions.TrimEntries) is not [string name, string text]
                    || !name.All(char.IsLetter)
                    || !Enum.TryParse(name, ignoreCase: true, out DifferenceSource source)
                    || CommandOptions.ParseNumber(text) is not (>= 0 and <= 100 and var rms)
                )
                {
                    throw new InputException(
                        $"{_budget.Name} '{term}' is not SOURCE=RMS, with an RMS from 0 to 100. "
                            + $"The sources are {SourceNames}."
                    );
                }

                budget[source] = rms;
            }

            double? goal = parsed.GetValue(_goal);
            return new QuantitySettings(goal ?? defaults.Goal)
            {
                GoalIsCheck = goal is not null,
                OutlierLimit = parsed.GetValue(_outliers),
                Budget = budget,
            };
        }
    }
}
