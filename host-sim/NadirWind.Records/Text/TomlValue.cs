using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using Event = Tomlyn.Parsing.TomlParseEventKind;

namespace NadirWind.Records.Text;

/// <summary>
/// A value in a TOML file that knows its key and its line, so that an error can name them. Tomlyn's own tables do not,
/// and take longer to start than its parser does.
/// </summary>
public sealed class TomlValue
{
    /// <summary>A string, double, bool or UTC <see cref="DateTime"/>. Null for a table or a list.</summary>
    private object? _scalar;
    private Event _kind;

    private TomlValue(string file, string key, int line) => (File, Key, Line) = (file, key, line);

    public string File { get; }

    /// <summary>The items of a list have the list's key.</summary>
    internal string Key { get; }

    internal int Line { get; }

    internal bool IsText => _scalar is string;

    internal bool IsNumber => _scalar is double;

    internal bool IsTable => _kind == Event.StartTable;

    /// <summary>The items of a list. Any other value counts as a list of one.</summary>
    internal IReadOnlyList<TomlValue> Items => _kind == Event.StartArray ? Children : [this];

    private List<TomlValue> Children { get; } = [];

    internal TomlValue? this[string key] => Children.Find(child => child.Key == key);

    internal static TomlValue Parse(string text, string file)
    {
        try
        {
            TomlParser parser = TomlParser.Create(text);
            TomlValue root = new(file, "", 1);
            while (parser.MoveNext() && parser.Current.Kind != Event.StartTable) { }

            root.Read(parser);
            return root;
        }
        catch (TomlException error)
        {
            string cause = error.Message.Split('\n')[0].Split(" : error : ")[^1].Trim().TrimEnd('.');
            throw new InputException(
                $"{file}: line {error.Line ?? 1} is not valid TOML: {Excerpt.Of(cause, 120)}. "
                    + "Write each line as key = value, with text in straight double quotes.",
                error
            );
        }
    }

    /// <summary>The value as TOML on one line, with no comments.</summary>
    public override string ToString() =>
        _scalar switch
        {
            string text => Quoted(text),
            bool truth => truth ? "true" : "false",
            DateTime time => UtcSeconds.ToText(UtcSeconds.From(time)),
            null when IsTable => $"{{ {string.Join(", ", Children.Select(item => $"{Quoted(item.Key)} = {item}"))} }}",
            null => $"[{string.Join(", ", Children)}]",
            _ => string.Create(CultureInfo.InvariantCulture, $"{_scalar}"),
        };

    internal static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' || char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}"))}\"";

    internal InputException Error(string cause) => new($"{File}: line {Line}: {cause}.");

    internal string Text() => _scalar as string ?? throw Error($"{Key} must be text in quotes");

    internal string[] Texts() =>
        Items.Count > 0 ? [.. Items.Select(item => item.Text())] : throw Error($"{Key} is an empty list. Remove it");

    internal bool Boolean() => _scalar as bool? ?? throw Error($"{Key} must be true or false, without quotes");

    internal double Number() =>
        _scalar is double number && double.IsFinite(number)
            ? number
            : throw Error($"{Key} must be a number, without quotes");

    /// <summary>In <see cref="UtcSeconds"/>.</summary>
    internal double Time() =>
        _scalar is DateTime time
            ? UtcSeconds.From(time)
            : throw Error($"{Key} must be a date such as 2007-03-01 or 2007-03-01T12:00:00Z, without quotes");

    /// <summary>The entries of a table, which must all have one of <paramref name="keys"/> if any are given.</summary>
    internal IReadOnlyList<TomlValue> Entries(params string[] keys)
    {
        if (!IsTable)
        {
            throw Error($"{Key} must be a table, with its keys on the lines below [{Key}]");
        }

        if (keys.Length > 0 && Children.Find(child => !keys.Contains(child.Key)) is { } unknown)
        {
            string where = Key.Length > 0 ? $"[{Key}]" : "this file";
            throw unknown.Error($"'{Excerpt.Of(unknown.Key)}' is not a key of {where}. {Suggest(unknown.Key, keys)}");
        }

        return Children;
    }

    /// <summary>The choice that a mistaken word is nearest to, or else all the choices.</summary>
    internal static string Suggest(string word, string[] choices)
    {
        string mistaken = ColumnSpec.Key(word);
        string nearest = choices.MinBy(choice => Edits(mistaken, ColumnSpec.Key(choice)))!;
        string? likely =
            Edits(mistaken, ColumnSpec.Key(nearest)) <= Math.Max(2, mistaken.Length / 3)
                ? nearest
                : Array.Find(choices, choice => choice[0] == mistaken.FirstOrDefault() && choice.Contains('_'));
        return (likely is null ? "" : $"Did you mean {likely}? ") + $"The choices are {string.Join(", ", choices)}";
    }

    /// <summary>Levenshtein's distance: how many letters must be added, dropped or changed.</summary>
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                int changed = diagonal + (letter == to[i - 1] ? 0 : 1);
                (diagonal, row[i]) = (row[i], Math.Min(changed, Math.Min(row[i], row[i - 1]) + 1));
            }
        }

        return row[^1];
    }

    /// <summary>Reads the value on whose first event the parser stands.</summary>
    private void Read(TomlParser parser)
    {
        // A table or a list of tables may go on further down the file. The parser leaves repeated keys to its caller.
        bool goesOn = _kind == parser.Current.Kind && (IsTable || (Children is [{ IsTable: true }, ..]));
        _kind = _kind == Event.None || goesOn ? parser.Current.Kind : throw Repeated(parser.Current.Line);
        _scalar = _kind switch
        {
            Event.String => parser.GetString(),
            Event.Integer => (double)parser.Current.GetInt64(),
            Event.Float => parser.Current.GetDouble(),
            Event.Boolean => parser.Current.GetBoolean(),
            Event.DateTime => ToUtc(parser.Current.GetTomlDateTime()),
            _ => null,
        };
        while (_scalar is null && parser.MoveNext() && parser.Current.Kind is not (Event.EndTable or Event.EndArray))
        {
            string key = IsTable ? parser.GetPropertyName() : Key;
            TomlValue? child = IsTable ? this[key] : null;
            if (child is null)
            {
                Children.Add(child = new(File, key, parser.Current.Line > 0 ? parser.Current.Line : Line));
            }

            if (IsTable)
            {
                parser.MoveNext();
            }

            child.Read(parser);
        }
    }

    private InputException Repeated(int line) =>
        new($"{File}: line {Math.Max(line, Line)}: {Key} is given twice, first on line {Line}. Remove one of them.");

    /// <summary>A time with no zone is UTC. A time of day with no date stays as it is, and is no date.</summary>
    private static object ToUtc(TomlDateTime time) =>
        time.Kind switch
        {
            TomlDateTimeKind.LocalTime => (object)time,
            TomlDateTimeKind.LocalDate or TomlDateTimeKind.LocalDateTime => time.DateTime.DateTime,
            _ => time.DateTime.UtcDateTime,
        };
}
