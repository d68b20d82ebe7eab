using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>A flag that is obeyed. It judges each value, tells what it guesses, and counts what it costs.</summary>
/// <param name="source">Where its values come from.</param>
/// <param name="name">What it warns of, and how to guess at its numbers.</param>
/// <param name="kind">The kind of input.</param>
/// <param name="notify">Gets each guess as it is made.</param>
internal sealed class Flag(FlagSource source, FlagName name, InputKind kind, Action<string> notify)
{
    /// <summary>Of cells whose meaning is remembered. A flag has few values, and they are short.</summary>
    private const int MostRemembered = 1024,
        LongestCell = 400;

    private const int MostValuesNamed = 5;

    private readonly Dictionary<string, Faults> _cells = [];
    private readonly SortedSet<string> _badValues = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _unknownWords = new(StringComparer.Ordinal);
    private readonly HashSet<double> _namedNumbers = [];
    private double[]? _goodNumbers;
    private double _lastValue = double.NaN;
    private Faults _lastFaults;
    private FlagCode? _code;
    private bool? _hasKnownValues;
    private long _ruledOut;

    public FlagSource Source => source;

    /// <summary>What it can warn of.</summary>
    public Faults Fault => name.Code == FlagCode.SurfaceClass ? Faults.Land | Faults.Ice : name.Fault;

    /// <summary>The field that it judges, or null for the whole row.</summary>
    public ColumnSpec? Field { get; init; }

    /// <summary>The user's word, which replaces every convention.</summary>
    public string[]? GoodValues { get; init; }

    /// <summary>Tells the bad numbers, where the product or the file says which they are.</summary>
    public Func<double, bool>? IsBad { get; init; }

    /// <summary>What it does, as <c>info</c> shows it.</summary>
    public string Role =>
        (Field, name.Fault) switch
        {
            (not null, _) => $"{Field.Name} quality",
            (_, Faults.Land) => "land",
            (_, Faults.Ice) => "ice",
            (_, Faults.Rain) => kind == InputKind.Records ? "product rain" : "rain",
            _ => "bad_quality",
        };

    public static double? NumberIn(string text) =>
        NumberText.TryParsePlain(Encoding.UTF8.GetBytes(text), allowComma: true, out double value)
            ? value
            : NumberText.Parse(text, Quantity.Any, Unit.Same);

    /// <summary>Whether any of some flags is set at a cell. Each of them counts it.</summary>
    public static bool AnyRulesOut(List<(Flag Flag, Func<int, double> Values)> flags, int cell)
    {
        Faults faults = Faults.None;
        foreach ((Flag flag, Func<int, double> values) in flags)
        {
            faults |= flag.Read(values(cell));
        }

        return faults != Faults.None;
    }

    /// <summary>Judges a number. NaN says nothing. Most values repeat the one before, which is remembered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Faults Read(double value)
    {
        if (value != _lastValue)
        {
            (_lastValue, _lastFaults) = (value, double.IsNaN(value) ? Faults.None : JudgeNumber(value));
        }

        _ruledOut += _lastFaults == Faults.None ? 0 : 1;
        return _lastFaults;
    }

    /// <summary>Judges a cell of the table's current row, which may hold a number or words.</summary>
    public Faults Read(TableReader table, TableColumn column)
    {
        ReadOnlySpan<byte> cell = table.Bytes(column);
        if (cell.IsEmpty)
        {
            return Faults.None;
        }

        if (cell.Length > LongestCell)
        {
            throw source.Error("is too long for a flag. Correct it, or rename the column");
        }

        Span<char> key = stackalloc char[cell.Length];
        Encoding.Latin1.GetChars(cell, key);
        if (!_cells.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out Faults faults))
        {
            faults = JudgeCell(table.Text(column));
            if (_cells.Count < MostRemembered)
            {
                _cells[key.ToString()] = faults;
            }
        }

