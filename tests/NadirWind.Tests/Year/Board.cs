using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Flight;

namespace NadirWind.Tests.Year;

/// <summary>The Flight sample's program from one start to a power cut, with ports that allocate nothing.</summary>
internal sealed class Board : IRadio
{
    public const int DeviceId = 7;

    private const int MostSteps = 100;

    private readonly byte[][] _sent = [.. Enumerable.Range(0, 4).Select(_ => new byte[TelemetryFormat.MaxPacketBytes])];
    private readonly int[] _sentLengths = new int[4];
    private readonly Instrument _instrument = new(TableId.Onboard);
    private readonly FailingFlash _flash;
    private readonly List<HeldNumber> _numbers;
    private int _sentCount;

    public Board(FailingFlash flash)
    {
        _flash = flash;
        _instrument.Configure(Defaults.ToConfiguration().ToInstrument());
        _instrument.Restore(flash);
        Lines = new FrameLineReader(Altimeter, Orbit.PeriodMs) { RequiresChecksum = true };
        Loop = new FlightLoop(_instrument, Lines, this, new() { DeviceId = DeviceId });
        Loop.Listen(new Device(_instrument), Uplink);
        _numbers = Numbers.Find(Loop);
    }

    public static ChainSettings Defaults { get; } =
        new(Catalog.Onboard) { Options = ChainOptions.Correct | ChainOptions.Screen | ChainOptions.AvoidIce };

    public Port Altimeter { get; } = new();

    public Port Uplink { get; } = new();

    public FrameLineReader Lines { get; }

    public FlightLoop Loop { get; }

    public bool IsRadioUp { get; set; }

    /// <summary>Whether a step of the latest <see cref="Run"/> allocated.</summary>
    public bool HasAllocated { get; private set; }

    /// <summary>Whether it has these settings and tables in force.</summary>
    public bool Flies(ChainSettings state)
    {
        InstrumentSettings settings = new();
        _instrument.ReadSettings(settings);
        return Configuration.From(settings) == state.ToConfiguration()
            && _instrument.Tables.Tables.All(held =>
                state.Tables.All.Any(table => table.Recipe.Id == held.Id && (int)table.Crc == held.Crc)
            );
    }

    /// <summary>Any field or array has the same chance, so that the small ones are hit too.</summary>
    /// <returns>Where.</returns>
    public string FlipBit(Random random)
    {
        var number = _numbers[random.Next(_numbers.Count)];
        var bit = random.Next(number.Bits);
        number.Flip(bit);
        return $"{number.Path} bit {bit}";
    }

    /// <summary>Steps until the loop would sleep or the power has gone.</summary>
    /// <param name="send">Gets each packet that leaves.</param>
    public void Run(long nowMs, Action<byte[]> send)
    {
        HasAllocated = false;
        for (var steps = 0; steps < MostSteps; steps++)
        {
            // An exception from the storage allocates, and a collection can move the thread's count by itself.
            var excuses = (_flash.Throws, GC.GetTotalPauseDuration());
            var allocated = GC.GetAllocatedBytesForCurrentThread();
            var hasWorked = Loop.Step(nowMs);
            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
            HasAllocated |= allocated != 0 && excuses == (_flash.Throws, GC.GetTotalPauseDuration());
            for (var i = 0; i < _sentCount; i++)
            {
                send(_sent[i][.._sentLengths[i]]);
            }

            _sentCount = 0;
            if (_flash.HasLostPower || !(hasWorked || Altimeter.HasBytes))
            {
                return;
            }
        }

        Assert.Fail("The loop never sleeps.");
    }

    public bool TrySend(byte[] buffer, int length)
    {
        if (!IsRadioUp || _flash.HasLostPower)
        {
            return false;
        }

        buffer.AsSpan(0, length).CopyTo(_sent[_sentCount]);
        _sentLengths[_sentCount++] = length;
        return true;
    }

    internal sealed class Port : ITransport
    {
        private ReadOnlyMemory<byte> _waiting;

        public bool HasBytes => !_waiting.IsEmpty;

        public void Put(byte[] bytes) => _waiting = bytes;

        public int Read(byte[] buffer, int offset, int count)
        {
            count = Math.Min(count, _waiting.Length);
            _waiting.Span[..count].CopyTo(buffer.AsSpan(offset));
            _waiting = _waiting[count..];
            return count;
        }

        public void Write(byte[] buffer, int offset, int count) => Assert.Fail("No message is answered.");
    }
}
