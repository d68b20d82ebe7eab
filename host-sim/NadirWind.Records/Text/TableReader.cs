using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using NadirWind.Records.Files;

namespace NadirWind.Records.Text;

/// <summary>
/// Reads a table in any of the forms that docs/text-inputs.md lists. Open it with the columns you know,
/// <see cref="Find"/> them, then call <see cref="Next"/> for each row. A column that is null reads as missing.
/// </summary>
internal sealed class TableReader : IDisposable
{
    /// <summary>Keys of columns that would change a position or a time, if they were read.</summary>
    private static readonly string[] Qualifiers =
    [
        "latmin", "latminutes", "lonmin", "lonminutes", "lathem", "lonhem", "latdir", "londir", "hemisphere",
        "ns", "ew", "timezone", "tz", "utcoffset", "ampm",
    ];

    private readonly InputFile _input;
    private readonly IReadOnlyList<ColumnSpec> _specs;
    private readonly TableRows _rows;
    private readonly LineReader _lines;
    private readonly List<string> _notices = [];
    private CellSplitter _cells;
    private TimeReader _time;
    private Encoding? _codePage;

    private TableReader(InputFile input, IReadOnlyList<ColumnSpec> specs, TableOptions options, Choice? choose)
    {
        _input = input;
        _rows = TableRows.Open(input, specs, options.OnBadLine, Notify);
        (_specs, Options) = choose?.Invoke(Header) ?? (specs, options);
        _lines = _rows.Lines;
        TakeHeader();
        _rows.HeaderChanged += () =>
        {
            TakeHeader();
            HeaderChanged?.Invoke();
        };
    }

    /// <summary>Settles which columns and options hold, once the first header has been found.</summary>
    public delegate (IReadOnlyList<ColumnSpec> Columns, TableOptions Options) Choice(TableHeader header);

    /// <summary>
    /// Raised by <see cref="Next"/> where tables with different headers were joined. Find the columns again.
    /// </summary>
    public event Action? HeaderChanged;

    public string Name => _input.Name;

    public TableOptions Options { get; }

    public TableHeader Header => _rows.Header;

    public TimeLayout Times { get; private set; }

    /// <summary>The satellite that a file from rads2asc names, and null for any other table.</summary>
    public string? RadsSatellite => _rows.RadsSatellite;

    public bool IsWorkbook => _rows.IsWorkbook;

    /// <summary>What has been assumed or passed over so far, a line each.</summary>
    public IReadOnlyList<string> Notices => _notices;

    /// <summary>How much has been read, from 0 to 1.</summary>
    public double Fraction => _input.Fraction;

