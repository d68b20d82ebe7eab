using System.Runtime.CompilerServices;
using NadirWind.Records.Files;

namespace NadirWind.Records.Text;

/// <summary>
/// Picks a table's rows of data from among its comments, headers and units, and splits each into the cells of the
/// header above it.
/// </summary>
internal sealed class TableRows : IDisposable
{
    private readonly string _name;
    private readonly IReadOnlyList<ColumnSpec> _specs;
    private readonly Action<string>? _onBadLine;
    private readonly RadsHeader _rads = new();
    private Workbook? _workbook;
    private bool _isOnUnreadLine;
    private bool _isBelowHeader;
    private bool _hasNewHeader;

    /// <summary>The column that a time of day is expected in, or -1.</summary>
    private int _clockIndex;

    private TableRows(
        Stream text,
        string name,
        IReadOnlyList<ColumnSpec> specs,
        Action<string>? onBadLine,
        Action<string> notify
    )
    {
        (_name, _specs, _onBadLine) = (name, specs, onBadLine);
        Lines = new LineReader(text, name, onBadLine);
        (Header, _isOnUnreadLine) = HeaderSearch.Run(Lines, specs, name, _rads, onBadLine ?? notify);
        if (_isOnUnreadLine)
        {
            FitHeaderToRow();
        }
    }

    /// <summary>Raised on the first row below a header that differs from the last.</summary>
    public event Action? HeaderChanged;

    public LineReader Lines { get; }

    public TableHeader Header { get; private set; }

    /// <summary>The cells of the first row below <see cref="Header"/>; none where there is no row.</summary>
    public string[] FirstRow { get; private set; } = [];

    public string? RadsSatellite => _rads.Satellite;

    public bool IsWorkbook => _workbook is not null;

    public static TableRows Open(
        InputFile input,
        IReadOnlyList<ColumnSpec> specs,
        Action<string>? onBadLine,
        Action<string> notify
    )
    {
        // The signatures of a zip archive (.xlsx) and of a compound file (.xls).
        return input.StartsWith("PK\u0003\u0004"u8) || input.StartsWith([0xD0, 0xCF, 0x11, 0xE0])
            ? OpenSheet(input, specs, onBadLine, notify)
            : new TableRows(TextEncoding.AsciiCompatible(input), input.Name, specs, onBadLine, notify);
    }

