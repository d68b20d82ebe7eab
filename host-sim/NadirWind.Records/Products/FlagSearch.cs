using NadirWind.Records.Altimeter;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>
/// Works out the flags of a file that the <see cref="ProductList"/> does not cover: from what their CF attributes say,
/// or else from the names that known products use.
/// </summary>
internal sealed class FlagSearch(ProductVariables product)
{
    private static readonly string[] FlagWords = ["flag", "flags", "qual", "quality", "qc", "mask", "land", "ice"];
    private static readonly string[] Negations = ["no", "not", "non", "free", "near", "without"];
    private static readonly string[] LandWords =
    [
        "land", "lake", "continental", "inland", "vegetation", "salted", "river",
    ];
    private static readonly string[] SeaWords = ["ocean", "open"];
    private static readonly string[] BadWords =
    [
        "bad", "invalid", "poor", "rejected", "failed", "fail", "unusable", "suspect", "questionable", "worst",
    ];
    private static readonly string[] YesOrNo = ["yes", "no", "true", "false", "set", "not_set"];
    private static readonly string[] GoodWords = ["good", "valid", "ok", "usable"];

    /// <summary>A flag whose name has no other words is about the whole record.</summary>
    private static readonly string[] GeneralWords =
    [
        "flag", "flags", "qual", "quality", "qc", "level", "control", "status", "validation", "rejection",
        "editing", "alt", "data", "record", "ku", "ka", "01", "1hz",
    ];

    /// <summary>A flag with one of these words is about another estimate than the usual one.</summary>
    private static readonly string[] OtherRetrackers = ["mle3", "plrm", "nr", "adaptive"];

    /// <summary>Flags that are 1 where their name holds.</summary>
    private static readonly FlagRule[] PlainRules =
    [
        new(FlagEffect.Land, 1, 1, "land", "land_flag", "flag_land", "is_land"),
        new(FlagEffect.Ice, 1, 1, "ice", "sea_ice_flag", "flag_ice", "is_ice"),
        new(FlagEffect.BadQuality, 1, 1, "bad_quality"),
    ];

    /// <summary>What a bad value of each field costs.</summary>
    private static readonly (ColumnSpec Field, FlagEffect Effect)[] Subjects =
    [
        (Fields.SigmaKu, FlagEffect.BadQuality),
        (Fields.SigmaC, FlagEffect.DropSigmaC),
        (Fields.WaveHeight, FlagEffect.DropWaveHeight),
        (Fields.ProductWind, FlagEffect.DropProductWind),
    ];

    private readonly NetCdfVariable? _sigma = product.Find(Fields.SigmaKu);

    public static bool LooksLikeFlag(NetCdfVariable variable)
    {
        string[] words = Words(variable.Name);
        bool isSurfaceClass =
            words.Any(word => word is "surf" or "surface") && words.Any(word => word is "type" or "class");
        return variable.Attributes.Text("flag_meanings") is not null
            || (
                !HasUnits(variable)
                && (isSurfaceClass || words.Intersect(FlagWords).Any() || NameOf(variable) is not null)
            );
    }

    /// <summary>
    /// The rules for the <c>flags</c> that <c>process</c> writes, of which the rest are worked out afresh.
    /// </summary>
    public static IEnumerable<FlagRule> OwnRules(NetCdfVariable flags) => Rules(flags, meaning => meaning switch
            {
                "land" => FlagEffect.Land,
                "ice" => FlagEffect.Ice,
                "bad_quality" or "not_open_sea" => FlagEffect.BadQuality,
                _ => null,
            });

    /// <summary>Empty where the variable is not a flag that bears on the records, or is not understood.</summary>
    /// <param name="variable">Any variable along the records.</param>
    /// <param name="isNamedByUser">True where --variable gave it as the flags.</param>
    public IEnumerable<FlagRule> RulesFor(NetCdfVariable variable, bool isNamedByUser)
    {
        if (!IsExplained(variable))
        {
            return ProductList
                .NetCdf.SelectMany(known => known.Flags)
                .Concat(PlainRules)
                .Where(rule => rule.Names.Any(name => Answers(variable, name)))
                .DistinctBy(rule => (rule.Effect, rule.From, rule.To));
        }

        FlagEffect? whenBad = isNamedByUser ? FlagEffect.BadQuality : SubjectOf(variable);
        return Rules(variable, meaning => EffectOf(meaning, whenBad));
    }

