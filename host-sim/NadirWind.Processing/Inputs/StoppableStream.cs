using NadirWind.Records.Files;

namespace NadirWind.Processing.Inputs;

/// <summary>
/// Lets a request to stop end the wait for a pipe. It throws <see cref="OperationCanceledException"/>, since an end of
/// the stream would pass half a line off as a whole one.
/// </summary>
/// <param name="open">Called at the first read, because opening a named pipe waits too.</param>
/// <param name="stop">Ends the wait.</param>
internal sealed class StoppableStream(Func<Stream> open, CancellationToken stop) : ForwardStream
{
    private const int MsPerSecond = 1000;

    private readonly byte[] _buffer = new byte[1 << 16];
    private Stream? _inner;
    private int _start;
    private int _end;

    /// <summary>Is called before each wait, and every second of it.</summary>
    public Action? WhileWaiting { get; init; }

    public override int Read(Span<byte> buffer)
    {
        if (_start == _end)
        {
            // A read that is left waiting writes only to this buffer, which is never used again.
            Task<int> reading = Task.Run(() => (_inner ??= open()).Read(_buffer), stop);
            do
            {
                WhileWaiting?.Invoke();
            } while (Task.WaitAny([reading], MsPerSecond, stop) < 0);

            (_start, _end) = (0, reading.GetAwaiter().GetResult());
        }

        int count = Math.Min(buffer.Length, _end - _start);
        _buffer.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }
}
