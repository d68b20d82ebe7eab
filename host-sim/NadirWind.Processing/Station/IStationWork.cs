using NadirWind.Processing.Output;

namespace NadirWind.Processing.Station;

/// <summary>What a <see cref="FolderStation"/> makes of each file.</summary>
internal interface IStationWork
{
    /// <summary>All that decides the outputs' content, to compare with an earlier run's.</summary>
    string Settings { get; }

    /// <summary>Whether a file of this name may be an input.</summary>
    bool Takes(string name);

    /// <summary>Writes and commits one file's output. It may be asked for the same file again.</summary>
    /// <returns>A line for the log.</returns>
    string Write(string path, Destination destination);

    /// <summary>The output that was written last has taken its place.</summary>
    void Keep() { }

    /// <summary>At a start, hears of each input that an earlier run has done and that is still there.</summary>
    void Recall(string path) { }
}
