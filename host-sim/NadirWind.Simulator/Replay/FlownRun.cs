using NadirWind.GroundLink.Telemetry;
using NadirWind.Records;
using NadirWind.Reference;
using NadirWind.Simulator.Boards;
using NadirWind.Tables.Checking;

namespace NadirWind.Simulator.Replay;

/// <summary>One kernel's run through one source, on boards that fly.</summary>
/// <remarks>
/// The telemetry promises the chain's values exactly, while the reference allows a wind its budget. So each frame also
/// goes through the chain in this process: the reference judges that answer, and the board's row must equal it.
/// </remarks>
internal sealed class FlownRun
{
    private readonly AnswerChecker _checker;
    private readonly WindChain _chain;
    private readonly WindResult _result = new();
    private readonly Queue<(double Latitude, double Longitude)> _latestPositions = new();
    private readonly (IFlyingBoard Board, RowChecker Rows)[] _boards;

    public FlownRun(AnswerChecker checker, params IFlyingBoard[] boards)
    {
        (_checker, _chain) = (checker, checker.Settings.CreateFirmware());
        _boards = [.. boards.Select(board => (board, new RowChecker(checker.Source, checker.Score, board.SendsMeans)))];
        foreach ((IFlyingBoard board, RowChecker rows) in _boards)
        {
            board.Telemetry.OnRow = rows.Check;
        }
    }

    /// <summary>
    /// Brings a chain that has had other frames to a known state, without a command. An empty frame ends the mean and
    /// leaves the screen nothing to compare with, and a few in a row stop the winds for ice.
    /// </summary>
    public void PlayEmptyFrames()
    {
        Frame empty = new();
        for (int i = 0; i < (_checker.Ice?.FramesToStop ?? 1); i++)
        {
            _chain.Process(empty, _result);
            _checker.Ice?.Apply(double.NaN, Retrieval.NoWind(Conditions.KuMissing));
            Play(empty, record: 0, new Observation(double.NaN), mean: null);
        }
    }

    public void Fly(ReplayBlock block, int index)
    {
        (Frame frame, Observation input) = (block.Frames[index], block.Observations[index]);
        _chain.Process(frame, _result);
        SuperObservation? mean = SuperObservation.Of(_chain.Average, index);
        _checker.Check(block, index, _checker.Reference.Retrieve(input), Units.ToRetrieval(_result), mean);
        Play(frame, block.Start + index + 1, input, mean);
    }

    public void Settle() => Array.ForEach(_boards, flown => flown.Board.Settle());

    /// <summary>Asks for the last rows.</summary>
    public void Flush() => Array.ForEach(_boards, flown => flown.Board.Flush());

    /// <summary>After <see cref="Flush"/>, any row that has not come is missing.</summary>
    public void CountMissingRows() => Array.ForEach(_boards, flown => flown.Rows.End(flown.Board.SendsMeans));

    private void Play(Frame frame, long record, Observation input, SuperObservation? mean)
    {
        double latitude = Units.ToDegrees(frame.LatitudeMicroDeg);
        SentRow row = new(
            Units.ToSeconds(frame.TimeMs),
            Math.Abs(latitude) <= 90 ? latitude : double.NaN,
            Units.ToDegrees(frame.LongitudeMicroDeg),
            Units.ToRetrieval(_result, remainderTenthMmPerS: 0)
        );
        _latestPositions.Enqueue((row.Latitude, row.Longitude));
        if (_latestPositions.Count > _checker.Settings.AverageLength)
        {
            _latestPositions.Dequeue();
        }

        DueRow due = new(record, input, row);
        DueRow? dueMean = mean is { } complete ? due with { Row = RowOf(complete) } : null;
        foreach ((IFlyingBoard board, RowChecker rows) in _boards)
        {
            rows.Expect(due, dueMean);
            board.Play(frame);
        }
    }

    /// <summary>Longitudes count from the first, so that the members may cross the date line.</summary>
    private SentRow RowOf(SuperObservation mean)
    {
        double first = _latestPositions.Peek().Longitude;
        double EastOfFirst(double longitude) => Longitudes.Wrap(Math.Round(longitude - first, 6));
        return new(
            mean.Time,
            _latestPositions.Average(position => position.Latitude),
            Longitudes.Wrap(first + _latestPositions.Average(position => EastOfFirst(position.Longitude))),
            mean.Mean
        );
    }
}
