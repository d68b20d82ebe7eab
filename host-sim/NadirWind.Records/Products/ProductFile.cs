using System.Collections.Concurrent;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>
/// Product files, as docs/products.md describes them. A file is applied to a product: what it says replaces what that
/// product had, and the rest stays. So one file can be based on others, and a user's file need only say what is new.
/// </summary>
public static class ProductFile
{
    public const int Version = 1;

    private const int MostBytes = 1 << 20;
    private const string ResourcePrefix = "products/";

    private static readonly ConcurrentDictionary<string, TomlValue> Parsed = [];

    private static readonly string[] Keys =
    [
        "version", "name", "based_on", "mission", "match", "variables", "scale", "flag", "stated_bias", "time_units",
        "ignore", "edited", "untried", "notice", "undeclared_fill", "wrong_valid_range", "reference_wrong_from",
        "ku_is_guess", "c_is_guess", "own_wind_ku_db", "scale_origin", "date_order", "good_values",
    ];

    /// <summary>A bad C band or wave height is only missing, so algorithms that do not need it still run.</summary>
    private static readonly Dictionary<string, (Faults Fault, ColumnSpec? Field)> Effects = new()
    {
        ["land"] = (Faults.Land, null),
        ["ice"] = (Faults.Ice, null),
        ["rain"] = (Faults.Rain, null),
        ["bad_quality"] = (Faults.BadQuality, null),
        ["bad_sigma0_c"] = (Faults.BadQuality, Fields.SigmaC),
        ["bad_swh"] = (Faults.BadQuality, Fields.WaveHeight),
        ["bad_product_wind"] = (Faults.BadQuality, Fields.ProductWind),
    };

    private static readonly ColumnSpec[] AllFields = [.. Fields.Named, Fields.KuAttenuation, Fields.CAttenuation];
    private static readonly string[] FieldNames = Array.ConvertAll(AllFields, field => field.Name);

    /// <summary>Reads and checks a user's file, for <see cref="ReadOptions.Products"/>.</summary>
    /// <exception cref="InputException">It cannot be read, or holds a mistake.</exception>
    public static TomlValue Read(string path)
    {
        using InputFile input = InputFile.Open(path);
        using InputFile narrow = InputFile.From(TextEncoding.AsciiCompatible(input), path);
        string text = TextEncoding.Decode(narrow.ReadAll(MostBytes)).TrimStart('\uFEFF').ReplaceLineEndings("\n");
        TomlValue file = TomlValue.Parse(text, path);
        if (file["version"] is { } version && version.Number() != Version)
        {
            throw version.Error($"this release reads product files of version {Version}. Use a later NadirWind");
        }

        Apply(new Product(""), file);
        return file["version"] is null || file["name"]?.Text() is null or ""
            ? throw file.Error($"a product file begins with the lines version = {Version} and name = \"…\". Add them")
            : file;
    }

    /// <summary>An embedded file, by its path below the folder of products, less the extension.</summary>
    internal static TomlValue? BuiltIn(string name)
    {
        if (Parsed.TryGetValue(name, out TomlValue? known))
        {
            return known;
        }

        using Stream? stream = typeof(ProductFile).Assembly.GetManifestResourceStream(ResourcePrefix + name);
        using StreamReader? reader = stream is null ? null : new(stream);
        return reader is null ? null : Parsed[name] = TomlValue.Parse(reader.ReadToEnd(), ResourcePrefix + name);
    }

    internal static string[] BuiltInNames() =>
        [.. typeof(ProductFile).Assembly.GetManifestResourceNames().Select(name => name[ResourcePrefix.Length..])];

    internal static Product Apply(Product product, TomlValue file, bool isBuiltIn = false)
    {
        file.Entries(Keys);
        foreach (TomlValue name in file["based_on"]?.Items ?? [])
        {
            TomlValue basis = BuiltIn(name.Text())
                ?? throw name.Error($"no such file is built in. {TomlValue.Suggest(name.Text(), BuiltInNames())}");
            product = Apply(product, basis, isBuiltIn: true);
        }

        foreach (TomlValue variable in file["variables"]?.Entries(FieldNames) ?? [])
        {
            product = WithVariable(product, FieldNamed(variable.Key), variable.Texts());
        }

        // A flag replaces what was said of its variable before.
        FlagRule[] flags = [.. (file["flag"]?.Items ?? []).SelectMany(Rules)];
        return product with
        {
            Name = file["name"]?.Text() ?? product.Name,
            Mission = file["mission"]?.Text() ?? product.Mission,
            Conditions = [.. product.Conditions, .. TextsOrNumbers(file["match"])],
            Ignored = [.. product.Ignored, .. FieldsIn(file["ignore"])],
            Flags = [.. product.Flags.Where(old => !flags.Any(rule => rule.Names.Contains(old.Names[0]))), .. flags],
            Scale = ScaleKeys.Apply(product.Scale, file, isBuiltIn ? "known for this product" : $"from {file.File}"),
            TimeUnits = file["time_units"] is { } units ? TimeUnitsIn(units) : product.TimeUnits,
            DateOrder = file["date_order"] is { } order ? DateOrderIn(order) : product.DateOrder,
            GoodValues = [.. TextsOrNumbers(file["good_values"]), .. product.GoodValues],
            UndeclaredFill = file["undeclared_fill"]?.Number() ?? product.UndeclaredFill,
            WrongValidRange = [.. product.WrongValidRange, .. FieldsIn(file["wrong_valid_range"])],
            ModelWindWrongFrom = file["reference_wrong_from"]?.Time() ?? product.ModelWindWrongFrom,
            IsEdited = file["edited"]?.Boolean() ?? product.IsEdited,
            IsUntried = file["untried"]?.Boolean() ?? product.IsUntried,
            Notices = file["notice"]?.Texts() ?? product.Notices,
        };
    }

