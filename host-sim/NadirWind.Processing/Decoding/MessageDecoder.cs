using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Processing.Station;

namespace NadirWind.Processing.Decoding;

/// <summary>
/// Decodes the messages of a station, each into its own output. A message holds only rows or only reports, so one
/// decoder reads them all, to know the devices, the setups and the losses.
/// </summary>
/// <param name="notifier">Gets the setups and the events.</param>
/// <param name="layout">That of every output.</param>
internal sealed class MessageDecoder(Notifier notifier, DecodedLayout layout) : IStationWork
{
    private readonly DownlinkReader _all = new(notifier, CancellationToken.None);
    private readonly FileBatch _unreadable = new(Notifier.Silent);
    private readonly HashSet<string> _ofEarlierRuns = [];
    private (long Rows, long Winds) _last;

    public string Settings =>
        $"decode{(layout.WithDevice ? ", with device" : "")}{(layout.WithSetup ? ", with setup" : "")}";

    /// <summary>A receiver may give each message the same name, and a message does not come again.</summary>
    public bool KeepsOlderOutputs => true;

    /// <summary>Of the outputs that have taken their place.</summary>
    public (long Rows, long Winds) Written { get; private set; }

    public long LostPackets => _all.Decoder.LostPackets;

    /// <summary>A message may have any name, such as x.json.</summary>
    public bool Takes(string name) => true;

    public void Recall(IEnumerable<string> paths) => Preview(paths.Where(_ofEarlierRuns.Add));

    /// <summary>A file that cannot be read is passed over here, and fails in <see cref="Write"/>.</summary>
    public void Preview(IEnumerable<string> paths)
    {
        _all.ReadEach(paths.Select(path => DownlinkInput.In(path, path)), _unreadable, _ => { });
        _all.ReportEvents();
    }

    public void Keep() => Written = (Written.Rows + _last.Rows, Written.Winds + _last.Winds);

    /// <summary>Writes and commits the rows of one message, less those that came in another before it.</summary>
    /// <returns>Its counts, in a sentence.</returns>
    /// <exception cref="Records.InputException">It cannot be read, or holds no packet.</exception>
    public string Write(string path, Destination destination)
    {
        DownlinkReader reader = new(Notifier.Silent, CancellationToken.None);
        reader.Decoder.Reception.CameElsewhere = packet =>
            _all.Decoder.Reception.FirstInputOf(packet) is { } first && HasItsRows(first, path);
        using DecodedOutput output = new(reader.Decoder, new(_all.Decoder), layout, () => destination);
        foreach (RowBatch batch in reader.ReadAll([DownlinkInput.In(path, path)]))
        {
            output.Write(batch);
        }

        output.Finish();
        foreach (string finding in reader.Decoder.Reception.Findings())
        {
            notifier.Warn($"{path}: {finding}");
        }

        _last = (reader.Decoder.Rows, reader.Decoder.Winds);
        return reader.DescribeCounts();
    }

    /// <summary>
    /// Whether the file that first held a packet has its rows, so that another may leave them out. Between two files of
    /// earlier runs that is not known, and a row that comes twice is better than one that is lost.
    /// </summary>
    private bool HasItsRows(string first, string path) =>
        first != path
        && !_unreadable.Causes.ContainsKey(first)
        && !(_ofEarlierRuns.Contains(first) && _ofEarlierRuns.Contains(path));
}
