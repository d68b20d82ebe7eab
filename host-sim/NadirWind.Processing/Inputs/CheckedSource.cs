using NadirWind.Processing.Scales;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Inputs;

/// <summary>An open source, which announces itself, is checked while it is read, and reports what is found.</summary>
public sealed class CheckedSource : IDisposable
{
    /// <summary>Ten minutes of open sea: enough to judge the scale.</summary>
    private const int EarlyRecords = 600;

    private readonly Announcer _announcer;
    private readonly Notifier _notifier;
    private readonly HashSet<string> _warned = [];
    private readonly Action<RecordBlock>? _watch;
    private readonly ScaleCheck _scale;
    private readonly Overlaps? _overlaps;
    private string? _overlapped;
    private bool _isAnnounced;
    private bool _hasWarned;

    /// <summary>Takes over <paramref name="source"/>.</summary>
    /// <param name="overlaps">That of the batch, or null not to compare with other sources.</param>
    internal CheckedSource(
        IRecordSource source,
        Announcer announcer,
        Notifier notifier,
        bool keepsDuplicates,
        Overlaps? overlaps = null
    )
    {
        (_announcer, _notifier, _overlaps) = (announcer, notifier, overlaps);
        _watch = announcer.Watch?.Follow(source.Info);
        _scale = new ScaleCheck(source.Info);
        Records = new RecordSurvey(source, NoteBlock) { DropsDuplicates = !keepsDuplicates };
    }

    /// <summary>Read the records from here.</summary>
    public RecordSurvey Records { get; }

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

    /// <summary>The scale check, and the other findings, for the records that have been read.</summary>
    public (ScaleOutcome Scale, IReadOnlyList<string> Findings) Conclude()
    {
        ScaleOutcome scale = _scale.Conclude();
        Records.IsKuScaleConfirmed = scale.Confirms;
        List<string> findings = [.. Records.Findings()];
        if (_overlapped is not null)
        {
            findings.Add(
                $"It holds duplicates of records in {_overlapped}, and they count each time. Give only one of the two."
            );
        }

        return (scale, findings);
    }

    /// <summary>Says what looks wrong in the records so far, unless it has been said.</summary>
    public void Warn()
    {
        _hasWarned = true;
        (ScaleOutcome scale, IReadOnlyList<string> findings) = Conclude();
        foreach (string finding in (scale.IsWarning ? findings.Prepend(scale.Text) : findings).Where(_warned.Add))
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
        _scale.Add(block);
        string? other = _overlaps?.Note(Records.Info.Name, block);
        _overlapped ??= other;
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