    /// <summary>
    /// For a flag that explains nothing and that no known product has: the reading that a table's column of this name
    /// would get. Null where there is none.
    /// </summary>
    /// <param name="variable">Any variable along the records.</param>
    /// <param name="read">Gives its values.</param>
    public FlagRule? GuessRule(NetCdfVariable variable, Func<NetCdfVariable, Series> read)
    {
        // Masks, or the plural, mark a set of bits, of which some may only inform.
        bool isBitSet = variable.Attributes.Find("flag_masks") is not null || Words(variable.Name).Contains("flags");
        if (
            NameOf(variable) is not { Code: not FlagCode.Unknown } name
            || IsExplained(variable)
            || isBitSet
            || variable.Type == NetCdfType.Char
            || (HasUnits(variable) && name.Code is not (FlagCode.IcePercent or FlagCode.IceShare))
            || EffectByName(variable, name) is not { } effect
        )
        {
            return null;
        }

        double[] first = new double[Math.Min(variable.Length, FlagName.PreviewRows)];
        read(variable).Read(0, first);
        FlagCode code = name.CodeFor([.. first], TableKind.Records);
        return code == FlagCode.Unknown
            ? null
            : FlagRule.Where(effect, value => code.Read(value, name.Fault) != Faults.None, variable.Path);
    }

    /// <summary>The user's word on which values of a variable are good.</summary>
    public FlagRule RuleForGood(NetCdfVariable variable, string[] texts)
    {
        double[] good = Array.ConvertAll(texts, text =>
            NumberText.Parse(text, Quantity.Any, Unit.Same)
            ?? throw variable.Error($"it holds numbers, and --good-values gives '{Excerpt.Of(text)}'. Give numbers")
        );
        FlagEffect? effect = NameOf(variable) is { } name ? EffectByName(variable, name) : null;
        return FlagRule.Where(effect ?? FlagEffect.BadQuality, value => !good.Contains(value), variable.Path);
    }

    private static FlagName? NameOf(NetCdfVariable variable) =>
        FlagName.Of($"{variable.Name} ({variable.Attributes.Text("units")})");

    private static bool HasUnits(NetCdfVariable variable) =>
        variable.Attributes.Text("units") is not (null or "" or "1" or "count" or "none");

    private static string GroupOf(NetCdfVariable variable) => variable.Path[..^variable.Name.Length];

    /// <summary>Meanings such as "no yes" leave it to the name to say what is flagged.</summary>
    private static bool IsExplained(NetCdfVariable variable) =>
        Meanings(variable).Any(entry => !YesOrNo.Contains(entry.Meaning.ToLowerInvariant()));

    /// <summary>The band's group counts, and data_01 does not, since tools flatten it away.</summary>
    private static bool Answers(NetCdfVariable variable, string knownPath) =>
        $"/{variable.Path}".EndsWith(
            $"/{knownPath.Replace("data_01/", "", StringComparison.Ordinal)}",
            StringComparison.OrdinalIgnoreCase
        );

    private static IEnumerable<FlagRule> Rules(NetCdfVariable variable, Func<string, FlagEffect?> effectOf)
    {
        foreach ((string meaning, double? value, long mask) in Meanings(variable))
        {
            if (effectOf(meaning) is { } effect)
            {
                yield return value is { } exact
                    ? new FlagRule(effect, exact, exact, variable.Path) { Mask = mask }
                    : FlagRule.Bits(effect, mask, variable.Path);
            }
        }
    }

