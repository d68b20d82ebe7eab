namespace NadirWind.Records.Writing;

/// <summary>
/// Keeps a folder to one process, by a file in it. The system takes the lock away when the process ends, however it
/// ends.
/// </summary>
public sealed class FolderLock : IDisposable
{
    private readonly FileStream _file;

    private FolderLock(FileStream file) => _file = file;

    public string Path => _file.Name;

    /// <param name="path">The lock's file, which is made if need be.</param>
    /// <returns>Null if another process has it.</returns>
    /// <exception cref="IOException">The file cannot be made or opened.</exception>
    public static FolderLock? TryTake(string path)
    {
        try
        {
            return new FolderLock(new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None));
        }
        catch (IOException) when (File.Exists(path) && !IsReadable(path))
        {
            return null;
        }
    }

    public void Dispose() => _file.Dispose();

    /// <summary>A file on a disk that is full or read-only can still be read, but one that is locked cannot.</summary>
    private static bool IsReadable(string path)
    {
        try
        {
            File.OpenHandle(path).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
