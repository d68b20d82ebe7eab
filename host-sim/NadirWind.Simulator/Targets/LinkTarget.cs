using System.Diagnostics;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Simulator.Faults;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Targets;

public enum Sending
{
    /// <summary>At full speed, and open to injected upsets and resets.</summary>
    Plain,

    /// <summary>Also paced, and sent back by the device for the recording, which needs each record once.</summary>
    Lead,

    /// <summary>Frames that the device has had before: at full speed, and with nothing injected into it.</summary>
    Again,
}

/// <summary>A device at the other end of a link. Call <see cref="Open"/> first and <see cref="Finish"/> last.</summary>
public sealed class LinkTarget : IDisposable
{
    private readonly LinkSettings _link;
    private readonly IChannel _channel;
    private readonly Session _session;
    private readonly CancellationToken _stop;
    private readonly FaultTally _tally = new();
    private readonly Latencies _latencies = new();
    private readonly Stopwatch _busy = new();
    private readonly Pace _pace;
    private DeviceClient? _client;
    private DeviceFaults? _faults;
    private int _batch = Protocol.MaxFrames;
    private bool _isFinished;
    private long _frames;

    /// <param name="channel">Is taken over.</param>
    /// <param name="recording">Receives the downlink as plain packets.</param>
    /// <param name="stop">Ends any wait, and the sending of frames.</param>
    public LinkTarget(
        IChannel channel,
        LinkSettings link,
        PacketRecording? recording = null,
        CancellationToken stop = default
    )
    {
        (_link, _stop, _pace) = (link, stop, new Pace(link.Rate, stop));
        _channel = link.Faults.StrikesLine ? new FaultyChannel(channel, link.Faults, _tally) : channel;
        _session = new Session(_channel, link.Address.Text, link.Patience)
        {
            Recorder = recording is null ? null : recording.Add,
            Stop = stop,
        };
        if (link.Faults != FaultPlan.None)
        {
            // The same seed then damages the same bytes.
            _session.Request = (ushort)link.Faults.Seed;
        }
    }

    /// <summary>The tables that it holds.</summary>
    public TableSet Tables { get; private set; } = TableSet.BuiltIn;

    public DeviceClient Client => _client ?? throw new InvalidOperationException("Open the target first.");

    /// <summary>Whether an injected upset lies, unrepaired, in a table that the chain reads.</summary>
    public bool IsUpset =>
        Faults.Upset is { } table
        && (table == Client.State.Configuration.Algorithm || Catalog.Find(table) is not AlgorithmRecipe);

    /// <summary>Whether one lay there when the last frames were sent.</summary>
    public bool WasUpset { get; private set; }

    /// <summary>The figures so far, whether or not the link has failed.</summary>
    public LinkReport Report =>
        new(_frames, _busy.Elapsed, _latencies, _session, _client?.State, _link.Faults, _tally)
        {
            IsFinished = _isFinished,
        };

    private DeviceFaults Faults => _faults ?? throw new InvalidOperationException("Open the target first.");

    /// <param name="expected">
    /// Tables that the device must hold. One in this process is given them; any other is not changed.
    /// </param>
    public void Open(TableSet expected)
    {
        string name = _link.Address.Text;
        _client = new DeviceClient(_session, _link.Key);
        if (_client.State.Has(Offers.Key) && _link.Key is null)
        {
            throw new InputException($"{name}: the device has a key. Give that with --key-file.");
        }

        Table[] given = [.. expected.All.Except(TableSet.BuiltIn.All)];
        if (_link.Address is LinkAddress.Local && given.Length > 0)
        {
            DeviceTables.Replace(_client, given, expected.Origin);
        }

        Table[] differing = Array.FindAll(given, table => _client.CrcOf(table.Recipe) is { } crc && crc != table.Crc);
        if (differing.Length > 0)
        {
            throw new InputException(
                $"{expected.Origin}: {name} holds other tables for "
                    + $"{string.Join(", ", differing.Select(table => table.Recipe.Name))}."
                    + $" Run \"nadirwind tables upload {expected.Origin} --target {name}\", or leave out --tables "
                    + "to check the device's own."
            );
        }

        if (_link.Faults.StrikesDevice && !_client.State.Has(Offers.Faults))
        {
            throw new InputException(
                $"{name}: the device takes no injected upsets or resets. "
                    + "Set AllowsFaults in its firmware, or leave them out of --faults."
            );
        }

        if (_link.Faults.State > 0 && _client.State.Version == Protocol.FirstVersion)
        {
            throw new InputException(
                $"{name}: the device speaks protocol 1, which has no state faults. Leave them out of --faults."
            );
        }

        Tables = DeviceTables.Fetch(_client, name);
        _faults = new DeviceFaults(_client, _link.Faults, _tally);
    }

