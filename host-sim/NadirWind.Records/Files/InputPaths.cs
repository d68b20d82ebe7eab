using System.IO.Enumeration;

namespace NadirWind.Records.Files;

/// <summary>Turns FILE arguments into files.</summary>
public static class InputPaths
{
    public const string StandardInput = "-";

    private const string ModelExtension = ".toml";

    /// <summary>Manifests, checksums, notes, pictures and table images that travel with data.</summary>
    private static readonly string[] Companions =
    [
        ".md", ".xml", ".xsd", ".json", ".html", ".pdf", ".png", ".jpg", ".svg", ".md5", ".sha1", ".sha256",
        ".log", ".py", ".sh", ".ini", ".db", ".nwt",
    ];

    /// <summary>
    /// A folder stands for the files in it and below it, in name order, less hidden files, companions and this
    /// process's own output. Anything else passes as it is, so that a missing file fails in its turn and not the whole
    /// batch.
    /// </summary>
    public static IReadOnlyList<string> Expand(IEnumerable<string> arguments, bool takesModels = false)
    {
        string[] written = RedirectedOutputs();
        bool IsWritten(string path) =>
            written.Length > 0 && File.Exists(path) && written.Contains(FilePaths.RealPath(path));
        bool IsWanted(string path) => !IsWritten(path) && !IsCompanion(Path.GetFileName(path), takesModels);

        List<string> files = [];
        foreach (string argument in arguments.SelectMany(Wildcards.Expand))
        {
            if (IsWritten(argument))
            {
                throw new InputException(
                    $"{argument}: the command's output is redirected to this input. Redirect it to another file."
                );
            }

            files.AddRange(Directory.Exists(argument) ? FilesIn(argument, IsWanted) : [argument]);
        }

        return files;
    }

    /// <summary>
    /// Whether reading this input may wait for its writer. A named pipe has no length, and a shell's no file.
    /// </summary>
    public static bool MayBePipe(string input) =>
        input == StandardInput
        || (File.Exists(input) && new FileInfo(FilePaths.RealPath(input)) is not { Exists: true, Length: > 0 });

    /// <summary>
    /// The files behind "&gt;" and "2&gt;", where the system shows them. Read as input, they would feed on themselves.
    /// </summary>
    private static string[] RedirectedOutputs() =>
        !OperatingSystem.IsLinux()
            ? []
            : Array.FindAll([FilePaths.RealPath("/proc/self/fd/1"), FilePaths.RealPath("/proc/self/fd/2")], path =>
                File.Exists(path) && !FilePaths.IsDevicePath(path)
            );

    private static string[] FilesIn(string folder, Predicate<string> isWanted)
    {
        EnumerationOptions options = new() { RecurseSubdirectories = true, IgnoreInaccessible = false };
        FileSystemEnumerable<string> entries = new(folder, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,

            // A linked folder may lead back to its own parent.
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        string[] files = Array.FindAll([.. entries], isWanted);
        Array.Sort(files, StringComparer.Ordinal);
        return files.Length > 0
            ? files
            : throw new InputException($"{folder}: the folder holds no data files. Check the path.");
    }

    /// <summary>
    /// Whether a file in a folder of data is no data, as the ~$… that Excel keeps beside an open workbook.
    /// </summary>
    public static bool IsCompanion(string name, bool takesModels = false) =>
        (!takesModels && name.EndsWith(ModelExtension, StringComparison.OrdinalIgnoreCase))
        || name.StartsWith("~$", StringComparison.Ordinal)
        || name.StartsWith("README", StringComparison.OrdinalIgnoreCase)
        || name.StartsWith("LICENSE", StringComparison.OrdinalIgnoreCase)
        || Array.Exists(Companions, extension => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
}
