using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;

namespace NadirWind.Processing.Decoding;

/// <summary>
/// Decodes the messages of a station, each into its own output. A message holds only rows or only reports, so one
/// decoder reads them all, to know the devices, the setups and the losses.
/// </summary>
/// <param name="notifier">Gets the setups and the events.</param>
/// <param name="withDevice">Whether each output has that column.</param>
/// <param name="withSetup">The same.</param>
internal sealed class MessageDecoder(Notifier notifier, bool withDevice, bool withSetup)
{
    private readonly DownlinkReader _all = new(notifier, CancellationToken.None);
    private readonly FileBatch _unreadable = new(Notifier.Silent);

    /// <summary>
    /// Takes in what messages say. Call it with all that have come before writing any of them. A file that cannot be
    /// read is passed over here, and fails in <see cref="Write"/>.
    /// </summary>
    public void Learn(IEnumerable<string> paths) =>
        _all.ReadEach(paths.Select(path => DownlinkInput.In(path, path)), _unreadable, _ => { });

    /// <inheritdoc cref="DownlinkReader.TellEvents"/>
    public void TellEvents() => _all.TellEvents();

    /// <summary>Writes and commits the rows of one message, less those that came in another before it.</summary>
    /// <returns>Its counts, in a sentence.</returns>
    /// <exception cref="Records.InputException">It cannot be read, or holds no packet.</exception>
    public string Write(string path, Destination destination)
    {
        DownlinkReader reader = new(Notifier.Silent, CancellationToken.None);
        reader.Decoder.Reception.CameElsewhere = packet =>
            _all.Decoder.Reception.FirstInputOf(packet) is { } first
            && first != path
            && !_unreadable.Causes.ContainsKey(first);
        DecodedLayout layout = new(Destination.IsNetCdf(destination.Name), withDevice, withSetup);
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

        return reader.DescribeCounts();
    }
}
