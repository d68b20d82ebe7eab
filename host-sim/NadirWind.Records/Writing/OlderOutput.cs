using NadirWind.Records.Files;

namespace NadirWind.Records.Writing;

/// <summary>What was made from an input that cannot be read again must outlive the next run.</summary>
public static class OlderOutput
{
    /// <summary>Moves what a path holds to the first free name of NAME.1.EXT, NAME.2.EXT and so on.</summary>
    /// <param name="notice">Hears the new name.</param>
    public static void Keep(string path, Action<string>? notice)
    {
        string target = FilePaths.RealPath(path);
        if (!FilePaths.IsDevicePath(path) && FilePaths.HasContent(target))
        {
            string older = Enumerable
                .Range(1, int.MaxValue)
                .Select(number => Path.ChangeExtension(target, $".{number}{Path.GetExtension(target)}"))
                .First(name => !Path.Exists(name));
            OutputException.Guard(path, () => Folders.Move(target, older));
            notice?.Invoke($"The older {path} is kept as {Path.GetFileName(older)}.");
        }
    }
}
