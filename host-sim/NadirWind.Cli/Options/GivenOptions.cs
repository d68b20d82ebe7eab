using System.CommandLine;
using System.CommandLine.Parsing;

namespace NadirWind.Cli.Options;

internal static class GivenOptions
{
    /// <summary>The options that the user gave, each with its values, as a report records them.</summary>
    public static string[] Of(ParseResult parsed) => [.. parsed.Given().Select(Spell)];

    /// <summary>An option that takes one value at a time is repeated, so that the text can be run again.</summary>
    private static string Spell(OptionResult given)
    {
        string name = given.Option.Name;
        string separator = given.Option.AllowMultipleArgumentsPerToken ? " " : $" {name} ";
        IEnumerable<string> values = given.Tokens.Select(token =>
            token.Value.Contains(' ', StringComparison.Ordinal) ? $"\"{token.Value}\"" : token.Value
        );
        return $"{name} {string.Join(separator, values)}".TrimEnd();
    }
}
