using Microsoft.Win32.SafeHandles;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Station;

/// <summary>Signs that a file is still arriving, though it has stopped growing.</summary>
internal static class Unfinished
{
    private static readonly TimeSpan Usual = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan WithoutEnd = TimeSpan.FromSeconds(10);

    /// <summary>Bounded, because a writer may hang, and some network file systems always claim one.</summary>
    private static readonly TimeSpan WithWriter = TimeSpan.FromSeconds(60);

    /// <summary>The endings that browsers, FTP clients and editors give to a file that they will rename.</summary>
    private static readonly string[] TemporaryEndings =
    [
        ".part", ".partial", ".filepart", ".tmp", ".temp", ".crdownload", ".download", ".lock", ".swp", "~",
    ];

    public static bool HasTemporaryName(string name) =>
        Array.Exists(TemporaryEndings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a file that has not changed for this long should still be left alone.</summary>
    public static bool MayGrow(string path, long length, TimeSpan quiet)
    {
        if (quiet < Usual || quiet >= WithWriter)
        {
            return quiet < Usual;
        }

        // A named pipe has no length either, and opening it would wait for ever.
        if (length == 0)
        {
            return true;
        }

        try
        {
            // Windows refuses this while the file has a writer.
            using SafeFileHandle file = File.OpenHandle(path, share: FileShare.Read | FileShare.Delete);
            return LinuxFile.HasWriter(file) || (quiet < WithoutEnd && EndsInMidLine(file, length));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    private static bool EndsInMidLine(SafeFileHandle file, long length)
    {
        Span<byte> tail = stackalloc byte[256];
        tail = tail[..RandomAccess.Read(file, tail, Math.Max(0, length - tail.Length))];
        bool isText = !tail.ContainsAnyInRange((byte)0, (byte)'\b');
        return isText && tail is not [.., (byte)'\n' or (byte)'\r'];
    }
}
