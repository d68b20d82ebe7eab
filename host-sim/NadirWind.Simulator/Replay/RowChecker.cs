using NadirWind.GroundLink.Telemetry;
using NadirWind.Records;
using NadirWind.Reference;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>A row that the telemetry must give.</summary>
/// <param name="Record">That of its last frame, counted from 1 in the source.</param>
internal sealed record DueRow(long Record, Observation Input, SentRow Row);

/// <summary>
/// Holds the rows that a board sends against those that are due, in order. After a row that is missing, doubled or
/// wrong it finds its place again, so that one fault is counted once.
/// </summary>
/// <param name="isForMeans">Whether the board sends only means, where that is known.</param>
internal sealed class RowChecker(string source, ReplayScore score, bool? isForMeans)
{
    // What the telemetry promises. They are stated here again, so that a change to the firmware's own cannot pass.
    private const double TimeToleranceSeconds = 0.020;
    private const double PositionToleranceKm = 2;

    // Times are whole milliseconds and values whole steps, so this only covers the rounding of a double.
    private const double Slack = 1e-6;

    // More rows than the longest packet holds.
    private const int RememberedRows = 10_000;

    private readonly Queue<DueRow> _frames = new();
    private readonly Queue<DueRow> _means = new();
    private readonly Queue<DueRow> _done = new();

    // A board sends frames or means, and its first row says which.
    private bool? _sendsMeans = isForMeans;

    // The row in whose place a wrong one came. If it comes next after all, the wrong one was an extra one.
    private DueRow? _displaced;

    private Queue<DueRow> Due => _sendsMeans == true ? _means : _frames;

    /// <summary>Whether the row has the values exactly, and the time and position as nearly as is promised.</summary>
    /// <param name="valueSteps">By how many of its steps a value may differ.</param>
    public static bool Agree(in SentRow due, in SentRow sent, int valueSteps = 0) =>
        Judge.Agree(due.Time, sent.Time, TimeToleranceSeconds + Slack)
        && ValuesAgree(due.Values, sent.Values, valueSteps)
        && DistanceKm(due, sent) <= PositionToleranceKm;

    /// <param name="mean">The super-observation that the frame completes, if any.</param>
    public void Expect(DueRow frame, DueRow? mean)
    {
        if (_sendsMeans != true)
        {
            _frames.Enqueue(frame);
        }

        if (_sendsMeans != false && mean is not null)
        {
            _means.Enqueue(mean);
        }
    }

    public void Check(SentRow row, bool isMean)
    {
        _sendsMeans ??= isMean;
        score.AddRow();
        (DueRow? displaced, _displaced) = (_displaced, null);
        if (displaced is not null && Agrees(displaced, row))
        {
            return;
        }

        int place = Due.TakeWhile(due => !Agrees(due, row)).Count();
        if (place < Due.Count)
        {
            CountMissing(place);
            _done.Enqueue(Due.Dequeue());
            if (_done.Count > RememberedRows)
            {
                _done.Dequeue();
            }
        }
        else if (_done.LastOrDefault(done => Agrees(done, row)) is { } doubled)
        {
            AddWrong(doubled, row, "its row came twice");
        }
        else if (Due.Count == 0)
        {
            AddWrong(new(0, new(double.NaN), row), row, $"a row came for no frame: {ReplayText.Describe(row.Values)}");
        }
        else
        {
            _displaced = Due.Dequeue();
            AddWrong(_displaced, row, DescribeDifference(_displaced.Row, row));
        }
    }

    /// <summary>Says that the board has sent all that it will.</summary>
    /// <param name="sendsMeans">What it was set up to send, where that is known.</param>
    public void End(bool? sendsMeans)
    {
        _sendsMeans ??= sendsMeans;
        bool mayBeSound = _sendsMeans is null && _means.Count == 0;
        CountMissing(Due.Count, mayBeSound ? ". If the board sends only means, give records that complete one" : "");
    }

    private static bool ValuesAgree(in Retrieval due, in Retrieval sent, int steps) =>
        due.Flags == sent.Flags
        && Judge.Agree(due.Wind, sent.Wind, (steps / Units.PerWind) + Slack)
        && Judge.Agree(due.Error, sent.Error, (steps / Units.PerWind) + Slack)
        && Judge.Agree(due.FrictionVelocity, sent.FrictionVelocity, (steps / Units.PerFine) + Slack)
        && Judge.Agree(due.Stress, sent.Stress, (steps / Units.PerFine) + Slack);

    /// <summary>NaN where only one of the two has a latitude, or a longitude.</summary>
    private static double DistanceKm(in SentRow due, in SentRow sent)
    {
        static (double Due, double Sent) Pair(double due, double sent) =>
            double.IsNaN(due) && double.IsNaN(sent) ? (0, 0) : (due, sent);
        (double Due, double Sent) latitudes = Pair(due.Latitude, sent.Latitude);
        (double Due, double Sent) longitudes = Pair(due.Longitude, sent.Longitude);
        return Sphere.DistanceKm(latitudes.Due, longitudes.Due, latitudes.Sent, longitudes.Sent);
    }

    private static string DescribeDifference(SentRow due, SentRow sent)
    {
        if (!Judge.Agree(due.Time, sent.Time, TimeToleranceSeconds + Slack))
        {
            string time = double.IsNaN(sent.Time) ? "no time" : $"the time {UtcSeconds.ToText(sent.Time)}";
            return $"its row has {time}, which must be right within {TimeToleranceSeconds} s";
        }

        return DistanceKm(due, sent) <= PositionToleranceKm
            ? $"its row has {ReplayText.Describe(sent.Values)}, and should have {ReplayText.Describe(due.Values)}"
            : $"its row lies at {sent.Latitude:F4}, {sent.Longitude:F4}, and should lie within "
                + $"{PositionToleranceKm} km of {due.Latitude:F4}, {due.Longitude:F4}";
    }

    // A board's float kernel may round the other way.
    private bool Agrees(DueRow due, SentRow row) => Agree(due.Row, row, score.Kernel == KernelKind.Float ? 1 : 0);

    private void CountMissing(int rows, string advice = "")
    {
        for (int i = 0; i < rows; i++)
        {
            AddWrong(Due.Dequeue(), default, $"its row is missing{advice}");
        }
    }

    private void AddWrong(DueRow due, SentRow sent, string fault) =>
        score.AddWrong(
            new(source, due.Record, due.Row.Time, due.Input, due.Row.Values, sent.Values)
            {
                IsMean = _sendsMeans == true,
                RowFault = fault,
            }
        );
}
