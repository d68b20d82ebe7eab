using NadirWind.Records.Altimeter;
using NadirWind.Records.Text;

namespace NadirWind.Records.Sources;

/// <summary>The columns of one header that a record's fields are read from.</summary>
internal sealed class TableColumns
{
    /// <summary>The wind of a table that has no sigma0, such as Level 3. Beside sigma0 it is the chain's own.</summary>
    private static readonly ColumnSpec FinishedWind = new("wind_speed", Quantity.Speed);

    private static readonly ColumnSpec Level3WaveHeight = new("vavh", Quantity.Height);

    private static readonly ColumnSpec CoastInKilometres = new(
        "coast_distance_km",
        Quantity.Distance,
        "coast_distance",
        "dist2coast"
    );

    private static readonly ColumnSpec CoastInMetres = new(
        "rad_distance_to_land",
        Quantity.Distance,
        "data_01/distance_to_coast",
        "dist_coast_01"
    );

    /// <summary>In metres in some products and in kilometres in others.</summary>
    private static readonly ColumnSpec CoastInEither = new(
        "distance_to_coast",
        Quantity.Distance,
        "dist_coast",
        "dist_to_coast",
        "distance_to_land"
    );

    private readonly TableReader _table;
    private readonly ReadOptions _options;

    public TableColumns(TableReader table, ReadOptions options)
    {
        (_table, _options) = (table, options);
        (Latitude, Longitude) = (Find(Fields.Latitude), Find(Fields.Longitude));
        TableColumn? ku = options.Variables.ContainsKey(Fields.SigmaKa.Name) ? null : Find(Fields.SigmaKu);
        Sigma0 = ku ?? Find(Fields.SigmaKa);
        IsKaBand = ku is null && Sigma0 is not null;
        SigmaC = IsKaBand ? null : Find(Fields.SigmaC);
        WaveHeight = Found[Fields.WaveHeight] = Find(Fields.WaveHeight) ?? table.Find(Level3WaveHeight);
        ProductWind = Found[Fields.ProductWind] = Find(Fields.ProductWind)
            ?? (Sigma0 is null ? table.Find(FinishedWind) : null);
        Reference = Find(Fields.ReferenceWind);
        if (Reference is null)
        {
            (East, North) = (Find(Fields.ReferenceEast), Find(Fields.ReferenceNorth));
        }

        Flags = Find(Fields.Flags);
        foreach ((RecordDetails detail, ColumnSpec field) in Fields.Details)
        {
            if (options.Details.HasFlag(detail) && (Found[field] = FindDetail(detail, field)) is { } column)
            {
                Details = [.. Details, (detail, column)];
                FoundDetails |= detail;
            }
        }

        ExtraNumbers = FindExtras(options.ExtraNumbers);
        ExtraTexts = FindExtras(options.ExtraTexts);
    }

    /// <summary>Each field that was looked for, with its column if it has one.</summary>
    public Dictionary<ColumnSpec, TableColumn?> Found { get; } = [];

    public TableColumn? Latitude { get; }

    public TableColumn? Longitude { get; }

    public TableColumn? Sigma0 { get; }

    public bool IsKaBand { get; }

    public TableColumn? SigmaC { get; }

    public TableColumn? WaveHeight { get; }

    public TableColumn? ProductWind { get; }

    public TableColumn? Reference { get; }

    public TableColumn? East { get; }

    public TableColumn? North { get; }

    public TableColumn? Flags { get; }

    public (RecordDetails Detail, TableColumn Column)[] Details { get; } = [];

    public RecordDetails FoundDetails { get; }

    public List<string> FoundExtras { get; } = [];

    public (string Name, TableColumn? Column)[] ExtraNumbers { get; }

    public (string Name, TableColumn? Column)[] ExtraTexts { get; }

    /// <summary>The columns by which a header of records is known.</summary>
    public static ColumnSpec[] Wanted(ReadOptions options)
    {
        ColumnSpec[] others = options.AllowsNoSigma0
            ? [Mapped(Fields.ProductWind, options), FinishedWind, Mapped(Fields.WaveHeight, options), Level3WaveHeight]
            : [];
        ColumnSpec sigma0 = Fields.SigmaKu.AsRequired(null, [Mapped(Fields.SigmaKa, options), .. others]);
        return
        [
            .. Fields
                .Named.Select(field => Mapped(field, options))
                .Select(spec => spec == Fields.SigmaKu ? sigma0 : spec),
            FinishedWind,
            Level3WaveHeight,
            .. options.ExtraNumbers.Select(Extra).Where(spec => spec.Quantity != Quantity.Any),
        ];
    }

    /// <summary>The further columns of a match-up show their quantity in their names.</summary>
    private static ColumnSpec Extra(string name) =>
        name.Split('_') switch
        {
            [_, .., "km"] => new(name, Quantity.Distance),
            [_, .., "swh"] => new(name, Quantity.Height),
            [_, .., "wind"] => new(name, Quantity.Speed),
            _ => new(name, Quantity.Any),
        };

    private static ColumnSpec Mapped(ColumnSpec field, ReadOptions options) =>
        options.Variables.GetValueOrDefault(field.Name) switch
        {
            null => field,
            string name when options.OptionalVariables.Contains(field.Name) => field.AlsoNamed(name),
            string name => new(name, field.Quantity)
            {
                Required = true,
                WayOut = $"Check --variable {field.Name}={name}",
            },
        };

    private TableColumn? Find(ColumnSpec field) => Found[field] = _table.Find(Mapped(field, _options));

    private (string Name, TableColumn? Column)[] FindExtras(IReadOnlyList<string> names)
    {
        (string Name, TableColumn? Column)[] extras = new (string, TableColumn?)[names.Count];
        for (int i = 0; i < extras.Length; i++)
        {
            extras[i] = (names[i], _table.Find(Extra(names[i])));
            if (extras[i].Column is not null)
            {
                FoundExtras.Add(names[i]);
            }
        }

        return extras;
    }

    private TableColumn? FindDetail(RecordDetails detail, ColumnSpec field)
    {
        ColumnSpec spec = Mapped(field, _options);
        return detail switch
        {
            RecordDetails.OffNadirAngle => _table.Find(
                new ColumnSpec(spec.Name, Quantity.SquaredAngle, spec.Names[1..])
            ),
            RecordDetails.CoastDistance when spec == field => FindCoast(),
            RecordDetails.CoastDistance => _table.Find(new ColumnSpec(spec.Name, Quantity.Distance)),
            _ => _table.Find(spec),
        };
    }

    private TableColumn? FindCoast()
    {
        if (_table.Find(CoastInKilometres) is { } kilometres)
        {
            return kilometres;
        }

        if (_table.Find(CoastInMetres) is { } metres)
        {
            return metres.UnitText.Length > 0
                ? metres
                : new TableColumn(metres.Index, metres.Heading, metres.Quantity, "m");
        }

        TableColumn? either = _table.Find(CoastInEither);
        if (either is { UnitText: "" })
        {
            _table.Notify(
                $"Column '{Excerpt.Of(either.Heading)}' may be in m or km, and is not used. "
                    + "Add (m) or (km) to its heading."
            );
            return null;
        }

        return either;
    }
}
