using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;

namespace NadirWind.Processing.Output;

/// <summary>Where an output goes. Disposal without <see cref="Commit"/> abandons it.</summary>
public sealed class Destination(Stream stream, string name) : IDisposable
{
    /// <summary>Names that promise a format other than CSV. Of these only netCDF is written.</summary>
    private static readonly string[] OtherFormats =
    [
        ".nc", ".gz", ".zip", ".json", ".xlsx", ".tsv", ".nc4", ".h5", ".parquet",
    ];

    /// <summary>A failed write throws <see cref="OutputException"/>.</summary>
    public Stream Stream { get; } = new OutputStream(stream, name);

    public string Name { get; } = name;

    public string ScratchFolder { get; private init; } = Path.GetTempPath();

    /// <summary>Cuts the output to a length. False where the bytes have left.</summary>
    public Func<long, bool>? TryTruncate { get; private init; }

    private Action? Committer { get; init; }

    private IDisposable? Owned { get; init; }

    /// <summary>Tells the format from the name.</summary>
    /// <exception cref="InputException">The name promises some other format.</exception>
    public static bool IsNetCdf(string path) =>
        PromisedFormat(path) switch
        {
            null => false,
            ".nc" => true,
            string other => throw new InputException(
                $"{path}: winds are not written as {other}. Name a .csv or a .nc file."
            ),
        };

    /// <summary>The ending of a name that would mislead on a CSV file, or null.</summary>
    public static string? PromisedFormat(string path) =>
        Array.Find(OtherFormats, ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>A file that appears whole or not at all. See <see cref="AtomicFile.Create"/>.</summary>
    public static Destination Atomic(
        string path,
        IEnumerable<string> inputs,
        bool removesOnSignal,
        Action<string>? notice = null
    )
    {
        _ = IsNetCdf(path);
        return Of(AtomicFile.Create(path, inputs, removesOnSignal, notice));
    }

    /// <summary>
    /// For an input that cannot be read again, so an older file is kept. netCDF appears at the end. Any other file
    /// grows as it is written, and follows log rotation: see <see cref="GrowingFile"/>.
    /// </summary>
    /// <param name="hasHeader">False for a format that is not CSV.</param>
    public static Destination Live(string path, Notifier notifier, bool hasHeader = true)
    {
        if (!IsNetCdf(path))
        {
            GrowingFile growing = new(path, hasHeader, notifier.Inform);
            return new(growing, path) { Committer = growing.FlushToDisk, Owned = growing };
        }

        notifier.NoteAssumption($"{path} is written when the stream ends or is stopped. A .csv file grows row by row.");
        AtomicFile file = AtomicFile.Create(path, [], removesOnSignal: false, notifier.Inform);
        file.KeepsOlder = true;
        return Of(file);
    }

    /// <summary>A file that the caller will give its name, or else delete.</summary>
    /// <param name="path">It must be absent or empty.</param>
    /// <param name="name">For messages and for the format.</param>
    public static Destination InPlace(string path, string name)
    {
        FileStream file = OutputException.Guard(name, () =>
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0)
        );
        return new(file, name)
        {
            ScratchFolder = Path.GetDirectoryName(Path.GetFullPath(path))!,
            Committer = () => OutputException.Guard(name, () => file.Flush(flushToDisk: true)),
            Owned = file,
        };
    }

    public void Commit() => Committer?.Invoke();

    public void Dispose() => Owned?.Dispose();

    private static Destination Of(AtomicFile file) =>
        new(file.Stream, file.Name)
        {
            ScratchFolder = file.ScratchFolder,
            TryTruncate = file.TryTruncate,
            Committer = file.Commit,
            Owned = file,
        };
}
