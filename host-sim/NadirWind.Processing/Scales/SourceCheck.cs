using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Scales;

/// <summary>Runs every check on a source while <see cref="Survey"/> is read.</summary>
public sealed class SourceCheck
{
    private readonly ScaleCheck _scale;
    private string? _overlapped;

    /// <param name="source">Closed with <see cref="Survey"/>.</param>
    /// <param name="dropsDuplicates">See <see cref="RecordSurvey.DropsDuplicates"/>.</param>
    /// <param name="overlaps">That of the batch, or null not to compare with other sources.</param>
    /// <param name="afterRead">Called with each block.</param>
    public SourceCheck(IRecordSource source, bool dropsDuplicates, Overlaps? overlaps, Action<RecordBlock> afterRead)
    {
        _scale = new ScaleCheck(source.Info);
        Survey = new RecordSurvey(source, Note) { DropsDuplicates = dropsDuplicates };

        void Note(RecordBlock block)
        {
            _scale.Add(block);
            string? other = overlaps?.Note(source.Info.Name, block);
            _overlapped ??= other;
            afterRead(block);
        }
    }

    public RecordSurvey Survey { get; }

    /// <summary>The scale check, and the other findings, for the records that have been read.</summary>
    public (ScaleOutcome Scale, IReadOnlyList<string> Findings) Conclude()
    {
        ScaleOutcome scale = _scale.Conclude();
        Survey.IsKuScaleConfirmed = scale.Confirms;
        List<string> findings = [.. Survey.Findings()];
        if (_overlapped is not null)
        {
            findings.Add(
                $"It holds duplicates of records in {_overlapped}, and they count each time. Give only one of the two."
            );
        }

        return (scale, findings);
    }

    /// <summary>All that the user should be warned of, a line each.</summary>
    public IReadOnlyList<string> Warnings()
    {
        (ScaleOutcome scale, IReadOnlyList<string> findings) = Conclude();
        return scale.IsWarning ? [scale.Text, .. findings] : findings;
    }
}
