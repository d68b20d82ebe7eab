using NadirWind.Processing.Output;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Station;

/// <summary>What a <see cref="FolderStation"/> makes of each file.</summary>
internal interface IStationWork
{
    /// <summary>All that decides the outputs' content, to compare with an earlier run's.</summary>
    string Settings { get; }

    /// <summary>
    /// Whether the output of new content under an old name may replace the older output. If not, that one is kept.
    /// </summary>
    bool MayReplace(string path, bool hasOnlyGrown);

    /// <summary>Whether a file of this name may be an input.</summary>
    bool Takes(string name);

    /// <summary>Writes and commits one file's output. It may be asked for the same file again.</summary>
    /// <param name="replaces">Whether it takes the place of the path's last output.</param>
    /// <returns>A line for the log.</returns>
    string Write(string path, Destination destination, bool replaces);

    /// <summary>The output that was written last has taken its place.</summary>
    void Keep() { }

    /// <summary>At a start, may read what earlier runs have done, as far as it is still there.</summary>
    void Recall(IEnumerable<InputFile> inputs) { }

    /// <summary>Hears of the files that have come together, before any of them is written.</summary>
    void Preview(IEnumerable<string> paths) { }
}
