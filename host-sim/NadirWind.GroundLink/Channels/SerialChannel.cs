using System.IO.Ports;
using NadirWind.Link;
using NadirWind.Records;

namespace NadirWind.GroundLink.Channels;

/// <summary>A serial port with 8 data bits, no parity, 1 stop bit and no flow control.</summary>
public sealed class SerialChannel : IChannel
{
    private const double BitsPerByte = 10;

    private readonly SerialPort _port;

    private SerialChannel(SerialPort port) => _port = port;

    public TimeSpan ByteTime => TimeSpan.FromSeconds(BitsPerByte / _port.BaudRate);

    public static SerialChannel Open(LinkAddress.Serial address, TimeSpan patience)
    {
        SerialChannel channel = new(new SerialPort { BaudRate = address.Baud });
        try
        {
            channel._port.PortName = address.Port;
            channel._port.WriteTimeout = (int)(patience + (Device.LongestAnswer * channel.ByteTime)).TotalMilliseconds;
            channel.Open(address.Dtr, address.Rts);
            return channel;
        }
        catch (Exception error) when (IsPortError(error) || error is ArgumentException)
        {
            channel.Dispose();
            string cause =
                !OperatingSystem.IsWindows() && !File.Exists(address.Port)
                    ? "there is no such port"
                    : error.GetBaseException().Message.TrimEnd('.');
            throw new InputException(
                $"{address.Text}: cannot be opened at {address.Baud} baud ({cause})."
                    + " Check that the board is plugged in, that you may use the port, and that no other "
                    + "program has it.",
                error
            );
        }
    }

    public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
    {
        try
        {
            _port.ReadTimeout = (int)Math.Max(1, Math.Ceiling(timeout.TotalMilliseconds));
            return _port.Read(buffer, offset, count) is > 0 and int read
                ? read
                : throw new IOException("the port was closed");
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception error) when (IsPortError(error))
        {
            throw new IOException(error.Message, error);
        }
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            _port.Write(buffer, offset, count);
        }
        catch (Exception error) when (IsPortError(error) || error is TimeoutException)
        {
            throw new IOException(error is TimeoutException ? "the port takes no more bytes" : error.Message, error);
        }
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception error) when (IsPortError(error))
        {
            // An unplugged port cannot be flushed, and its loss has been reported already.
        }
    }

    /// <summary>
    /// An ESP32's board resets it whenever RTS is on and DTR is off. Linux and macOS open a port with both on, and .NET
    /// would then clear DTR first. So both are left on, and RTS is the first to change.
    /// </summary>
    private void Open(bool dtr, bool rts)
    {
        if (OperatingSystem.IsWindows())
        {
            OpenWith(dtr, rts);
            return;
        }

        try
        {
            OpenWith(dtr: true, rts: true);
        }
        catch (IOException)
        {
            // A pseudo-terminal has no such lines, and opens only with both off. Any other fault comes again.
            OpenWith(dtr: false, rts: false);
            if (dtr || rts)
            {
                throw new IOException("it has no DTR or RTS line to turn on");
            }

            return;
        }

        _port.RtsEnable = rts;
        _port.DtrEnable = dtr;
    }

    private void OpenWith(bool dtr, bool rts)
    {
        (_port.DtrEnable, _port.RtsEnable) = (dtr, rts);
        _port.Open();
    }

    private static bool IsPortError(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidOperationException or OperationCanceledException;
}
