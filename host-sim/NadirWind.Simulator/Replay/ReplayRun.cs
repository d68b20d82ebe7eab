using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Simulator.Boards;
using NadirWind.Simulator.Faults;
using NadirWind.Simulator.Targets;
using NadirWind.Tables.Comparing;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>
/// One whole replay: it reaches the target, chooses the runs, and takes the sources and the checks through.
/// </summary>
/// <param name="files">With none, it takes the synthetic pass.</param>
/// <param name="stop">Ends it early, with what has been found so far.</param>
public sealed class ReplayRun(
    ReplayPlan plan,
    RecordBatch files,
    IReadOnlyList<RunObserver> observers,
    CancellationToken stop
)
{
    private readonly Replayer _replayer = new(observers, stop);
    private readonly FurtherChecks _checks = new(stop);
    private IReadOnlyList<AlgorithmRecipe> _algorithms = plan.Algorithms ?? Catalog.Algorithms;
    private KernelKind[] _kernels = plan.Kernel is { } kernel ? [kernel] : [KernelKind.Fixed, KernelKind.Float];
    private ChainSettings _settings = plan.Settings;
    private IFeeder? _feeder;
    private PacketRecording? _recording;

    public Action<string>? Notice { get; init; }

    /// <summary>Is told what a device says of itself, before the first frame.</summary>
    public Action<Housekeeping>? Connected { get; init; }

    /// <summary>The link in use, if any.</summary>
    public LinkTarget? Link { get; private set; }

    /// <summary>How much is done, from 0 to 1. Any thread may ask.</summary>
    public double Fraction
    {
        get
        {
            // The further checks count as one more source, and a paced replay spends its time on the first.
            bool isPaced = plan.Link.Rate is not null;
            int syntheticParts = isPaced ? 1 : Sources.Count + (ChecksEverything ? 1 : 0);
            double done = _replayer.CountDone(isPaced) + _checks.Fraction;
            return Math.Min(1, done / (IsSynthetic ? syntheticParts : files.Files.Count));
        }
    }

    // A device may narrow the algorithms, and with them the synthetic passes.
    private ReplaySources Sources => new(files, _algorithms);

    private bool IsSynthetic => Sources.IsSynthetic;

    /// <summary>With nothing chosen by the user, a replay checks all that the firmware can do.</summary>
    private bool ChecksEverything => IsSynthetic && plan.Algorithms is null && !plan.IsFlight;

    /// <summary>
    /// A target that fails is part of the outcome, so that a CI server gets its report whatever happens.
    /// </summary>
    /// <param name="downlink">Receives the device's packets.</param>
    public ReplayOutcome Execute(Stream? downlink)
    {
        _recording = downlink is null ? null : new(downlink);
        bool isDirect =
            plan.Link is { Address: LinkAddress.Local, Rate: null }
            && plan.Link.Faults == FaultPlan.None
            && downlink is null;
        try
        {
            if (plan.Altimeter is { } altimeter)
            {
                FlyOnBoard(altimeter);
            }
            else if (plan.IsFlight)
            {
                Fly(new FlightFeeder(_settings.Tables, wired: null, plan.Link.Rate, stop) { Recording = _recording });
                _checks.CheckFlight(_settings.Tables, _replayer.Scores);
            }
            else if (isDirect)
            {
                ReplayLocally();
            }
            else
            {
                ReplayOverLink();
            }

            if (plan.SamplesPerFrame is not null || (isDirect && ChecksEverything))
            {
                _checks.CheckCompression(plan.SamplesPerFrame ?? CompressionCheck.UsualLength);
            }

            return Conclude(isCutShort: stop.IsCancellationRequested);
        }
        catch (OperationCanceledException)
        {
            return Conclude(isCutShort: true);
        }
        catch (InputException error)
        {
            return Conclude(isCutShort: true) with { SetupFailure = error.Message };
        }
        catch (LinkException error)
        {
            bool hasBegun = _replayer.Sources.Count > 0;
            long unanswered = hasBegun ? _replayer.UnansweredFrames : Sources.CountFirstFrames(error, CountRuns);
            int begun = hasBegun || unanswered == 0 ? _replayer.Sources.Count : 1;
            return Conclude(isCutShort: true) with
            {
                LinkFailure = error.Message,
                UnansweredFrames = unanswered,
                SkippedFiles = CountSkipped(begun),
            };
        }
    }

    private void ReplayLocally()
    {
        _feeder = new LocalFeeder(plan.Settings.Tables);
        ReplayAll(_feeder);
        _checks.CheckBatches(_feeder.Tables, _replayer.Scores);
        _checks.CheckFlight(_feeder.Tables, _replayer.Scores);
        if (ChecksEverything)
        {
            // On a device, settings reach the chain through packets and the guarded instrument, so those are tried too.
            using LinkTarget device = new(plan.Link.OpenChannel(), plan.Link, stop: stop);
            device.Open(_feeder.Tables);
            _checks.CheckOptions([_feeder, new LinkFeeder(device)], _replayer.Scores);
        }
    }

    private void ReplayOverLink()
    {
        using LinkTarget target = new(plan.Link.OpenChannel(), plan.Link, _recording, stop);
        Link = target;
        target.Open(plan.Settings.Tables);
        target.Client.CheckCanTake(plan.Settings.ToConfiguration());
        ChooseRuns(target.Client.State);
        Connected?.Invoke(target.Client.State);
        _feeder = new LinkFeeder(target);
        try
        {
            ReplayAll(_feeder);
            if (ChecksEverything)
            {
                // The device is left with the user's settings, and not with those of a check.
                Configuration last = target.Client.State.Configuration;
                _checks.CheckOptions([_feeder], _replayer.Scores);
                target.Configure(last);
            }
        }
        catch (OperationCanceledException)
        {
            target.Finish();
            throw;
        }

        target.Finish();
    }

    private void FlyOnBoard(LinkAddress altimeter)
    {
        using WiredBoard board = new(plan.Link, altimeter);
        Link = board.Target;
        board.Telemetry.OnPacket = _recording is null ? null : _recording.Add;
        board.Connect(plan.Settings.Tables);
        _settings = BoardSettings.Follow(plan, board.Settings);
        (_algorithms, _kernels) = ([_settings.Algorithm], [_settings.Kernel]);
        Connected?.Invoke(board.Target.Client.State);
        Notice?.Invoke(
            $"{plan.Link.Address.Text}: the board flies "
                + $"{string.Join(", ", board.Settings.Steps.Prepend(_settings.Algorithm.Name))}. "
                + "The reference follows its settings, and sigma0 is sent on the scale that its offsets expect."
        );
        board.TakeEarlierRows();
        Fly(new FlightFeeder(board.Target.Tables, board, plan.Link.Rate, stop));
    }

    /// <summary>The last rows are judged after Ctrl-C too.</summary>
    private void Fly(FlightFeeder feeder)
    {
        _feeder = feeder;
        try
        {
            ReplayAll(feeder);
        }
        catch (OperationCanceledException)
        {
            feeder.Finish();
            throw;
        }

        feeder.Finish();
    }

    /// <summary>Narrows the runs to what the device has, and says what that is.</summary>
    private void ChooseRuns(Housekeeping device)
    {
        string name = plan.Link.Address.Text;
        AlgorithmRecipe[] held = [.. Catalog.Algorithms.Where(algorithm => device.Find(algorithm) is not null)];
        foreach (AlgorithmRecipe algorithm in plan.Algorithms ?? held.DefaultIfEmpty(Catalog.Default))
        {
            DeviceSettings.CheckHas(name, device, algorithm.Id, plan.Kernel);
        }

        bool hasFloat = device.Has(Offers.FloatKernels);
        bool isPaced = plan.Link.Rate is not null;
        _algorithms = plan.Algorithms
            ?? [.. held.OrderByDescending(algorithm => isPaced && algorithm == Catalog.Default)];
        _kernels = hasFloat ? _kernels : [KernelKind.Fixed];

        string others = string.Join(", ", device.Tables.Where(table => !table.IsBuiltIn).Select(table => table.Name));
        string tables =
            others.Length == 0 ? "built-in tables" : $"its own tables for {others}, which the reference follows";
        string kernels = hasFloat ? "fixed and float" : "fixed";
        Notice?.Invoke(
            $"{name}: {kernels} kernels of {string.Join(", ", held.Select(algorithm => algorithm.Name))}; {tables}"
        );
        if (isPaced && _algorithms.Count * _kernels.Length > 1)
        {
            Notice?.Invoke($"The first kernel runs at {plan.Link.Rate} Hz, and the others follow at full speed.");
        }
    }

    private void ReplayAll(IFeeder feeder)
    {
        // A read from a pipe cannot be cancelled, so it is left behind on a thread of its own.
        Task walk = Task.Factory.StartNew(
            () => Sources.ForEach(Replay, announces: true),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            Task.WaitAny([walk], stop);
        }
        catch (OperationCanceledException)
        {
            _replayer.WaitUntilStopped();
            throw;
        }

        walk.GetAwaiter().GetResult();

        // The synthetic pass comes a second time as Ka band, and is paced and recorded only once.
        void Replay(IRecordSource source) =>
            _replayer.Replay(
                source,
                feeder,
                RunsFor(source.Info, Notice),
                hasLead: !IsSynthetic || _replayer.Sources.Count == 0
            );
    }

    /// <summary>A flying board has one algorithm and one kernel, known or not.</summary>
    private int CountRuns(SourceInfo source) => plan.Altimeter is null ? RunsFor(source, notice: null).Length : 1;

    private ChainSettings[] RunsFor(SourceInfo source, Action<string>? notice) =>
        [
            .. source
                .Runnable(_algorithms, notice)
                .SelectMany(algorithm =>
                    _kernels.Select(kernel => _settings with { Algorithm = algorithm, Kernel = kernel })
                ),
        ];

    /// <summary>A file that failed after its first records is both begun and unread.</summary>
    private int CountSkipped(int begun)
    {
        int neverBegun = files.Failures.Count(file => !_replayer.Sources.Any(source => source.Name == file));
        return Math.Max(0, files.Files.Count - begun - neverBegun);
    }

    private ReplayOutcome Conclude(bool isCutShort)
    {
        // A kernel has not failed for want of a wind if the replay ended, or its files failed, before one could come.
        bool IsUntried(ReplayScore score) =>
            score is { Winds: 0, Wrong: 0 } && (isCutShort || (score.Frames == 0 && files.Failures.Count > 0));

        bool IsAskedFor(CheckScore check) => ChecksEverything || plan.IsFlight || check.Name == CompressionCheck.Name;

        return new(plan.Link.Address.Text, [.. _replayer.Scores.Where(score => !IsUntried(score))])
        {
            IsSynthetic = IsSynthetic,
            Checks = [.. _checks.Scores.Where(check => check.Frames > 0 && (IsAskedFor(check) || !check.Passed))],
            Sources = [.. _replayer.Sources],
            UnreadFiles = [.. files.Failures.Select(file => new UnreadFile(file, files.Causes[file]))],
            IsInterrupted = stop.IsCancellationRequested,
            OutputFailures = _recording?.Failure is { } failure ? [failure] : [],
            Tables = _feeder?.Tables,
            TableChanges = TableChange.FromBuiltIn(_feeder?.Tables.All ?? []),
            RequiresBuiltInTables = plan.RequiresBuiltInTables,
            Link = Link?.Report,
        };
    }
}
