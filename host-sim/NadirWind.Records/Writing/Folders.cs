using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace NadirWind.Records.Writing;

/// <summary>
/// A file's name is kept in its folder. Until the folder has been flushed to the disk, a power cut can undo a rename or
/// lose a new file, however well the file itself was flushed.
/// </summary>
public static class Folders
{
    private const int ReadOnly = 0;

    /// <summary>Renames a file, and returns once a power cut can no longer undo that.</summary>
    public static void Move(string from, string to, bool overwrite = false)
    {
        File.Move(from, to, overwrite);
        FlushFolderOf(to);
    }

    /// <summary>
    /// Does nothing on Windows, whose file system journals its folders, or for a folder that may not be read.
    /// </summary>
    /// <exception cref="IOException">The disk has failed.</exception>
    public static void FlushFolderOf(string file)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // .NET does not open a folder.
        string folder = Path.GetDirectoryName(Path.GetFullPath(file)) ?? "/";
        int descriptor = Open(Encoding.UTF8.GetBytes($"{folder}\0"), ReadOnly);
        if (descriptor >= 0)
        {
            using SafeFileHandle handle = new(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
