namespace NadirWind.Records.Altimeter;

/// <summary>An open file or stream of altimeter records.</summary>
internal interface IRecordSource : IDisposable
{
    SourceInfo Info { get; }

    /// <summary>Replaces the block's content with the next records. False, with an empty block, at the end.</summary>
    /// <exception cref="InputException">The input is cut, corrupt or ambiguous.</exception>
    bool Read(RecordBlock block);
}
