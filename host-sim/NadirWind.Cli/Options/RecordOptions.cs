using System.CommandLine;
using NadirWind.Cli.Shell;
using NadirWind.Processing;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Options;
using NadirWind.Processing.Output;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Text;

namespace NadirWind.Cli.Options;

/// <summary>FILE… and the options of every command that reads altimeter records.</summary>
internal sealed class RecordOptions(Command command, bool filesRequired = true)
{
    private readonly Argument<string[]> _files = command.AddPaths<string[]>(
        "FILE",
        filesRequired ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
        "Altimeter records as netCDF, BUFR, a text table or a saved downlink, plain or gzip; a folder of them; "
            + "or - for standard input."
    );
    private readonly Option<string> _kuOffset = command.AddText(
        "--ku-offset",
        "DB",
        "dB to add to Ku sigma0 to reach the TOPEX scale, in place of the product's own offset."
    );

    private readonly Option<string> _cOffset = command.AddText(
        "--c-offset",
        "DB",
        "The same for C sigma0. In the agencies' products it otherwise moves with the Ku offset."
    );

    private readonly Option<string[]> _variables = command.AddList(
        "--variable",
        "FIELD=NAME",
        "The variable or column that holds a field, such as sigma0_ku=data/sig0. May be repeated."
    );

    private readonly Option<string[]> _products = command.AddList(
        "--products",
        "FILE.toml",
        "A product file, which gives a mission's variables, flags and sigma0 scale. May be repeated."
    );

    private readonly DateOptions _dates = new(command);

    /// <summary>The fields of the command's buoys or swaths, which --variable may name too.</summary>
    public IReadOnlyList<ColumnSpec> OtherFields { get; init; } = [];

    /// <summary>The files, and how they are read and turned into winds. Call it once: it reads the tables.</summary>
    /// <param name="winds">Null for a command that has no such options.</param>
    public RecordInputs Bind(ParseResult parsed, Terminal terminal, WindOptions? winds = null)
    {
        IReadOnlyList<string> files = RecordBatch.Expand(Paths(parsed), terminal.Notifier);
        WindJob job = OptionReader.Job(Read(parsed, winds), terminal.Notifier, winds?.Algorithms(parsed));
        job = job with { OptionFiles = [.. job.OptionFiles, .. parsed.InputFiles()] };
        return new(terminal, files, job) { Options = job.Reading with { Variables = Mapping(parsed) } };
    }

    /// <summary>The FILE arguments as they were given.</summary>
    public string[] Paths(ParseResult parsed) => parsed.GetValue(_files) ?? [];

    /// <summary>The options as they were given, for <see cref="OptionReader"/> to check.</summary>
    public ProcessingOptions Read(ParseResult parsed, WindOptions? winds) =>
        _dates.Read(parsed, winds?.Read(parsed) ?? new()) with
        {
            KuOffsetDb = Offset(parsed, _kuOffset),
            COffsetDb = Offset(parsed, _cOffset),
            Variables = Mapping(parsed).Where(one => Fields.Named.Any(field => field.Name == one.Key)).ToDictionary(),
            Products = ProductFiles.Load(parsed.GetValue(_products) ?? []),
        };

    /// <summary>A decimal comma is taken too.</summary>
    private static double? Offset(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) switch
        {
            null => null,
            string text when CommandOptions.ParseNumber(text.Replace(',', '.')) is not double.NaN and var db => db,
            string text => throw new InputException($"{option.Name} '{text}' is not a number of dB, such as -2.4."),
        };

    private Dictionary<string, string> Mapping(ParseResult parsed)
    {
        string[] fields = [.. Fields.Named.Concat(OtherFields).Select(known => known.Name).Distinct()];
        Dictionary<string, string> mapping = [];
        foreach (string pair in parsed.GetValue(_variables) ?? [])
        {
            string[] parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is not [string field, { Length: > 0 } name] || !fields.Contains(field))
            {
                throw new InputException(
                    $"--variable '{pair}' is not FIELD=NAME. The fields are {string.Join(", ", fields)}."
                );
            }

            if (!mapping.TryAdd(field, name))
            {
                throw new InputException($"--variable names {field} twice. Give each field once.");
            }
        }

        return mapping;
    }
}
