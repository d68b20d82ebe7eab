using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Decoding;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Processing.Station;
using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;

namespace NadirWind.Processing;

/// <summary>
/// Turns a device's packets back into the rows that it sent, with nothing recomputed. <c>nadirwind decode</c> is built
/// on it. Each call starts afresh, so threads may share one.
/// </summary>
public sealed class TelemetryDecoder
{
    /// <summary>Gets the device's settings, and a warning of each loss. By default they go to standard error.</summary>
    public Action<Notice> OnNotice { get; init; } = notice => Console.Error.WriteLine(notice.Text);

    /// <summary>What the input "-" stands for. By default the process's own. It is never closed.</summary>
    public Stream? StandardInput { get; init; }

    /// <summary>What the output "-" stands for. By default the process's own. It is never closed.</summary>
    public Stream? StandardOutput { get; init; }

    /// <summary>Whether an output has a column for <see cref="DecodedRow.DeviceId"/>.</summary>
    public bool WithDevice { get; init; }

    /// <summary>Whether it has one for <see cref="DecodedRow.Setup"/>. netCDF then describes each setup.</summary>
    public bool WithSetup { get; init; }

    /// <summary>
    /// Whether <see cref="Decode"/> and <see cref="DecodeStream"/> write a CCSDS packet of fixed layout for each row,
    /// for a ground system that reads XTCE. Each packet names its device and setup.
    /// </summary>
    public bool WritesPackets { get; init; }

    private bool NamesDevices => WithDevice || WritesPackets;

    /// <summary>The rows of a downlink, in the order that its packets came. Losses are told when it ends.</summary>
    /// <param name="path">A file, a folder of messages, a wildcard or "-".</param>
    /// <exception cref="InputException">It is absent, holds no packet, or is of a later format.</exception>
    public IEnumerable<DecodedRow> Read(string path) => Read(Expand([path]));

    /// <summary>The rows of a stream, each as soon as its packet has come. The stream is left open.</summary>
    /// <param name="stream">Holds a downlink.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InputException">It holds no packet, or is of a later format.</exception>
    public IEnumerable<DecodedRow> Read(Stream stream, string name) => Read([DownlinkInput.From(stream, name)]);

    /// <summary>
    /// Does what <c>nadirwind decode</c> does: the rows of every input go into one output. An input that fails does
    /// not stop the rest: it is reported, and listed in <see cref="DecodingSummary.Failures"/>.
    /// </summary>
    /// <param name="inputs">Files, folders, wildcards or "-".</param>
    /// <param name="output">A name that ends in .nc gives netCDF, and any other CSV.</param>
    /// <param name="stop">Ends the work with no exception. The output holds the rows that had come.</param>
    /// <exception cref="InputException">A folder holds no packet, or the output is one of the inputs.</exception>
    /// <exception cref="IOException">The output cannot be written.</exception>
    public DecodingSummary Decode(IEnumerable<string> inputs, string output, CancellationToken stop = default) =>
        Write(Expand(inputs), output, stop);

    /// <summary>The same for a stream, such as a port's, until it ends or is stopped. It is left open.</summary>
    /// <param name="stream">Holds a downlink.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="output">A name that ends in .nc gives netCDF, and any other CSV.</param>
    /// <param name="stop">Ends the work with no exception.</param>
    /// <exception cref="IOException">The output cannot be written.</exception>
    public DecodingSummary DecodeStream(Stream stream, string name, string output, CancellationToken stop) =>
        Write([DownlinkInput.From(stream, name)], output, stop);

    /// <summary>
    /// Follows a folder of messages until it is stopped, as <see cref="GroundProcessor.FollowFolder"/> follows one of
    /// records. Each message gets one output, without the rows that another has brought before it.
    /// </summary>
    /// <param name="input">The folder, with those below it.</param>
    /// <param name="output">The folder for the outputs and the station's journal. It is made if it is absent.</param>
    /// <param name="format">The form of the outputs.</param>
    /// <param name="stop">Ends the work after the file in hand, with no exception.</param>
    /// <exception cref="InputException">A folder is wrong, or another station has the output folder.</exception>
    /// <exception cref="IOException">The output folder cannot be written at the start.</exception>
    public DecodingSummary FollowFolder(string input, string output, OutputFormat format, CancellationToken stop)
    {
        Notifier notifier = Notice.Sender(OnNotice);
        using InvariantScope invariant = new();
        MessageDecoder messages = new(notifier, LayoutOf(format));
        using FolderStation station = new(messages, notifier, input, output, format.Ending());
        IReadOnlyDictionary<string, string> setAside = station.Run(stop);
        return new(messages.Written.Rows, messages.Written.Winds, messages.LostPackets, setAside);
    }

