using NadirWind.GroundLink.Recordings;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Processing.Station;
using NadirWind.Records.Files;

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

    /// <summary>The packets whose rows are in an output, each with that output's number: 0 for earlier runs.</summary>
    private readonly RecentPackets _written = new();

    /// <summary>The number of the latest output that this run has made of each path.</summary>
    private readonly Dictionary<string, long> _outputNumbers = [];
    private long _outputsBegun;
    private (string Path, long Number, DownlinkDecoder Decoder) _last;

    public string Settings =>
        $"decode{(layout.WithDevice ? ", with device" : "")}{(layout.WithSetup ? ", with setup" : "")}";

    /// <summary>Of the outputs that have taken their place.</summary>
    public (long Rows, long Winds) Written { get; private set; }

    public long LostPackets => _all.Decoder.LostPackets;

    /// <summary>A message may have any name, such as x.json.</summary>
    public bool Takes(string name) => true;

    /// <summary>
    /// A receiver may give each message the same name, and a message does not come again. So only the output of a log
    /// is replaced, and only where it is known which of the log's packets that output holds.
    /// </summary>
    public bool MayReplace(string path, bool hasOnlyGrown) => hasOnlyGrown && _outputNumbers.ContainsKey(path);

    public void Recall(IEnumerable<InputFile> inputs)
    {
        Learn(inputs.Select(input => new DownlinkInput(input.Name, () => input, IsLive: false)));
        _written.Include(_all.Decoder.Reception.Seen, number: 0);
    }

    public void Preview(IEnumerable<string> paths) => Learn(paths.Select(path => DownlinkInput.In(path, path)));

    public void Keep()
    {
        _outputNumbers[_last.Path] = _last.Number;
        _written.Include(_last.Decoder.Reception.Seen, _last.Number);
        Written = (Written.Rows + _last.Decoder.Rows, Written.Winds + _last.Decoder.Winds);
    }

    /// <summary>Writes and commits the rows of one message, less those that another output holds.</summary>
    /// <returns>Its counts, in a sentence.</returns>
    /// <exception cref="Records.InputException">It cannot be read, or holds no packet.</exception>
    public string Write(string path, Destination destination, bool replaces)
    {
        long number = replaces ? _outputNumbers[path] : ++_outputsBegun;
        DownlinkReader reader = new(Notifier.Silent, CancellationToken.None);
        reader.Decoder.Reception.CameElsewhere = packet => _written.NumberOf(packet) is { } other && other != number;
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

        _last = (path, number, reader.Decoder);
        return reader.DescribeCounts();
    }

    /// <summary>A file that cannot be read is passed over here, and fails in <see cref="Write"/>.</summary>
    private void Learn(IEnumerable<DownlinkInput> inputs)
    {
        _all.ReadEach(inputs, new FileBatch(Notifier.Silent), _ => { });
        _all.ReportEvents();
    }
}
