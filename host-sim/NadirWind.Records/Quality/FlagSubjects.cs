using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>Finds what a flag judges. In each answer, a null stands for the whole row.</summary>
/// <param name="fields">The fields that are read, with the name that each has in the file.</param>
/// <param name="names">The names of all the file's columns or variables.</param>
internal sealed class FlagSubjects(IReadOnlyDictionary<ColumnSpec, string> fields, IEnumerable<string> names)
{
    /// <summary>Words that do not say which quantity is meant.</summary>
    private static readonly string[] GeneralWords =
    [
        "level", "status", "valid", "validation", "rejection", "editing", "alt", "data", "record", "ku", "ka", "01",
    ];

    /// <summary>A flag with one of these words is about another estimate than the usual one.</summary>
    private static readonly string[] OtherRetrackers = ["mle3", "plrm", "nr", "adaptive"];

    private static readonly ColumnSpec[] TimeAndPlace = [ColumnSpec.Time, ColumnSpec.Latitude, ColumnSpec.Longitude];

    /// <summary>What the flag is named after, and the fields that list it as theirs.</summary>
    public ColumnSpec?[] Named(FlagSource source, FlagName name)
    {
        if (name.Code == FlagCode.Unknown)
        {
            return [];
        }

        if (name.Subjects is [] || name.Subjects.Any(IsTimeOrPlace))
        {
            return [null];
        }

        // Where a file has both hs and swh, hs_qc does not judge swh.
        IEnumerable<ColumnSpec> named = name.Subjects.SelectMany(key =>
            FieldsWhere((field, own) => HasName(key) ? ColumnSpec.Key(own) == key : field.Keys.Contains(key))
        );

        // Being listed shows that it is a flag, and not that it is 0 for good: Jason's orb_state_flag is 3.
        return OrRow(named.Take(1).Union(name.Code == FlagCode.NamedFlag ? [] : source.ListedBy));
    }

    /// <summary>
    /// For a flag whose values are certain, a looser match will do: the variable whose name has all the words of the
    /// flag's and the fewest others, as nadir_wind_box has for flag_valid_wind_box, or else the quantity that it names.
    /// </summary>
    public ColumnSpec?[] Likely(FlagSource source, FlagName name)
    {
        string[] words = OwnWords(source.Name);
        if (words is [] || source.ListedBy.Count > 0 || name.Subjects.Any(HasName))
        {
            return words is [] ? [null] : OrRow(source.ListedBy);
        }

        IEnumerable<string>? closest = names
            .Where(other => FlagName.Of(other) is null && other != source.Name && !words.Except(OwnWords(other)).Any())
            .GroupBy(other => OwnWords(other).Length)
            .MinBy(group => group.Key);
        return closest is null ? Mentioned(words) ?? [] : OrRow(FieldsWhere((_, own) => closest.Contains(own)));
    }

    /// <summary>The field that one meaning finds fault with, as "swh_quality" does. Null where it names none.</summary>
    public ColumnSpec?[]? InMeaning(string meaning, Faults? faults) =>
        faults == Faults.BadQuality || (faults is null && meaning.Contains("qual", StringComparison.OrdinalIgnoreCase))
            ? Mentioned(OwnWords(meaning))
            : null;

    private static bool IsTimeOrPlace(string key) =>
        key is "position" or "pos" or "location" || Array.Exists(TimeAndPlace, spec => spec.Keys.Contains(key));

    /// <summary>Without its time or its place, nothing in a row is of use.</summary>
    private static ColumnSpec?[] OrRow(IEnumerable<ColumnSpec> judged) =>
        judged.Any(field => IsTimeOrPlace(field.Name)) ? [null] : [.. judged];

    private static string[] OwnWords(string name) =>
        [.. ColumnSpec.Words(name.Split('(')[0]).Where(word => !FlagName.IsMark(word)).Except(GeneralWords)];

    private bool HasName(string key) => names.Any(name => ColumnSpec.Key(name) == key);

    private IEnumerable<ColumnSpec> FieldsWhere(Func<ColumnSpec, string, bool> fits) =>
        fields.Where(field => fits(field.Key, field.Value)).Select(field => field.Key);

    /// <summary>The sigma0 or the wave height that some words name. Null where they name neither.</summary>
    private ColumnSpec?[]? Mentioned(string[] words)
    {
        string? key = (Has("sig0", "sigma0", "backscatter"), Has("swh", "hs", "vavh"), Has("c")) switch
        {
            (true, _, true) => "sigma0c",
            (true, _, false) => "sigma0ku",
            (_, true, false) => "swh",
            _ => null,
        };
        return key is null ? null : [.. FieldsWhere((field, own) => field.Keys[0] == key && IsOfSameRetracker(own))];

        bool Has(params string[] any) => words.Intersect(any).Any();

        bool IsOfSameRetracker(string own) =>
            words.Intersect(OtherRetrackers).SequenceEqual(OwnWords(own).Intersect(OtherRetrackers));
    }
}
