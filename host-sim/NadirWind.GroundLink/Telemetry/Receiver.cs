using NadirWind.GroundLink.Channels;
using NadirWind.Records;
using NadirWind.Records.Files;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>Passes inputs to a decoder as their bytes come, until each ends or the user stops it.</summary>
/// <param name="afterBytes">Is called whenever the decoder may have more rows. Calls never overlap.</param>
public sealed class Receiver(DownlinkDecoder decoder, Action afterBytes, CancellationToken stop)
{
    private const int ChunkBytes = 1 << 14;

    // Ctrl-C reaches a whole pipeline at once, and the sender needs a moment to send its last packets.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan PortWait = TimeSpan.FromSeconds(0.1);

    private readonly Lock _decoding = new();
    private readonly byte[] _chunk = new byte[ChunkBytes];
    private bool _isAbandoned;

    /// <param name="open">It may wait, as for a named pipe.</param>
    /// <exception cref="InputException">It cannot be read, or holds no packet.</exception>
    public void Read(Func<InputFile> open) =>
        Receive(() =>
        {
            using InputFile input = open();
            Pass(input.Name, () => input.Stream.Read(_chunk));
        });

    /// <summary>
    /// Only listens. The far end may close a TCP connection, but a serial port that goes is an error.
    /// </summary>
    public void Read(LinkAddress address) =>
        Receive(() =>
        {
            using IChannel channel = address is LinkAddress.Serial serial
                ? SerialChannel.Open(serial, LinkAddress.DefaultPatience)
                : TcpChannel.Connect((LinkAddress.Tcp)address, LinkAddress.DefaultPatience);
            Pass(address.Text, () => ReadPort(channel, address));
        });

    /// <summary>A read cannot be cancelled, so it runs on a thread that can be left behind.</summary>
    private void Receive(Action read)
    {
        if (stop.IsCancellationRequested)
        {
            return;
        }

        Task reading = Task.Factory.StartNew(
            read,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        WaitHandle done = ((IAsyncResult)reading).AsyncWaitHandle;
        WaitHandle.WaitAny([done, stop.WaitHandle]);
        if (done.WaitOne(Grace))
        {
            reading.GetAwaiter().GetResult();
            return;
        }

        lock (_decoding)
        {
            _isAbandoned = true;
        }
    }

    private void Pass(string name, Func<int> read)
    {
        long before = decoder.Reception.Packets + decoder.Reception.Repeats;
        bool hasBegun = false;
        for (int count; (count = read()) > 0; hasBegun = true)
        {
            lock (_decoding)
            {
                if (_isAbandoned)
                {
                    return;
                }

                if (!hasBegun)
                {
                    decoder.Reception.Begin(name);
                }

                decoder.Add(_chunk.AsSpan(0, count));
                afterBytes();
            }
        }

        if (decoder.Reception.Packets + decoder.Reception.Repeats == before && !stop.IsCancellationRequested)
        {
            throw new InputException(
                $"{name}: it holds no whole packet of a NadirWind device. Give a downlink, as \"nadirwind device "
                    + "--feed\" writes. Altimeter records go to \"nadirwind process\"."
            );
        }
    }

    /// <returns>0 at the end.</returns>
    private int ReadPort(IChannel channel, LinkAddress address)
    {
        try
        {
            int count;
            do
            {
                count = channel.Read(_chunk, 0, _chunk.Length, PortWait);
            } while (count == 0 && !stop.IsCancellationRequested);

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
}
