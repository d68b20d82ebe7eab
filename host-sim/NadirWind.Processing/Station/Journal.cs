using System.Text.Json;
using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;

namespace NadirWind.Processing.Station;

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
    private readonly List<JournalLine> _lines = [];
    private readonly Dictionary<string, JournalLine> _latest = [];

    /// <summary>From an output to the content that it was made of, and from a content to its first output.</summary>
    private readonly Dictionary<string, string> _contents = [];
    private readonly Dictionary<string, string> _outputs = [];
    private readonly HashSet<string> _renamedContents = [];
    private FolderLock _lock;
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
            if (_lines.Count == 0)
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

    /// <summary>Hears that the journal had gone.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Those of the latest run.</summary>
    public string? Settings { get; private set; }

    /// <summary>Where to write the output that the next line will name.</summary>
    public string Staged => StagedAt(_lines.Count + 1);

    /// <summary>The latest line about each output, in the order of the first such lines.</summary>
    public IEnumerable<JournalLine> Latest => _latest.Values;

    public static bool IsIn(string folder) => File.Exists(Path.Join(folder, FileName));

    /// <summary>The latest line about an output.</summary>
    public JournalLine? Find(string output) => _latest.GetValueOrDefault(output);

    /// <summary>The first output that was made of this content, unless it has been replaced.</summary>
    public string? OutputOf(string content) => _outputs.GetValueOrDefault(content);

    /// <summary>Whether an output stands for an input that now has another name, so that it must not be lost.</summary>
    public bool HoldsRenamedInput(string output) =>
        _contents.TryGetValue(output, out string? content) && _renamedContents.Contains(content);

    /// <summary>Finishes or undoes what a kill or a full disk cut short. It must succeed before each output.</summary>
    public void Recover()
    {
        Restore();
        Deliver();
        OutputException.Guard(_folder, () => File.Delete(Staged));
    }

    /// <summary>Writes a line through to the disk, and gives its output its name if one is staged.</summary>
    public void Add(JournalLine line)
    {
        Restore();
        byte[] bytes = Serialize(line);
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

    private static FolderLock Lock(string folder) =>
        OutputException.Guard(folder, () =>
        {
            Directory.CreateDirectory(folder);
            return FolderLock.TryTake(Path.Join(folder, $"{FileName}.lock"))
                ?? throw new InputException(
                    $"{folder}: another station is writing to this folder. Stop it, or give each its own."
                );
        });

    private static byte[] Serialize(JournalLine line) =>
        [.. JsonSerializer.SerializeToUtf8Bytes(line, JournalJson.Default.JournalLine), (byte)'\n'];

    /// <summary>Writes the journal again where it has gone, as when the output folder is rotated.</summary>
    private void Restore()
    {
        if (_bytes == 0 || (File.Exists(_path) && new FileInfo(_path).Length >= _bytes))
        {
            return;
        }

        if (!File.Exists(_lock.Path))
        {
            FolderLock taken = Lock(_folder);
            _lock.Dispose();
            _lock = taken;
        }

        byte[] all = [.. _lines.SelectMany(Serialize)];
        OutputException.Guard(_path, () => AtomicFile.Write(_path, [], stream => stream.Write(all)));
        _bytes = all.Length;
        Warn?.Invoke($"{_folder}: it was moved away or emptied. It is made again, and no output is made twice.");
    }

    private string StagedAt(int line) => Path.Join(_folder, $"{StagedPrefix}{line}");

    private void Deliver()
    {
        if (_lines[^1].Output is { } output && File.Exists(StagedAt(_lines.Count)))
        {
            string target = Path.Join(_folder, output);
            OutputException.Guard(target, () =>
            {
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                Folders.Move(StagedAt(_lines.Count), target, overwrite: true);
            });
        }
    }

    private void Load()
    {
        ReadOnlySpan<byte> rest = File.Exists(_path) ? File.ReadAllBytes(_path) : [];
        for (int length; (length = rest.IndexOf((byte)'\n') + 1) > 0; rest = rest[length..])
        {
            JournalLine? line = Parse(rest[..length]);
            if (_lines.Count == 0 && line?.Version > Version)
            {
                throw new InputException(
                    $"{_path}: it is in station format {line.Version}, and this version reads {Version}. "
                        + "Update nadirwind."
                );
            }

            if (line is null || (_lines.Count == 0 && line.Version != Version))
            {
                throw new InputException(
                    $"{_path}: line {_lines.Count + 1} is damaged. Delete the file, and every input is processed again."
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
        _lines.Add(line);
        _bytes += bytes;
        Settings = line.Settings ?? Settings;
        if (line.Output is not { } output)
        {
            return;
        }

        _latest[output] = line;
        if (line.SameAs is not null)
        {
            _renamedContents.Add(line.Content);
            return;
        }

        if (_contents.TryGetValue(output, out string? old) && !HoldsRenamedInput(output) && OutputOf(old) == output)
        {
            _outputs.Remove(old);
        }

        _contents[output] = line.Content;
        _outputs.TryAdd(line.Content, output);
    }
}
