using NadirWind.Records.Files;

namespace NadirWind.Records.Altimeter;

/// <summary>Hands out the sources of a batch in order, while other cores open the next few.</summary>
public sealed class SourceQueue(IReadOnlyList<string> files, Func<string, IRecordSource> open) : IDisposable
{
    /// <summary>Bounds the memory and the open files on a large machine.</summary>
    private const int MostAhead = 8;

    private readonly Queue<Task<IRecordSource>?> _ahead = new();
    private int _taken;

    /// <summary>
    /// The next file's source, which the caller closes. A file that cannot be opened throws here, in its turn.
    /// </summary>
    public IRecordSource Take()
    {
        while (
            _ahead.Count < Math.Min(Environment.ProcessorCount + 1, MostAhead) && _taken + _ahead.Count < files.Count
        )
        {
            string file = files[_taken + _ahead.Count];

            // A pipe is left until its turn.
            bool opensNow = files.Count > 1 && FilePaths.HasContent(file);
            _ahead.Enqueue(opensNow ? Task.Run<IRecordSource>(() => new ReadAhead(open(file))) : null);
        }

        _taken++;
        return _ahead.Dequeue()?.GetAwaiter().GetResult() ?? open(files[_taken - 1]);
    }

    public void Dispose()
    {
        while (_ahead.TryDequeue(out Task<IRecordSource>? opening))
        {
            opening?.ContinueWith(
                opened => opened.Result.Dispose(),
                CancellationToken.None,
                TaskContinuationOptions.OnlyOnRanToCompletion,
                TaskScheduler.Default
            );
        }
    }
}
