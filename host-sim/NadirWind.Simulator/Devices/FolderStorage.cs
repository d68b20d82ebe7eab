using Microsoft.Win32.SafeHandles;
using NadirWind.Flight;
using NadirWind.Records;
using NadirWind.Records.Writing;

namespace NadirWind.Simulator.Devices;

/// <summary>An instrument's two slots as two files in a folder, which it locks until it is disposed.</summary>
public sealed class FolderStorage : IStorage, IDisposable
{
    private const int LostBytes = -1;

    private readonly string _folder;
    private readonly FolderLock _lock;

    private FolderStorage(string folder, FolderLock folderLock) => (_folder, _lock) = (folder, folderLock);

    /// <summary>Makes the folder if need be, and makes sure that it can be written.</summary>
    /// <exception cref="InputException">It cannot, or another device has it.</exception>
    public static FolderStorage Open(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            Folders.FlushFolderOf(Path.TrimEndingDirectorySeparator(folder));
            File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
            return FolderLock.TryTake(Path.Combine(folder, "device.lock")) is { } folderLock
                ? new FolderStorage(folder, folderLock)
                : throw new InputException(
                    $"{folder}: another device keeps its state in this folder. Stop it, or give each its own."
                );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"{folder}: cannot keep the device's state there ({error.Message.TrimEnd('.')}). "
                    + "Give a folder that you can write to.",
                error
            );
        }
    }

    public int Read(int slot, int offset, byte[] buffer, int count)
    {
        try
        {
            using SafeFileHandle file = File.OpenHandle(PathOf(slot));
            return RandomAccess.GetLength(file) > 0
                ? RandomAccess.Read(file, buffer.AsSpan(0, count), offset)
                : LostBytes;
        }
        catch (FileNotFoundException) when (new FileInfo(PathOf(slot)).LinkTarget is null)
        {
            // Any other failure may hide a good slot, and must not pass for one that was never written.
            return 0;
        }
    }

    public void Write(int slot, int offset, byte[] buffer, int count)
    {
        FileMode mode = offset == 0 ? FileMode.Create : FileMode.Open;
        using SafeFileHandle file = File.OpenHandle(PathOf(slot), mode, FileAccess.Write);
        RandomAccess.Write(file, buffer.AsSpan(0, count), offset);
    }

    public void Flush(int slot)
    {
        using SafeFileHandle file = File.OpenHandle(PathOf(slot), FileMode.Open, FileAccess.Write);
        RandomAccess.FlushToDisk(file);
        Folders.FlushFolderOf(PathOf(slot));
    }

    public void Dispose() => _lock.Dispose();

    private string PathOf(int slot) => Path.Combine(_folder, $"slot{slot}.nws");
}
