using System.CommandLine;
using NadirWind.Processing;
using NadirWind.Records;

namespace NadirWind.Cli.Options;

/// <summary>The options that settle ambiguous times and flags, for every command that reads text tables.</summary>
internal sealed class DateOptions(Command command)
{
    private readonly Option<string> _order = command.AddChoice(
        "--date-order",
        ["dmy", "mdy"],
        "Whether a date such as 01/02/2024 has the day or the month first."
    );

    private readonly Option<string> _units = command.AddText(
        "--time-units",
        "UNITS",
        "What times that are plain numbers count, such as \"seconds since 2000-01-01\", or matlab, "
            + "excel, mjd or unix."
    );

    private readonly Option<string[]> _good = command.AddList(
        "--good-values",
        "COLUMN=VALUES",
        "The values that mean good in a table's flag column, as in qc=1,2, or any to leave it unused. "
            + "May be repeated."
    );

    public ProcessingOptions Read(ParseResult parsed, ProcessingOptions others) =>
        others with
        {
            DayFirst = parsed.GetValue(_order) is { } order ? order == "dmy" : null,
            TimeUnits = parsed.GetValue(_units),
            GoodValues = ParseGoodValues(parsed.GetValue(_good) ?? []),
        };

    private static Dictionary<string, string[]> ParseGoodValues(string[] texts)
    {
        Dictionary<string, string[]> columns = new(StringComparer.OrdinalIgnoreCase);
        foreach (string text in texts)
        {
            int equals = text.LastIndexOf('=');
            string[] values = text[(equals + 1)..]
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            if (equals < 1 || values.Length == 0 || !columns.TryAdd(text[..equals], values))
            {
                throw new InputException(
                    $"--good-values {text}: give each column once, with its values, as in qc=1,2."
                );
            }
        }

        return columns;
    }
}
