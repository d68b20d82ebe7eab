using System.Diagnostics;
using NadirWind.Cli.Shell;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Simulator.Replay;
using NadirWind.Simulator.Targets;
using NadirWind.Tables.Checking;

namespace NadirWind.Cli.Printing;

/// <summary>
/// What a replay shows on standard error while it runs. On a terminal that is a progress bar, or for a live replay its
/// winds, errors and counters. A log gets a line of those now and then.
/// </summary>
/// <param name="isLive">Whether the frames are paced, or come from a pipe.</param>
internal sealed class ReplayView(Terminal terminal, bool isLive) : IDisposable
{
    private const string Bars = "▁▂▃▄▅▆▇█";
    private const int RecentWinds = 60;

    // A console without escape codes would wrap a longer line, and then could not rub it out.
    private const int NarrowestWidth = 79;

    private static readonly TimeSpan FirstLogAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestBetweenLogs = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private readonly Queue<double> _winds = new();
    private readonly HashSet<ReplayScore> _scores = [];
    private readonly Stopwatch _sinceLog = Stopwatch.StartNew();
    private TimeSpan _betweenLogs = FirstLogAfter;
    private string _logged = "";
    private Latest? _latest;
    private StatusDisplay? _display;

    /// <summary>A <see cref="RunObserver"/>.</summary>
    public Action<CheckedAnswer>? Observe(SourceInfo source, ReplayScore score, bool isLead)
    {
        lock (_lock)
        {
            _scores.Add(score);
        }

        string name = Excerpt.Printable(Path.GetFileName(source.Name));
        return isLive && isLead ? answer => Add(new Latest(name, score, answer)) : null;
    }

    public void Show(ReplayRun run)
    {
        if (isLive || terminal.IsInteractive)
        {
            _display = new StatusDisplay(terminal, () => Render(run));
        }
    }

    public void Dispose() => _display?.Dispose();

    private static string Wind(CheckedAnswer answer) =>
        answer.Actual.HasWind ? $"{answer.Actual.Wind:F2} m/s" : "no wind";

    private static string Link(LinkReport link) =>
        $"{link.Frames} frames, {link.Session.Resends} resends, {link.BytesDiscarded} bytes discarded, "
        + $"{link.Faults.Upsets} upsets, latency {link.LatencyMs(50):F1} ms";

    private void Add(Latest latest)
    {
        lock (_lock)
        {
            _latest = latest;
            _winds.Enqueue(latest.Answer.Actual.Wind);
            if (_winds.Count > RecentWinds)
            {
                _winds.Dequeue();
            }
        }
    }

    private string Render(ReplayRun run)
    {
        string bar = terminal.IsInteractive
            ? ProgressBar.Render("Replaying", run.Fraction, terminal.ObeysEscapeCodes)
            : "";
        lock (_lock)
        {
            if (_latest is not { } latest)
            {
                return bar;
            }

            if (!terminal.IsInteractive)
            {
                Log(Line(latest));
                return "";
            }

            return terminal.ObeysEscapeCodes
                ? string.Join(
                    '\n',
                    Panel(latest, run.Link?.Report).Append(run.Fraction > 0 ? bar : "Ctrl-C ends the replay.")
                )
                : string.Concat(Line(latest).Take(NarrowestWidth));
        }
    }

    private void Log(string line)
    {
        if (_sinceLog.Elapsed >= _betweenLogs && line != _logged)
        {
            terminal.Notice(line);
            _logged = line;
            _betweenLogs = 2 * _betweenLogs < LongestBetweenLogs ? 2 * _betweenLogs : LongestBetweenLogs;
            _sinceLog.Restart();
        }
    }

    private string Line(Latest latest) =>
        $"{latest.Score.Name}, record {latest.Answer.Record}: {Wind(latest.Answer)}; "
        + $"worst error {latest.Score.WorstError:F4}, {_scores.Sum(score => score.Wrong)} wrong";

    private IEnumerable<string> Panel(Latest latest, LinkReport? link)
    {
        (string source, ReplayScore score, CheckedAnswer answer) = latest;
        string stated = double.IsNaN(answer.Actual.Error) ? "" : $" ± {answer.Actual.Error:F2}";
        string error = answer.Actual.HasWind ? $"{answer.WindError:+0.0000;-0.0000} m/s" : "none";
        IEnumerable<(string Name, long Count)> flags = score
            .CountFlags(noWind: true)
            .Concat(score.CountFlags(noWind: false));
        string counts = string.Join(", ", flags.Select(flag => $"{flag.Name} {flag.Count}").DefaultIfEmpty("none"));
        yield return $"{score.Name}: {source}, record {answer.Record}  {UtcSeconds.ToText(answer.Time)}";
        yield return $"  wind    {Wind(answer)}{stated}  {FlagNames.Join((WindFlags)answer.Actual.Flags)}";
        yield return $"          {Sparkline()}";
        yield return $"  error   {error}; worst {score.WorstError:F4}, RMS {score.RmsError:F4}, budget {score.Budget}";
        yield return $"  counts  {score.Frames} frames, {score.Winds} winds, {score.Means} means; "
            + $"{_scores.Sum(any => any.Wrong)} wrong in all kernels";
        yield return $"  flags   {counts}";
        if (link is not null)
        {
            yield return $"  link    {Link(link)}";
        }
    }

    /// <summary>
    /// The recent winds, from the least of them to the greatest, with a gap for each frame that had none.
    /// </summary>
    private string Sparkline()
    {
        double[] known = [.. _winds.Where(double.IsFinite)];
        if (known.Length == 0)
        {
            return "";
        }

        double least = Math.Floor(known.Min());
        double most = Math.Floor(known.Max()) + 1;
        char Bar(double wind) => double.IsNaN(wind) ? ' ' : Bars[(int)((wind - least) / (most - least) * Bars.Length)];
        return $"{string.Concat(_winds.Select(Bar))} {least} to {most}";
    }

    private readonly record struct Latest(string Source, ReplayScore Score, CheckedAnswer Answer);
}
