using System.CommandLine;
using NadirWind.Records;

namespace NadirWind.Cli.Options;

/// <summary>An option that takes names with commas between them, and may be given several times.</summary>
internal static class NameList
{
    /// <exception cref="InputException">A name is not one of <paramref name="known"/>.</exception>
    public static string[] Read(ParseResult parsed, Option<string[]> option, string[] known)
    {
        string[] names =
        [
            .. (parsed.GetValue(option) ?? []).SelectMany(list =>
                list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries)
            ),
        ];
        return names.Except(known).FirstOrDefault() is { } unknown
            ? throw new InputException($"{option.Name} '{unknown}' is not one of {string.Join(", ", known)}.")
            : names;
    }
}
