using System.Text.Json;
using System.Text.Json.Serialization;
using NadirWind.Records;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Station;

/// <summary>
/// A line of the journal. The first gives the version; each later one gives the settings, or an input.
/// </summary>
internal sealed record JournalLine
{
    [JsonPropertyName("nadirwind_station_format")]
    public int? Version { get; init; }

    public string? Settings { get; init; }

    /// <summary>Within the output folder, with forward slashes.</summary>
    public string? Output { get; init; }

    public long? InputBytes { get; init; }

    public DateTime? InputModified { get; init; }

    public string? InputSha256 { get; init; }
}

/// <summary>
/// What a station has done, kept in its output folder as lines of JSON that are only ever added to.
/// </summary>
/// <remarks>
/// An output is written under a hidden name that holds the number of its line, then the line is written, and then the
/// output takes its own name. After a kill, a hidden file with a line is given its name and one without is deleted. So
/// each output appears once, even where another program takes the outputs away as they come.
/// </remarks>
internal sealed class Journal : IDisposable
{
    public const string FileName = ".nadirwind-station";

    private const int Version = 1;
    private const string StagedPrefix = ".nadirwind-staged-";

    private readonly string _folder;
    private readonly string _path;
    private readonly FileStream _lock;
    private readonly Dictionary<string, JournalLine> _latest = [];
    private JournalLine _last = new();
    private int _lines;
    private long _bytes;

    /// <exception cref="InputException">
    /// Another station has the folder, or its journal cannot be understood.
    /// </exception>
    public Journal(string folder)
    {
        (_folder, _path) = (folder, Path.Join(folder, FileName));
        _lock = Lock(folder);
        try
        {
            Load();
            if (_lines == 0)
            {
                Add(new() { Version = Version });
            }
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    /// <summary>Those of the latest run.</summary>
    public string? Settings { get; private set; }

    /// <summary>Where to write the output that the next line will name.</summary>
    public string Staged => StagedAt(_lines + 1);

    public static bool IsIn(string folder) => File.Exists(Path.Join(folder, FileName));

    /// <summary>The latest line about an output.</summary>
    public JournalLine? Find(string output) => _latest.GetValueOrDefault(output);

    /// <summary>Finishes or undoes what a kill or a full disk cut short. It must succeed before each output.</summary>
    public void Recover()
    {
        Deliver();
        OutputException.Guard(_folder, () => File.Delete(Staged));
    }

    /// <summary>Writes a line through to the disk, and gives its output its name if one is staged.</summary>
    public void Add(JournalLine line)
    {
        byte[] bytes = [.. JsonSerializer.SerializeToUtf8Bytes(line, JournalJson.Default.JournalLine), (byte)'\n'];
        OutputException.Guard(_path, () =>
        {
            using FileStream file = new(_path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);

            // Whatever follows the last whole line was cut short.
            file.SetLength(_bytes);
            file.Position = _bytes;
            try
            {
                file.Write(bytes);
                file.Flush(flushToDisk: true);
            }
            catch
            {
                // The staged output is about to be deleted, so its line must not stand.
                file.SetLength(_bytes);
                throw;
            }
        });
        Take(line, bytes.Length);
        Deliver();
    }

    public void Dispose() => _lock.Dispose();

    /// <summary>The system takes the lock away when the process ends, however it ends.</summary>
    private static FileStream Lock(string folder)
    {
        string path = Path.Join(folder, $"{FileName}.lock");
        OutputException.Guard(folder, () => Directory.CreateDirectory(folder));
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path) && !IsReadable(path))
        {
            throw new InputException(
                $"{folder}: another station is writing to this folder. Stop it, or give each its own.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw OutputException.For(folder, error);
        }
    }

    /// <summary>Tells a file that is locked from one on a disk that cannot be written.</summary>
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

    private string StagedAt(int line) => Path.Join(_folder, $"{StagedPrefix}{line}");

    private void Deliver()
    {
        if (_last.Output is { } output && File.Exists(StagedAt(_lines)))
        {
            string target = Path.Join(_folder, output);
            OutputException.Guard(target, () =>
            {
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.Move(StagedAt(_lines), target, overwrite: true);
            });
        }
    }

    private void Load()
    {
        ReadOnlySpan<byte> rest = File.Exists(_path) ? File.ReadAllBytes(_path) : [];
        for (int length; (length = rest.IndexOf((byte)'\n') + 1) > 0; rest = rest[length..])
        {
            JournalLine? line = Parse(rest[..length]);
            if (_lines == 0 && line?.Version > Version)
            {
                throw new InputException(
                    $"{_path}: it is in station format {line.Version}, and this version reads {Version}. "
                        + "Update nadirwind."
                );
            }

            if (line is null || (_lines == 0 && line.Version != Version))
            {
                throw new InputException(
                    $"{_path}: line {_lines + 1} is damaged. Delete the file, and every input is processed again."
                );
            }

            Take(line, length);
        }
    }

    private static JournalLine? Parse(ReadOnlySpan<byte> line)
    {
        try
        {
            return JsonSerializer.Deserialize(line, JournalJson.Default.JournalLine);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void Take(JournalLine line, int bytes)
    {
        _last = line;
        _lines++;
        _bytes += bytes;
        Settings = line.Settings ?? Settings;
        if (line.Output is not null)
        {
            _latest[line.Output] = line;
        }
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(JournalLine))]
internal sealed partial class JournalJson : JsonSerializerContext;
