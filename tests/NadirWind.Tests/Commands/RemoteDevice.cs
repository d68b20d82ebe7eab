using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Tests.Flight;

namespace NadirWind.Tests.Commands;

/// <summary>A flying device that is reached by messages alone, and what its telemetry has said of them.</summary>
internal sealed class RemoteDevice : IAltimeter, IRadio, ITransport
{
    public const int Id = 7;

    private readonly Queue<byte> _uplink = new();
    private readonly IAuthenticator _key;
    private readonly TableId[] _algorithms;
    private long _nowMs;

    public RemoteDevice(IAuthenticator key, MemoryStorage storage = null, TableId[] algorithms = null)
    {
        (_key, Storage, _algorithms) = (key, storage ?? new(), algorithms ?? [TableId.Lcm, TableId.Abdalla]);
        Reset();
    }

    public MemoryStorage Storage { get; }

    public Instrument Instrument { get; private set; }

    public FlightLoop Loop { get; private set; }

    public CommandHistory History { get; } = new();

    public List<CommandReport> Reports { get; } = [];

    public List<byte[]> Packets { get; } = [];

    public bool IsRadioAway { get; set; }

    public Configuration Settings
    {
        get
        {
            InstrumentSettings settings = new();
            Instrument.ReadSettings(settings);
            return Configuration.From(settings);
        }
    }

    public CommandStatus StatusOf(long number) => History.Commands.SingleOrDefault(one => one.Number == number);

    public void Reset()
    {
        Instrument = new Instrument(_algorithms);
        Instrument.Restore(Storage);
        TelemetrySettings telemetry = new() { DeviceId = Id, PacketBytes = TelemetryFormat.MinPacketBytes };
        Loop = new FlightLoop(Instrument, this, this, telemetry);
        Loop.Listen(new Device(Instrument) { Authenticator = _key }, this);
        Wait(seconds: 1);
    }

    /// <summary>Each message is followed by a quiet line, as a modem gives them.</summary>
    public void Deliver(params IEnumerable<byte[]> messages)
    {
        foreach (byte[] message in messages)
        {
            Array.ForEach(message, _uplink.Enqueue);
            Wait(seconds: 2);
        }
    }

    public void Wait(int seconds)
    {
        for (int i = 0; i < seconds; i++)
        {
            _nowMs += 1000;
            while (Loop.Step(_nowMs)) { }
        }
    }

    bool IAltimeter.TryRead(Frame frame) => false;

    bool IRadio.TrySend(byte[] buffer, int length)
    {
        if (IsRadioAway)
        {
            return false;
        }

        Packet packet = new(buffer[..length]);
        Assert.AreEqual(0, Crc16.Compute(buffer, 0, length));
        Assert.IsLessThanOrEqualTo(TelemetryFormat.MinPacketBytes, length);
        Packets.Add(packet.Bytes);
        if ((int)packet.Apid == TelemetryFormat.CommandsApid)
        {
            Assert.AreEqual((uint)Id, ReportHead.Read(packet, out FieldReader body).Device);
            Reports.Add(CommandReport.Read(body));
            Assert.IsTrue(body.IsAtEnd);
            History.Add(Reports[^1]);
        }

        return true;
    }

    int ITransport.Read(byte[] buffer, int offset, int count)
    {
        count = Math.Min(count, _uplink.Count);
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _uplink.Dequeue();
        }

        return count;
    }

    void ITransport.Write(byte[] buffer, int offset, int count) => Assert.Fail("A message gets no answer.");
}
