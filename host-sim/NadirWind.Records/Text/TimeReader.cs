using System.Globalization;
using System.Runtime.CompilerServices;

namespace NadirWind.Records.Text;

/// <summary>Reads a table's times, and remembers what the table has shown of its date order and its epoch.</summary>
internal sealed class TimeReader
{
    private const int SecondsPerHour = 3600;
    private const int SecondsPerMinute = 60;

    private readonly TableReader _table;
    private readonly TimeLayout _layout;
    private readonly int _clockDigits;
    private DateOrder _order;
    private TimeUnits? _units;
    private bool _hasScanned;

    public TimeReader(TableReader table, TimeLayout layout, TableOptions options)
    {
        (_table, _layout, _order, _units) = (table, layout, options.DateOrder, options.TimeUnits);
        foreach (TableColumn column in layout.Columns)
        {
            CheckZone(column);
        }

        if ((layout.Time ?? layout.Date) is { } time)
        {
            _units ??= TimeUnits.Parse(time.UnitText)
                ?? TimeUnits.Named(time.UnitText)
                ?? TimeUnits.Named(time.Heading);
            string form = ColumnSpec.Key(time.UnitText.Length > 0 ? time.UnitText : time.Heading);
            _clockDigits = form is "hhmm" or "hhmmss" ? form.Length : 0;
        }

        if (_order == DateOrder.Unknown)
        {
            _order = ColumnSpec.Key((layout.Date ?? layout.Time)?.UnitText ?? "") switch
            {
                ['d', 'd', 'm', 'm', ..] => DateOrder.DayFirst,
                ['m', 'm', 'd', 'd', ..] => DateOrder.MonthFirst,
                _ => DateOrder.Unknown,
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read() =>
        DateText.TryParseIso(_table.Bytes(_layout.Time), out double seconds) ? seconds : ReadOther();

    /// <summary>Such as "local", "CET" or "UTC+1".</summary>
    private static bool NamesOtherZone(string key) =>
        key is "local" or "localtime" or "lt" or "tai" or "gps"
        || key is ([_, _, 't'] and not "gmt") or [_, _, 's' or 'd', 't']
        || (key is ['u', 't', 'c', ..] or ['g', 'm', 't', ..] && key.AsSpan().ContainsAnyInRange('1', '9'));

    /// <summary>Such as 2024030112, which as Unix seconds falls in 2034.</summary>
    private static bool IsDateAndHour(string text) =>
        DateTime.TryParseExact(text, "yyyyMMddHH", CultureInfo.InvariantCulture, default, out DateTime time)
        && TimeUnits.IsLikely(UtcSeconds.From(time));

    private void CheckZone(TableColumn column)
    {
        bool isInHeading =
            _layout.IsFoundByContent
            && ColumnSpec
                .Words(column.Heading)
                .Exists(word => word is not ("sat" or "unit" or "last" or "cast") && NamesOtherZone(word));
        if (isInHeading || NamesOtherZone(ColumnSpec.Key(column.UnitText)))
        {
            throw new InputException(
                $"{_table.Name}: column '{Excerpt.Of(column.Heading)}' is not in UTC. "
                    + "Convert it, or name it time and end each value with its offset, such as +01:00."
            );
        }
    }

    private double ReadOther()
    {
        if (_layout.Time is not { } time)
        {
            return _layout.HasDate ? AddHours(ReadDate()) : double.NaN;
        }

        if (
            _units is not null
            && _clockDigits == 0
            && NumberText.TryParsePlain(_table.Bytes(time), allowComma: true, out double count)
        )
        {
            // Beside a date, a spreadsheet keeps the time as a fraction of that day.
            bool isFraction = _layout.HasDate && count is >= 0 and < 1 && _units.UnitSeconds == DateText.SecondsPerDay;
            return isFraction ? ReadDate() + count * DateText.SecondsPerDay : FromCount(time, count);
        }

        double clock = _layout.HasDate ? DateText.ParseClock(ClockText(time)) : double.NaN;
        if (double.IsNaN(clock))
        {
            return ReadWhole(time);
        }

        double date = ReadDate();
        return Math.Floor(date / DateText.SecondsPerDay) * DateText.SecondsPerDay + clock;
    }

    /// <summary>A spreadsheet drops the zeros that 0030 starts with.</summary>
    private string ClockText(TableColumn time) =>
        _table.Text(time) is { Length: > 0 } text && !text.Contains(':')
            ? text.PadLeft(_clockDigits, '0')
            : _table.Text(time);

    private double ReadDate()
    {
        if (_layout.Date is { } date)
        {
            return DateText.TryParseIso(_table.Bytes(date), out double seconds) ? seconds : ReadWhole(date);
        }

        const int LastYear = 9999;
        double year = Part(_layout.Year, "a year", 0, LastYear);
        double month = _layout.DayOfYear is null ? Part(_layout.Month, "a month", 1, 12) : 1;
        TableColumn days = _layout.DayOfYear ?? _layout.Day!;
        double day = _table.Number(days);
        if (double.IsNaN(year + month + day))
        {
            return double.NaN;
        }

        int fullYear = DateText.FullYear((int)year);
        double midnight = _layout.DayOfYear is null
            ? DateText.Day(fullYear, (int)month, (int)day)
            : DateText.Ordinal(fullYear, (int)day);
        return double.IsNaN(midnight) || !double.IsInteger(year) || !double.IsInteger(month)
            ? throw _table.Error(
                days,
                "makes no date with the row's year, month and day. Correct the line, or start it with #"
            )
            : midnight + day % 1 * DateText.SecondsPerDay;
    }

    /// <summary>A date that has its own time of day takes nothing from the hour's column.</summary>
    private double AddHours(double date)
    {
        if (_layout.Hour is null || date % DateText.SecondsPerDay != 0)
        {
            return date;
        }

        return date
            + Part(_layout.Hour, "an hour", 0, 24) * SecondsPerHour
            + Part(_layout.Minute, "a minute", 0, 60) * SecondsPerMinute
            + Part(_layout.Second, "a second", 0, 61);
    }

    private double Part(TableColumn? column, string what, int least, int most)
    {
        double value = column is null ? 0 : _table.Number(column);
        return value < least || value > most
            ? throw _table.Error(column!, $"is not {what} from {least} to {most}. Correct the line, or start it with #")
            : value;
    }

    private double ReadWhole(TableColumn column)
    {
        string text = _table.Text(column);
        if (NumberText.IsMissingWord(TextEncoding.Fold(text)))
        {
            return double.NaN;
        }

        // Eight digits may be a date or a count, so they are a date only in a likely year.
        double? number = NumberText.Parse(text, Quantity.Time, Unit.Same);
        bool isCount = number is not null && _units is not null && (column == _layout.Time || _layout.Time is null);
        if (
            !isCount
            && DateText.Parse(text) is { IsDate: true } readings
            && (number is null || column == _layout.Date || TimeUnits.IsLikely(readings.DayFirst))
        )
        {
            return Choose(column, readings);
        }

        // What is too small for a whole time, beside a date, is a time of day in some unit of its own.
        if (
            number is null
            || (
                column == _layout.Time
                && _layout.HasDate
                && number is >= 0 and < DateText.SecondsPerDay
                && column.UnitText.Length == 0
            )
        )
        {
            throw _table.Error(
                column,
                "is not a date and time. Write it like 2023-12-16T23:13:46Z, or as 23:13:46 beside a date"
            );
        }

        return FromCount(column, number.Value);
    }

    private double Choose(TableColumn column, DateReadings readings)
    {
        if (readings.DayFirst == readings.MonthFirst)
        {
            return readings.DayFirst;
        }

        _order = _order != DateOrder.Unknown ? _order : readings.Proof;
        if (_order == DateOrder.Unknown && !_hasScanned)
        {
            _hasScanned = true;
            _order = _table
                .Preview(column)
                .Select(text => DateText.Parse(text).Proof)
                .FirstOrDefault(proof => proof != DateOrder.Unknown);
        }

        double seconds = _order switch
        {
            DateOrder.DayFirst => readings.DayFirst,
            DateOrder.MonthFirst => readings.MonthFirst,
            _ => throw _table.Error(
                column,
                "may have the day or the month first. Say which with --date-order dmy or --date-order mdy"
            ),
        };
        string first = _order == DateOrder.DayFirst ? "day" : "month";
        return !double.IsNaN(seconds)
            ? seconds
            : throw _table.Error(
                column,
                $"is no date with the {first} first. Use one order throughout, and check --date-order"
            );
    }

    private double FromCount(TableColumn column, double count)
    {
        if (double.IsNaN(count) || count is -999 or -9999)
        {
            return double.NaN;
        }

        if (_units is null && IsDateAndHour(_table.Text(column)))
        {
            throw _table.Error(
                column,
                "may be a date and an hour, or Unix seconds. "
                    + "Add the minutes, as in 202403011200, or give --time-units unix"
            );
        }

        _units ??= ColumnSpec.Key(column.UnitText) is ['y', 'y', ..] ? null : TimeUnits.Guess(column.Heading, count);
        if (_units is null)
        {
            throw _table.Error(column, $"is a count from an unknown epoch. {TimeUnits.Suggest(count)}");
        }

        double seconds = _units.ToSeconds(count);
        return double.IsNaN(seconds)
            ? throw _table.Error(column, "falls outside the years 1 to 9999. Check --time-units")
            : seconds;
    }
}