    /// <param name="wait">If false, returns false where the next row has not yet arrived.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next(bool wait)
    {
        while (_isOnUnreadLine || ((wait || Lines.IsReady) && Lines.Next()))
        {
            _isOnUnreadLine = false;
            ReadOnlySpan<byte> line = Lines.Line;
            CellSplitter cells = Header.Splitter;
            bool isPlainRow =
                line is [>= (byte)'0' and <= (byte)'9', ..]
                && !_isBelowHeader
                && cells.Split(line)
                && cells.Count == Header.Texts.Length;
            if (isPlainRow || TakeOtherLine())
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => _workbook?.Dispose();

    /// <summary>
    /// The first sheet that has the table. In a method of its own, so that only a workbook loads the library.
    /// </summary>
    private static TableRows OpenSheet(
        InputFile input,
        IReadOnlyList<ColumnSpec> specs,
        Action<string>? onBadLine,
        Action<string> notify
    )
    {
        Workbook book = new(input);
        InputException? firstFailure = null;
        do
        {
            try
            {
                TableRows rows = new(book, input.Name, specs, onBadLine, notify) { _workbook = book };
                if (book.SheetCount > 1)
                {
                    notify(
                        $"Of the workbook's {book.SheetCount} sheets only '{Excerpt.Of(book.SheetName)}' is read. "
                            + "Save any other that you need as a file of its own."
                    );
                }

                return rows;
            }
            catch (InputException error)
            {
                firstFailure ??= error;
            }
        } while (book.NextSheet());

        book.Dispose();
        throw firstFailure;
    }

    private static bool StartsLikeNumber(ReadOnlySpan<byte> cell) =>
        cell.TrimStart("+-."u8) is [>= (byte)'0' and <= (byte)'9', ..];

    private static bool IsPartOfClock(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'A' or (byte)'P', (byte)'M']
        || cell.SequenceEqual("UTC"u8)
        || (StartsLikeNumber(cell) && cell.IndexOf((byte)':') is 1 or 2);

    /// <summary>True if the line is a row after all.</summary>
    private bool TakeOtherLine()
    {
        if (Header.Splitter.Separator == CellSplitter.Spaces)
        {
            Lines.BlankNoBreakSpaces();
        }

        if (HeaderSearch.IsBlank(Lines.Line))
        {
            return false;
        }

        if (HeaderSearch.IsComment(Lines.Line))
        {
            ReadOnlySpan<byte> comment = HeaderSearch.Uncommented(Lines.Line);
            _isBelowHeader |= _rads.Take(comment) || TakeHeadings(comment, isComment: true);
            return false;
        }

        if (_isBelowHeader && _rads.Finish(_specs) is { } next)
        {
            (Header, _hasNewHeader) = (
                next.Lacks is null ? next : throw HeaderSearch.NotFound(next, _specs, _name),
                true
            );
        }

        bool isClosed = Header.Splitter.Split(Lines.Line);
        if (_isBelowHeader || !HasNumber())
        {
            if (TakeHeadings(Lines.Line, isComment: false))
            {
                _isBelowHeader = true;
                return false;
            }

            StartRows();
            return FitRow();
        }

        return (isClosed && Header.Splitter.Count == Header.Texts.Length) || FitRow();
    }

    private bool HasNumber()
    {
        for (int i = 0; i < Header.Splitter.Count; i++)
        {
            if (StartsLikeNumber(Header.Splitter.Cell(Lines.Line, i)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tables joined with cat keep their headers and units, which may differ from part to part.</summary>
    private bool TakeHeadings(ReadOnlySpan<byte> line, bool isComment)
    {
        if (Header.IsRepeatedBy(line))
        {
            return true;
        }

        if (_isBelowHeader && Header.TryTakeUnits(line, _specs))
        {
            _hasNewHeader = true;
            return true;
        }

        // Rows of nothing but missing values and flags are common, and reading a header is slow.
        const int FewestColumns = 2;
        if (
            !isComment
            && Header.Splitter.Texts(line).Count(cell => !NumberText.IsMissingWord(TextEncoding.Fold(cell)))
                < FewestColumns
        )
        {
            return false;
        }

        TableHeader next = TableHeader.Read(line, _specs);
        bool isSplit = TimeLayout.IsSplit(next);
        bool isHeader = isComment
            ? next.Matches == next.NamedCount && next.Matches > FewestColumns
            : next.Matches >= FewestColumns;
        if (next.Lacks is not null || !(isHeader || isSplit))
        {
            return false;
        }

        (Header, _hasNewHeader) = (next, true);
        return true;
    }

    private void StartRows()
    {
        _isBelowHeader = false;
        if (_hasNewHeader)
        {
            _hasNewHeader = false;
            FitHeaderToRow();
            HeaderChanged?.Invoke();
        }
    }

    /// <summary>R and pandas start each row with its name, and may give that column no heading.</summary>
    private void FitHeaderToRow()
    {
        Header.Splitter.Split(Lines.Line);
        string[] cells = Header.Splitter.Texts(Lines.Line);
        ColumnSpec? timeSpec = _specs.FirstOrDefault(spec => spec.Quantity == Quantity.Time);
        TableColumn? time = timeSpec is null ? null : Header.Find(timeSpec);
        _clockIndex = time?.Index ?? -1;
        if (cells.Length > Header.Texts.Length && StartsWithRowName(cells, new TimeLayout(Header, time, [])))
        {
            _clockIndex += time is null ? 0 : 1;
            JoinClocks(Header.Texts.Length + 1);
            if (Header.Splitter.Count == Header.Texts.Length + 1)
            {
                Header = Header.WithRowNames(_specs);
            }
        }

        JoinClocks(Header.Texts.Length);
        FirstRow = Header.Splitter.Texts(Lines.Line);
    }

    /// <summary>One cell too many may also be a decimal comma, so the row must show that it is shifted.</summary>
    private bool StartsWithRowName(string[] cells, TimeLayout times)
    {
        bool IsDate(int index) => DateText.Parse(cells[index]).IsDate;

        bool isQuoted = Header.IsQuoted && Lines.Line is [(byte)'"', ..] && cells[^1].Length > 0;
        if ((times.Date ?? times.Time) is { } time)
        {
            return !IsDate(time.Index) && (isQuoted || IsDate(time.Index + 1));
        }

        return isQuoted || (times.IsEmpty && IsDate(0));
    }

    /// <summary>Between spaces, "2023-12-16 11:13:46 PM UTC" is still one cell.</summary>
    private void JoinClocks(int expected)
    {
        CellSplitter cells = Header.Splitter;
        for (int i = 1; cells.Separator == CellSplitter.Spaces && cells.Count > expected && i < cells.Count;)
        {
            if (i != _clockIndex && IsPartOfClock(cells.Cell(Lines.Line, i)))
            {
                cells.Join(i - 1);
            }
            else
            {
                i++;
            }
        }
    }

    /// <summary>Joins or trims the cells of a row that do not match the header. False where it is skipped.</summary>
    private bool FitRow()
    {
        const int MostLinesInCell = 100;
        for (int lines = 1; !Header.Splitter.Split(Lines.Line); lines++)
        {
            // On a stream, a stray quote must not swallow the good lines after it.
            if (lines == MostLinesInCell || _onBadLine is not null || !Lines.Extend())
            {
                return Reject("opens a quote that is not closed. Close it, or remove it");
            }
        }

        JoinClocks(Header.Texts.Length);
        int count = Header.Splitter.Count;
        while (
            count > Header.Texts.Length
            && count <= Limits.Columns
            && Header.Splitter.Cell(Lines.Line, count - 1).IsEmpty
        )
        {
            count--;
        }

        return Header.Fits(count)
            || Reject(
                $"has {count} cell{(count == 1 ? "" : "s")}, but the header has {Header.NamedCount}. {WayOut(count)}"
            );
    }

    private string WayOut(int cells)
    {
        if (cells > Header.Texts.Length)
        {
            return "Quote any cell that holds the separator, such as a number with a decimal comma, "
                + "and give every column a heading";
        }

        return Lines.IsUnterminated
            ? "The file seems cut: fetch it again"
            : "Give every column a cell (NaN for a missing value), or start a comment with #";
    }

    private bool Reject(string causeAndWayOut)
    {
        string message = $"{_name}: line {Lines.Number} {causeAndWayOut}.";
        if (_onBadLine is null)
        {
            throw new InputException(message);
        }

        _onBadLine(message);
        return false;
    }
}
