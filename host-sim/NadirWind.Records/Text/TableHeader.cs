namespace NadirWind.Records.Text;

/// <summary>A line read as column headings, and the columns that they name.</summary>
internal sealed class TableHeader
{
    private static readonly byte[] Separators = [(byte)',', (byte)';', (byte)'\t', (byte)'|', CellSplitter.Spaces];

    private readonly Heading[] _headings;
    private readonly byte[] _line;
    private string[] _units = [];

    private TableHeader(byte[] line, CellSplitter splitter, string[] texts, IReadOnlyList<ColumnSpec> specs)
    {
        (_line, Splitter) = (line, splitter);
        Texts = texts;
        _headings = Array.ConvertAll(texts, Heading.Parse);
        NamedCount = Array.FindLastIndex(texts, text => text.Length > 0) + 1;
        Matches = specs.Count(spec => Find(spec) is not null);
        Lacks = specs.FirstOrDefault(spec =>
            spec.Required && Find(spec) is null && spec.Substitutes.All(other => Find(other) is null)
        );
    }

    public CellSplitter Splitter { get; }

    public string[] Texts { get; }

    /// <summary>The number of columns, less unnamed ones at the end.</summary>
    public int NamedCount { get; }

    public int Matches { get; }

    /// <summary>A required column that is not here.</summary>
    public ColumnSpec? Lacks { get; }

    /// <summary>Whether this can hardly be a title that happens to hold a column's name.</summary>
    public bool IsConvincing =>
        Matches == NamedCount
        || (Matches >= 2 && Splitter.Separator != CellSplitter.Spaces)
        || TimeLayout.IsSplit(this);

    public bool IsQuoted => _line is [(byte)'"', ..];

    /// <summary>For headings that stood on no one line, above cells that spaces part.</summary>
    public static TableHeader Of(string[] headings, IReadOnlyList<ColumnSpec> specs) =>
        new([], new CellSplitter(CellSplitter.Spaces), headings, specs);

    /// <summary>Reads a line with the separator that finds the most columns.</summary>
    public static TableHeader Read(ReadOnlySpan<byte> line, IReadOnlyList<ColumnSpec> specs)
    {
        TableHeader? best = null;
        foreach (byte separator in Separators)
        {
            // Where commas have found the columns, "Epoch Time , Wind Speed" is not a table of four.
            bool isSettled = separator == CellSplitter.Spaces && best is { Matches: >= 2, Lacks: null };
            if (best is null || (line.Contains(separator) && !isSettled))
            {
                CellSplitter splitter = new(separator);
                splitter.Split(line);
                JoinUnits(splitter, line);
                TableHeader header = new(line.ToArray(), splitter, splitter.Texts(line), specs);
                best = best is null || header.Matches > best.Matches ? header : best;
            }
        }

        return best!;
    }

    /// <summary>The same, with a first column that has no heading.</summary>
    public TableHeader WithRowNames(IReadOnlyList<ColumnSpec> specs) =>
        new(_line, Splitter, ["", .. Texts], specs) { _units = ["", .. _units] };

    public bool IsRepeatedBy(ReadOnlySpan<byte> line) => line.SequenceEqual(_line);

    /// <summary>Whether a row may have this many cells.</summary>
    public bool Fits(int cells)
    {
        if (cells >= NamedCount && cells <= Texts.Length)
        {
            return true;
        }

        // NDBC added TIDE after VIS in the middle of 2000, and that year's header may have it or not.
        string last = ColumnSpec.Key(Texts[NamedCount - 1]);
        return (last == "tide" && cells == NamedCount - 1) || (last == "vis" && cells == NamedCount + 1);
    }

    /// <summary>The headings, for a message.</summary>
    public string Describe() => Excerpt.Of(string.Join(", ", Texts), 120);

    /// <summary>The key of a heading, less the unit in brackets.</summary>
    public string KeyOf(int index) => _headings[index].Name;

    /// <summary>A column by its place, whatever its name.</summary>
    public TableColumn Column(int index, Quantity quantity) => Column(index, quantity, _headings[index].Bracketed);

