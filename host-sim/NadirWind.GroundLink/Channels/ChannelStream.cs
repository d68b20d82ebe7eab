using System.Net.Sockets;
using NadirWind.Records;
using NadirWind.Records.Files;

namespace NadirWind.GroundLink.Channels;

/// <summary>
/// What comes from a port, for a reader that sends nothing. The far end may close a TCP connection, which ends the
/// stream. One that has died without a word is an error, and so is a serial port that goes. The port is opened at the
/// first read.
/// </summary>
/// <param name="notice">Is told how a connection has ended.</param>
public sealed class ChannelStream(LinkAddress address, Action<string> notice) : ForwardStream
{
    private const SocketError Reset = SocketError.ConnectionReset;

    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(0.1);

    private readonly byte[] _bytes = new byte[1 << 14];
    private IChannel? _channel;

    public override int Read(Span<byte> buffer)
    {
        _channel ??= address.Open(LinkAddress.DefaultPatience);
        try
        {
            int count;
            do
            {
                count = _channel.Read(_bytes, 0, Math.Min(buffer.Length, _bytes.Length), Wait);
            } while (count == 0);

            _bytes.AsSpan(0, count).CopyTo(buffer);
            return count;
        }
        catch (EndOfStreamException) when (address is LinkAddress.Tcp)
        {
            notice($"{address.Text} has closed the connection.");
            return 0;
        }
        catch (IOException error) when (error.InnerException is SocketException { SocketErrorCode: Reset })
        {
            notice($"warning: {address.Text} has broken the connection off, as when its program dies or restarts.");
            return 0;
        }
        catch (IOException error)
        {
            string cause = error.Message.TrimEnd('.');
            throw new InputException(
                address is LinkAddress.Tcp
                    ? $"{address.Text}: the other end no longer answers ({cause}). Check its power and its network."
                    : $"{address.Text}: the port is lost ({cause}). Check that it is plugged in.",
                error
            );
        }
    }

    protected override void Dispose(bool disposing)
    {
        _channel?.Dispose();
        base.Dispose(disposing);
    }
}
