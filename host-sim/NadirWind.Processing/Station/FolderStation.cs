using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Records;
using NadirWind.Records.Files;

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

    private readonly WindJob _job;
    private readonly string _inputFolder;
    private readonly string _outputFolder;
    private readonly string _ending;
    private readonly Inbox _inbox;
    private readonly Journal _journal;
    private readonly Announcer _announcer;
    private readonly Dictionary<string, FileState> _setAside = [];
    private readonly Dictionary<string, long> _postponed = [];
    private readonly RunTotals _totals = new();
    private bool _isBlocked;
    private long _written;

    /// <param name="job">How the winds are made.</param>
    /// <param name="inputFolder">Only read.</param>
    /// <param name="outputFolder">Made if it is absent.</param>
    /// <param name="extension">".csv" or ".nc".</param>
    public FolderStation(WindJob job, string inputFolder, string outputFolder, string extension)
    {
        Check(inputFolder, outputFolder);
        (_job, _outputFolder, _ending) = (job, outputFolder, $".winds{extension}");
        _inbox = new Inbox(inputFolder, job.Notifier.Warn);
        _announcer = new Announcer(job.Notifier);
        _journal = new Journal(outputFolder);
        _inputFolder = inputFolder;
    }

    /// <summary>Works until it is stopped. The file in hand is finished first.</summary>
    /// <param name="settings">All that decides the outputs' content, to compare with an earlier run's.</param>
    /// <param name="stop">Ends the work.</param>
    public RunTotals Run(string settings, CancellationToken stop)
    {
        Start(settings);
        for (TimeSpan rest = TimeSpan.Zero; !stop.WaitHandle.WaitOne(rest);)
        {
            long start = Stopwatch.GetTimestamp();
            List<Arrival> arrivals = _inbox.Scan(IsWanted);
            TimeSpan earned = Stopwatch.GetElapsedTime(start) * RestPerScan;
            rest = earned > ShortestRest ? earned : ShortestRest;
            foreach (Arrival file in arrivals)
            {
                if (stop.IsCancellationRequested || !TryProcess(file))
                {
                    break;
                }
            }
        }

        _job.Notifier.Inform(
            $"Stopped, with {Plural.Of(_written, "output")} written and "
                + $"{Plural.Of(_totals.Failures.Count, "file")} set aside."
        );
        return _totals;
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

    private static string Sha256(Arrival file)
    {
        if (file.State.Length == 0)
        {
            throw new InputException($"{file.Path}: it is empty. Fetch the file again.");
        }

        using FileStream stream = new(
            file.Path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        );
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    private static bool HasChanged(Arrival file) => FileState.Of(new FileInfo(file.Path)) != file.State;

    private void Start(string settings)
    {
        _journal.Recover();
        if (_journal.Settings is { } earlier && earlier != settings)
        {
            _job.Notifier.Warn(
                $"{_outputFolder}: its earlier outputs were made with other settings ({earlier}), and are not made "
                    + "again. To make them all alike, give an empty output folder."
            );
        }

        if (_journal.Settings != settings)
        {
            _journal.Add(new() { Settings = settings });
        }

        _job.Notifier.Inform($"Following {_inputFolder}. The outputs go to {_outputFolder}.");
    }

    private bool IsWanted(Arrival file)
    {
        // This comes first, because a file may be in the journal while its output still waits for its name.
        if (_postponed.TryGetValue(file.Name, out long since))
        {
            return Stopwatch.GetElapsedTime(since) >= RetryAfter;
        }

        bool isDone =
            _journal.Find(file.Name + _ending) is { } done
            && (done.InputBytes, done.InputModified) == (file.State.Length, file.State.Modified);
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
                _job.Notifier.Fail($"{error.Message} The station waits and tries again.");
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
        JournalLine line = new()
        {
            Output = file.Name + _ending,
            InputBytes = file.State.Length,
            InputModified = file.State.Modified,
            InputSha256 = Sha256(file),
        };
        string target = Path.Join(_outputFolder, line.Output);

        // A file that was only touched, or sent again, needs no new output.
        bool isNew = _journal.Find(line.Output)?.InputSha256 != line.InputSha256;
        RunTotals? totals = isNew ? Stage(file, target) : null;
        if (HasChanged(file))
        {
            return;
        }

        ClearNote(file);
        _journal.Add(line);
        if (totals is not null)
        {
            _written++;
            _totals.Tally.Add(totals.Tally);
            _job.Notifier.Inform($"{target}: {totals.Describe(_job.IsAveraged)}");
        }
    }

    private RunTotals Stage(Arrival file, string target)
    {
        // Either would make the last step fail for ever, and so hold up every other file.
        if (Directory.Exists(target) || Encoding.UTF8.GetByteCount(Path.GetFileName(target)) > LongestNameBytes)
        {
            throw new InputException($"{file.Path}: its output cannot be named {target}. Rename the file.");
        }

        OutputException.Guard(target, () => Directory.CreateDirectory(Path.GetDirectoryName(target)!));
        using CheckedSource source = new(
            _job.Open(InputFile.Open(file.Path)),
            _announcer,
            _job.Notifier,
            !_job.IsAveraged
        );
        using Destination destination = Destination.InPlace(_journal.Staged, target);
        using TrackOutput output = new(_job, destination, hasOneSource: true);
        output.Add(source.Records);
        output.Commit();
        source.Warn();
        return output.Totals;
    }

    private string NoteOf(Arrival file) => Path.Join(_outputFolder, SetAsideFolder, $"{file.Name}.txt");

    private void SetAside(Arrival file, string cause)
    {
        _setAside[file.Name] = file.State;
        _totals.Failures[file.Path] = cause;
        string older = _journal.Find(file.Name + _ending) is null ? "" : " The output of its earlier content stays.";
        _job.Notifier.Fail($"{cause} It is set aside until it changes.{older}");
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(NoteOf(file))!);
            File.WriteAllText(NoteOf(file), $"{Excerpt.Printable(cause)}\n");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _job.Notifier.Warn(OutputException.For(NoteOf(file), error).Message);
        }
    }

    private void ClearNote(Arrival file)
    {
        _setAside.Remove(file.Name);
        _totals.Failures.Remove(file.Path);
        string note = NoteOf(file);
        if (File.Exists(note))
        {
            OutputException.Guard(note, () => File.Delete(note));
        }
    }
}
