using NadirWind.Records.Files;

namespace NadirWind.GroundLink.Telemetry;

public static class Pipes
{
    /// <summary>
    /// Whether reading this input may wait for its writer. A named pipe has no length, and a shell's no file.
    /// </summary>
    public static bool MayBe(string input) =>
        input == InputPaths.StandardInput
        || (File.Exists(input) && new FileInfo(FilePaths.RealPath(input)) is not { Exists: true, Length: > 0 });
}
