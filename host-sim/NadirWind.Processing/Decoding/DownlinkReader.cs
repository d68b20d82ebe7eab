using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Decoding;

/// <summary>Passes inputs through one decoder as their bytes come, and tells the user what it learns.</summary>
/// <param name="notifier">Gets the notices.</param>
/// <param name="stop">Ends the input that is being read, and passes over the rest.</param>
public sealed class DownlinkReader(Notifier notifier, CancellationToken stop)
{
    // Ctrl-C reaches a whole pipeline at once, and the sender needs a moment to send its last packets.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly byte[] _chunk = new byte[1 << 14];
    private int _setupsTold;

    public DownlinkDecoder Decoder { get; } = new();

    /// <summary>The rows of one input, as each part of it comes.</summary>
    /// <exception cref="InputException">It cannot be read, or holds no packet.</exception>
    public IEnumerable<SentRow[]> Read(DownlinkInput input)
    {
        if (stop.IsCancellationRequested)
        {
            yield break;
        }

        long before = Decoder.Reception.Packets + Decoder.Reception.Repeats;
        using CancellationTokenSource afterGrace = new();
        using CancellationTokenRegistration onStop = stop.Register(() => afterGrace.CancelAfter(Grace));
        InputFile? file = null;
        try
        {
            using StoppableStream stream = new(() => (file = input.Open()).Stream, afterGrace.Token);
            Decoder.Reception.Begin(input.Name);
            while (TryDecodeMore(stream))
            {
                yield return TakeRows();
            }
        }
        finally
        {
            file?.Dispose();
        }

        if (Decoder.Reception.Packets + Decoder.Reception.Repeats == before && !stop.IsCancellationRequested)
        {
            throw new InputException(
                $"{input.Name}: it holds no whole packet of a NadirWind device. Give a downlink, as \"nadirwind "
                    + "device --feed\" writes. Altimeter records go to \"nadirwind process\"."
            );
        }
    }

    /// <summary>Says that no input follows, and gives the rows that waited for one.</summary>
    public SentRow[] End()
    {
        Decoder.End();
        return TakeRows();
    }

    /// <summary>Tells what was lost, and what came.</summary>
    public void Summarise()
    {
        foreach (string finding in Decoder.Findings())
        {
            notifier.Warn(finding);
        }

        if (Decoder.EarlierPackets > 0)
        {
            notifier.Inform($"The input starts {Plural.Of(Decoder.EarlierPackets, "packet")} into the flight.");
        }

        if (Decoder.Latest is { } latest)
        {
            notifier.Inform(latest.DescribeCounts());
        }

        long repeats = Decoder.Reception.Repeats;
        notifier.Inform(
            $"{Plural.Of(Decoder.Reception.Packets, "packet")} gave {Plural.Of(Decoder.Rows, "row")} with "
                + Plural.Of(Decoder.Winds, "wind")
                + (Decoder.DescribeKinds() is { Length: > 0 } kinds ? $" ({kinds})." : ".")
                + (Decoder.Starts > 1 ? $" They come from {Decoder.Starts:N0} starts of the device." : "")
                + (repeats > 0 ? $" {Plural.Of(repeats, "repeat")} left out." : "")
        );
    }

    private bool TryDecodeMore(Stream stream)
    {
        try
        {
            int count = stream.Read(_chunk);
            Decoder.Add(_chunk.AsSpan(0, count));
            return count > 0;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private SentRow[] TakeRows()
    {
        for (; _setupsTold < Decoder.Setups.Count; _setupsTold++)
        {
            notifier.Inform($"The device ran {Decoder.Setups[_setupsTold]}.");
        }

        return Decoder.TakeRows();
    }
}
