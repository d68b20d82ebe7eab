namespace NadirWind.Records.Files;

internal static class ScratchFile
{
    /// <summary>A file that is gone once it is closed, however the process ends.</summary>
    public static FileStream Create(string folder)
    {
        string path = Path.Combine(folder, $".nadirwind-{Path.GetRandomFileName()}");
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
        }

        FileStream stream = new(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None);
        File.Delete(path);
        return stream;
    }
}
