using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Products;
using NadirWind.Records.Text;

namespace NadirWind.Records.Sources;

/// <summary>Opens a table, and finds by its header whether it is one of the user's products.</summary>
internal sealed class TableProduct
{
    /// <summary>Columns that only the outputs of process and collocate have, whose sigma0 is corrected.</summary>
    private static readonly string[] OwnOutputs = ["friction_velocity", "minutes_apart"];

    private readonly string _name;
    private readonly ReadOptions _given;

    public TableProduct(InputFile input, ReadOptions options)
    {
        (_name, _given, Options) = (input.Name, options, options);
        Table = options.Products.Count == 0
            ? TableReader.Open(input, TableColumns.Wanted(options), options.Table)
            : TableReader.Open(input, Candidates(), options.Table, Choose);
        Traits = TraitsOf(Table.Header);
        (Product, _) = new UserProducts(Traits, options).ApplyTo(Usual(Table.Header, Table.RadsSatellite));
    }

    public TableReader Table { get; }

    public FileTraits Traits { get; }

    public Product Product { get; }

    /// <summary>With the product's columns.</summary>
    public ReadOptions Options { get; private set; }

    private static FileTraits TraitsOf(TableHeader header) =>
        new(name => header.Find(new ColumnSpec(name, Quantity.Any)) is not null, _ => null) { IsTable = true };

    private static Product Usual(TableHeader header, string? radsSatellite)
    {
        if (radsSatellite is not null)
        {
            // RADS keeps each mission's own scale, with corrections that vary between its releases.
            return new($"rads2asc {Excerpt.Of(radsSatellite)}".TrimEnd());
        }

        bool isOwnOutput = header.Texts.Any(OwnOutputs.Contains);
        string origin = isOwnOutput
            ? "its offsets were added when it was written"
            : "taken to be on the TOPEX scale; if it is not, give --ku-offset";
        return new("text table") { IsOwnOutput = isOwnOutput, Scale = new() { Source = origin } };
    }

    /// <summary>A header is known by the usual columns, or by those of any of the user's products.</summary>
    private ColumnSpec[] Candidates()
    {
        ColumnSpec[] usual = TableColumns.Wanted(_given);
        TomlValue[] named = [.. _given.Products.SelectMany(product => UserProducts.NamedIn(product, _given))];
        TomlValue[] sigmas = [.. named.Where(variable => variable.Key is "sigma0_ku" or "sigma0_ka")];
        return
        [
            .. usual.Select(spec =>
                spec.Required && spec.Name == Fields.SigmaKu.Name && sigmas is [TomlValue first, ..]
                    ? spec.AsRequired(
                        $"Nor is there the '{Excerpt.Of(first.Texts()[0])}' of {first.File}, line {first.Line}",
                        [.. spec.Substitutes, .. sigmas.Select(Column)]
                    )
                    : spec
            ),
            .. named.Select(Column).Where(spec => !usual.Any(other => other.Keys.Contains(spec.Keys[0]))),
        ];

        static ColumnSpec Column(TomlValue variable) =>
            new(variable.Texts()[0], ProductFile.FieldNamed(variable.Key).Quantity, variable.Texts()[1..]);
    }

    private (IReadOnlyList<ColumnSpec>, TableOptions) Choose(TableHeader header)
    {
        UserProducts users = new(TraitsOf(header), _given);
        (_, Options) = users.ApplyTo(new(""));
        ColumnSpec[] wanted = TableColumns.Wanted(Options);
        if (users.Mismatches.Length > 0 && TableHeader.Of(header.Texts, wanted).Lacks is { } absent)
        {
            throw new InputException($"{_name}: it has no {absent.Name} column. {users.Mismatches}");
        }

        return (wanted, Options.Table);
    }
}
