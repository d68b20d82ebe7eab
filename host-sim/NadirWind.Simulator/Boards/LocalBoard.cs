using System.Diagnostics;
using System.Text;
using NadirWind.Flight;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Devices;
using NadirWind.Tables.Images;

namespace NadirWind.Simulator.Boards;

/// <summary>
/// The firmware's line reader, flight loop and telemetry in this process, on a clock that goes a second for each frame.
/// The lines come in each form that the reader must take, in pieces, and among damaged ones that it must drop. The
/// board that sends means requires checksums, so that both ways of reading are tried.
/// </summary>
internal sealed class LocalBoard : IFlyingBoard, ITransport, IRadio
{
    private const int PeriodMs = 1000;
    private const int DamagedEvery = 23;
    private const int LongestPiece = 53;
    private const string PlainLine = "1000,0,0,1100,1450,2000,0";

    // Their numbers share no factor, so each form meets each ending.
    private static readonly string[] Endings = ["\n", "\r\n", "\n\r", "\n"];
    private static readonly Func<string, string>[] Forms =
    [
        fields => AltimeterLine.WithChecksum(fields),
        fields => AltimeterLine.WithChecksum(fields).ToLowerInvariant(),
        fields => fields,
    ];

    private static readonly Func<string, string>[] Damages =
    [
        fields => AltimeterLine.WithChecksum(fields, wrongBits: 0x01),
        fields => AltimeterLine.WithChecksum(fields, wrongBits: 0x10),
        fields => $"{fields},0",
        fields => fields[..fields.LastIndexOf(',')],
        fields => $"{fields}x",
        fields => $"\n{new string('x', FrameLineReader.LongestLine)}{fields}",
        _ => $"{PlainLine}{PlainLine}",
    ];

    private readonly Queue<byte> _line = new();
    private readonly FrameLineReader _reader;
    private readonly FlightLoop _loop;
    private long _frames;

    public LocalBoard(ChainSettings settings, bool sendsMeans)
    {
        SendsMeans = sendsMeans;
        Instrument instrument = DesktopDevice.CreateInstrument([settings.Algorithm]);
        byte[] image = TableImage.Write(
            settings.Tables.All.Where(table => table.Recipe == settings.Algorithm || table.Recipe.Id >= TableId.Rain)
        );
        if (
            instrument.LoadImage(image) != ChangeResult.Done
            || instrument.Configure(settings.ToConfiguration().ToInstrument()) != ChangeResult.Done
        )
        {
            throw new UnreachableException("The instrument has refused tables or settings that the host has checked.");
        }

        _reader = new FrameLineReader(this) { RequiresChecksum = sendsMeans };
        _loop = new FlightLoop(instrument, _reader, this, new() { SendsMeans = sendsMeans });
    }

    public TelemetryTap Telemetry { get; } = new();

    public bool? SendsMeans { get; }

    public void Play(Frame frame)
    {
        string fields = AltimeterLine.Fields(frame);
        bool mustCheck = _reader.RequiresChecksum;
        if (++_frames % DamagedEvery == 0)
        {
            Send(mustCheck ? fields : Damages[_frames / DamagedEvery % Damages.Length](fields));
            Send("\n");
        }

        Send(mustCheck ? AltimeterLine.WithChecksum(fields) : Forms[_frames % Forms.Length](fields));
        Send(Endings[_frames % Endings.Length]);
        Settle();
    }

    public void Settle()
    {
        // A reader that has stopped reading leaves rows missing, and must not hang the replay.
        int steps = _line.Count + _loop.WaitingPackets + LongestPiece;
        while (steps-- > 0 && (_loop.Step(_frames * PeriodMs) || _line.Count > 0)) { }
    }

    public void Flush()
    {
        _loop.Flush();
        Settle();
    }

    int ITransport.Read(byte[] buffer, int offset, int count)
    {
        count = Math.Min(Math.Min(count, _line.Count), LongestPiece);
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _line.Dequeue();
        }

        return count;
    }

    void ITransport.Write(byte[] buffer, int offset, int count) =>
        throw new NotSupportedException("An altimeter only sends.");

    bool IRadio.TrySend(byte[] buffer, int length)
    {
        Telemetry.Add(buffer.AsSpan(0, length));
        return true;
    }

    private void Send(string text) => Array.ForEach(Encoding.ASCII.GetBytes(text), _line.Enqueue);
}
