using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>
/// Counts the telemetry packets that are missing between those that came, in whatever order they came. Each run has
/// its own numbers, so a reset of the device is no loss.
/// </summary>
internal sealed class TelemetryLosses
{
    // For each run, the stretches of numbers that came, in rising order.
    private readonly Dictionary<int, List<(long First, long Last)>> _runs = [];
    private long _lostInEndedRuns;

    public long Lost => _lostInEndedRuns + _runs.Values.Sum(Gaps);

    public int Runs { get; private set; }

    /// <param name="head">Of a packet that is no repeat.</param>
    public void Add(TelemetryHead head)
    {
        if (head.Run == TelemetryFormat.NoRun)
        {
            return;
        }

        long number = head.Number;
        List<(long First, long Last)> stretches = _runs.GetValueOrDefault(head.Run) ?? [];
        int before = stretches.FindLastIndex(stretch => stretch.First <= number);
        bool isTaken = before >= 0 && number <= stretches[before].Last;
        if (stretches.Count == 0 || isTaken)
        {
            // Another packet under a number that is taken belongs to a later run of the same name.
            _lostInEndedRuns += Gaps(stretches);
            _runs[head.Run] = [(number, number)];
            Runs++;
        }
        else if (before >= 0 && stretches[before].Last == number - 1)
        {
            stretches[before] = (stretches[before].First, number);
        }
        else
        {
            stretches.Insert(before + 1, (number, number));
        }
    }

    private static long Gaps(List<(long First, long Last)> stretches) =>
        stretches.Zip(stretches.Skip(1), (earlier, later) => later.First - earlier.Last - 1).Sum();
}
