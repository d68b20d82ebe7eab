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
/// The lines come in each form that the reader must take, in pieces, and among damaged ones that it must drop.
/// </summary>
internal sealed class LocalBoard : IFlyingBoard, ITransport, IRadio
{
    private const int PeriodMs = 1000;
    private const int DamagedEvery = 47;
    private const int LongestPiece = 53;

    private readonly Queue<byte> _line = new();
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

        _loop = new FlightLoop(instrument, new FrameLineReader(this), this, new() { SendsMeans = sendsMeans });
    }

    public TelemetryTap Telemetry { get; } = new();

    public bool? SendsMeans { get; }

    public void Play(Frame frame)
    {
        string fields = AltimeterLine.Fields(frame);
        if (++_frames % DamagedEvery == 0)
        {
            Send($"1{AltimeterLine.WithChecksum(fields.TrimStart('-'))}\n");
        }

        Send(_frames % 3 == 0 ? fields : AltimeterLine.WithChecksum(fields));
        Send(_frames % 2 == 0 ? "\r\n" : "\n");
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
