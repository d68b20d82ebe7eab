using NadirWind.Processing.Inputs;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Decoding;

/// <summary>A file or a stream that may hold a device's packets.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">It may wait, as for a named pipe.</param>
/// <param name="IsLive">Whether it is a pipe or a port, which cannot be read again.</param>
public sealed record DownlinkInput(string Name, Func<InputFile> Open, bool IsLive)
{
    /// <param name="stream">It is left open.</param>
    /// <param name="name">What messages call it.</param>
    public static DownlinkInput From(Stream stream, string name) =>
        new(name, () => InputFile.From(stream, name), IsLive: true);

    /// <param name="arguments">Files, folders, wildcards or "-".</param>
    /// <param name="standardInput">What "-" stands for.</param>
    public static DownlinkInput[] Expand(IEnumerable<string> arguments, Stream standardInput) =>
        [
            .. InputPaths
                .Expand(arguments)
                .Select(path =>
                    path == InputPaths.StandardInput
                        ? From(standardInput, RecordFormats.StandardInputName)
                        : new(path, () => InputFile.Open(path), InputPaths.MayBePipe(path))
                ),
        ];
}
