using System.Buffers.Binary;
using System.Diagnostics;
using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;

namespace NadirWind.Simulator.Telemetry;

/// <summary>Runs the firmware's flight loop on recorded frames: it is the loop's altimeter, radio and clock.</summary>
public sealed class Feed : IAltimeter, IRadio
{
    private const int MsPerSecond = 1000;
    private const int RestMs = 2;

    private readonly RecordBlock _records = new();
    private readonly FrameBlock _frames = new(RecordBlock.DefaultCapacity);
    private readonly Stopwatch _clock = new();
    private readonly Instrument _instrument;
    private readonly Action<byte[], int> _send;
    private int? _nextFrame;
    private double _dueMs;

    /// <param name="send">Gets each packet, at the start of a buffer, and its length.</param>
    /// <param name="altimeter">One that gives frames as they come, in place of recorded ones.</param>
    public Feed(
        Instrument instrument,
        TelemetrySettings telemetry,
        Action<byte[], int> send,
        IAltimeter? altimeter = null
    )
    {
        (_instrument, _send) = (instrument, send);
        Loop = new FlightLoop(instrument, altimeter ?? this, this, telemetry);
        Settings = new FeedSettings(instrument);
    }

    public FlightLoop Loop { get; }

    /// <summary>Frames a second, in real time. Null for as many as can be.</summary>
    public double? Rate { get; init; }

    /// <summary>
    /// Otherwise the loop's clock goes a second for each frame, so that the same files give the same bytes.
    /// </summary>
    public bool IsRealTime { get; init; }

    /// <summary>Chooses the settings for each source.</summary>
    public FeedSettings Settings { get; init; }

    /// <summary>While this gives false, packets wait on board.</summary>
    public Func<bool> IsRadioUp { get; init; } = () => true;

    /// <summary>The first frame waits until this gives true. The loop takes commands meanwhile.</summary>
    public Func<bool> IsReady { get; init; } = () => true;

    public long Frames { get; private set; }

    public long Packets { get; private set; }

    public long Bytes { get; private set; }

    /// <summary>False while only housekeeping has gone.</summary>
    public bool HasSentRows { get; private set; }

    /// <summary>Flies over one source. The mean and the screen start afresh, as they do in <c>process</c>.</summary>
    /// <param name="settings">With the source's offsets.</param>
    /// <exception cref="OperationCanceledException">It was stopped. <see cref="Finish"/> may follow.</exception>
    public void Run(IRecordSource source, ChainSettings settings, CancellationToken stop)
    {
        Begin(settings);
        if (Frames == 0)
        {
            StepUntil(IsReady, stop);
            stop.ThrowIfCancellationRequested();
        }

        while (Read(source, stop))
        {
            _frames.Fill(_records);
            for (int i = 0; i < _frames.Count; i++)
            {
                WaitForTurn(stop);
                _nextFrame = i;
                Step();
            }
        }
    }

    /// <summary>Puts the settings for the next frames in force.</summary>
    public void Begin(ChainSettings settings)
    {
        // A save of the first settings would hide what was wrong with the storage.
        if (Frames == 0 && _instrument.StorageState.IsTrouble())
        {
            Loop.Flush();
        }

        Settings.Begin(settings.ToConfiguration());
    }

    /// <summary>Runs the loop with no recorded frames until it is stopped, and then finishes.</summary>
    public void RunUntilStopped(CancellationToken stop)
    {
        StepUntil(() => false, stop);
        Finish();
    }

    private void StepUntil(Func<bool> isDone, CancellationToken stop)
    {
        while (!isDone() && !stop.IsCancellationRequested)
        {
            bool hasWorked = Step();
            stop.WaitHandle.WaitOne(IsRealTime && !hasWorked ? RestMs : 0);
        }
    }

    /// <summary>Sends the last rows, and housekeeping, unless the radio is away.</summary>
    public void Finish()
    {
        Loop.Flush();
        while (Loop.WaitingPackets > 0 && IsRadioUp())
        {
            Step();
        }
    }

    bool IAltimeter.TryRead(Frame frame)
    {
        if (_nextFrame is not { } index)
        {
            return false;
        }

        _frames.Load(index, frame);
        _nextFrame = null;
        Frames++;
        return true;
    }

    bool IRadio.TrySend(byte[] buffer, int length)
    {
        if (!IsRadioUp())
        {
            return false;
        }

        _send(buffer, length);
        HasSentRows |= BinaryPrimitives.ReadUInt16BigEndian(buffer) < TelemetryFormat.HousekeepingApid;
        Packets++;
        Bytes += length;
        return true;
    }

    /// <summary>
    /// While a pipe is silent the loop goes on, so that commands are answered and a packet does not wait.
    /// </summary>
    private bool Read(IRecordSource source, CancellationToken stop)
    {
        if (!IsRealTime)
        {
            return source.Read(_records);
        }

        Task<bool> reading = Task.Run(() => source.Read(_records), CancellationToken.None);
        while (Task.WaitAny([reading], RestMs, stop) < 0)
        {
            Step();
        }

        return reading.GetAwaiter().GetResult();
    }

    private void WaitForTurn(CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        if (Rate is not { } rate)
        {
            return;
        }

        while (_clock.ElapsedMilliseconds < (long)_dueMs)
        {
            Step();
            stop.WaitHandle.WaitOne(RestMs);
            stop.ThrowIfCancellationRequested();
        }

        // A stall is made up for by one second at most.
        _dueMs = Math.Max(_dueMs, _clock.ElapsedMilliseconds - MsPerSecond) + (MsPerSecond / rate);
    }

    private bool Step()
    {
        _clock.Start();
        return Loop.Step(IsRealTime ? _clock.ElapsedMilliseconds : Frames * MsPerSecond);
    }
}