    public void Configure(ChainSettings settings) => Configure(settings.ToConfiguration());

    /// <summary>Sets the chain up afresh, which also repairs an injected upset.</summary>
    public void Configure(Configuration configuration)
    {
        EndPace();
        Faults.Note(0, Client.Configure(configuration).Repairs);
    }

    /// <summary>Sends one packet: as many of the first frames as are due and fit, and at least one.</summary>
    public FrameAnswer Process(ReadOnlyMemory<Frame> frames, Sending sending = Sending.Plain)
    {
        _stop.ThrowIfCancellationRequested();
        _busy.Start();
        try
        {
            int due = sending == Sending.Lead ? _pace.WaitUntilDue() : int.MaxValue;
            int untilFault = sending == Sending.Again ? int.MaxValue : Faults.Strike();
            frames = frames[..Math.Min(Math.Min(frames.Length, _batch), Math.Min(due, untilFault))];
            FrameContents contents = ContentsFor(
                frames.Span,
                isRecorded: sending == Sending.Lead && _session.Recorder is not null
            );
            FrameAnswer answer = Send(frames[..FramePacket.Fit(frames.Span, contents, Client.Signs)], contents);
            _pace.CountSent(sending == Sending.Lead ? answer.Results.Length : 0);
            WasUpset = IsUpset;
            Faults.Note(answer.Results.Length, answer.Repairs);
            return answer;
        }
        finally
        {
            // A paced run's clock goes on between its packets.
            if (!_pace.IsRunning)
            {
                _busy.Stop();
            }
        }
    }

    /// <summary>Fetches the last housekeeping, and leaves no injected upset behind.</summary>
    public void Finish()
    {
        EndPace();
        if (Faults.Upset is null)
        {
            Client.Report();
        }
        else
        {
            Configure(Client.State.Configuration);
        }

        _isFinished = true;
    }

    public void Dispose() => _channel.Dispose();

    private void EndPace()
    {
        _busy.Stop();
        _pace.Reset();
    }

    /// <summary>
    /// The optional parts of a frame cost time on the line, so only those that will be read are sent.
    /// </summary>
    private FrameContents ContentsFor(ReadOnlySpan<Frame> frames, bool isRecorded)
    {
        Configuration chain = Client.State.Configuration;
        bool readsDetails =
            isRecorded
            || (chain.Options & (ChainOptions.Correct | ChainOptions.Screen)) != 0
            || Catalog.Find(chain.Algorithm) is AlgorithmRecipe { UsesOffNadir: true };
        FrameContents contents = isRecorded ? FrameContents.SendRecords | FrameContents.Position : FrameContents.None;
        if (chain.Options.HasFlag(ChainOptions.CBandCorrection))
        {
            contents |= FrameContents.Radiometer;
        }

        if (readsDetails && Client.State.Version > Protocol.FirstVersion)
        {
            foreach (Frame frame in frames)
            {
                contents |= FramePacket.DetailsOf(frame);
            }
        }

        return contents;
    }

    private FrameAnswer Send(ReadOnlyMemory<Frame> frames, FrameContents contents)
    {
        (long start, long resends) = (Stopwatch.GetTimestamp(), _session.Resends);
        FrameAnswer answer = Client.Process(frames, contents);
        _latencies.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        _frames += frames.Length;

        // Shorter packets get through a worse line.
        _batch = _session.Resends - resends > 1 ? Math.Max(1, _batch / 2) : Math.Min(Protocol.MaxFrames, _batch + 1);
        return answer;
    }
}
