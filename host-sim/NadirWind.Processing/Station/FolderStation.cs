using System.Diagnostics;
using System.Text;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;

namespace NadirWind.Processing.Station;

/// <summary>Follows a folder, and writes one output for each of its files into another.</summary>
internal sealed class FolderStation : IDisposable
{
    private const string SetAsideFolder = "set-aside";
    private const int LongestNameBytes = 255;

    /// <summary>However large the folder, listing it takes no more than one part in this many of the time.</summary>
    private const int RestPerScan = 10;

    private static readonly TimeSpan ShortestRest = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(10);

    private readonly IStationWork _work;
    private readonly Notifier _notifier;
    private readonly string _inputFolder;
    private readonly string _outputFolder;
    private readonly string _ending;
    private readonly Inbox _inbox;
    private readonly Journal _journal;
    private readonly Dictionary<string, FileState> _setAside = [];
    private readonly Dictionary<string, long> _postponed = [];
    private readonly Dictionary<string, string> _failures = [];
    private bool _isBlocked;
    private long _written;

    /// <param name="inputFolder">Only read.</param>
    /// <param name="outputFolder">Made if it is absent.</param>
    /// <param name="ending">That of the outputs, such as ".csv".</param>
    public FolderStation(IStationWork work, Notifier notifier, string inputFolder, string outputFolder, string ending)
    {
        Check(inputFolder, outputFolder);
        (_work, _notifier, _inputFolder, _outputFolder) = (work, notifier, inputFolder, outputFolder);
        _ending = $".winds{ending}";
        _inbox = new Inbox(inputFolder, outputFolder, work.Takes, notifier.Warn);
        _journal = new Journal(outputFolder) { Warn = notifier.Warn };
    }

    /// <summary>Works until it is stopped. The file in hand is finished first.</summary>
    /// <returns>From each input that is set aside to its error.</returns>
    public IReadOnlyDictionary<string, string> Run(CancellationToken stop)
    {
        Start(_work.Settings, stop);
        for (TimeSpan rest = TimeSpan.Zero; !stop.WaitHandle.WaitOne(rest);)
        {
            long start = Stopwatch.GetTimestamp();
            List<Arrival> arrivals = _inbox.Scan(IsWanted);
            TimeSpan earned = Stopwatch.GetElapsedTime(start) * RestPerScan;
            rest = earned > ShortestRest ? earned : ShortestRest;
            if (arrivals.Count > 0)
            {
                IEnumerable<string> paths = arrivals.Select(file => file.Path).Where(FilePaths.HasContent);
                _work.Preview(paths.TakeWhile(_ => !stop.IsCancellationRequested));
            }

            foreach (Arrival file in arrivals)
            {
                if (stop.IsCancellationRequested || !TryProcess(file))
                {
                    break;
                }
            }
        }

        _notifier.Inform(
            $"Stopped, with {Plural.Of(_written, "output")} written and "
                + $"{Plural.Of(_failures.Count, "file")} set aside."
        );
        return _failures;
    }

    public void Dispose() => _journal.Dispose();

    private static void Check(string inputFolder, string outputFolder)
    {
        if (!Directory.Exists(inputFolder))
        {
            throw new InputException($"{inputFolder}: there is no such folder. Check the path.");
        }

        bool isNamedAsFile = Path.GetExtension(outputFolder).ToLowerInvariant() is ".csv" or ".nc";
        if (
            !Directory.Exists(outputFolder) && (isNamedAsFile || Path.Exists(outputFolder) || outputFolder is "" or "-")
        )
        {
            throw new InputException(
                $"'{outputFolder}' is not a folder, and a followed folder gives one output for each file. Give -o DIR."
            );
        }

        if (Real(inputFolder) == Real(outputFolder))
        {
            throw new InputException(
                $"{outputFolder}: the outputs would be taken for inputs. "
                    + "Give -o another folder, which may be inside it."
            );
        }

        static string Real(string folder) => FilePaths.RealPath(Path.TrimEndingDirectorySeparator(folder));
    }

    private static bool HasChanged(Arrival file) => FileState.Of(new FileInfo(file.Path)) != file.State;

    private void Start(string settings, CancellationToken stop)
    {
        _journal.Recover();
        if (_journal.Settings is { } earlier && earlier != settings)
        {
            _notifier.Warn(
                $"{_outputFolder}: its earlier outputs were made with other settings ({earlier}), and are not made "
                    + "again. To make them all alike, give an empty output folder."
            );
        }

        if (_journal.Settings != settings)
        {
            _journal.Add(new() { Settings = settings });
        }

        _work.Recall(DoneInputs().TakeWhile(_ => !stop.IsCancellationRequested));
        _notifier.Inform($"Following {_inputFolder}. The outputs go to {_outputFolder}.");
    }

    /// <summary>Each input as it was when it was done, without what has been added to it since.</summary>
    private IEnumerable<InputFile> DoneInputs()
    {
        foreach (JournalLine line in _journal.Latest)
        {
            string path = InputOf(line.Output!);
            if (FilePaths.HasContent(path) && ContentHash.HasOnlyGrown(path, line))
            {
                using FileStart start = new(path, line.InputBytes ?? 0);
                using InputFile input = InputFile.From(start, path);
                yield return input;
            }
        }
    }

    private string InputOf(string output) =>
        Path.Join(_inputFolder, output[..Math.Max(0, output.LastIndexOf(".winds.", StringComparison.Ordinal))]);

