using NadirWind.Records.Altimeter;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>Chooses among the user's product files.</summary>
internal sealed class UserProducts(FileTraits file, ReadOptions given)
{
    private readonly ReadOptions _options = given.ForFile(file.Has);
    private readonly List<string> _mismatches = [];

    /// <summary>Why none of them fits, a sentence for each. Empty where one does.</summary>
    public string Mismatches => string.Join(' ', _mismatches);

    /// <summary>The variables that a product file itself names, and the command line does not.</summary>
    public static IEnumerable<TomlValue> NamedIn(TomlValue product, ReadOptions options) =>
        (product["variables"]?.Entries() ?? []).Where(variable => !options.Variables.ContainsKey(variable.Key));

    /// <summary>
    /// Applies the first that fits to the product which the file would otherwise be. Its names join those that
    /// --variable gives, so that every reader obeys them in the same way.
    /// </summary>
    public (Product Product, ReadOptions Options) ApplyTo(Product usual) =>
        _options.Products.Count == 0 ? (usual, _options) : Choose(usual);

    private static TableOptions Join(TableOptions given, Product product)
    {
        Dictionary<string, string[]> goodValues = new(given.GoodValues, StringComparer.OrdinalIgnoreCase);
        foreach (TomlValue flag in product.GoodValues)
        {
            goodValues.TryAdd(flag.Key, [.. flag.Items.Select(item => item.IsText ? item.Text() : item.ToString())]);
        }

        return given with
        {
            TimeUnits = given.TimeUnits ?? product.TimeUnits,
            DateOrder = given.DateOrder == DateOrder.Unknown ? product.DateOrder : given.DateOrder,
            GoodValues = goodValues,
        };
    }

    private (Product Product, ReadOptions Options) Choose(Product usual)
    {
        TomlValue? fitting = _options.Products.FirstOrDefault(candidate => Fits(candidate, usual));
        if ((fitting ?? OnlyOneForTable()) is not { } chosen)
        {
            return (usual with { Notices = [.. usual.Notices, Mismatches] }, _options);
        }

        _mismatches.Clear();
        Product product = ProductFile.Apply(usual, chosen);
        List<string> notices = [.. product.Notices];
        if (fitting is null)
        {
            notices.Add($"A table has no attributes to match, so {chosen.File} is chosen by its columns alone.");
        }

        foreach (TomlValue flag in chosen["flag"]?.Items ?? [])
        {
            if (flag["variable"] is { } name && !name.Texts().Any(file.Has))
            {
                string absent = Excerpt.Of(name.Texts()[0]);
                notices.Add($"It has no '{absent}', so the flag on line {name.Line} of {chosen.File} is not used.");
            }
        }

        if (usual.IsOwnOutput && chosen["scale"] is not null)
        {
            notices.Add($"NadirWind wrote it with offsets already added. Those of {chosen.File} are added to them.");
        }

        Dictionary<string, string> variables = new(_options.Variables);
        foreach (TomlValue variable in NamedIn(chosen, _options))
        {
            variables[variable.Key] = variable.Texts().First(file.Has);
        }

        return (
            product with { UserFile = chosen, Notices = notices },
            _options with { Variables = variables, Table = Join(_options.Table, product) }
        );
    }

    private bool Fits(TomlValue candidate, Product usual)
    {
        Product alone = ProductFile.Apply(new(""), candidate);
        string? mismatch = AbsentVariable(candidate, alone) ?? alone.Mismatch(file);
        if (usual.IsOwnOutput && !file.IsTable && !alone.NeedsAttributes)
        {
            mismatch ??= "NadirWind wrote it, with its offsets already added";
        }

        if (mismatch is not null)
        {
            _mismatches.Add($"{candidate.File} is not used for it: {mismatch}.");
        }

        return mismatch is null;
    }

    /// <summary>
    /// A table cannot meet a [match]. It is still a product's where that alone can read it: the table has no sigma0 by
    /// a usual name, and has the columns of no other product.
    /// </summary>
    private TomlValue? OnlyOneForTable()
    {
        bool needsProduct = file.IsTable && !Fields.SigmaKu.Names.Concat(Fields.SigmaKa.Names).Any(file.Has);
        return needsProduct && _options.Products.Where(HasColumns).ToArray() is [TomlValue only] ? only : null;

        bool HasColumns(TomlValue candidate) =>
            Sigma0In(candidate["variables"])?.Texts().Any(file.Has) == true
            && AbsentVariable(candidate, ProductFile.Apply(new(""), candidate)) is null;

        static TomlValue? Sigma0In(TomlValue? names) => names?[Fields.SigmaKu.Name] ?? names?[Fields.SigmaKa.Name];
    }

    private string? AbsentVariable(TomlValue candidate, Product alone)
    {
        if (NamedIn(candidate, _options).FirstOrDefault(variable => !variable.Texts().Any(file.Has)) is { } absent)
        {
            return $"it has no '{Excerpt.Of(absent.Texts()[0])}', which line {absent.Line} names";
        }

        return candidate["based_on"] is not null && alone.Signature is [_, ..] names && !names.Any(file.Has)
            ? $"it has no '{names[0]}'"
            : null;
    }
}
