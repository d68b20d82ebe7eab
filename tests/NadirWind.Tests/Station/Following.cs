using System.Collections.Concurrent;
using NadirWind.Processing;

namespace NadirWind.Tests.Station;

/// <summary>A station that runs in this process until it is disposed.</summary>
internal sealed class Following : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly BlockingCollection<string> _unseen = [];
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Task _running;

    public Following(string input, string output, ProcessingOptions options = null, OutputFormat format = default)
        : this(
            (notices, stop) =>
                new GroundProcessor(options) { OnNotice = notices }.FollowFolder(input, output, format, stop)
        )
    { }

    public Following(Action<Action<Notice>, CancellationToken> follow)
    {
        void Take(Notice notice)
        {
            _log.Enqueue(notice.Text);
            _unseen.Add(notice.Text);
        }

        _running = Task.Factory.StartNew(() => follow(Take, _stop.Token), TaskCreationOptions.LongRunning);
    }

    public string Log => string.Join('\n', _log);

    /// <summary>Delivers a file as one that was finished a while ago, which a station need not wait for.</summary>
    public static string Deliver(string folder, string name, string text)
    {
        var path = Path.Combine(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText($"{path}.part", text);
        File.SetLastWriteTimeUtc($"{path}.part", DateTime.UtcNow.AddHours(-1));
        File.Move($"{path}.part", path, overwrite: true);
        return path;
    }

    /// <summary>The files that are not hidden, by their paths within the folder.</summary>
    public static string[] Visible(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true })
                .Select(path => Path.GetRelativePath(folder, path))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>Waits for a later notice that holds this text.</summary>
    public void Await(string text)
    {
        string line;
        do
        {
            Assert.IsTrue(
                _unseen.TryTake(out line, TimeSpan.FromSeconds(60)),
                $"No '{text}' in:\n{Log}\n{_running.Exception}"
            );
        } while (!line.Contains(text));
    }

    public void Dispose()
    {
        _stop.Cancel();
        _running.GetAwaiter().GetResult();
        _stop.Dispose();
        _unseen.Dispose();
    }
}