        _ruledOut += faults == Faults.None ? 0 : 1;
        return faults;
    }

    /// <summary>Decides how to read the numbers from the name and the first values, and tells the user.</summary>
    /// <param name="seen">A value that has been read already. A pipe shows no other.</param>
    public FlagCode GuessCode(params double[] seen)
    {
        _code = name.Code is FlagCode.NamedQc or FlagCode.NamedFlag
            ? kind.ChooseCode(name.Code, [.. seen, .. source.Preview().Distinct().Select(NumberIn).OfType<double>()])
            : name.Code;
        string warned = Field is null ? Role.Replace('_', ' ') : $"bad {Field.Name}";
        string wayOut =
            _code == FlagCode.OneIsGood
                ? $"If 1 is bad, give {source.Option}=0. If only 1 is good, give {source.Option}=1."
                : $"If that is wrong, give {source.Option}=VALUES.";
        notify(
            _code == FlagCode.Unknown
                ? $"{source.Label} holds fractions, so it is taken for a score and is not used. {wayOut}"
                : $"{source.Label} is read by its name as a flag for {warned}: {_code.Value.Describe()}. {wayOut}"
        );
        return _code.Value;
    }

    /// <summary>What it has cost, and which of its words were not understood.</summary>
    public IEnumerable<string> Findings()
    {
        // Every command that reads records or winds counts the named flags itself.
        if (_ruledOut > 0 && (!source.IsList || kind == InputKind.Buoy || _code is not null))
        {
            string what = Field is null ? "" : $"{Field.Name} in ";
            string wayOut = GoodValues is null ? $" If that is not what it means, give {source.Option}=VALUES." : "";
            yield return $"{source.Label} rules out {what}{Plural.Of(_ruledOut, source.IsColumn ? "row" : "value")}, "
                + $"with values such as {string.Join(", ", _badValues)}.{wayOut}";
        }

        if (_unknownWords.Count > 0)
        {
            yield return $"{source.Label} has names that are not known and not used, "
                + $"such as {string.Join(", ", _unknownWords)}. "
                + $"To leave out their rows, list the good ones in {source.Option}=VALUES.";
        }
    }

    private static void Note(SortedSet<string> examples, string text)
    {
        if (examples.Count < MostValuesNamed)
        {
            examples.Add(Excerpt.Of(text));
        }
    }

    private Faults JudgeNumber(double number)
    {
        Faults faults;
        if (GoodValues is not null || IsBad is not null)
        {
            bool isBad = IsBad?.Invoke(number) ?? !IsGoodValue(number);
            faults = isBad ? name.Fault : Faults.None;
        }
        else if (source.IsList && !kind.GuessesAtBits() && number != 0)
        {
            throw source.Error(
                $"is not a list of flag names. Write land, ice or bad_quality, joined by |, or give {source.Option}=0"
            );
        }
        else
        {
            faults = (_code ?? GuessCode(number)).Read(number, name.Fault);
        }

        if (faults != Faults.None && _badValues.Count < MostValuesNamed && _namedNumbers.Add(number))
        {
            _badValues.Add(number.ToString(CultureInfo.InvariantCulture));
        }

        return faults;
    }

    private bool IsGoodValue(double number)
    {
        _goodNumbers ??= [.. GoodValues!.Select(NumberIn).OfType<double>()];
        return Array.IndexOf(_goodNumbers, number) >= 0;
    }

    private Faults JudgeCell(string text)
    {
        if (NumberIn(text) is { } number)
        {
            return double.IsNaN(number) ? Faults.None : JudgeNumber(number);
        }

        Faults faults = JudgeWords(text) & kind.Obeyed();
        if (faults != Faults.None)
        {
            Note(_badValues, text);
        }

        return faults;
    }

    private Faults JudgeWords(string text)
    {
        if (GoodValues is not null)
        {
            bool isGood = Array.Exists(GoodValues, good => ColumnSpec.Key(good) == ColumnSpec.Key(text));
            return isGood ? Faults.None : name.Fault;
        }

        string[] words = source.IsList ? text.Split(['|', ',', ';', '+'], StringSplitOptions.TrimEntries) : [text];
        return words
            .Select(word => name.Meaning(word, source.IsList) ?? JudgeUnknown(word))
            .Aggregate((all, faults) => all | faults);
    }

    /// <summary>
    /// Among values that are known, a word that is not may be bad, and is then named among what the column cost. A
    /// column with none that are known holds something else, as when "island" gives a name.
    /// </summary>
    private Faults JudgeUnknown(string word)
    {
        _hasKnownValues ??= !source.IsList && _cells.Keys.Concat(source.Preview()).Any(IsKnown);
        if (_hasKnownValues.Value)
        {
            return name.Fault;
        }

        if (ColumnSpec.Key(word).Length > 0)
        {
            Note(_unknownWords, word);
        }

        return Faults.None;

        bool IsKnown(string cell) =>
            NumberIn(cell) is { } number ? !double.IsNaN(number) : name.Meaning(cell) is not null;
    }
}