    /// <summary>Takes over <paramref name="input"/>, and closes it on failure too.</summary>
    public static TableReader Open(
        InputFile input,
        IReadOnlyList<ColumnSpec> columns,
        TableOptions? options = null,
        Choice? choose = null
    )
    {
        try
        {
            return new TableReader(input, columns, options ?? new TableOptions(), choose);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Null where the table has no such column. Refuses a column that appears twice or has an unknown unit.
    /// </summary>
    public TableColumn? Find(ColumnSpec spec) =>
        Header.FindAll(spec) switch
        {
            [] => null,
            [{ Unit: null } column] => throw new InputException(
                $"{Name}: column '{Excerpt.Of(column.Heading)}' is in '{Excerpt.Of(column.UnitText)}'. "
                    + $"Give it in {spec.Quantity.UnitNames}."
            ),
            [TableColumn column] => column,
            [TableColumn one, TableColumn other, ..] => throw new InputException(
                $"{Name}: columns {one.Index + 1} and {other.Index + 1} are both {spec.Name}. "
                    + "Rename or remove one of them."
            ),
        };

    /// <summary>Refuses a table that has no times.</summary>
    public void RequireTime()
    {
        if (Times.IsEmpty)
        {
            throw new InputException(
                $"{Name}: no time column is among '{Header.Describe()}'. "
                    + "Name it with --variable time=NAME, or give the columns year, month, day and hour."
            );
        }
    }

    /// <summary>Moves to the next row of data. False at the end.</summary>
    /// <param name="wait">If false, also returns false where a pipe has not yet delivered the next row.</param>
    public bool Next(bool wait = true) => _rows.Next(wait || !_input.IsLive);

    /// <summary>In the quantity's own unit; NaN where the value is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(TableColumn? column) => column is null ? double.NaN : ReadNumber(column);

    /// <summary>The row's time in <see cref="UtcSeconds"/>; NaN where it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Time() => _time.Read();

    /// <summary>Degrees north. Refuses a value beyond the poles.</summary>
    public double Latitude(TableColumn? column) =>
        Number(column) is var degrees && Math.Abs(degrees) > 90
            ? throw Error(column!, "is not a latitude from -90 to 90. Check the order of the columns")
            : degrees;

    /// <summary>Degrees east from -180 up to 180, from either convention.</summary>
    public double Longitude(TableColumn? column) =>
        Number(column) is var degrees && Math.Abs(degrees) > Longitudes.Largest
            ? throw Error(column!, "is not a longitude. Give it in degrees, from -180 to 180 or from 0 to 360")
            : Longitudes.Wrap(degrees);

    /// <summary>A cell as text, where its letters beyond ASCII hardly matter. See <see cref="Label"/>.</summary>
    public string Text(TableColumn? column) => Text(column, null);

    /// <summary>
    /// A name, such as a station's. The code page of one that is not Unicode is guessed, with a notice.
    /// </summary>
    public string Label(TableColumn? column)
    {
        if (_codePage is null && !Utf8.IsValid(Bytes(column)))
        {
            _codePage = CodePageGuess.Of(_lines.Held);
            Notify(
                $"The text is not valid UTF-8, and is read as {_codePage.WebName}, which gives "
                    + $"'{Excerpt.Of(Text(column, _codePage))}'. If that is wrong, save the file as UTF-8."
            );
        }

        // A no-break space must not make a second station of the same name.
        return Text(column, _codePage).Replace('\u00A0', ' ').Trim();
    }

    /// <summary>The cell as it stands in the file, valid until the next row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Bytes(TableColumn? column) =>
        column is null ? [] : _cells.Cell(_lines.Line, column.Index);

    /// <summary>
    /// An error that names the file, the line, the column and the cell: "'x' " is followed by
    /// <paramref name="causeAndWayOut"/>.
    /// </summary>
    public InputException Error(TableColumn column, string causeAndWayOut) =>
        new(
            $"{Name}: line {_lines.Number}, column {Excerpt.Of(column.Heading)}: "
                + $"'{Excerpt.Of(Text(column))}' {causeAndWayOut}."
        );

    /// <summary>
    /// A column's cells from the top, by a second reading of the file. There are none from a pipe, which cannot be read
    /// twice.
    /// </summary>
    public IEnumerable<string> Preview(TableColumn column)
    {
        // The first reading reports the bad lines, in their turn.
        TableOptions quiet = Options with { OnBadLine = Options.OnBadLine is null ? null : _ => { } };
        using TableReader? again = _input.Reopen() is { } input ? Open(input, _specs, quiet) : null;
        while (again is not null && again.Next())
        {
            if (again.Header.Texts.ElementAtOrDefault(column.Index) == column.Heading)
            {
                yield return again.Text(column);
            }
        }
    }

    /// <summary>Adds to <see cref="Notices"/>, once.</summary>
    public void Notify(string notice)
    {
        const int MostNotices = 100;
        if (_notices.Count < MostNotices && !_notices.Contains(notice))
        {
            _notices.Add(notice);
        }
    }

    public void Dispose()
    {
        _rows.Dispose();
        _input.Dispose();
    }

    /// <summary>Whether a column holds the units of another. In "sigma0 linear units" they are its own.</summary>
    private static bool NamesUnits(string key) =>
        key.TrimEnd('s').EndsWith("unit", StringComparison.Ordinal) && !key.Contains("linear");

    [MemberNotNull(nameof(_cells), nameof(_time), nameof(Times))]
    private void TakeHeader()
    {
        _cells = Header.Splitter;
        ColumnSpec? time = _specs.FirstOrDefault(spec => spec.Quantity == Quantity.Time);
        Times = new TimeLayout(Header, time is null ? null : Find(time), _rows.FirstRow, Options.TimeUnits);
        _time = new TimeReader(this, Times, Options);
        if (Times is { IsFoundByContent: true, Time.Heading: { Length: > 0 } heading })
        {
            Notify($"No column is named time, so the times are taken from '{Excerpt.Of(heading)}'.");
        }

        foreach (string qualifier in Header.Texts.Where((_, i) => Qualifiers.Contains(Header.KeyOf(i))))
        {
            Notify(
                $"Column '{Excerpt.Of(qualifier)}' is not read: positions are taken as signed decimal degrees, "
                    + "and times with no offset as UTC on a 24-hour clock."
            );
        }

        foreach (string units in Header.Texts.Where((_, i) => NamesUnits(Header.KeyOf(i))))
        {
            Notify(
                $"Column '{Excerpt.Of(units)}' is not read. A unit other than the usual one belongs in the heading of "
                    + "its values, as in 'wind_speed (knots)'."
            );
        }

        if (Times.LacksTimeOfDay)
        {
            Notify(
                "No time of day was found, so a date alone is taken as 00:00 UTC. "
                    + "If a column has it, name it time or hour."
            );
        }
    }

    private string Text(TableColumn? column, Encoding? codePage) =>
        column is null ? "" : CsvText.Unguard(_cells.Text(_lines.Line, column.Index, codePage).Trim(' ', '\0'));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ReadNumber(TableColumn column)
    {
        ReadOnlySpan<byte> cell = Bytes(column);
        if (cell.IsEmpty)
        {
            return double.NaN;
        }

        Unit unit = column.Unit!;
        if (!NumberText.TryParsePlain(cell, allowComma: unit.Scale == 1, out double value))
        {
            return OddNumber(column, cell);
        }

        return Math.Abs(value) >= Quantity.SmallestMissingCode && column.Quantity.IsMissingCode(value, unit)
            ? double.NaN
            : unit.Apply(value);
    }

    private double OddNumber(TableColumn column, ReadOnlySpan<byte> cell)
    {
        // Only in a small unit such as mm can a reading run into the thousands.
        if (
            Math.Abs(column.Unit!.Scale) <= 0.01
            && cell is [not (byte)'0', .., (byte)',', _, _, _]
            && !cell.Contains((byte)'.')
        )
        {
            throw Error(column, "may have a decimal comma or a thousands comma. Write it without the comma");
        }

        return NumberText.Parse(Text(column), column.Quantity, column.Unit)
            ?? throw Error(column, "is not a number. Correct it, or leave the cell empty");
    }
}
