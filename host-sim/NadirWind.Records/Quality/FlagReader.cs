using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>
/// Works out what one file's flags mean, whatever its format. The first of these that applies to a flag decides:
/// <c>--good-values</c>, the rule of a known product, the meanings that the file declares, and a guess from the name.
/// Every guess is told, and so is whatever looks like a flag and is not used.
/// </summary>
/// <param name="kind">The kind of input.</param>
/// <param name="goodValues">See <see cref="TableOptions.GoodValues"/>.</param>
/// <param name="notify">Gets the notices.</param>
internal sealed class FlagReader(
    InputKind kind,
    IReadOnlyDictionary<string, string[]> goodValues,
    Action<string> notify
)
{
    /// <summary>As a good value, this leaves a flag unused.</summary>
    public const string AnyValue = "any";

    private readonly List<Flag> _flags = [];
    private readonly List<FlagSource> _unused = [];

    /// <summary>Whether the user has said which of its values are good.</summary>
    public bool IsOverruled(FlagSource source) => GoodValuesOf(source) is not null;

    /// <summary>The flag that a known product's rule makes of a source.</summary>
    public Flag ByRule(FlagSource source, FlagRule rule) => ByTest(source, rule.Fault, rule.Field, rule.Holds);

    /// <summary>The flags in a source for which no product has a rule. None where it is no flag, or not used.</summary>
    public Flag[] Interpret(FlagSource source, FlagSubjects subjects)
    {
        string[]? good = GoodValuesOf(source);
        FlagName? name = FlagName.Of(source.Name);
        Flag[] flags = good switch
        {
            [AnyValue] => [],
            not null => ByOption(source, name ?? FlagName.Unknown, subjects, good),
            _ when source.Meanings.Count > 0 => ByMeanings(source, name ?? FlagName.Unknown, subjects),
            _ => name is null ? [] : ByName(source, name, subjects),
        };

        // A buoy's column called just "rain" is a gauge.
        bool isGauge = kind == InputKind.Buoy && KeyOf(source) == "rain";
        if (flags is [] && good is null && (name is not null || source.LooksLikeFlag) && !isGauge)
        {
            _unused.Add(source);
        }

        _flags.AddRange(flags);
        return flags;
    }

    /// <summary>Names, in one notice, the sources since the last call that look like flags and are not used.</summary>
    public void NoteUnused()
    {
        if (_unused is [FlagSource first, ..])
        {
            string names = Excerpt.List([.. _unused.Select(source => $"'{source.Id}'")]);
            string which =
                _unused.Count == 1
                    ? $"{first.Label} looks like a flag and is"
                    : $"{first.Noun}s {names} look like flags and are";
            notify($"{which} not used. To obey one, give --good-values NAME=VALUES.");
            _unused.Clear();
        }
    }

    public void NoteText(string name) =>
        notify($"Variable '{Excerpt.Of(name)}' looks like a flag and is not used, since it holds text.");

    /// <summary>What each flag that <see cref="Interpret"/> found has cost so far.</summary>
    public IEnumerable<string> Findings() => _flags.SelectMany(flag => flag.Findings());

    private static string KeyOf(FlagSource source) => ColumnSpec.Key(source.Name.Split('(', '[')[0]);

    private string[]? GoodValuesOf(FlagSource source) =>
        goodValues
            .FirstOrDefault(entry =>
                ColumnSpec.Key(entry.Key) is var key && (key == ColumnSpec.Key(source.Id) || key == KeyOf(source))
            )
            .Value;

    private Flag ByTest(FlagSource source, Faults fault, ColumnSpec? field, Func<double, bool> isBad) =>
        new(source, new FlagName(fault, FlagCode.Unknown), kind, notify) { Field = field, IsBad = isBad };

    /// <summary>The name still says what is flagged. Where it does not, a bad value costs the row.</summary>
    private Flag[] ByOption(FlagSource source, FlagName name, FlagSubjects subjects, string[] good)
    {
        if (!source.IsColumn && Array.Find(good, text => Flag.NumberIn(text) is null) is { } word)
        {
            throw source.Error($"it holds numbers, and --good-values gives '{Excerpt.Of(word)}'. Give numbers");
        }

        FlagName meaning = name.Code != FlagCode.Unknown && kind.Obeyed().HasFlag(name.Fault) ? name : FlagName.Unknown;
        ColumnSpec? field = subjects.Named(source, meaning).FirstOrDefault();
        return [new Flag(source, meaning, kind, notify) { Field = field, GoodValues = good }];
    }

    private Flag[] ByName(FlagSource source, FlagName name, FlagSubjects subjects)
    {
        if (!kind.Obeyed().HasFlag(name.Fault) || (source.IsBitSet && !kind.GuessesAtBits()))
        {
            return [];
        }

        ColumnSpec?[] judged = subjects.Named(source, name);
        Flag[] flags = Array.ConvertAll(judged, field => new Flag(source, name, kind, notify) { Field = field });

        // A column may turn out to hold words, so its guess waits for the first number.
        foreach (Flag flag in source.IsColumn ? [] : flags)
        {
            flag.GuessCode();
        }

        return flags;
    }

    /// <summary>Each declared word is read as it would be in a table's cell.</summary>
    private Flag[] ByMeanings(FlagSource source, FlagName name, FlagSubjects subjects)
    {
        // Meanings such as "no yes" leave it to the name to say exactly what is flagged.
        bool isExplained = source.Meanings.Any(meaning => FlagWords.Meaning(meaning.Word) is not null);
        ColumnSpec?[] named = source.IsList ? [null] : subjects.Named(source, name);
        ColumnSpec?[] judged = named is [] && isExplained ? subjects.Likely(source, name) : named;

        // Where one value is good and only one holds at a time, a word that is not known may be bad.
        bool distrustsUnknown =
            !source.IsBitSet && judged is not [] && source.Meanings.Any(one => name.Meaning(one.Word) == Faults.None);
        List<(Faults Fault, ColumnSpec? Field, Func<double, bool> Holds)> tests = [];
        List<string> distrusted = [];
        foreach ((string word, Func<double, bool> holds) in source.Meanings)
        {
            Faults? faults = name.Meaning(word, source.IsList);
            if (subjects.InMeaning(word, faults) is { } fields)
            {
                tests.AddRange(fields.Select(field => (Faults.BadQuality, field, holds)));
                continue;
            }

            if (faults is null && distrustsUnknown && kind.Obeyed().HasFlag(name.Fault))
            {
                faults = name.Fault;
                distrusted.Add(word);
            }

            // A product's rain flag goes with its records as information. That of the chain is worked out afresh.
            bool keepsRain = kind == InputKind.Records && !source.IsList;
            Faults ofRow = (faults ?? 0) & ~Faults.BadQuality & (kind.Obeyed() | (keepsRain ? Faults.Rain : 0));
            tests.AddRange(ofRow == Faults.None ? [] : [(ofRow, null, holds)]);
            bool isBad = faults?.HasFlag(Faults.BadQuality) == true && name.Fault != Faults.Rain;
            tests.AddRange(isBad ? judged.Select(field => (Faults.BadQuality, field, holds)) : []);
        }

        if (named is [] && judged is [ColumnSpec likely, ..] && tests.Count > 0)
        {
            notify($"{source.Label} is taken for the flag of {likely.Name}. If it is not, give {source.Option}=any.");
        }

        if (distrusted.Count > 0)
        {
            notify(
                $"{source.Label} has meanings that are not known, and are taken as bad: {Excerpt.List(distrusted)}. "
                    + $"If that is wrong, give {source.Option}=VALUES."
            );
        }

        // Only records say which fault they have. Elsewhere one flag, with one count, does for all.
        return
        [
            .. tests.GroupBy(
                test => (Fault: kind == InputKind.Records ? test.Fault : Faults.BadQuality, test.Field),
                test => test.Holds,
                (outcome, same) => ByTest(source, outcome.Fault, outcome.Field, AnyOf([.. same]))
            ),
        ];
    }

    /// <summary>It runs for every record whose flag has changed, so it must not allocate.</summary>
    private static Func<double, bool> AnyOf(Func<double, bool>[] tests) =>
        tests.Aggregate((earlier, next) => value => earlier(value) || next(value));
}
