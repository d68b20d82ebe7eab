using System.Diagnostics;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Commands;

/// <summary>
/// Sends one request at a time, and the same bytes again until the whole answer has come. The device answers a repeat
/// from memory, so sending one too early costs only time.
/// </summary>
/// <param name="name">The device's address, for messages.</param>
/// <param name="patience">
/// How long a request may go unanswered, beyond the time that its bytes take on the line.
/// </param>
public sealed class Session(IChannel channel, string name, TimeSpan patience)
{
    // A line that has damaged an answer gets this many tries at a request, however long they take. Where half of all
    // requests and answers are damaged, a sound device then runs out of tries once in a million requests.
    private const int MostSilentTries = 20;
    private const int MostDamagedAnswers = 60;

    // Enough for the last requests to cross a noisy line, and few enough that a dead device delays the end by a second.
    private const int TriesAfterStop = 2;
    private const int SilentTriesBeforeFill = 2;

    // A false start makes the device wait for up to this many bytes. On a fast line, sending them is quicker than
    // silence.
    private static readonly byte[] Fill = new byte[Protocol.MaxLength];

    private readonly PacketWriter _writer = new(Device.LongestRequest);
    private readonly ResendTimer _timer = new(patience);
    private readonly List<Packet> _parts = [];
    private Packet? _last;

    // A USB port or a pseudo-terminal may be far faster than its baud rate, as its quickest exchange shows.
    private TimeSpan _byteTime = channel.ByteTime;
    private bool _hasAnswerBegun;
    private bool _isNoisy;

    /// <summary>
    /// The number of the latest request. A random start keeps an earlier session's late answers from matching.
    /// </summary>
    public int Request { get; set; } = Random.Shared.Next(1 << 16);

    public string Name => name;

    /// <summary>Counts the bytes that came down.</summary>
    public PacketDecoder Decoder { get; } = new();

    public long BytesSent { get; private set; }

    public long BytesReceived { get; private set; }

    public long Requests { get; private set; }

    public long Resends { get; private set; }

    /// <summary>Receives each packet of each answer once, in the order in which the device made them.</summary>
    public Action<Packet>? Recorder { get; set; }

    /// <summary>Ends the wait for an answer that is late.</summary>
    public CancellationToken Stop { get; init; }

    public LinkException Failure(string cause, Exception? inner = null) => new($"{name}: {cause}.", inner);

    /// <param name="slowness">How many times the usual patience this request gets.</param>
    /// <param name="write">Writes the body, and finishes the packet.</param>
    /// <returns>The packets of the answer, in order.</returns>
    public IReadOnlyList<Packet> Exchange(Apid apid, Action<PacketWriter> write, int slowness = 1)
    {
        Request = (Request + 1) & 0xFFFF;
        Requests++;
        _writer.Length = 0;
        _writer.Begin(apid, Request);
        write(_writer);
        _parts.Clear();
        _last = null;
        try
        {
            SendUntilAnswered(
                apid,
                (slowness * patience) + ((_writer.Length + Device.LongestAnswer) * channel.ByteTime)
            );
        }
        catch (IOException error)
        {
            throw Failure(
                $"the link to the device is lost ({error.Message.TrimEnd('.')}). "
                    + "Check that it is plugged in and running",
                error
            );
        }

        // A repeat may have filled a gap, so they need not have come in order.
        Packet[] answer = _last!.Apid == Apid.Results ? [.. _parts.OrderBy(FrameAnswer.OrderInAnswer), _last] : [_last];
        Array.ForEach(answer, packet => Recorder?.Invoke(packet));
        return answer;
    }

    private void SendUntilAnswered(Apid apid, TimeSpan limit)
    {
        (long start, long heard) = (Stopwatch.GetTimestamp(), BytesReceived);
        (int silentTries, int damagedAnswers) = (0, 0);
        _timer.Begin(apid);
        while (!SendAndListen(withFill: silentTries == SilentTriesBeforeFill, limit))
        {
            if (silentTries + damagedAnswers >= TriesAfterStop)
            {
                Stop.ThrowIfCancellationRequested();
            }

            _isNoisy |= _hasAnswerBegun;
            damagedAnswers += _hasAnswerBegun ? 1 : 0;
            silentTries = _hasAnswerBegun ? 0 : silentTries + 1;
            bool hasTriesLeft = _isNoisy && silentTries < MostSilentTries && damagedAnswers < MostDamagedAnswers;
            if (!hasTriesLeft && Stopwatch.GetElapsedTime(start) is var taken && taken >= limit)
            {
                throw Failure(DescribeTimeout(BytesReceived - heard, damagedAnswers, _isNoisy ? taken : limit));
            }

            Resends++;
            _timer.Retry(_hasAnswerBegun, _isNoisy);
        }

        _timer.End(Request);
        int bytes = _writer.Length + _last!.Bytes.Length + _parts.Sum(part => part.Bytes.Length);
        if (Stopwatch.GetElapsedTime(start) / bytes is var eachByte && eachByte < _byteTime)
        {
            _byteTime = eachByte;
        }
    }

