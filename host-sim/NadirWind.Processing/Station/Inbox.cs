using System.Diagnostics;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Station;

/// <summary>A file of a followed folder.</summary>
/// <param name="Name">Its path within the folder, with forward slashes.</param>
/// <param name="Path">Its path as the user would write it.</param>
/// <param name="State">As it was found.</param>
internal sealed record Arrival(string Name, string Path, FileState State);

/// <summary>A followed folder, which is only ever read.</summary>
/// <param name="folder">With all the folders below it, but for hidden ones and the outputs of stations.</param>
/// <param name="outputFolder">Passed over if it lies within.</param>
/// <param name="takes">Whether a file of this name may be an input.</param>
/// <param name="warn">Hears of what cannot be listed or opened, once for as long as that lasts.</param>
internal sealed class Inbox(string folder, string outputFolder, Predicate<string> takes, Action<string> warn)
{
    private readonly string _outputFolder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(outputFolder));
    private HashSet<string> _warnings = [];
    private Dictionary<string, LastChange> _lastChanges = [];

    /// <summary>
    /// The files that are wanted and have stopped changing, in name order. A name comes after those that extend it, so
    /// that a rotated log.1 is seen before the new log.
    /// </summary>
    public List<Arrival> Scan(Predicate<Arrival> isWanted)
    {
        List<Arrival> wanted = [];
        HashSet<string> given = _warnings;
        _warnings = [];
        List(folder, "", wanted, isWanted);
        _warnings.Except(given).ToList().ForEach(warn);
        wanted.Sort((one, other) => string.CompareOrdinal(one.Name + char.MaxValue, other.Name + char.MaxValue));
        _lastChanges = wanted.ToDictionary(file => file.Name, LastChangeOf);
        return wanted.FindAll(file => !Unfinished.MayGrow(file.Path, file.State.Length, _lastChanges[file.Name].Quiet));
    }

    /// <summary>A file's own date counts only at first sight: its clock may not be ours.</summary>
    private LastChange LastChangeOf(Arrival file)
    {
        if (_lastChanges.TryGetValue(file.Name, out LastChange? earlier))
        {
            return earlier.State == file.State ? earlier : new(file.State, TimeSpan.Zero);
        }

        TimeSpan age = DateTime.UtcNow - file.State.Modified;
        return new(file.State, age > TimeSpan.Zero ? age : TimeSpan.Zero);
    }

    private void List(string path, string prefix, List<Arrival> found, Predicate<Arrival> isWanted)
    {
        foreach (FileSystemInfo entry in Entries(path))
        {
            string below = Path.Join(path, entry.Name);
            if (entry is FileInfo file)
            {
                if (Look(file, prefix + file.Name, below) is { } arrival && isWanted(arrival))
                {
                    found.Add(arrival);
                }
            }
            else if (entry.FullName == _outputFolder || Journal.IsIn(below))
            {
                continue;
            }
            else if (entry.LinkTarget is null)
            {
                List(below, $"{prefix}{entry.Name}/", found, isWanted);
            }
            else
            {
                _warnings.Add(InputPaths.LinkedFolderWarning(below));
            }
        }
    }

    /// <summary>Null for a file that is no input, or cannot be reached.</summary>
    private Arrival? Look(FileInfo file, string name, string path)
    {
        if (!takes(file.Name) || Unfinished.HasTemporaryName(file.Name))
        {
            return null;
        }

        if (FileState.Of(file) is { } state)
        {
            return new(name, path, state);
        }

        // Any other file has only gone since the folder was listed.
        if (InputPaths.HasUnreadableName(path))
        {
            _warnings.Add(InputPaths.DescribeAbsent(path));
        }
        else if (Path.Exists(path) && file.LinkTarget is { } target)
        {
            _warnings.Add($"{path}: it is a link to {target}, which is no file. It is tried again.");
        }

        return null;
    }

    private FileSystemInfo[] Entries(string path)
    {
        try
        {
            EnumerationOptions options = new() { IgnoreInaccessible = false };
            return new DirectoryInfo(path).GetFileSystemInfos("*", options);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _warnings.Add(
                InputPaths.HasUnreadableName(path)
                    ? InputPaths.DescribeAbsent(path)
                    : $"{path}: the folder cannot be listed ({error.Message.TrimEnd('.')}). It is tried again."
            );
            return [];
        }
    }

    private sealed record LastChange(FileState State, TimeSpan Age)
    {
        private readonly long _seen = Stopwatch.GetTimestamp();

        /// <summary>How long the file has been as it is.</summary>
        public TimeSpan Quiet => Age + Stopwatch.GetElapsedTime(_seen);
    }
}