    /// <summary>CF conventions, section 3.5: values, bit masks, or values under masks.</summary>
    private static IEnumerable<(string Meaning, double? Value, long Mask)> Meanings(NetCdfVariable variable)
    {
        string text = variable.Attributes.Text("flag_meanings") ?? "";
        string[] meanings = text.Split([' ', ',', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries);
        double[] values = variable.Attributes.Numbers("flag_values");
        double[] masks = variable.Attributes.Numbers("flag_masks");
        (bool hasValues, bool hasMasks) = (values.Length == meanings.Length, masks.Length == meanings.Length);
        for (int i = 0; i < meanings.Length && (hasValues || hasMasks); i++)
        {
            yield return (meanings[i], hasValues ? values[i] : null, hasMasks ? (long)masks[i] : 0);
        }
    }

    private static FlagEffect? EffectOf(string meaning, FlagEffect? whenBad)
    {
        string[] words = Words(meaning);
        if (words is ["no" or "not" or "non", "ocean" or "sea" or "water"])
        {
            return FlagEffect.Land;
        }

        if (Has(Negations))
        {
            return Has(GoodWords) || words is ["do", "not", "use"] ? whenBad : null;
        }

        if (Has(LandWords) && !Has(SeaWords))
        {
            return FlagEffect.Land;
        }

        if (Has("ice"))
        {
            return FlagEffect.Ice;
        }

        if (Has("rain"))
        {
            return FlagEffect.Rain;
        }

        bool isAboutQuality = Has(BadWords) || Has("quality", "qual");
        FlagEffect? named = isAboutQuality && !Has(GoodWords) ? Named(words) : null;
        return named ?? (Has(BadWords) ? whenBad : null);

        bool Has(params string[] any) => words.Intersect(any).Any();
    }

    /// <summary>The field that some words name.</summary>
    private static FlagEffect? Named(string[] words)
    {
        bool isCBand = words.Contains("c");
        if (words.Any(word => word is "sig0" or "sigma0" or "backscatter"))
        {
            return isCBand ? FlagEffect.DropSigmaC : FlagEffect.BadQuality;
        }

        return !isCBand && words.Any(word => word is "swh" or "hs" or "vavh") ? FlagEffect.DropWaveHeight : null;
    }

    private static string[] Words(string name) =>
        name.ToLowerInvariant().Split(['_', '/', '-', '.', ' '], StringSplitOptions.RemoveEmptyEntries);

    private FlagEffect? EffectByName(NetCdfVariable flag, FlagName name)
    {
        foreach ((ColumnSpec field, FlagEffect effect) in Subjects)
        {
            if (
                product.Find(field) is { } variable
                && GroupOf(variable) == GroupOf(flag)
                && name.Subjects.Contains(ColumnSpec.Key(variable.Name))
            )
            {
                return effect;
            }
        }

        return name.Fault switch
        {
            Faults.Land => FlagEffect.Land,
            Faults.Ice => FlagEffect.Ice,
            Faults.BadQuality when name.Subjects is [] && !Words(flag.Path).Contains("c") => FlagEffect.BadQuality,
            _ => null,
        };
    }

    /// <summary>What a bad value of this flag spoils. Null where it is about something that is not read.</summary>
    private FlagEffect? SubjectOf(NetCdfVariable flag)
    {
        if (Words(flag.Name).All(GeneralWords.Contains) && !Words(flag.Path).Contains("c"))
        {
            return FlagEffect.BadQuality;
        }

        foreach ((ColumnSpec field, FlagEffect effect) in Subjects)
        {
            if (product.Find(field) is { } variable && PointsTo(variable, flag))
            {
                return effect;
            }
        }

        string[] words = Words(flag.Path);
        return words.Intersect(OtherRetrackers).SequenceEqual(Words(_sigma?.Path ?? "").Intersect(OtherRetrackers))
            ? Named(words)
            : null;
    }

    private static bool PointsTo(NetCdfVariable variable, NetCdfVariable flag)
    {
        string group = GroupOf(variable);
        string names = $"{variable.Attributes.Text("ancillary_variables")} {variable.Attributes.Text("quality_flag")}";
        return names.Split(' ', ',').Any(name => group + name == flag.Path)
            || (
                flag.Path.StartsWith($"{variable.Path}_", StringComparison.Ordinal)
                && Words(flag.Path[variable.Path.Length..]).All(GeneralWords.Contains)
            );
    }
}
