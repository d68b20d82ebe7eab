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
    /// <param name="isCompanion">Is given a file's name. By default <see cref="IsCompanion"/>.</param>
    /// <param name="warn">Hears of each link to a folder.</param>
    public static IReadOnlyList<string> Expand(
        IEnumerable<string> arguments,
        Predicate<string>? isCompanion = null,
        Action<string>? warn = null
    )
    {
        isCompanion ??= name => IsCompanion(name);
        string[] written = RedirectedOutputs();
        bool IsWritten(string path) =>
            written.Length > 0 && File.Exists(path) && written.Contains(FilePaths.RealPath(path));
        bool IsWanted(string path) => !IsWritten(path) && !isCompanion(Path.GetFileName(path));

        List<string> files = [];
        foreach (string argument in arguments.SelectMany(Wildcards.Expand))
        {
            if (IsWritten(argument))
            {
                throw new InputException(
                    $"{argument}: the command's output is redirected to this input. Redirect it to another file."
                );
            }

            files.AddRange(Directory.Exists(argument) ? FilesIn(argument, IsWanted, warn) : [argument]);
        }

        return files;
    }

    /// <summary>
    /// Whether reading this input may wait for its writer, and cannot be done again. Where the system does not say, a
    /// pipe is known by having no length.
    /// </summary>
    public static bool MayBePipe(string input) =>
        input == StandardInput || (File.Exists(input) && !(LinuxFile.IsRegular(input) ?? FilePaths.HasContent(input)));

    /// <summary>The warning for a link to a folder, which is not followed because it may lead to its parent.</summary>
    public static string LinkedFolderWarning(string path) =>
        $"{path}: it is a link to a folder, and is not followed. Name it as an input of its own, or link its files.";

    /// <summary>.NET lists a byte that is not UTF-8 as this character, and then finds no such file.</summary>
    public static bool HasUnreadableName(string path) => path.Contains('\uFFFD', StringComparison.Ordinal);

    /// <summary>Why a file cannot be found by its name, and the way out.</summary>
    public static string DescribeAbsent(string path) =>
        HasUnreadableName(path)
            ? $"{path}: its name is not UTF-8, so it cannot be opened. Rename it, as with convmv -f latin1 -t utf-8."
            : $"{(path.Length > 0 ? path : "''")}: there is no such file. Check the path.";

    /// <summary>
    /// The files behind "&gt;" and "2&gt;", where the system shows them. Read as input, they would feed on themselves.
    /// </summary>
    private static string[] RedirectedOutputs() =>
        !OperatingSystem.IsLinux()
            ? []
            : Array.FindAll([FilePaths.RealPath("/proc/self/fd/1"), FilePaths.RealPath("/proc/self/fd/2")], path =>
                File.Exists(path) && !FilePaths.IsDevicePath(path)
            );

    private static string[] FilesIn(string folder, Predicate<string> isWanted, Action<string>? warn)
    {
        EnumerationOptions options = new() { RecurseSubdirectories = true, IgnoreInaccessible = false };
        FileSystemEnumerable<string> entries = new(folder, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            ShouldRecursePredicate = (ref entry) =>
            {
                bool isLink = entry.Attributes.HasFlag(FileAttributes.ReparsePoint);
                if (isLink)
                {
                    warn?.Invoke(LinkedFolderWarning(entry.ToSpecifiedFullPath()));
                }

                return !isLink;
            },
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
