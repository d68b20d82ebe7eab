using System.Net;
using System.Net.Sockets;
using NadirWind.GroundLink.Channels;
using NadirWind.Link;
using NadirWind.Simulator.Devices;

namespace NadirWind.Simulator.Telemetry;

/// <summary>
/// A flying device's uplink: a serial port, or the latest TCP client. A read never waits, and losing the other end
/// never stops the flight.
/// </summary>
public sealed class PolledPort : ITransport, IDisposable
{
    // A client that takes no answer holds the frames up for no longer than this.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly TcpListener? _listener;
    private readonly Action<string> _notice;
    private IChannel? _channel;

    public PolledPort(LinkAddress address, Action<string> notice)
    {
        _notice = notice;
        _listener = address is LinkAddress.Tcp tcp ? DeviceServer.Listen(tcp) : null;
        _channel = address is LinkAddress.Serial serial ? SerialChannel.Open(serial, Patience) : null;
        Address = _listener is null ? address.Text : $"tcp://{_listener.LocalEndpoint}";
    }

    /// <summary>With the port that was chosen, if it was given as 0.</summary>
    public string Address { get; }

    public bool IsOpenToNetwork => _listener?.LocalEndpoint is IPEndPoint end && !IPAddress.IsLoopback(end.Address);

    public int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            if (_listener?.Pending() == true)
            {
                _channel?.Dispose();
                _channel = null;
                _channel = new TcpChannel(_listener.AcceptSocket(), Patience);
            }

            return _channel?.Read(buffer, offset, count, TimeSpan.Zero) ?? 0;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            Drop(error);
            return 0;
        }
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            _channel?.Write(buffer, offset, count);
        }
        catch (IOException error)
        {
            Drop(error);
        }
    }

    public void Dispose()
    {
        _channel?.Dispose();
        _listener?.Dispose();
    }

    private void Drop(Exception error)
    {
        _channel?.Dispose();
        _channel = null;
        if (_listener is null)
        {
            _notice(
                $"warning: {Address}: the port is lost ({error.Message.TrimEnd('.')}). "
                    + "The flight goes on without commands."
            );
        }
    }
}