    private bool IsWanted(Arrival file)
    {
        // This comes first, because a file may be in the journal while its output still waits for its name.
        if (_postponed.TryGetValue(file.Name, out long since))
        {
            return Stopwatch.GetElapsedTime(since) >= RetryAfter;
        }

        bool isDone =
            _journal.Find(file.Name + _ending) is { } done
            && (done.InputBytes, done.InputModified, done.InputChanged)
                == (file.State.Length, file.State.Modified, file.State.Changed);
        bool isSetAside = _setAside.TryGetValue(file.Name, out FileState state) && state == file.State;
        return !isDone && !isSetAside;
    }

    /// <summary>False where the output folder cannot be written, which is no fault of the file.</summary>
    private bool TryProcess(Arrival file)
    {
        try
        {
            _journal.Recover();
            ProcessOrSetAside(file);
            _postponed.Remove(file.Name);
            _isBlocked = false;
            return true;
        }
        catch (OutputException error)
        {
            if (!_isBlocked)
            {
                _notifier.Fail($"{error.Message} The station waits and tries again.");
            }

            _postponed[file.Name] = Stopwatch.GetTimestamp();
            _isBlocked = true;
            return false;
        }
    }

    private void ProcessOrSetAside(Arrival file)
    {
        try
        {
            Process(file);
        }
        catch (Exception error) when (error is not OutputException)
        {
            // Even a fault of our own must cost only this file, or it would stop the station at every start.
            if (!HasChanged(file))
            {
                SetAside(file, FileBatch.Describe(file.Path, error));
            }
        }
        finally
        {
            _journal.Recover();
        }
    }

    private void Process(Arrival file)
    {
        (string whole, string? unpacked) = ContentHash.Of(file);
        JournalLine line = new()
        {
            Output = file.Name + _ending,
            InputBytes = file.State.Length,
            InputModified = file.State.Modified,
            InputChanged = file.State.Changed,
            InputSha256 = whole,
            UnpackedSha256 = unpacked,
        };
        string target = Path.Join(_outputFolder, line.Output);

        // A file that was only touched, or sent again, needs no new output. Nor does one that was rotated.
        JournalLine? last = _journal.Find(line.Output);
        bool isNew = last?.InputSha256 != whole;
        line = line with { SameAs = isNew ? OutputBeforeRotation(file, line.Content) : last!.SameAs };
        bool replaces = isNew && last is not null && MayReplace(file, last);
        string? summary = isNew && line.SameAs is null ? Stage(file, target, replaces) : null;
        if (HasChanged(file))
        {
            return;
        }

        if (summary is not null && last is not null && !replaces)
        {
            OlderOutput.Keep(target, _notifier.Inform);
        }

        ClearNote(file);
        _journal.Add(line);
        if (summary is not null)
        {
            _written++;
            _work.Keep();
            _notifier.Inform($"{target}: {summary}");
        }
        else if (isNew)
        {
            _notifier.Inform($"{file.Path}: it is {InputOf(line.SameAs!)} under another name, and is not done again.");
        }
    }

    /// <summary>
    /// The output of an earlier input with this content, if this file is that input renamed or packed: the earlier name
    /// has gone, or this one adds an ending to it. Any other copy gets an output of its own.
    /// </summary>
    private string? OutputBeforeRotation(Arrival file, string content)
    {
        if (_journal.OutputOf(content) is not { } output || !output.EndsWith(_ending, StringComparison.Ordinal))
        {
            return null;
        }

        string earlier = InputOf(output);
        bool addsEnding =
            file.Path.StartsWith(earlier, StringComparison.Ordinal) && file.Path[earlier.Length..] is ['.' or '-', ..];
        return addsEnding || !Path.Exists(earlier) ? output : null;
    }

    /// <summary>False where the output of a file's earlier content holds what the new output will not.</summary>
    private bool MayReplace(Arrival file, JournalLine earlier) =>
        !_journal.HoldsRenamedInput(earlier.Output!)
        && _work.MayReplace(file.Path, ContentHash.HasOnlyGrown(file.Path, earlier));

    private string Stage(Arrival file, string target, bool replaces)
    {
        // Either would make the last step fail for ever, and so hold up every other file.
        if (Directory.Exists(target) || Encoding.UTF8.GetByteCount(Path.GetFileName(target)) > LongestNameBytes)
        {
            throw new InputException($"{file.Path}: its output cannot be named {target}. Rename the file.");
        }

        OutputException.Guard(target, () => Directory.CreateDirectory(Path.GetDirectoryName(target)!));
        using Destination destination = Destination.InPlace(_journal.Staged, target);
        return _work.Write(file.Path, destination, replaces);
    }

    private string NoteOf(Arrival file) => Path.Join(_outputFolder, SetAsideFolder, $"{file.Name}.txt");

    private void SetAside(Arrival file, string cause)
    {
        _setAside[file.Name] = file.State;
        _failures[file.Path] = cause;
        string older = _journal.Find(file.Name + _ending) is null ? "" : " The output of its earlier content stays.";
        _notifier.Fail($"{cause} It is set aside until it changes.{older}");
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(NoteOf(file))!);
            File.WriteAllText(NoteOf(file), $"{Excerpt.Printable(cause)}\n");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _notifier.Warn(OutputException.For(NoteOf(file), error).Message);
        }
    }

    private void ClearNote(Arrival file)
    {
        _setAside.Remove(file.Name);
        _failures.Remove(file.Path);
        string note = NoteOf(file);
        if (File.Exists(note))
        {
            OutputException.Guard(note, () => File.Delete(note));
        }
    }
}
