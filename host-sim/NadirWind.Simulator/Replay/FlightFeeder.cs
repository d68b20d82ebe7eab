using NadirWind.Processing.Chain;
using NadirWind.Simulator.Boards;
using NadirWind.Simulator.Targets;
using NadirWind.Tables;

namespace NadirWind.Simulator.Replay;

/// <summary>
/// Plays frames to the altimeter's port of a flying board, and has the rows of its telemetry judged. With no wired
/// board, each run gets two in this process: one that sends every frame, and one that sends only means.
/// </summary>
internal sealed class FlightFeeder(TableSet tables, WiredBoard? wired, double? rate, CancellationToken stop) : IFeeder
{
    private readonly Pace _pace = new(rate, stop);
    private readonly List<FlownRun> _ended = [];
    private FlownRun[] _runs = [];
    private FlownRun? _lead;

    public TableSet Tables => tables;

    /// <summary>In this process, receives the telemetry of the first run through each source.</summary>
    public PacketRecording? Recording { get; init; }

    public bool CanTake(ChainSettings settings) => true;

    public void BeginSource(IReadOnlyList<AnswerChecker> runs, bool hasLead)
    {
        EndSource(isLast: false);
        _runs = [.. runs.Select((run, index) => Begin(run, isRecorded: hasLead && index == 0))];
        _lead = hasLead ? _runs[0] : null;
    }

    public void Feed(ReplayBlock block)
    {
        foreach (FlownRun run in _runs)
        {
            for (int next = 0; next < block.Count;)
            {
                int due = Math.Min(block.Count - next, run == _lead ? _pace.WaitUntilDue() : int.MaxValue);
                _pace.CountSent(run == _lead ? due : 0);
                for (int end = next + due; next < end; next++)
                {
                    stop.ThrowIfCancellationRequested();
                    run.Fly(block, next);
                }

                run.Settle();
            }
        }
    }

    /// <summary>Has the last rows of the latest source sent and judged.</summary>
    public void Finish() => EndSource(isLast: true);

    private void EndSource(bool isLast)
    {
        Array.ForEach(_runs, run => run.Flush());
        _ended.AddRange(_runs);
        _runs = [];

        // A board that has sent no row yet may be one that sends only means, which a later source will show.
        if (isLast || wired is not { SendsMeans: null })
        {
            _ended.ForEach(run => run.CountMissingRows());
            _ended.Clear();
        }
    }

    private FlownRun Begin(AnswerChecker checker, bool isRecorded)
    {
        if (wired is null)
        {
            LocalBoard everyFrame = new(checker.Settings, sendsMeans: false);
            everyFrame.Telemetry.OnPacket = isRecorded && Recording is not null ? Recording.Add : null;
            return new FlownRun(checker, everyFrame, new LocalBoard(checker.Settings, sendsMeans: true));
        }

        wired.FramesNeed = checker.Settings.ToConfiguration();
        FlownRun run = new(checker, wired);
        if (wired.HasHadFrames)
        {
            run.PlayEmptyFrames();
        }

        return run;
    }
}
