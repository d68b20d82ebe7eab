using System.Text.RegularExpressions;
using NadirWind.Records.Text;

namespace NadirWind.Records.NetCdf;

/// <summary>
/// Finds the variable that holds a field where no product says: the one that the user names, or else one with a
/// usual name or with the field's CF standard name. A gust or a spread often has the standard name of the mean, so
/// those are passed over, and every choice among several is told.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="fields">All that may be looked for. A variable with the standard name of one is not another.</param>
/// <param name="names">The user's.</param>
/// <param name="notify">Gets the choices.</param>
internal sealed partial class FieldFinder(
    NetCdfFile file,
    IReadOnlyList<ColumnSpec> fields,
    FieldNames names,
    Action<string> notify
)
{
    /// <summary>The cell methods of CF's appendix E that give no typical value.</summary>
    private static readonly string[] OtherMethods =
    [
        "maximum", "minimum", "maximum_absolute_value", "minimum_absolute_value", "mean_of_upper_decile", "range",
        "standard_deviation", "variance", "sum", "sum_of_squares",
    ];

    /// <summary>Words of a name that mark an extreme, a spread, or a model's value beside the measured one.</summary>
    private static readonly string[] OtherWords =
    [
        "maximum", "min", "minimum", "gusts", "gst", "gspd", "peak", "lull", "sd", "sdev", "sigma", "deviation",
        "spread", "variance", "rms", "error", "err", "uncertainty", "count", "observations", "model", "nwp", "ecmwf",
    ];

    /// <summary>More such words, which are also written joined to another, as in windgust and Hmax.</summary>
    private static readonly string[] OtherParts = ["gust", "max", "std", "stdev", "stddev"];

    private static readonly string[] MeanWords = ["mean", "avg", "average"];

    /// <summary>For an error: the file's variables.</summary>
    public string Listing => Excerpt.Of(string.Join(", ", file.Variables().Select(variable => variable.Path)), 120);

    public static string StandardName(NetCdfVariable variable) =>
        ColumnSpec.Key(variable.Attributes.Text("standard_name") ?? "");

    /// <summary>Null where the file has none.</summary>
    /// <param name="field">What is wanted.</param>
    /// <param name="fits">Whether a variable has the right dimensions.</param>
    /// <param name="mustBeClear">Whether to refuse a choice that nothing decides, and not take the first.</param>
    /// <param name="isPreferred">Where some of several pass this, the others are passed over.</param>
    public NetCdfVariable? Find(
        ColumnSpec field,
        Func<NetCdfVariable, bool> fits,
        bool mustBeClear = false,
        Func<NetCdfVariable, bool>? isPreferred = null
    )
    {
        names.Check(field, name => file.Find(name) is not null, why => new($"{file.Name}: {why}. It has {Listing}."));
        if (names[field] is { } given && file.Find(given) is { } named)
        {
            return named;
        }

        NetCdfVariable[] all = [.. Candidates(field, [.. file.Variables().Where(fits)])];
        NetCdfVariable[] means = Array.FindAll(all, variable => !IsOtherStatistic(variable));
        if (means.Length > 1 && isPreferred is not null && means.Where(isPreferred).ToArray() is [_, ..] some)
        {
            means = some;
        }

        NetCdfVariable[] best = means.GroupBy(one => Rank(field, one)).MinBy(rank => rank.Key)?.ToArray() ?? [];
        string wayOut = $"give --variable {field.Name}=NAME";
        if (best.Length > 1 && mustBeClear)
        {
            throw new InputException(
                $"{file.Name}: {List(best)} may each be {field.Name}, and nothing says which to take. To say, {wayOut}."
            );
        }

        NetCdfVariable? chosen = best.FirstOrDefault();
        if (all.Where(variable => variable != chosen).ToArray() is [_, ..] others)
        {
            notify(
                chosen is null
                    ? $"No {field.Name} is read, since {List(others)} is no measured mean. To read it, {wayOut}."
                    : $"{field.Name} is read from {List([chosen])}, and not {List(others)}. To change that, {wayOut}."
            );
        }

        return chosen;
    }

    private static string List(NetCdfVariable[] variables) => Excerpt.List([.. variables.Select(one => one.Path)]);

    /// <summary>Whether anything marks it as an extreme, a spread or a model's. A gust may be a mean too.</summary>
    private static bool IsOtherStatistic(NetCdfVariable variable)
    {
        // In "10 min", min is the minutes.
        List<string> words = ColumnSpec.Words($"{variable.Name} {variable.Attributes.Text("standard_name")}");
        words = [.. words.Where((word, i) => word != "min" || i == 0 || !char.IsDigit(words[i - 1].LastOrDefault()))];

        // A description is free text, such as "maximum likelihood wind" or "mean wind, without gusts".
        List<string> described = ColumnSpec.Words(variable.Attributes.Text("long_name") ?? "");
        return Methods(variable).Any(OtherMethods.Contains)
            || words.Exists(word => OtherWords.Contains(word) || HasPart(word, OtherParts))
            || (described.Exists(word => word is "gust" or "deviation") && !described.Exists(MeanWords.Contains));
    }

    private static bool HasPart(string word, string[] parts) =>
        parts.Any(part =>
            word.StartsWith(part, StringComparison.Ordinal) || word.EndsWith(part, StringComparison.Ordinal)
        );

    /// <summary>The words of cell_methods, less the comments in brackets.</summary>
    private static string[] Methods(NetCdfVariable variable) =>
        Comment().Replace(variable.Attributes.Text("cell_methods") ?? "", " ").ToLowerInvariant().Split(' ', ':');

    /// <summary>Least for a mean by its cell methods, then for the usual names in order, then a mean by name.</summary>
    private static (bool, int, bool) Rank(ColumnSpec field, NetCdfVariable variable) =>
        (
            !Methods(variable).Contains("mean"),
            Array.IndexOf(field.Keys, ColumnSpec.Key(variable.Name)) is >= 0 and int place ? place : field.Keys.Length,
            !ColumnSpec.Words(variable.Name).Exists(word => HasPart(word, MeanWords))
        );

    [GeneratedRegex(@"\([^)]*\)?")]
    private static partial Regex Comment();

    private IEnumerable<NetCdfVariable> Candidates(ColumnSpec field, NetCdfVariable[] fitting)
    {
        NetCdfVariable[] found = [.. fitting.Where(IsCandidate)];

        // CF lets the units alone mark a time, a latitude or a longitude, or else the axis.
        found = found is [] ? [.. fitting.Where(HasCoordinateUnits)] : found;
        return found is [] ? fitting.Where(HasCoordinateAxis) : found;

        bool IsCandidate(NetCdfVariable variable)
        {
            // What is called just speed or dir may be the ship's, the current's or the waves'.
            string standard = StandardName(variable);
            bool isOfWind = field.Quantity == Quantity.Speed || field.Quantity == Quantity.Direction;
            bool isOther =
                standard.Contains("seawater")
                || (isOfWind && standard.Length > 0 && !standard.Contains("wind"))
                || fields.Any(other => other.Keys.Contains(standard));
            return field.Keys.Contains(standard) || (field.Keys.Contains(ColumnSpec.Key(variable.Name)) && !isOther);
        }

        bool HasCoordinateUnits(NetCdfVariable variable) =>
            variable.Attributes.Text("units") is { } units
            && (field.Name, ColumnSpec.Key(units)) switch
            {
                ("lat", "degreesnorth" or "degreenorth" or "degreesn" or "degreen") => true,
                ("lon", "degreeseast" or "degreeeast" or "degreese" or "degreee") => true,
                _ => field == ColumnSpec.Time && TimeUnits.Parse(units) is not null,
            };

        bool HasCoordinateAxis(NetCdfVariable variable) =>
            (field.Name, variable.Attributes.Text("axis")) is ("time", "T") or ("lat", "Y") or ("lon", "X");
    }
}
