using System.Net;
using System.Net.Sockets;
using NadirWind.GroundLink.Channels;
using NadirWind.Link;
using NadirWind.Simulator.Devices;

namespace NadirWind.Simulator.Telemetry;

/// <summary>
/// A flying device's line to the ground: a serial port, or TCP clients. Any number of clients may listen to the
/// telemetry, and the latest to speak is the host. A read never waits, and losing the other end never stops the flight.
/// </summary>
public sealed class PolledPort : ITransport, IDisposable
{
    // A client that takes no bytes holds the frames up for no longer than this.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly TcpListener? _listener;
    private readonly Action<string> _notice;
    private readonly List<IChannel> _channels = [];
    private IChannel? _host;

    public PolledPort(LinkAddress address, Action<string> notice)
    {
        _notice = notice;
        _listener = address is LinkAddress.Tcp tcp ? DeviceServer.Listen(tcp) : null;
        if (address is LinkAddress.Serial serial)
        {
            _channels.Add(SerialChannel.Open(serial, Patience));
        }

        Address = _listener is null ? address.Text : $"tcp://{_listener.LocalEndpoint}";
    }

    /// <summary>With the port that was chosen, if it was given as 0.</summary>
    public string Address { get; }

    public bool IsOpenToNetwork => _listener?.LocalEndpoint is IPEndPoint end && !IPAddress.IsLoopback(end.Address);

    /// <summary>Whether anyone was at the other end when it was last read.</summary>
    public bool IsConnected => _channels.Count > 0;

    public int Read(byte[] buffer, int offset, int count)
    {
        Accept();
        for (int i = _channels.Count - 1; i >= 0; i--)
        {
            IChannel channel = _channels[i];
            int found = 0;
            Use(channel, () => found = channel.Read(buffer, offset, count, TimeSpan.Zero));
            if (found > 0)
            {
                // The requests of two hosts would spoil each other.
                if (_host is not null && _host != channel)
                {
                    Drop(_host);
                }

                _host = channel;
                return found;
            }
        }

        return 0;
    }

    /// <summary>Answers the host.</summary>
    public void Write(byte[] buffer, int offset, int count)
    {
        if (_host is { } host)
        {
            Use(host, () => host.Write(buffer, offset, count));
        }
    }

    /// <summary>Sends a packet of telemetry to all who are connected.</summary>
    public void Send(byte[] buffer, int length)
    {
        foreach (IChannel channel in _channels.ToArray())
        {
            Use(channel, () => channel.Write(buffer, 0, length));
        }
    }

    public void Dispose()
    {
        _channels.ForEach(channel => channel.Dispose());
        _listener?.Dispose();
    }

    private void Accept()
    {
        try
        {
            if (_listener?.Pending() == true)
            {
                _channels.Add(new TcpChannel(_listener.AcceptSocket(), Patience));
            }
        }
        catch (SocketException)
        {
            // The client has left while connecting.
        }
    }

    private void Use(IChannel channel, Action use)
    {
        try
        {
            use();
        }
        catch (IOException error)
        {
            Drop(channel);
            if (_listener is null)
            {
                _notice(
                    $"warning: {Address}: the port is lost ({error.Message.TrimEnd('.')}). "
                        + "The flight goes on without it."
                );
            }
        }
    }

    private void Drop(IChannel channel)
    {
        channel.Dispose();
        _channels.Remove(channel);
        _host = _host == channel ? null : _host;
    }
}
