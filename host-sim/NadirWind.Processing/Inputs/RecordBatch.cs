using NadirWind.Processing.Scales;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Products;
using NadirWind.Records.Sources;

namespace NadirWind.Processing.Inputs;

/// <summary>Files of altimeter records, and the one way to go through them.</summary>
/// <param name="open">Opens one file with these options. Called on any thread.</param>
public class RecordBatch(
    IReadOnlyList<string> files,
    ReadOptions options,
    Func<string, ReadOptions, IRecordSource> open,
    Notifier notifier
) : FileBatch(notifier)
{
    /// <summary>With folders expanded.</summary>
    public IReadOnlyList<string> Files { get; } = files;

    /// <summary>Set it before going through the files, to ask for extra columns.</summary>
    public ReadOptions Options { get; set; } = options;

    /// <summary>False for a caller that shows each file's product and notices itself.</summary>
    public bool Announces { get; set; } = true;

    /// <summary>Whether to warn of steps and drift in sigma0. Null to do so where the files are announced.</summary>
    public bool? WatchesScale { get; set; }

    /// <summary>For a run of several batches: the watch that follows them all. The caller has it warn.</summary>
    public ScaleWatch? SharedWatch { get; init; }

    /// <summary>True for a caller that gives one row for each record, and so counts none twice.</summary>
    public bool KeepsDuplicates { get; set; }

    /// <summary>False for a caller that itself leaves out the records that two files share.</summary>
    public bool WarnsOfOverlaps { get; set; } = true;

    /// <summary>The files that paths, folders and wildcards stand for, with each pass once.</summary>
    public static IReadOnlyList<string> Expand(IEnumerable<string> paths, Notifier notifier)
    {
        IReadOnlyList<string> files = InputPaths.Expand(paths, warn: notifier.Warn);
        RecordFile.Prepare(files is [string first, ..] ? first : "");
        IReadOnlyList<string> copies = PassCopies.Among(files);
        if (copies.Count == 0)
        {
            return files;
        }

        string which = copies.Count == 1 ? $"{copies[0]} is" : $"{copies[0]} and {copies.Count - 1:N0} more are";
        notifier.Inform($"{which} left out: another file in the same folder holds the same pass.");
        HashSet<string> leftOut = [.. copies];
        return [.. files.Where(file => !leftOut.Contains(file))];
    }

    /// <summary>
    /// Opens each file in turn and hands it to <paramref name="use"/>, saying what it is, which offsets apply and what
    /// looks wrong. A file that fails, in the reader or by an <see cref="InputException"/> from <paramref name="use"/>,
    /// is reported and the rest are still done; some of its records may have been read by then.
    /// </summary>
    /// <param name="use">Reads the records.</param>
    /// <param name="progress">Gets the part that is done, from 0 to 1.</param>
    public void Run(Action<CheckedSource> use, Action<double>? progress = null)
    {
        Restart();
        Notifier notices = Announces ? Notifier : Notifier.Silent;
        ScaleWatch? ownWatch = SharedWatch is null && (WatchesScale ?? Announces) ? new(Notifier.Warn) : null;
        Announcer announcer = new(notices) { Watch = SharedWatch ?? ownWatch };
        Overlaps? overlaps = WarnsOfOverlaps && Files.Count > 1 ? new() : null;
        WarnOfRepeats(notices);
        using SourceQueue sources = new(Files, file => open(file, Options));
        for (int i = 0; i < Files.Count; i++)
        {
            Try(Files[i], () => Use(sources.Take(), i));
        }

        announcer.Conclude();
        ownWatch?.Warn();
        ListFailures();

        void Use(IRecordSource opened, int index)
        {
            using CheckedSource source = new(opened, announcer, notices, KeepsDuplicates, overlaps)
            {
                IsInBatch = true,
                AfterRead = () => progress?.Invoke((index + opened.Fraction) / Files.Count),
            };
            source.Records.AllowsNoSigma0 = Options.AllowsNoSigma0;
            use(source);
            source.Announce();
            if (Announces && source.Records.IsAtEnd)
            {
                source.Warn();
            }
        }
    }

    /// <summary>
    /// Naming a folder and a file in it is an easy slip, and it would weight a fit and shrink its errors.
    /// </summary>
    private void WarnOfRepeats(Notifier notices)
    {
        if (WarnsOfOverlaps && PassCopies.NamedAgain(Files) is [_, ..] repeats)
        {
            string which = repeats.Length == 1 ? $"{repeats[0]} is" : $"{repeats[0]} and {repeats.Length - 1} more are";
            notices.Warn($"{which} given more than once, and the records count each time.");
        }
    }
}
