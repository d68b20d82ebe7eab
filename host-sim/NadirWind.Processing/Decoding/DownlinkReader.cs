using System.Diagnostics;
using NadirWind.GroundLink.Packets;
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
    private const int NamesShown = 3;

    // Ctrl-C reaches a whole pipeline at once, and the sender needs a moment to send its last packets.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    // Packets that come together may be in any order, so a live input's events are told only this often.
    private static readonly TimeSpan EventPeriod = TimeSpan.FromSeconds(2);

    // A device that is not told otherwise sends housekeeping every hour, even with no frames.
    private static readonly TimeSpan LongSilence = TimeSpan.FromMinutes(70);

    private readonly byte[] _chunk = new byte[1 << 14];
    private readonly HashSet<SetupName> _reportedSetups = [];
    private readonly Dictionary<object, Remark> _reportedEvents = [];
    private readonly List<DownlinkInput> _filesWithoutPackets = [];
    private readonly Stopwatch _sinceEvents = new();
    private readonly Stopwatch _silence = new();
    private long _packetsAtLastEvents;

    public DownlinkDecoder Decoder { get; } = new();

    /// <summary>Reads inputs for what they say of their devices, with no word and no rows.</summary>
    /// <param name="inputs">Those that cannot be read again are passed over, and so are those that fail.</param>
    /// <param name="stop">Ends the reading.</param>
    public static DownlinkDecoder Survey(IEnumerable<DownlinkInput> inputs, CancellationToken stop)
    {
        DownlinkReader reader = new(Notifier.Silent, stop);
        reader.ReadEach(inputs.Where(input => !input.IsLive), new FileBatch(Notifier.Silent), _ => { });
        return reader.Decoder;
    }

    /// <summary>The rows of one input, as each part of it comes.</summary>
    /// <exception cref="InputException">It cannot be read, or was named by itself and holds no packet.</exception>
    public IEnumerable<RowBatch> Read(DownlinkInput input)
    {
        if (stop.IsCancellationRequested)
        {
            yield break;
        }

        using CancellationTokenSource afterGrace = new();
        using CancellationTokenRegistration onStop = stop.Register(() => afterGrace.CancelAfter(Grace));
        InputFile? file = null;
        try
        {
            using StoppableStream stream = new(() => (file = input.Open()).Stream, afterGrace.Token)
            {
                WhileWaiting = input.IsLive ? () => Watch(input) : null,
            };
            Decoder.Reception.Begin(input.Name);
            _sinceEvents.Restart();
            for (bool hasMore = true; hasMore;)
            {
                hasMore = TryDecodeMore(stream);
                foreach (RowBatch batch in TakeBatches())
                {
                    yield return batch;
                }
            }
        }
        finally
        {
            file?.Dispose();
        }

        if (!Decoder.Reception.InputHasPackets && !stop.IsCancellationRequested)
        {
            _filesWithoutPackets.Add(input.Folder is null ? throw NoPacket(input.Name) : input);
        }
    }

    /// <summary>The rows of all the inputs. One that fails ends it.</summary>
    public IEnumerable<RowBatch> ReadAll(IEnumerable<DownlinkInput> inputs)
    {
        foreach (RowBatch batch in inputs.SelectMany(Read))
        {
            yield return batch;
        }

        foreach (RowBatch batch in End())
        {
            yield return batch;
        }
    }

    /// <summary>Reads each input, so that one which fails is reported and does not stop the rest.</summary>
    public void ReadEach(IEnumerable<DownlinkInput> inputs, FileBatch failures, Action<RowBatch> use)
    {
        foreach (DownlinkInput input in inputs)
        {
            failures.Try(input.Name, () =>
            {
                foreach (RowBatch batch in Read(input))
                {
                    use(batch);
                }
            });
        }
    }

    /// <summary>Says that no input follows, and gives the rows that waited for one.</summary>
    /// <exception cref="InputException">A folder was read, and no packet has come at all.</exception>
    public RowBatch[] End()
    {
        Decoder.End();
        return Decoder.Reception is { Packets: 0, Repeats: 0 } && _filesWithoutPackets is [var first, ..]
            ? throw NoPacket(first.Folder!)
            : TakeBatches();
    }

    /// <summary>All that the user should be told of what has come so far.</summary>
    public IEnumerable<Remark> Remarks() =>
        Decoder.Log.Devices.SelectMany(device => new DeviceScale(device).Remarks()).Concat(Decoder.Remarks());

    /// <summary>Tells the losses, restarts and changes that have not been told yet.</summary>
    public void ReportEvents()
    {
        if (Decoder.Reception.Packets != _packetsAtLastEvents)
        {
            _packetsAtLastEvents = Decoder.Reception.Packets;
            Report(withTotals: false);
        }
    }

    /// <summary>Tells the rest of the events, what was lost in all, and what came.</summary>
    public void Summarise()
    {
        Report(withTotals: true);
        if (_filesWithoutPackets.Count > 0)
        {
            notifier.Warn(
                $"{Plural.Of(_filesWithoutPackets.Count, "file")} passed over, with no whole packet: "
                    + string.Join(", ", _filesWithoutPackets.Take(NamesShown).Select(file => file.Name))
                    + (_filesWithoutPackets.Count > NamesShown ? " and others." : ".")
            );
        }

        if (Decoder.Log.Devices.Any(device => device.Starts.Any(start => start.IsOutOfOrder)))
        {
            notifier.Inform("Some packets came after later ones. The rows are in the order that their packets came.");
        }

        notifier.Inform(DescribeCounts());
    }

    /// <summary>Such as "5 packets gave 60 rows with 60 winds (lcm)."</summary>
    public string DescribeCounts()
    {
        (int devices, long repeats) = (Decoder.Log.Devices.Count, Decoder.Reception.Repeats);
        string origin = devices > 1 ? $"{devices:N0} devices" : "the device";
        return $"{Plural.Of(Decoder.Reception.Packets, "packet")} gave {Plural.Of(Decoder.Rows, "row")} with "
            + Plural.Of(Decoder.Winds, "wind")
            + (Decoder.DescribeKinds() is { Length: > 0 } kinds ? $" ({kinds})." : ".")
            + (Decoder.Starts > 1 ? $" They come from {Decoder.Starts:N0} starts of {origin}." : "")
            + (repeats > 0 ? $" {Plural.Of(repeats, "repeat")} left out." : "");
    }

    private static InputException NoPacket(string name) =>
        new(
            $"{name}: it holds no whole packet of a NadirWind device, as bytes, hex or base64. Give a downlink, as "
                + "\"nadirwind device --feed\" writes. Altimeter records go to \"nadirwind process\"."
        );

    private void Report(bool withTotals)
    {
        Remark[] remarks = [.. Remarks()];
        foreach (Remark remark in remarks)
        {
            if (remark.EventKey is { } key ? _reportedEvents.TryAdd(key, remark) : withTotals)
            {
                (remark.IsWarning ? notifier.Warn : notifier.Inform)(remark.Text);
            }
        }

        object[] gone = [.. _reportedEvents.Keys.Except(remarks.Select(remark => remark.EventKey).OfType<object>())];
        foreach (object key in gone)
        {
            if (_reportedEvents.Remove(key, out Remark? outdated) && outdated.IsOfMissingPackets)
            {
                notifier.Inform($"Packets that came late have outdated this warning: {outdated.Text}");
            }
        }
    }

    /// <summary>A pipe or a port may stay open for months, so what happens is told meanwhile.</summary>
    private void Watch(DownlinkInput input)
    {
        if (_sinceEvents.Elapsed >= EventPeriod)
        {
            ReportEvents();
            _sinceEvents.Restart();
        }

        if (_silence.Elapsed >= LongSilence)
        {
            notifier.Warn($"{input.Name}: nothing has come for over an hour. Check the device and its link.");
            _silence.Reset();
        }
    }

    private bool TryDecodeMore(Stream stream)
    {
        int count = 0;
        try
        {
            _silence.Restart();
            count = stream.Read(_chunk);
            Decoder.Add(_chunk.AsSpan(0, count));
        }
        catch (OperationCanceledException)
        {
            // It was stopped, which ends the input.
        }

        if (count == 0)
        {
            Decoder.Reception.EndInput();
        }

        return count > 0;
    }

    private RowBatch[] TakeBatches()
    {
        foreach (DeviceSetup setup in Decoder.SetupList.Used.Where(setup => _reportedSetups.Add(setup.Name)))
        {
            notifier.Inform($"The device ran {setup.Summary}. That is setup {setup.Name}.");
        }

        return Decoder.TakeBatches();
    }
}
