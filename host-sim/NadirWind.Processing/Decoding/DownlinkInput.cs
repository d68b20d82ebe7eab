using NadirWind.Processing.Inputs;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Decoding;

/// <summary>A file or a stream that may hold a device's packets.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">It may wait, as for a named pipe.</param>
/// <param name="IsLive">Whether it is a pipe or a port, which cannot be read again.</param>
public sealed record DownlinkInput(string Name, Func<InputFile> Open, bool IsLive)
{
    /// <summary>
    /// The folder that it was found in, unless the user named it. A folder of messages may also hold empty ones, cut
    /// ones and notes, which are no error.
    /// </summary>
    public string? Folder { get; private init; }

    /// <param name="stream">It is left open.</param>
    /// <param name="name">What messages call it.</param>
    public static DownlinkInput From(Stream stream, string name) =>
        new(name, () => InputFile.From(stream, name), IsLive: true);

    /// <summary>A file that was found in a folder.</summary>
    public static DownlinkInput In(string folder, string path) =>
        new(path, () => InputFile.Open(path), IsLive: false) { Folder = folder };

    /// <param name="arguments">Files, folders, wildcards or "-". A message may have any name, such as x.json.</param>
    /// <param name="standardInput">What "-" stands for.</param>
    /// <param name="notifier">Hears of what is left out of a folder.</param>
    public static DownlinkInput[] Expand(IEnumerable<string> arguments, Stream standardInput, Notifier notifier)
    {
        return [.. arguments.SelectMany(argument => Files(argument).Select(path => Describe(argument, path)))];

        IEnumerable<string> Files(string argument) => InputPaths.Expand([argument], _ => false, notifier.Warn);

        DownlinkInput Describe(string argument, string path) =>
            path == InputPaths.StandardInput ? From(standardInput, RecordFormats.StandardInputName)
            : Directory.Exists(argument) ? In(argument, path)
            : new(path, () => InputFile.Open(path), InputPaths.MayBePipe(path));
    }
}
