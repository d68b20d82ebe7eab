using System.Collections.Concurrent;
using System.IO.Pipes;
using System.Text;
using NadirWind.Cli;
using NadirWind.Cli.Shell;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Support;

/// <summary>A command on a pipe that stays open.</summary>
internal sealed class RunningCommand : MemoryStream
{
    private readonly AnonymousPipeServerStream _pipe = new(PipeDirection.Out);
    private readonly CancellationTokenSource _signal = new();
    private readonly BlockingCollection<string> _written = [];
    private readonly Task<int> _status;

    public RunningCommand(params string[] args)
    {
        AnonymousPipeClientStream input = new(PipeDirection.In, _pipe.ClientSafePipeHandle);
        Terminal terminal = new(input, this, TextWriter.Null, isInteractive: false) { Interrupt = _signal.Token };
        _status = Task.Factory.StartNew(() => App.Run(args, terminal), TaskCreationOptions.LongRunning);
    }

    public void Give(byte[] bytes) => _pipe.Write(bytes);

    public string NextOutput() =>
        _written.TryTake(out string text, Bench.Patience) ? text : throw new TimeoutException();

    public int Stop()
    {
        _signal.Cancel();
        return _status.WaitAsync(Bench.Patience).Result;
    }

    public override void Write(byte[] buffer, int offset, int count) =>
        _written.Add(Encoding.UTF8.GetString(buffer, offset, count));

    protected override void Dispose(bool disposing)
    {
        _signal.Cancel();
        _pipe.SafePipeHandle.Dispose();
        base.Dispose(disposing);
    }
}
