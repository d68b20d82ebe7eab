using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Reference;
using NadirWind.Simulator.Targets;
using NadirWind.Tables;

namespace NadirWind.Simulator.Replay;

/// <summary>
/// Sends frames to a device. It has one chain, so the runs take turns at each block. Frames that an injected upset has
/// spoilt are sent again after its repair, so that no frame goes unjudged.
/// </summary>
/// <param name="target">Is open.</param>
internal sealed class LinkFeeder(LinkTarget target) : IFeeder
{
    private IReadOnlyList<AnswerChecker> _runs = [];
    private AnswerChecker? _lead;
    private AnswerChecker? _configured;

    public TableSet Tables => target.Tables;

    private bool IsGuarded => target.Client.State.Has(Offers.Guarded);

    public bool CanTake(ChainSettings settings) =>
        target.Client.State.Version > Protocol.FirstVersion
            ? !settings.Options.HasFlag(ChainOptions.AvoidIce) || target.Client.CanAvoidIce()
            : settings.ToConfiguration().FindBeyondFirstProtocol() is null;

    public void BeginSource(IReadOnlyList<AnswerChecker> runs, bool hasLead) =>
        (_runs, _lead) = (runs, hasLead ? runs[0] : null);

    public void Feed(ReplayBlock block)
    {
        foreach (AnswerChecker run in _runs)
        {
            if (run != _configured)
            {
                Resume(run, block, 0);
            }

            for (int done = 0; done < block.Count;)
            {
                done = FeedPacket(run, block, done);
            }
        }
    }

    private static Frame[] FramesRemembered(AnswerChecker run, ReplayBlock block, int index)
    {
        if (run.Ice is not { IsWithholding: true } ice)
        {
            // The members of the mean, or else all back to the last frame that passed.
            return block.Before(index, Math.Max(run.MeanMembers, 1 + (int)(run.Ice?.FailedInARow ?? 0)));
        }

        // What stopped the winds may lie far back, so empty frames stop them again. Then come the frames that have
        // passed since the last that failed, or else that frame, behind the one with which the screen compared it.
        return
        [
            .. Enumerable.Repeat(new Frame(), ice.FramesToStop),
            .. block.Before(index, ice.PassedInARow > 0 ? (int)ice.PassedInARow : 2),
        ];
    }

    /// <returns>The index of the first frame that is still to be sent.</returns>
    private int FeedPacket(AnswerChecker run, ReplayBlock block, int start)
    {
        FrameAnswer answer = Send(run, block, start);
        int end = start + answer.Results.Length;
        if (target.WasUpset)
        {
            AnswerChecker trial = run.BeginTrial(mayWithhold: IsGuarded);
            trial.Check(block, start, answer);
            if ((IsGuarded ? trial.Score.WithheldFrames : trial.Score.Wrong) > 0)
            {
                end = FeedUntilRepaired(run, trial, block, end);
                run.Score.AddUpset(trial.Score, IsGuarded);
                SendAgain(run, block, start, end);
                return end;
            }
        }

        run.Check(block, start, answer);
        return end;
    }

    /// <summary>The device must repair itself, and how wrong it is meanwhile is part of the report.</summary>
    private int FeedUntilRepaired(AnswerChecker run, AnswerChecker trial, ReplayBlock block, int next)
    {
        while (target.IsUpset && next < block.Count)
        {
            FrameAnswer answer = Send(run, block, next);
            trial.Check(block, next, answer);
            next += answer.Results.Length;
        }

        return next;
    }

    private void SendAgain(AnswerChecker run, ReplayBlock block, int start, int end)
    {
        Resume(run, block, start);
        while (start < end)
        {
            FrameAnswer answer = target.Process(block.Frames.AsMemory(start..end), Sending.Again);
            run.Check(block, start, answer);
            start += answer.Results.Length;
        }
    }

    /// <summary>
    /// Configuring clears what the device remembers of earlier frames. The frames that made it are sent again, so that
    /// the run goes on as if unbroken.
    /// </summary>
    private void Resume(AnswerChecker run, ReplayBlock block, int index)
    {
        target.Configure(run.Settings);
        _configured = run;
        Frame[] earlier = FramesRemembered(run, block, index);
        List<Retrieval> answers = [];
        while (answers.Count < earlier.Length)
        {
            answers.AddRange(target.Process(earlier.AsMemory(answers.Count), Sending.Again).Results);
        }

        run.RestartMean(earlier.Zip(answers));
    }

    private FrameAnswer Send(AnswerChecker run, ReplayBlock block, int start) =>
        target.Process(block.Frames.AsMemory(start..block.Count), run == _lead ? Sending.Lead : Sending.Plain);
}
