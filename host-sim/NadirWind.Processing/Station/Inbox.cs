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
/// <param name="warn">Hears of a folder that cannot be listed, once until it can be.</param>
internal sealed class Inbox(string folder, Action<string> warn)
{
    private readonly HashSet<string> _unreadable = [];
    private Dictionary<string, LastChange> _lastChanges = [];

    /// <summary>The files that are wanted and have stopped changing, in name order.</summary>
    public List<Arrival> Scan(Predicate<Arrival> isWanted)
    {
        List<Arrival> wanted = [];
        List(folder, "", wanted, isWanted);
        wanted.Sort((one, other) => string.CompareOrdinal(one.Name, other.Name));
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
            if (entry is not FileInfo file)
            {
                // A linked folder may lead back to its own parent.
                if (entry.LinkTarget is null && !Journal.IsIn(below))
                {
                    List(below, $"{prefix}{entry.Name}/", found, isWanted);
                }
            }
            else if (IsData(file.Name) && FileState.Of(file) is { } state)
            {
                Arrival arrival = new(prefix + file.Name, below, state);
                if (isWanted(arrival))
                {
                    found.Add(arrival);
                }
            }
        }
    }

    private static bool IsData(string name) => !InputPaths.IsCompanion(name) && !Unfinished.HasTemporaryName(name);

    private FileSystemInfo[] Entries(string path)
    {
        try
        {
            FileSystemInfo[] entries = new DirectoryInfo(path).GetFileSystemInfos(
                "*",
                new EnumerationOptions { IgnoreInaccessible = false }
            );
            _unreadable.Remove(path);
            return entries;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (_unreadable.Add(path))
            {
                warn($"{path}: the folder cannot be listed ({error.Message.TrimEnd('.')}). It is tried again.");
            }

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