    /// <summary>Takes the line below the headings as their units, if that is what it holds.</summary>
    public bool TryTakeUnits(ReadOnlySpan<byte> line, IReadOnlyList<ColumnSpec> specs)
    {
        Splitter.Split(line);
        string[] cells = Splitter.Texts(line);

        // A 1 is CF's unit for a plain ratio, but shows nothing: it may be a reading.
        List<(string Cell, Quantity Quantity)> known = [];
        foreach (ColumnSpec spec in specs)
        {
            if (
                Find(spec) is { } column
                && column.Index < cells.Length
                && cells[column.Index] != "1"
                && !NumberText.IsMissingWord(TextEncoding.Fold(cells[column.Index]))
            )
            {
                known.Add((cells[column.Index], spec.Quantity));
            }
        }

        // Dashes alone are "no unit" only where a record would at least have a time.
        bool namesUnit =
            known.Exists(pair => ColumnSpec.Key(pair.Cell).Length > 0 && pair.Quantity.FindUnit(pair.Cell) is not null)
            || (
                Find(ColumnSpec.Time) is not null
                && Array.TrueForAll(cells, cell => cell is "" or "-" or "[-]" or "(-)")
            );
        bool isUnits =
            namesUnit
            && !known.Exists(pair =>
                pair.Quantity != Quantity.Any && NumberText.Parse(pair.Cell, pair.Quantity, Unit.Same) is not null
            );
        _units = isUnits ? Array.ConvertAll(cells, cell => cell.Trim('(', ')', '[', ']', ' ')) : _units;
        return isUnits;
    }

    public TableColumn? Find(ColumnSpec spec) => FindAll(spec) is [TableColumn first, ..] ? first : null;

    /// <summary>
    /// The columns that bear the best of the spec's names: more than one means that the table is ambiguous.
    /// </summary>
    public List<TableColumn> FindAll(ColumnSpec spec)
    {
        List<TableColumn> found = [];
        for (int k = 0; k < spec.Keys.Length && found.Count == 0; k++)
        {
            for (int i = 0; i < _headings.Length; i++)
            {
                if (_headings[i].UnitIfNamed(spec.Keys[k], spec.Quantity) is { } unit)
                {
                    found.Add(Column(i, spec.Quantity, unit));
                }
            }
        }

        return found;
    }

    private TableColumn Column(int index, Quantity quantity, string unit) =>
        new(index, Texts[index], quantity, unit.Length == 0 && index < _units.Length ? _units[index] : unit);

    /// <summary>Between spaces, "swh (m)" is one heading.</summary>
    private static void JoinUnits(CellSplitter splitter, ReadOnlySpan<byte> line)
    {
        for (int i = 0; splitter.Separator == CellSplitter.Spaces && i + 1 < splitter.Count;)
        {
            ReadOnlySpan<byte> cell = splitter.Cell(line, i);
            bool isOpen = cell.LastIndexOfAny("(["u8) > cell.LastIndexOfAny(")]"u8);
            if (isOpen || splitter.Cell(line, i + 1) is [(byte)'(' or (byte)'[', ..])
            {
                splitter.Join(i);
            }
            else
            {
                i++;
            }
        }
    }

    /// <param name="Whole">The key of the whole heading, so that "sigma0 (Ku)" is sigma0_ku.</param>
    /// <param name="Name">The key of what stands before the last bracket.</param>
    /// <param name="Bracketed">What stands in that bracket.</param>
    /// <param name="EndsInLetterAlone">True for "lat_S", which is in degrees south, and false for "lats".</param>
    private sealed record Heading(string Whole, string Name, string Bracketed, bool EndsInLetterAlone = false)
    {
        public static Heading Parse(string text)
        {
            string folded = TextEncoding.Fold(text);
            int open = folded.LastIndexOfAny(['(', '[']);
            open = open > 0 ? open : folded.IndexOf("seconds since", StringComparison.Ordinal) - 1;
            string whole = ColumnSpec.Key(folded);
            if (open <= 0)
            {
                return new Heading(whole, whole, "", folded is [.., char gap, _] && !char.IsLetterOrDigit(gap));
            }

            // THREDDS writes [unit="m/s"].
            string unit = folded[(open + 1)..].TrimEnd(')', ']', ' ');
            unit = unit.Split('=', 2) is ["unit" or "units", string value] ? value.Trim('"', '\'', ' ') : unit;
            return new Heading(whole, ColumnSpec.Key(folded[..open]), unit);
        }

        /// <summary>The heading's unit, perhaps empty, if it bears this name. Otherwise null.</summary>
        public string? UnitIfNamed(string key, Quantity quantity)
        {
            if (key.Length == 0 || !Whole.StartsWith(key, StringComparison.Ordinal))
            {
                return null;
            }

            // "sigma0 (Ka)" is a name of its own, and not sigma0 in some unit.
            if (Name == key && !(quantity == Quantity.Decibels && Bracketed is "ka" or "c" or "ku"))
            {
                return Bracketed;
            }

            string rest = Whole[key.Length..];
            bool mayBeUnit = rest.Length > 1 || (EndsInLetterAlone && rest != "1");
            return rest.Length == 0 || (mayBeUnit && quantity.FindUnit(rest) is not null) ? rest : null;
        }
    }
}
