namespace NadirWind.Records.Files;

/// <summary>What a path really leads to.</summary>
public static class FilePaths
{
    public static bool IsDevicePath(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" or "/dev/pts" or "/proc/self/fd";

    /// <summary>
    /// Whether a path leads to a file that holds something. A pipe or a device shows no length, and opening it may wait
    /// for ever.
    /// </summary>
    public static bool HasContent(string path)
    {
        try
        {
            FileInfo file = new(path);
            return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true, Length: > 0 };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>The full path with every link along it followed.</summary>
    public static string RealPath(string path, int linksLeft = 40)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = RealPath(parent, linksLeft);
        string resolved = Path.Combine(folder, Path.GetFileName(full));
        return linksLeft > 0 && new FileInfo(resolved).LinkTarget is { } link
            ? RealPath(Path.Combine(folder, link), linksLeft - 1)
            : resolved;
    }
}
