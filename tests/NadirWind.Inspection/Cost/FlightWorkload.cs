using System.Text;
using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Replay;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.Inspection.Cost;

/// <summary>
/// Steps of a flight loop that listens for commands, with the default telemetry. The altimeter, the radio and the
/// uplink are not counted, as a program brings its own.
/// </summary>
internal sealed class FlightWorkload : IAltimeter, IRadio, ITransport
{
    public const string Lcm = "flight step, lcm";
    public const string Onboard = "flight step, onboard";
    public const string Idle = "flight step, idle";
    public const string Uploading = "flight step, upload waiting";
    public const string Line = "a frame's line";

    private const int MsPerFrame = 1000;

    // The rest of the synthetic pass is land, ice and lost channels.
    private const double LeastShareOfWinds = 0.85;

    // A program that polls, for a minute.
    private const int IdleStepMs = 10;
    private const int IdleSteps = 6000;

    private readonly Instrument _instrument;
    private readonly FlightLoop _loop;
    private readonly Queue<byte[]> _messages = new();
    private Action<Frame>? _next;
    private long _nowMs;
    private long _bytesSent;

    private FlightWorkload(TableId algorithm, ChainOptions options)
    {
        _instrument = new Instrument(algorithm);
        _instrument.Configure(new InstrumentSettings { Algorithm = algorithm, Options = options });
        _loop = new FlightLoop(_instrument, this, this, new TelemetrySettings());
        _loop.Listen(new Device(_instrument), this);
    }

    public static IReadOnlyList<(string Path, int Budget)> Budgets { get; } =
        [(Lcm, 2500), (Onboard, 3800), (Idle, 100), (Uploading, 2 * 2500)];

    /// <summary>The means include the start's housekeeping, and the sealing and sending of every packet.</summary>
    public static IEnumerable<FrameCost> Measure()
    {
        FrameBlock pass = FrameBlock.From(SyntheticPass.CreateWithRetracker());
        FlightWorkload lcm = new(TableId.Lcm, ChainOptions.None);
        FlightWorkload onboard = new(TableId.Onboard, Workloads.RawSteps);
        yield return lcm.Fly(Lcm, pass);
        yield return onboard.Fly(Onboard, pass);
        yield return Cost(Idle, IdleSteps, _ => onboard.Step(IdleStepMs, null));

        // The mean includes the coming of all parts but one of the table in use, and the report of the missing one.
        FlightWorkload uploading = new(TableId.Lcm, ChainOptions.None);
        foreach (byte[] part in new MessageWriter(0, null).Upload(1, [TableSet.BuiltIn[Catalog.Lcm]])[1..])
        {
            uploading._messages.Enqueue(part);
        }

        yield return uploading.Fly(Uploading, pass);
        Require(uploading._instrument.Loader.Command != 0, $"{Uploading}: no upload was waiting.");

        FrameLineReader reader = new(new RepeatedLine());
        Frame read = new();
        yield return Cost(Line, 1, _ => Meter.Count(() => reader.TryRead(read)));
        Require(read.WaveHeightRmsMm != Frame.Missing, $"{Line}: it gave no frame.");
    }

    bool IAltimeter.TryRead(Frame frame)
    {
        _next?.Invoke(frame);
        return _next is not null;
    }

    bool IRadio.TrySend(byte[] buffer, int length)
    {
        _bytesSent += length;
        return true;
    }

    int ITransport.Read(byte[] buffer, int offset, int count)
    {
        byte[] message = _messages.TryDequeue(out byte[]? next) ? next : [];
        message.CopyTo(buffer, offset);
        return message.Length;
    }

    void ITransport.Write(byte[] buffer, int offset, int count) { }

    private static FrameCost Cost(string path, int count, Func<int, long> step)
    {
        long[] costs = [.. Enumerable.Range(0, count).Select(step)];
        return new("", path, costs.Average(), costs.Max());
    }

    /// <summary>Work that was not done would be cheap, and must not pass for a budget that is met.</summary>
    private static void Require(bool isDone, string complaint)
    {
        if (!isDone)
        {
            throw new InvalidOperationException(complaint);
        }
    }

    private FrameCost Fly(string path, FrameBlock pass)
    {
        FrameCost cost = Cost(path, pass.Count, i => Step(MsPerFrame, frame => pass.Load(i, frame)));
        int winds = _instrument.Counters.Winds;
        Require(winds >= LeastShareOfWinds * pass.Count, $"{path}: only {winds} of {pass.Count} frames gave a wind.");
        Require(_bytesSent >= winds, $"{path}: only {_bytesSent} bytes were sent for {winds} winds.");
        return cost;
    }

    private long Step(int stepMs, Action<Frame>? next)
    {
        _next = next;
        _nowMs += stepMs;
        return Meter.Count(() => _loop.Step(_nowMs));
    }

    /// <summary>A usual line, with the retracker's fields and a checksum.</summary>
    private sealed class RepeatedLine : ITransport
    {
        public int Read(byte[] buffer, int offset, int count)
        {
            const string Fields = "756084625000,-33258171,136985268,1140,1473,2100,0,60,45,20,500";
            string line = $"{Fields}*{Fields.Aggregate(0, (sum, character) => sum ^ character):X2}\n";
            return Encoding.ASCII.GetBytes(line, buffer.AsSpan(offset, count));
        }

        public void Write(byte[] buffer, int offset, int count) { }
    }
}
