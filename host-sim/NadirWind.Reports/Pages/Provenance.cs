using System.Text.Json.Nodes;
using NadirWind.Records.Altimeter;
using NadirWind.Tables;
using static NadirWind.Reports.Pages.Json;

namespace NadirWind.Reports.Pages;

/// <summary>A file that a run read.</summary>
/// <param name="Role">What it served as, such as "records" or "buoys".</param>
/// <param name="Source">For altimeter records, whose offsets are part of the result.</param>
public sealed record ProvenanceInput(string Role, string Name, SourceInfo? Source = null)
{
    public static IEnumerable<ProvenanceInput> Of(string role, IEnumerable<string> files) =>
        files.Select(file => new ProvenanceInput(role, file));

    public static IEnumerable<ProvenanceInput> Of(string role, IEnumerable<SourceInfo> sources) =>
        sources.Select(source => new ProvenanceInput(role, source.Name, source));

    /// <summary>Empty where no sigma0 was read.</summary>
    public string Offsets => Source is { HasSigma0: true } source ? source.DescribeOffsets() : "";
}

/// <summary>What made a page, a map or a file: enough to make it again.</summary>
/// <param name="Command">Such as "validate".</param>
/// <param name="Options">
/// Those that the user gave, each with its values. The others have this version's defaults.
/// </param>
/// <param name="Tables">Null where no wind was computed.</param>
public sealed record Provenance(
    string Command,
    IReadOnlyList<string> Options,
    IReadOnlyList<ProvenanceInput> Inputs,
    TableSet? Tables = null
)
{
    private const int FewInputs = 6;

    public static string Version { get; } = typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    private string OptionsText => Options.Count > 0 ? string.Join(' ', Options) : "none";

    /// <summary>Each product's offsets, once. Empty where no sigma0 was read.</summary>
    private string OffsetsText =>
        string.Join(
            "; ",
            Inputs
                .Where(input => input.Offsets.Length > 0)
                .Select(input => $"{input.Source!.Product}: {input.Offsets}")
                .Distinct()
        );

    /// <summary>Where the tables came from, and the CRC-32 of each. Empty where there are none.</summary>
    private string TablesText =>
        Tables is null
            ? ""
            : $"{Tables.Origin}: {string.Join(", ", Tables.All.Select(table => $"{table.Recipe.Name} {Crc(table)}"))}";

    /// <summary>All but the inputs, which may be thousands.</summary>
    public IEnumerable<(string Name, string Value)> Summary =>
        new (string Name, string Value)[]
        {
            ("Program", $"NadirWind {Version}, {Command}"),
            ("Options", OptionsText),
            ("Offsets", OffsetsText),
            ("Table CRCs", TablesText),
        }.Where(line => line.Value.Length > 0);

    /// <summary>The summary as the global attributes of a netCDF file, such as nadirwind_table_crcs.</summary>
    public IEnumerable<(string Name, object Value)> Attributes =>
        Summary.Select(line => ($"nadirwind_{line.Name.ToLowerInvariant().Replace(' ', '_')}", (object)line.Value));

    public ReportTable InputTable
    {
        get
        {
            // Only altimeter records have a product and offsets.
            Range columns = Inputs.Any(input => input.Source is not null) ? .. : ..^2;
            string[] headings = ["role", "file", "product", "offsets"];
            IEnumerable<string[]> rows = Inputs.Select(input =>
                new[] { input.Role, input.Name, input.Source?.Product ?? "", input.Offsets }[columns]
            );
            return new ReportTable($"Input files: {Show.Count(Inputs.Count)}", "", headings[columns], rows)
            {
                IsDetail = Inputs.Count > FewInputs,
            };
        }
    }

    /// <summary>The value of the key "provenance".</summary>
    public JsonObject ToJson() =>
        new()
        {
            ["nadirwind"] = Version,
            ["command"] = Command,
            ["options"] = List(Options),
            ["inputs"] = List(Inputs, ToJson),
            ["tablesFrom"] = Tables?.Origin,
            ["tables"] = List(Tables?.All ?? [], table =>
                new JsonObject { ["name"] = table.Recipe.Name, ["crc"] = Crc(table) }
            ),
        };

    private static string Crc(Table table) => $"{table.Crc:X8}";

    private static JsonObject ToJson(ProvenanceInput input) =>
        new()
        {
            ["role"] = input.Role,
            ["file"] = input.Name,
            ["product"] = input.Source?.Product,
            ["kuOffsetDb"] = input.Source is { HasSigma0: true } ? input.Source.KuOffsetDb : null,
            ["cOffsetDb"] = input.Source is { HasCBand: true } ? input.Source.COffsetDb : null,
        };
}