    private static IEnumerable<DecodedRow[]> Batches(DownlinkInput[] inputs, Notifier notifier)
    {
        DownlinkReader reader = new(notifier, CancellationToken.None);
        Origins origins = new(DownlinkReader.Survey(inputs, CancellationToken.None), reader.Decoder);
        foreach (RowBatch batch in reader.ReadAll(inputs))
        {
            uint? device = origins.DeviceOf(batch.Run);
            string setup = $"{batch.Setup}";
            yield return [.. batch.Rows.Select(row => new DecodedRow(row, device, setup))];
        }

        reader.Summarise();
    }

    private DownlinkInput[] Expand(IEnumerable<string> inputs) =>
        DownlinkInput.Expand(inputs, StandardInput ?? Console.OpenStandardInput(), Notice.Sender(OnNotice));

    private IEnumerable<DecodedRow> Read(DownlinkInput[] inputs) =>
        InvariantScope.Each(Batches(inputs, Notice.Sender(OnNotice))).SelectMany(rows => rows);

    private DecodingSummary Write(DownlinkInput[] inputs, string output, CancellationToken stop)
    {
        Notifier notifier = Notice.Sender(OnNotice);
        using InvariantScope invariant = new();
        DecodedLayout layout = LayoutOf(FormatOf(output, notifier));
        Func<Destination> open = Opener(output, inputs, notifier);
        DownlinkReader reader = new(notifier, stop);
        Origins origins = new(DownlinkReader.Survey(NamesDevices ? inputs : [], stop), reader.Decoder);
        using DecodedOutput rows = new(reader.Decoder, origins, layout, open);
        FileBatch batch = new(notifier);
        reader.ReadEach(inputs, batch, rows.Write);
        if (reader.Decoder.Reception.Packets > 0 || batch.Failures.Count == 0)
        {
            Array.ForEach(reader.End(), rows.Write);
            rows.Finish();
            WarnOfDevices(reader.Decoder, rows, notifier);
            reader.Summarise();
        }

        return new(reader.Decoder.Rows, reader.Decoder.Winds, reader.Decoder.LostPackets, batch.Causes);
    }

    private DecodedLayout LayoutOf(OutputFormat format) =>
        new(format == OutputFormat.NetCdf, format == OutputFormat.Ccsds, WithDevice, WithSetup);

    private OutputFormat FormatOf(string output, Notifier notifier)
    {
        bool EndsIn(string ending) => output.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
        bool isNetCdf = Destination.IsNetCdf(output);
        if (WritesPackets)
        {
            return isNetCdf || EndsIn(".csv")
                ? throw new InputException($"{output}: that name promises a table, not packets. End it in .ccsds.")
                : OutputFormat.Ccsds;
        }

        if (EndsIn(".ccsds"))
        {
            notifier.NoteAssumption($"{output} is written as CSV. For packets, add --format ccsds.");
        }

        return isNetCdf ? OutputFormat.NetCdf : OutputFormat.Csv;
    }

    /// <summary>Checks the output's name now, so that a wrong one costs none of a live input.</summary>
    private Func<Destination> Opener(string output, DownlinkInput[] inputs, Notifier notifier)
    {
        if (output == InputPaths.StandardInput)
        {
            return () => new(StandardOutput ?? Console.OpenStandardOutput(), "standard output");
        }

        AtomicFile.Check(output, inputs.Select(input => input.Name));
        return inputs.Any(input => input.IsLive)
            ? () => Destination.Live(output, notifier, hasHeader: !WritesPackets)
            : () => Destination.Atomic(output, [], removesOnSignal: false, notifier.Inform);
    }

    private void WarnOfDevices(DownlinkDecoder decoder, DecodedOutput rows, Notifier notifier)
    {
        if (WithDevice && rows.RowsWithoutDevice > 0)
        {
            notifier.Warn(
                $"The column 'device' is empty in {Plural.Of(rows.RowsWithoutDevice, "row")}, since no status report "
                    + "had named their device. Firmware before 0.3.0 sends none."
            );
        }

        uint[] ids = [.. decoder.Log.Devices.Select(device => device.Id).OfType<uint>()];
        if (!NamesDevices && ids.Length > 1)
        {
            notifier.Warn($"The rows of devices {string.Join(", ", ids)} are mixed. --with device tells them apart.");
        }
    }
}
