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
    public (Product Product, ReadOptions Options) ApplyTo(Product usual)
    {
        if (_options.Products.FirstOrDefault(Fits) is not { } chosen)
        {
            return (_mismatches.Count > 0 ? usual with { Notices = [.. usual.Notices, Mismatches] } : usual, _options);
        }

        _mismatches.Clear();
        Product product = ProductFile.Apply(usual, chosen) with { UserFile = chosen };
        if (usual.IsOwnOutput && chosen["scale"] is not null)
        {
            string notice = $"NadirWind wrote it with offsets already added. Those of {chosen.File} are added to them.";
            product = product with { Notices = [.. product.Notices, notice] };
        }

        Dictionary<string, string> variables = new(_options.Variables);
        foreach (TomlValue variable in NamedIn(chosen, _options))
        {
            variables[variable.Key] = variable.Texts().First(file.Has);
        }

        TableOptions table = _options.Table with { TimeUnits = _options.Table.TimeUnits ?? product.TimeUnits };
        return (product, _options with { Variables = variables, Table = table });
    }

    private bool Fits(TomlValue candidate)
    {
        Product alone = ProductFile.Apply(new(""), candidate);
        string? mismatch = alone.Mismatch(file);
        if (NamedIn(candidate, _options).FirstOrDefault(variable => !variable.Texts().Any(file.Has)) is { } absent)
        {
            mismatch ??= $"it has no '{Excerpt.Of(absent.Texts()[0])}', which line {absent.Line} names";
        }
        else if (candidate["based_on"] is not null && alone.Signature is [_, ..] names && !names.Any(file.Has))
        {
            mismatch ??= $"it has no '{names[0]}'";
        }

        if (mismatch is not null)
        {
            _mismatches.Add($"{candidate.File} is not used for it: {mismatch}.");
        }

        return mismatch is null;
    }
}
