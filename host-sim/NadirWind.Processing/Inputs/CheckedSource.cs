using NadirWind.Processing.Scales;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Inputs;

/// <summary>An open source, which announces itself and reports what its checks find.</summary>
internal sealed class CheckedSource : IDisposable
{
    /// <summary>Ten minutes of open sea: enough to judge the scale.</summary>
    private const int EarlyRecords = 600;

    private readonly Announcer _announcer;
    private readonly Notifier _notifier;
    private readonly HashSet<string> _warned = [];
    private readonly Action<RecordBlock>? _watch;
    private bool _isAnnounced;
    private bool _hasWarned;

    /// <summary>Takes over <paramref name="source"/>.</summary>
    public CheckedSource(
        IRecordSource source,
        Announcer announcer,
        Notifier notifier,
        bool keepsDuplicates,
        Overlaps? overlaps = null
    )
    {
        (_announcer, _notifier) = (announcer, notifier);
        _watch = announcer.Watch?.Follow(source.Info);
        Check = new SourceCheck(source, !keepsDuplicates, overlaps, NoteBlock);
    }

    public SourceCheck Check { get; }

    /// <summary>Read the records from here.</summary>
    public RecordSurvey Records => Check.Survey;

    /// <summary>For a stream, whose end may be months away.</summary>
    public bool WarnsEarly { get; init; }

    /// <summary>A batch looks for changes of scale only at its end, when it has all the files of a product.</summary>
    public bool IsInBatch { get; init; }

    public Action? AfterRead { get; init; }

    /// <summary>Put off until records flow, so that a file that is refused gets its one line of error alone.</summary>
    public void Announce()
    {
        if (!_isAnnounced)
        {
            _isAnnounced = true;
            _announcer.Announce(Records.Info);
        }
    }

    /// <summary>Says what looks wrong in the records so far, unless it has been said.</summary>
    public void Warn()
    {
        _hasWarned = true;
        foreach (string finding in Check.Warnings().Where(_warned.Add))
        {
            _notifier.Warn($"{Records.Info.Name}: {finding}");
        }

        if (!IsInBatch)
        {
            _announcer.Watch?.Warn();
        }
    }

    public void Dispose() => Records.Dispose();

    private void NoteBlock(RecordBlock block)
    {
        Announce();
        _watch?.Invoke(block);
        AfterRead?.Invoke();
        if (WarnsEarly && !_hasWarned && Records.Usable + Records.KuOutOfRange >= EarlyRecords)
        {
            Warn();
        }
        else if (WarnsEarly)
        {
            _announcer.Watch?.Warn();
        }
    }
}
