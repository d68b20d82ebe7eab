namespace NadirWind.Records.Files;

public static class ScratchFile
{
    /// <summary>A file that is gone once it is closed, however the process ends.</summary>
    public static FileStream Create(string folder)
    {
        try
        {
            string path = Path.Combine(folder, $".nadirwind-{Path.GetRandomFileName()}");
            FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
            FileStream stream = new(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 4096, options);
            if (!OperatingSystem.IsWindows())
            {
                File.Delete(path);
            }

            return stream;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";
            string wayOut =
                folder == Path.GetTempPath() ? $"Set {variable} to a folder that can be written" : "Write elsewhere";
            throw new OutputException($"{folder}: no temporary file can be made in this folder. {wayOut}.", error);
        }
    }
}
