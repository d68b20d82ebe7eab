using NadirWind.Records.Files;

namespace NadirWind.Processing.Station;

/// <summary>What shows, without reading a file, that it has changed.</summary>
/// <param name="Changed">
/// Shows a file that was replaced by another of equal size and date. Where the system keeps no time of the last change,
/// it is that of the file's creation.
/// </param>
internal readonly record struct FileState(long Length, DateTime Modified, DateTime Changed)
{
    /// <summary>Of the file, or of the one that a link leads to. Null where there is none.</summary>
    public static FileState? Of(FileInfo file)
    {
        try
        {
            bool isLink = file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint);
            FileSystemInfo target = isLink ? file.ResolveLinkTarget(returnFinalTarget: true) ?? file : file;
            return target is FileInfo { Exists: true } found
                ? new(found.Length, found.LastWriteTimeUtc, ChangeTime(found))
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }

        static DateTime ChangeTime(FileInfo file) => LinuxFile.ChangeTime(file.FullName) ?? file.CreationTimeUtc;
    }
}
