using NadirWind.Cli.Shell;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Processing.Scales;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;

namespace NadirWind.Cli.Options;

/// <summary>The files that a command was given, with their notices and a progress bar on standard error.</summary>
internal sealed class RecordInputs(Terminal terminal, IReadOnlyList<string> files, WindJob job)
    : RecordBatch(
        files,
        job.Reading,
        (file, options) => (job with { Reading = options }).Open(RecordFormats.OpenPath(file, terminal.Input)),
        job.Notifier
    )
{
    /// <summary>The checked options.</summary>
    public WindJob Job { get; } = job;

    /// <summary>The files of records and those that options name. No output may overwrite them.</summary>
    public string[] AllFiles => [.. Files, .. Job.OptionFiles];

    /// <summary>False where the command's own output goes to the terminal meanwhile.</summary>
    public bool ShowsProgress { get; set; } = true;

    /// <summary>Hands each file to <paramref name="use"/>, as <see cref="RecordBatch.Run"/> does.</summary>
    /// <returns>
    /// <see cref="ExitStatus.BadInput"/> if any file failed, otherwise <see cref="ExitStatus.Success"/>.
    /// </returns>
    public int ForEach(Action<RecordSurvey> use) => ForEachCheck(check => use(check.Records));

    /// <summary>As <see cref="ForEach"/>, for a command that shows the checks itself.</summary>
    public int ForEachCheck(Action<CheckedSource> use)
    {
        using ProgressBar bar = new(terminal, "Reading", ShowsProgress && !Files.Contains(InputPaths.StandardInput));
        Run(use, bar.Report);
        return ExitStatus.Of(this);
    }
}
