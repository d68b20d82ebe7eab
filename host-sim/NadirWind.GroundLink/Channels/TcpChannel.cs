using System.Net.Sockets;
using NadirWind.Records;

namespace NadirWind.GroundLink.Channels;

public sealed class TcpChannel : IChannel
{
    // A peer that loses its power or its network closes nothing. So the system asks a quiet one whether it is still
    // there: after this many seconds, and then every second until it has failed to answer this many times.
    private const int QuietSeconds = 10;
    private const int Probes = 10;

    private readonly Socket _socket;

    public TcpChannel(Socket socket, TimeSpan patience)
    {
        _socket = socket;
        socket.NoDelay = true;
        socket.SendTimeout = (int)patience.TotalMilliseconds;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, QuietSeconds);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 1);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, Probes);
    }

    public static TcpChannel Connect(LinkAddress.Tcp address, TimeSpan patience)
    {
        Socket socket = new(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            // WaitAsync, because the look-up of a name cannot always be cancelled.
            socket.ConnectAsync(address.Host, address.Port).WaitAsync(patience).GetAwaiter().GetResult();
            return new TcpChannel(socket, patience);
        }
        catch (Exception error) when (error is SocketException or TimeoutException or ArgumentException)
        {
            socket.Dispose();
            string cause = error is TimeoutException ? $"no answer in {patience.TotalSeconds} s" : error.Message;
            throw new InputException(
                $"{address.Text}: cannot connect ({cause}). Check the address, or start \"nadirwind device "
                    + "--listen\" there.",
                error
            );
        }
    }

    public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
    {
        try
        {
            if (!_socket.Poll(timeout, SelectMode.SelectRead))
            {
                return 0;
            }

            int read = _socket.Receive(buffer, offset, count, SocketFlags.None);
            return read > 0 ? read : throw new EndOfStreamException("the connection was closed");
        }
        catch (SocketException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            _socket.Send(buffer, offset, count, SocketFlags.None);
        }
        catch (SocketException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    public void Dispose() => _socket.Dispose();
}
