using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;

namespace NadirWind.Simulator.Devices;

/// <summary>
/// Runs a device on a serial port, or for one TCP client after another. Like a board, it keeps its state between them.
/// </summary>
public sealed class DeviceServer : IDisposable
{
    private static readonly TimeSpan Idle = TimeSpan.FromMilliseconds(Device.IdleMs);

    // A client that has vanished must not keep the next one out, and one paced at 1 Hz must not be taken for it.
    private static readonly TimeSpan GiveWayAfter = TimeSpan.FromSeconds(2);

    private readonly Func<Device> _boot;
    private readonly Stopwatch _waiting = new();
    private readonly TcpListener? _listener;
    private readonly SerialChannel? _port;
    private Device _device;

    /// <param name="boot">Makes the device, and again at each restart.</param>
    public DeviceServer(LinkAddress address, Func<Device> boot)
    {
        (_boot, _device) = (boot, boot());
        _listener = address is LinkAddress.Tcp tcp ? Listen(tcp) : null;
        _port = address is LinkAddress.Serial serial ? SerialChannel.Open(serial, LinkAddress.DefaultPatience) : null;
        Address = _listener is null ? address.Text : $"tcp://{_listener.LocalEndpoint}";
    }

    /// <summary>With the port that was chosen, if it was given as 0.</summary>
    public string Address { get; }

    public bool IsOpenToNetwork => _listener?.LocalEndpoint is IPEndPoint end && !IPAddress.IsLoopback(end.Address);

    public Action<string>? Notice { get; init; }

    /// <exception cref="LinkException">The serial port is gone.</exception>
    public void Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            if (_port is not null)
            {
                if (Serve(_port, _ => stop.IsCancellationRequested) is { } error)
                {
                    throw new LinkException(
                        $"{Address}: the port is lost ({error.Message.TrimEnd('.')}). Check that it is plugged in.",
                        error
                    );
                }
            }
            else if (_listener!.Server.Poll(Idle, SelectMode.SelectRead))
            {
                ServeClient(_listener, stop);
            }
        }
    }

    public void Dispose()
    {
        _listener?.Dispose();
        _port?.Dispose();
    }

    public static TcpListener Listen(LinkAddress.Tcp address)
    {
        TcpListener? listener = null;
        try
        {
            IPAddress host = address.Literal
                ?? Dns.GetHostAddresses(address.Host).MinBy(found => found.AddressFamily)
                ?? throw new SocketException((int)SocketError.HostNotFound);
            listener = new TcpListener(host, address.Port);
            listener.Start();
            return listener;
        }
        catch (SocketException error)
        {
            listener?.Dispose();
            throw new InputException(
                $"{address.Text}: cannot listen there ({error.Message}). "
                    + "Give an address of this machine and a free port.",
                error
            );
        }
    }

    /// <summary>Answers a client's first request as a device answers a second host, and hangs up.</summary>
    private static void TurnAway(Socket socket)
    {
        using TcpChannel channel = new(socket, LinkAddress.DefaultPatience);
        PacketDecoder decoder = new();
        try
        {
            decoder.Added(channel.Read(decoder.Buffer, decoder.End, decoder.Room, GiveWayAfter));
            if (decoder.Next())
            {
                Packet request = new(decoder.Buffer[decoder.At..(decoder.At + decoder.Length)]);
                PacketWriter answer = new(Protocol.MaxLength);
                answer.Begin(Apid.Acknowledgement, request.Request);
                answer.Put16((int)request.Apid);
                answer.Put8((int)Status.Stale);
                answer.Finish();
                channel.Write(answer.Buffer, 0, answer.Length);

                // Closing on an unread repeat would reset the connection, and could lose the answer.
                channel.Read(decoder.Buffer, 0, decoder.Buffer.Length, Idle);
            }
        }
        catch (IOException)
        {
            // The client has left.
        }
    }

    /// <summary>
    /// Whether the client in hand has been quiet for so long that a waiting one takes its place. If it talks on
    /// instead, the waiting one is told that the device is busy.
    /// </summary>
    private bool GivesWay(TcpListener listener, TimeSpan quiet)
    {
        if (!listener.Pending())
        {
            return false;
        }

        // The last bytes of a client that has just left are no sign that it is still there.
        _waiting.Start();
        if (quiet == TimeSpan.Zero && _waiting.Elapsed >= Idle)
        {
            Socket waiting = listener.AcceptSocket();
            Notice?.Invoke($"{waiting.RemoteEndPoint} was told that the device is busy.");
            new Thread(() => TurnAway(waiting)) { IsBackground = true }.Start();
            _waiting.Reset();
        }

        return quiet >= GiveWayAfter;
    }

    private void ServeClient(TcpListener listener, CancellationToken stop)
    {
        try
        {
            using Socket socket = listener.AcceptSocket();
            string client = $"{socket.RemoteEndPoint}";
            using TcpChannel channel = new(socket, LinkAddress.DefaultPatience);
            _waiting.Reset();
            Notice?.Invoke($"{client} has connected.");
            Serve(channel, quiet => stop.IsCancellationRequested || GivesWay(listener, quiet));
            Notice?.Invoke($"{client} has gone.");
        }
        catch (SocketException error)
        {
            Notice?.Invoke($"A client left while connecting: {error.Message}");
        }
    }

    /// <returns>The error that ended the channel, if one did.</returns>
    private IOException? Serve(IChannel channel, Func<TimeSpan, bool> shouldEnd)
    {
        Transport transport = new(channel, shouldEnd);
        while (_device.Run(transport))
        {
            Notice?.Invoke("Restarting, as the host asked.");
            _device = _boot();
        }

        return transport.Error;
    }

    /// <param name="shouldEnd">Is told how long the line has been quiet.</param>
    private sealed class Transport(IChannel channel, Func<TimeSpan, bool> shouldEnd) : ITransport
    {
        private TimeSpan _quiet;

        public IOException? Error { get; private set; }

        public int Read(byte[] buffer, int offset, int count)
        {
            if (Error is not null || shouldEnd(_quiet))
            {
                return -1;
            }

            try
            {
                count = channel.Read(buffer, offset, count, Idle);
                _quiet = count > 0 ? TimeSpan.Zero : _quiet + Idle;
                return count;
            }
            catch (IOException error)
            {
                // A quiet line first, so that the device drops what it has of a last, cut request.
                Error = error;
                return 0;
            }
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            try
            {
                channel.Write(buffer, offset, count);
            }
            catch (IOException error)
            {
                Error = error;
            }
        }
    }
}