    private static string DescribeTimeout(long bytes, int damagedAnswers, TimeSpan time)
    {
        if (damagedAnswers > 0)
        {
            return $"the device began {damagedAnswers} answers in {time.TotalSeconds:F1} s, but no whole answer came. "
                + "Check the line for noise, or lower the baud rate";
        }

        return bytes > 0
            ? $"{bytes} bytes came in {time.TotalSeconds:F1} s, but no whole answer. "
                + "Check the line, the baud rate and the firmware"
            : $"the device was silent for {time.TotalSeconds:F1} s. Check its power, cable, firmware and baud "
                + "rate, and that it is not busy with another program, or raise --timeout";
    }

    /// <returns>Whether the whole answer has come.</returns>
    private bool SendAndListen(bool withFill, TimeSpan limit)
    {
        int fill = withFill && Fill.Length * _byteTime < ResendTimer.LongestWait / 4 ? Fill.Length : 0;
        if (fill > 0)
        {
            channel.Write(Fill, 0, fill);
        }

        channel.Write(_writer.Buffer, 0, _writer.Length);
        BytesSent += fill + _writer.Length;
        _hasAnswerBegun = false;

        long sent = Stopwatch.GetTimestamp();
        TimeSpan firstWait = _timer.Wait + ((fill + _writer.Length) * _byteTime);
        for (TimeSpan wait = firstWait; ; wait = _timer.Wait)
        {
            bool isQuiet = !Receive(wait);
            if (_last is not null && _parts.Count >= FrameAnswer.PacketsBefore(_last))
            {
                return true;
            }

            // Bytes that are no part of the answer must not put the next try off for ever.
            TimeSpan longest = _hasAnswerBegun ? limit : firstWait + (Device.LongestAnswer * channel.ByteTime);
            if (isQuiet || Stopwatch.GetElapsedTime(sent) > longest)
            {
                return false;
            }
        }
    }

    /// <returns>Whether any byte came in time.</returns>
    private bool Receive(TimeSpan wait)
    {
        int count = channel.Read(Decoder.Buffer, Decoder.End, Decoder.Room, wait);
        BytesReceived += count;
        Decoder.Added(count);
        _hasAnswerBegun = _hasAnswerBegun || HoldsStartOfAnswer(Decoder.Buffer.AsSpan(0, Decoder.End));
        while (Decoder.Next())
        {
            Take(new Packet(Decoder.Buffer[Decoder.At..(Decoder.At + Decoder.Length)]));
        }

        return count > 0;
    }

    /// <summary>
    /// Whether the head of an answer to this request is among the bytes, whatever became of the rest.
    /// </summary>
    private bool HoldsStartOfAnswer(ReadOnlySpan<byte> bytes)
    {
        while (
            bytes.IndexOf(Packet.Marker) is >= 0 and int at
            && at + Packet.Marker.Length + Protocol.BodyAt <= bytes.Length
        )
        {
            bytes = bytes[(at + Packet.Marker.Length)..];
            Packet head = new(bytes[..Protocol.BodyAt].ToArray());
            if (!head.IsRequest && head.Request == Request)
            {
                return true;
            }
        }

        return false;
    }

    private void Take(Packet packet)
    {
        if (packet.IsRequest)
        {
            return;
        }

        if (packet.Request != Request)
        {
            _timer.NoteLateAnswer(packet.Request, _isNoisy);
            return;
        }

        if (FrameAnswer.OrderInAnswer(packet) is null)
        {
            _last = packet;
        }
        else if (!_parts.Exists(part => part.Apid == packet.Apid && part.Sequence == packet.Sequence))
        {
            _parts.Add(packet);
        }
    }
}
