using NadirWind.Flight;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Replay;

namespace NadirWind.Tests.Telemetry;

/// <summary>A flight loop with a made-up altimeter, radio and clock.</summary>
internal sealed class Flyer : IAltimeter, IRadio
{
    private static readonly FrameBlock Pass = FrameBlock.From(SyntheticPass.Create());

    private Action<Frame> _next;

    public Flyer(TelemetrySettings settings = null, Instrument instrument = null)
    {
        Instrument = instrument ?? new Instrument(TableId.Lcm);
        Loop = new FlightLoop(Instrument, this, this, settings ?? new TelemetrySettings());
    }

    public Instrument Instrument { get; }

    public FlightLoop Loop { get; }

    /// <summary>Those of rows and of housekeeping.</summary>
    public List<byte[]> Packets { get; } = [];

    public List<byte[]> Reports { get; } = [];

    /// <summary>Both, in the order in which they went.</summary>
    public List<byte[]> Downlink { get; } = [];

    public bool IsRadioAway { get; set; }

    public long NowMs { get; set; }

    public int Frames { get; private set; }

    public static int ApidOf(byte[] packet) => (packet[0] << 8) | packet[1];

    public static (SentRow[] Rows, DownlinkDecoder Decoder) Decode(IEnumerable<byte[]> pieces)
    {
        DownlinkDecoder decoder = new();
        foreach (byte[] piece in pieces)
        {
            decoder.Add(piece);
        }

        decoder.End();
        return (decoder.TakeRows(), decoder);
    }

    /// <summary>The next frames of the synthetic pass, a second apart.</summary>
    public Flyer Fly(int count, Action<Frame> change = null)
    {
        for (int i = 0; i < count; i++)
        {
            _next = frame =>
            {
                Pass.Load(Frames % Pass.Count, frame).TimeMs = 1000L * Frames;
                change?.Invoke(frame);
            };
            Loop.Step(NowMs += 1000);
        }

        return this;
    }

    public List<byte[]> Land()
    {
        Loop.Flush();
        while (Loop.Step(NowMs)) { }

        return Packets;
    }

    public bool TryRead(Frame frame)
    {
        if (_next is null)
        {
            return false;
        }

        _next(frame);
        _next = null;
        Frames++;
        return true;
    }

    public bool TrySend(byte[] buffer, int length)
    {
        if (!IsRadioAway)
        {
            Downlink.Add(buffer[..length]);
            (ApidOf(buffer) <= TelemetryFormat.HousekeepingApid ? Packets : Reports).Add(Downlink[^1]);
        }

        return !IsRadioAway;
    }
}
