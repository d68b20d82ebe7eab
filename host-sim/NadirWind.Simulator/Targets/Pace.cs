using System.Diagnostics;

namespace NadirWind.Simulator.Targets;

/// <summary>
/// Spaces frames in real time. Each is due at the end of its period, so the pace holds from one source to the next.
/// </summary>
/// <param name="rate">Frames a second. Null for as many as can be.</param>
internal sealed class Pace(double? rate, CancellationToken stop)
{
    private readonly Stopwatch _clock = new();
    private long _frames;

    public bool IsRunning => _clock.IsRunning;

    /// <returns>How many frames are due: at least one.</returns>
    public int WaitUntilDue()
    {
        if (rate is not { } perSecond)
        {
            return int.MaxValue;
        }

        _clock.Start();
        TimeSpan next = TimeSpan.FromSeconds((_frames + 1) / perSecond);
        while (next - _clock.Elapsed is { Ticks: > 0 } wait)
        {
            stop.WaitHandle.WaitOne((int)Math.Ceiling(wait.TotalMilliseconds));
            stop.ThrowIfCancellationRequested();
        }

        return (int)Math.Clamp((_clock.Elapsed.TotalSeconds * perSecond) - _frames, 1, int.MaxValue);
    }

    public void CountSent(int frames) => _frames += frames;

    public void Reset()
    {
        _clock.Reset();
        _frames = 0;
    }
}
