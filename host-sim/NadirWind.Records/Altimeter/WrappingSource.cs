namespace NadirWind.Records.Altimeter;

/// <summary>A source that does something to the records of another, which it takes over and closes.</summary>
public abstract class WrappingSource(IRecordSource inner) : IRecordSource
{
    public virtual SourceInfo Info => Inner.Info;

    public double Fraction => Inner.Fraction;

    protected IRecordSource Inner { get; } = inner;

    public abstract bool Read(RecordBlock block);

    public virtual IReadOnlyList<string> Findings() => Inner.Findings();

    public void Dispose()
    {
        Inner.Dispose();
        GC.SuppressFinalize(this);
    }
}
