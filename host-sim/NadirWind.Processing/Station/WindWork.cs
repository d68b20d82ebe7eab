using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Station;

/// <summary>Turns each file of records that a station finds into winds.</summary>
internal sealed class WindWork(WindJob job, string settings) : IStationWork
{
    private readonly Announcer _announcer = new(job.Notifier);
    private RunTotals _last = new();

    public string Settings => settings;

    public RunTotals Totals { get; } = new();

    public bool Takes(string name) => !InputPaths.IsCompanion(name);

    /// <summary>New content under an old name is a correction.</summary>
    public bool MayReplace(string path, bool hasOnlyGrown) => true;

    public string Write(string path, Destination destination, bool replaces)
    {
        using CheckedSource source = new(job.Open(InputFile.Open(path)), _announcer, job.Notifier, !job.IsAveraged);
        using TrackOutput output = new(job, destination, hasOneSource: true);
        output.Add(source.Records);
        output.Commit();
        source.Warn();
        _last = output.Totals;
        return _last.Describe(job.IsAveraged);
    }

    public void Keep() => Totals.Tally.Add(_last.Tally);
}
