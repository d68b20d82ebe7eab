using NadirWind.Records;
using NadirWind.Records.Files;

namespace NadirWind.GroundLink.Channels;

/// <summary>
/// What comes from a port, for a reader that sends nothing. The far end may close a TCP connection, which ends the
/// stream, but a serial port that goes is an error. The port is opened at the first read.
/// </summary>
public sealed class ChannelStream(LinkAddress address) : ForwardStream
{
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
        catch (IOException) when (address is LinkAddress.Tcp)
        {
            return 0;
        }
        catch (IOException error)
        {
            throw new InputException(
                $"{address.Text}: the port is lost ({error.Message.TrimEnd('.')}). Check that it is plugged in.",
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