    internal static ColumnSpec FieldNamed(string name) => AllFields[Array.IndexOf(FieldNames, name)];

    private static Product WithVariable(Product product, ColumnSpec field, string[] names)
    {
        Dictionary<ColumnSpec, string[]> variables = new(product.Variables) { [field] = names };
        bool isSigma0 = field == Fields.SigmaKu || field == Fields.SigmaKa;
        if (isSigma0)
        {
            variables.Remove(field == Fields.SigmaKu ? Fields.SigmaKa : Fields.SigmaKu);
        }

        bool isAnother = isSigma0 && product.Signature.Length > 0 && !names.Any(product.Signature.Contains);
        return product with
        {
            Variables = variables,
            Ignored = [.. product.Ignored.Where(other => other != field)],
            Scale = isAnother ? product.Scale.ForAnotherSigma0() : product.Scale,
        };
    }

    private static IEnumerable<ColumnSpec> FieldsIn(TomlValue? list) =>
        (list?.Texts() ?? []).Select(name =>
            FieldNames.Contains(name)
                ? FieldNamed(name)
                : throw list!.Error($"'{Excerpt.Of(name)}' is not a field. {TomlValue.Suggest(name, FieldNames)}")
        );

    /// <summary>The entries of a table whose keys are the file's own names.</summary>
    private static IReadOnlyList<TomlValue> TextsOrNumbers(TomlValue? table)
    {
        IReadOnlyList<TomlValue> entries = table?.Entries() ?? [];
        foreach (TomlValue entry in entries)
        {
            if (entry.Items.Count == 0 || entry.Items.Any(item => !item.IsText && !item.IsNumber))
            {
                throw entry.Error($"{Excerpt.Of(entry.Key)} must be text in quotes, a number, or a list of those");
            }
        }

        return entries;
    }

    private static DateOrder DateOrderIn(TomlValue order) =>
        order.Text() switch
        {
            "dmy" => DateOrder.DayFirst,
            "mdy" => DateOrder.MonthFirst,
            _ => throw order.Error("date_order must be \"dmy\" or \"mdy\""),
        };

    private static TimeUnits TimeUnitsIn(TomlValue units) =>
        TimeUnits.Parse(units.Text())
        ?? TimeUnits.Named(units.Text())
        ?? throw units.Error("write time_units like \"days since 1985-01-01\", or give matlab, excel, mjd or unix");

    /// <summary>A rule for each value, range or bit that one <c>[[flag]]</c> lists.</summary>
    private static IEnumerable<FlagRule> Rules(TomlValue flag)
    {
        IReadOnlyList<TomlValue> entries = flag.Entries(["variable", .. Effects.Keys]);
        string[] names = flag["variable"]?.Texts() is { } given && entries.Count > 1
            ? given
            : throw (entries is [var only, ..] ? only : flag).Error(
                "a [[flag]] needs a variable and the values that mean something in it, such as land = 1"
            );
        foreach (TomlValue value in entries.Where(entry => entry.Key != "variable").SelectMany(entry => entry.Items))
        {
            (Faults fault, ColumnSpec? field) = Effects[value.Key];
            FlagRule rule = (value.IsTable ? value.Entries("from", "to", "mask") : null) switch
            {
                null => new(fault, value.Number(), value.Number(), names),
                [{ Key: "mask" } mask] when mask.Number() >= 1 => FlagRule.Bits(fault, (long)mask.Number(), names),
                [{ Key: "from" } from, { Key: "to" } to] when from.Number() <= to.Number() =>
                    new(fault, from.Number(), to.Number(), names),
                _ => throw value.Error("write a range as { from = 1, to = 3 }, and bits as { mask = 16 }"),
            };
            yield return rule with { Field = field };
        }
    }
}
