using System.IO.Enumeration;

namespace NadirWind.Records.Files;

/// <summary>Turns FILE arguments into files.</summary>
internal static class InputPaths
{
    public const string StandardInput = "-";

    /// <summary>Manifests, checksums, notes and pictures that travel with data.</summary>
    private static readonly string[] Companions =
        [".md", ".xml", ".xsd", ".json", ".html", ".pdf", ".png", ".jpg", ".svg", ".md5", ".sha1", ".sha256", ".log", ".py", ".sh", ".ini",
            ".db"];

    /// <summary>
    /// A folder stands for the files in it and below it, in name order, less hidden files and companions.
    /// Anything else passes as it is, so that a missing file fails in its turn and not the whole batch.
    /// </summary>
    public static IReadOnlyList<string> Expand(IEnumerable<string> arguments) =>
        [.. arguments.SelectMany(argument => Directory.Exists(argument) ? FilesIn(argument) : Matches(argument))];

    private static string[] FilesIn(string folder)
    {
        EnumerationOptions options = new() { RecurseSubdirectories = true, IgnoreInaccessible = false };
        FileSystemEnumerable<string> entries = new(folder, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && !IsCompanion(entry.FileName.ToString()),

            // A linked folder may lead back to its own parent.
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        string[] files = [.. entries];
        Array.Sort(files, StringComparer.Ordinal);
        return files.Length > 0 ? files : throw new InputException($"{folder}: the folder holds no data files. Check the path.");
    }

    /// <summary>Windows shells leave wildcards to the program.</summary>
    private static string[] Matches(string argument)
    {
        string folder = Path.GetDirectoryName(argument) is { Length: > 0 } parent ? parent : ".";
        string pattern = Path.GetFileName(argument);
        if (!pattern.AsSpan().ContainsAny('*', '?') || File.Exists(argument) || !Directory.Exists(folder))
        {
            return [argument];
        }

        string[] files = Directory.GetFiles(folder, pattern, new EnumerationOptions());
        Array.Sort(files, StringComparer.Ordinal);
        return files.Length > 0 ? files : [argument];
    }

    private static bool IsCompanion(string name) =>
        name.StartsWith("README", StringComparison.OrdinalIgnoreCase) || name.StartsWith("LICENSE", StringComparison.OrdinalIgnoreCase)
        || Array.Exists(Companions, extension => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
}
