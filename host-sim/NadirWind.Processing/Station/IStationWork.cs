using NadirWind.Processing.Output;

namespace NadirWind.Processing.Station;

/// <summary>What a <see cref="FolderStation"/> makes of each file.</summary>
internal interface IStationWork
{
    /// <summary>All that decides the outputs' content, to compare with an earlier run's.</summary>
    string Settings { get; }

    /// <summary>
    /// Whether new content under an old name is other data, so that the older output is kept. If not, it is a
    /// correction, whose output replaces the older one.
    /// </summary>
    bool KeepsOlderOutputs { get; }

    /// <summary>Whether a file of this name may be an input.</summary>
    bool Takes(string name);

    /// <summary>Writes and commits one file's output. It may be asked for the same file again.</summary>
    /// <returns>A line for the log.</returns>
    string Write(string path, Destination destination);

    /// <summary>The output that was written last has taken its place.</summary>
    void Keep() { }

    /// <summary>At a start, hears of the inputs that earlier runs have done and that are still there.</summary>
    void Recall(IEnumerable<string> paths) { }

    /// <summary>Hears of the files that have come together, before any of them is written.</summary>
    void Preview(IEnumerable<string> paths) { }
}
