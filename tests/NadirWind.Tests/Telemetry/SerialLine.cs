using System.Text;
using NadirWind.Link;

namespace NadirWind.Tests.Telemetry;

/// <summary>A port at which this text has arrived. A read takes a piece of it at most.</summary>
internal sealed class SerialLine(string text, int piece = int.MaxValue) : ITransport
{
    private int _read;

    public bool IsEmpty => _read == text.Length;

    public int Read(byte[] buffer, int offset, int count)
    {
        count = Math.Min(Math.Min(count, piece), text.Length - _read);
        Encoding.Latin1.GetBytes(text, _read, count, buffer, offset);
        _read += count;
        return count;
    }

    public void Write(byte[] buffer, int offset, int count) => Assert.Fail("Nothing is sent to an altimeter.");
}
