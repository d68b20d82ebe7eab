namespace NadirWind.Records.Text;

/// <summary>
/// The columns that a table's times are in: one, a date and a time of day, or a column for each part.
/// </summary>
internal sealed class TimeLayout
{
    private static readonly ColumnSpec DateSpec = new("date", Quantity.Time, "yyyymmdd", "ymd");
    private static readonly ColumnSpec ClockSpec = new("hhmmss", Quantity.Time, "hhmm", "time_of_day");
    private static readonly ColumnSpec YearSpec = new("year", Quantity.Time, "yyyy", "yy", "yr");
    private static readonly ColumnSpec MonthSpec = new("month", Quantity.Time, "mon", "mo", "mm");
    private static readonly ColumnSpec DaySpec = new("day", Quantity.Time, "dd", "dy", "day_of_month");
    private static readonly ColumnSpec DayOfYearSpec = new(
        "day_of_year",
        Quantity.Time,
        "doy",
        "yday",
        "year_day",
        "jday",
        "julian_day"
    );
    private static readonly ColumnSpec HourSpec = new("hour", Quantity.Time, "hh", "hr", "hours");
    private static readonly ColumnSpec MinuteSpec = new("minute", Quantity.Time, "min", "mn", "mi", "minutes", "mm");
    private static readonly ColumnSpec SecondSpec = new("second", Quantity.Time, "sec", "ss", "seconds");
    private static readonly ColumnSpec DayCountSpec = new("datenum", Quantity.Time, "mjd");

    /// <param name="header">The headings.</param>
    /// <param name="time">The column that bears the name of a time, if any.</param>
    /// <param name="firstRow">Shows what a column holds where its heading does not.</param>
    /// <param name="units">What the user says that plain numbers count.</param>
    public TimeLayout(TableHeader header, TableColumn? time, string[] firstRow, TimeUnits? units = null)
    {
        string First(TableColumn? column) => firstRow.ElementAtOrDefault(column?.Index ?? -1) ?? "";

        Date = header.Find(DateSpec);
        Time = time is not null && time.Index != Date?.Index ? time : header.Find(ClockSpec);
        Day = header.Find(DaySpec);
        Hour = header.Find(HourSpec);
        if (Time is null && First(Hour).Contains(':'))
        {
            (Time, Hour) = (Hour, null);
        }

        // NDBC writes "MM DD hh mm": the minute is the one after the hour.
        Month = header
            .FindAll(MonthSpec)
            .Find(column => ColumnSpec.Key(column.Heading) != "mm" || !(column.Index > Hour?.Index));
        DayOfYear = Month is null || Day is null ? header.Find(DayOfYearSpec) : null;
        if (DayOfYear is not null || (Month is not null && Day is not null))
        {
            Year = header.Find(YearSpec);
        }

        if (Hour is not null)
        {
            Minute = header.FindAll(MinuteSpec).FindLast(column => column.Index != Month?.Index);
            Second = Minute is null ? null : header.Find(SecondSpec);
        }

        if (Date is null && DateText.Parse(First(Day)).IsDate)
        {
            Date = Day;
        }
        else if (Date is null && Hour is not null && IsDayAlone(First(Time)))
        {
            (Date, Time) = (Time, null);
        }

        if (IsEmpty)
        {
            Time = header.Find(DayCountSpec) ?? FindByContent(header, firstRow) ?? FindCount(header, firstRow, units);
            IsFoundByContent = Time is not null && header.Find(DayCountSpec) is null;
        }

        LacksTimeOfDay =
            Time is null
            && Hour is null
            && (Date is null ? Year is not null && !First(DayOfYear).Contains('.') : IsDayAlone(First(Date)));
    }

    /// <summary>A whole time or, where there is a date too, the time of day.</summary>
    public TableColumn? Time { get; }

    public TableColumn? Date { get; }

    /// <summary>Null unless there is also a month and a day, or a day of the year.</summary>
    public TableColumn? Year { get; }

    public TableColumn? Month { get; }

    public TableColumn? Day { get; }

    public TableColumn? DayOfYear { get; }

    public TableColumn? Hour { get; }

    public TableColumn? Minute { get; }

    public TableColumn? Second { get; }

    public bool HasDate => Date is not null || Year is not null;

    public bool IsEmpty => Time is null && !HasDate;

    public bool IsFoundByContent { get; }

    public bool LacksTimeOfDay { get; }

    public IEnumerable<TableColumn> Columns =>
        IsEmpty
            ? []
            : ((TableColumn?[])[Time, Date, Year, Month, Day, DayOfYear, Hour, Minute, Second]).OfType<TableColumn>();

    /// <summary>Whether the headings hold a year, a month and a day, as no title does.</summary>
    public static bool IsSplit(TableHeader header) =>
        header.Find(YearSpec) is not null && header.Find(MonthSpec) is not null && header.Find(DaySpec) is not null;

    private static bool IsDayAlone(string text) =>
        !text.Contains(':')
        && DateText.Parse(text).DayFirst is var seconds
        && (seconds % DateText.SecondsPerDay == 0 || DateText.Parse(text).Proof == DateOrder.MonthFirst);

    /// <summary>
    /// The one column that holds a date and time. An index has no heading, and may hold a date alone.
    /// </summary>
    private static TableColumn? FindByContent(TableHeader header, string[] firstRow)
    {
        List<TableColumn> found = [];
        for (int i = 0; i < Math.Min(firstRow.Length, header.Texts.Length); i++)
        {
            bool isIndex = i == 0 && ColumnSpec.Key(header.Texts[i]) is "" or "unnamed0" or "index";
            bool mayBeTime = firstRow[i].Contains(':') || (isIndex && firstRow[i].LastIndexOfAny(['-', '/']) > 0);
            if (mayBeTime && DateText.Parse(firstRow[i]).IsDate)
            {
                found.Add(header.Column(i, Quantity.Time));
            }
        }

        return found is [TableColumn only] ? only : null;
    }

    /// <summary>
    /// The one column whose number is too large for a reading, and gives a likely date: as Unix time, or in the units
    /// that the user or its heading gives. Of several, the one whose heading speaks of a time. Where the first row has
    /// no value to go by, the heading must say that it is Unix time.
    /// </summary>
    private static TableColumn? FindCount(TableHeader header, string[] firstRow, TimeUnits? given)
    {
        const double LeastCount = 1e8;
        List<TableColumn> found = [];
        for (int i = 0; i < header.Texts.Length; i++)
        {
            TableColumn column = header.Column(i, Quantity.Time);
            bool isTime = NumberText.Parse(firstRow.ElementAtOrDefault(i) ?? "", Quantity.Time, Unit.Same) switch
            {
                double.NaN => TimeUnits.IsUnixHeading(column.Heading),
                >= LeastCount and double count =>
                    (given ?? TimeUnits.Parse(column.UnitText) ?? TimeUnits.Guess(column.Heading, count)) is { } units
                    && TimeUnits.IsLikely(units.ToSeconds(count)),
                _ => false,
            };
            if (isTime)
            {
                found.Add(column);
            }
        }

        string[] marks = ["time", "epoch", "unix", "utc", "date"];
        found = found.Count > 1 ? found.FindAll(one => marks.Any(ColumnSpec.Key(one.Heading).Contains)) : found;
        return found is [TableColumn only] ? only : null;
    }
}
