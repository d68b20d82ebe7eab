using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Decoding;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Files;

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

    private Stream Input => StandardInput ?? Console.OpenStandardInput();

    /// <summary>The rows of a downlink, in the order that its packets came. Losses are told when it ends.</summary>
    /// <param name="path">A file, a folder of messages, a wildcard or "-".</param>
    /// <exception cref="InputException">It is absent, holds no packet, or is of a later format.</exception>
    public IEnumerable<DecodedRow> Read(string path) => Read(DownlinkInput.Expand([path], Input));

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
    /// <exception cref="InputException">A folder is empty, or the output's name is that of an input.</exception>
    /// <exception cref="IOException">The output cannot be written.</exception>
    public DecodingSummary Decode(IEnumerable<string> inputs, string output, CancellationToken stop = default) =>
        Write(DownlinkInput.Expand(inputs, Input), output, stop);

    /// <summary>The same for a stream, such as a port's, until it ends or is stopped. It is left open.</summary>
    /// <param name="stream">Holds a downlink.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="output">A name that ends in .nc gives netCDF, and any other CSV.</param>
    /// <param name="stop">Ends the work with no exception.</param>
    /// <exception cref="IOException">The output cannot be written.</exception>
    public DecodingSummary DecodeStream(Stream stream, string name, string output, CancellationToken stop) =>
        Write([DownlinkInput.From(stream, name)], output, stop);

    private static IEnumerable<SentRow[]> Batches(DownlinkInput[] inputs, Notifier notifier)
    {
        DownlinkReader reader = new(notifier, CancellationToken.None);
        foreach (SentRow[] rows in inputs.SelectMany(reader.Read))
        {
            yield return rows;
        }

        yield return reader.End();
        reader.Summarise();
    }

    private IEnumerable<DecodedRow> Read(DownlinkInput[] inputs) =>
        InvariantScope
            .Each(Batches(inputs, Notice.Sender(OnNotice)))
            .SelectMany(rows => rows.Select(row => new DecodedRow(row)));

    private DecodingSummary Write(DownlinkInput[] inputs, string output, CancellationToken stop)
    {
        Notifier notifier = Notice.Sender(OnNotice);
        using InvariantScope invariant = new();
        DownlinkReader reader = new(notifier, stop);
        using DecodedOutput rows =
            output == InputPaths.StandardInput
                ? new(reader.Decoder, StandardOutput ?? Console.OpenStandardOutput())
                : new(reader.Decoder, output, inputs);
        FileBatch batch = new(notifier);
        foreach (DownlinkInput input in inputs)
        {
            batch.Try(input.Name, () => rows.Write(reader.Read(input)));
        }

        if (reader.Decoder.Reception.Packets > 0 || batch.Failures.Count == 0)
        {
            rows.Write([reader.End()]);
            rows.Finish();
            reader.Summarise();
        }

        return new(reader.Decoder, batch.Causes);
    }
}
