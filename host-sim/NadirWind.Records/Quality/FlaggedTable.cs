using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>The columns that a table's fields are read from, and the flags among its other columns.</summary>
internal sealed class FlaggedTable(TableReader table, InputKind kind)
{
    private readonly FlagReader _reader = new(kind, table.Options.GoodValues, table.Notify);

    /// <summary>A column that joined tables have in common is interpreted, and counted, once.</summary>
    private readonly Dictionary<TableColumn, Flag[]> _interpreted = [];
    private readonly List<(Flag Flag, TableColumn Column)> _flags = [];
    private IReadOnlyDictionary<ColumnSpec, TableColumn?> _fields = new Dictionary<ColumnSpec, TableColumn?>();

    /// <summary>The column of flag names, as in the project's own outputs.</summary>
    public static ColumnSpec List { get; } = new("flags", Quantity.Any);

    /// <summary>Those of the product that the table is, if the user has described one.</summary>
    public IReadOnlyList<FlagRule> Rules { get; init; } = [];

    public IEnumerable<Flag> Flags => _flags.Select(entry => entry.Flag);

    /// <summary>The headings of the columns that are neither fields nor obeyed.</summary>
    public List<string> Unread { get; } = [];

    /// <summary>The fields that have a flag against them in the row that was last read.</summary>
    public List<ColumnSpec> BadFields { get; } = [];

    /// <summary>The column of a field that was looked for, if the table has one.</summary>
    public TableColumn? this[ColumnSpec field] => _fields[field];

    /// <summary>Looks for the fields, and then for the flags. Call it again when the header changes.</summary>
    public void Find(IReadOnlyList<ColumnSpec> fields, FieldNames names)
    {
        foreach (ColumnSpec field in fields.Append(ColumnSpec.Time))
        {
            names.Check(
                field,
                name => table.Header.Find(new ColumnSpec(name, field.Quantity)) is not null,
                cause => new($"{table.Name}: {cause}. Its columns are '{table.Header.Describe()}'.")
            );
        }

        Find(fields.ToDictionary(field => field, field => table.Find(names.SpecOf(field))), table.Find(List));
    }

    /// <summary>The same, for a caller that has found the columns of its fields and that of flag names.</summary>
    public void Find(IReadOnlyDictionary<ColumnSpec, TableColumn?> fields, TableColumn? list)
    {
        _fields = fields;
        _flags.Clear();
        BadFields.Clear();
        Unread.Clear();
        TableHeader header = table.Header;
        int[] all = [.. Enumerable.Range(0, header.Texts.Length)];
        int[] read = [.. fields.Values.OfType<TableColumn>().Concat(table.Times.Columns).Select(found => found.Index)];
        FlagSubjects subjects = new(
            fields
                .Where(entry => entry.Value is not null)
                .ToDictionary(entry => entry.Key, entry => header.KeyOf(entry.Value!.Index)),
            all.Select(header.KeyOf)
        );
        AddRules();
        int[] ruled = [.. _flags.Select(entry => entry.Column.Index)];
        foreach (int index in all.Except(ruled).Where(index => index == list?.Index || !read.Contains(index)))
        {
            TableColumn column = header.Column(index, Quantity.Any);
            if (!_interpreted.TryGetValue(column, out Flag[]? flags))
            {
                _interpreted[column] = flags = _reader.Interpret(Describe(column, index == list?.Index), subjects);
            }

            _flags.AddRange(flags.Select(flag => (flag, column)));
            Unread.AddRange(flags is [] && column.Heading.Length > 0 ? [column.Heading] : []);
        }

        _reader.NoteUnused();
    }

    /// <summary>The faults of the current row as a whole. Those of fields go to <see cref="BadFields"/>.</summary>
    public Faults ReadFlags() => _flags.Count == 0 ? Faults.None : ReadColumns();

    /// <summary>What each flag has cost.</summary>
    public IEnumerable<string> Findings() => _reader.Findings();

    private Faults ReadColumns()
    {
        BadFields.Clear();
        Faults faults = Faults.None;
        foreach ((Flag flag, TableColumn column) in _flags)
        {
            Faults found = flag.Read(table, column);
            if (flag.Field is null)
            {
                faults |= found;
            }
            else if (found != Faults.None)
            {
                BadFields.Add(flag.Field);
            }
        }

        return faults;
    }

    private void AddRules()
    {
        foreach (FlagRule rule in Rules)
        {
            TableColumn? column = table.Find(new ColumnSpec(rule.Names[0], Quantity.Any, rule.Names[1..]));
            if (column is not null && Describe(column, isList: false) is var source && !_reader.IsOverruled(source))
            {
                _flags.Add((_reader.ByRule(source, rule), column));
            }
        }
    }

    private FlagSource Describe(TableColumn column, bool isList) =>
        new(column.Heading, cause => table.Error(column, cause))
        {
            Name = isList ? List.Name : $"{column.Heading} ({column.UnitText})",
            IsColumn = true,
            IsList = isList,
            Preview = () => table.Preview(column).Take(FlagSource.PreviewRows),
        };
}
