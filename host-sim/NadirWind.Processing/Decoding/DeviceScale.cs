using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Scales;
using NadirWind.Records;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Decoding;

/// <summary>
/// Judges a device's sigma0 scale by the means of C - Ku in its telemetry. They are taken in the order that the device
/// made them, and not by their times, so a wrong clock hides nothing.
/// </summary>
public sealed class DeviceScale
{
    /// <summary>A level that lies further from the usual one is wrong, even if no change was seen.</summary>
    private const double OffScaleDb = 0.6;

    /// <summary>A level that lies this near to the usual one is right, whatever came before.</summary>
    private const double OnScaleDb = 0.15;

    /// <summary>The latest level is the median of up to this many means: a few hours of sea.</summary>
    private const int LatestMeans = 25;

    private readonly DeviceLog _device;
    private readonly ScaleBlock[] _blocks;
    private readonly IReadOnlyList<LevelChange> _changes;

    public DeviceScale(DeviceLog device)
    {
        (_device, _blocks) = (device, [.. device.ScaleBlocks]);
        _changes = ChangeFinder.Find([.. _blocks.Select((block, i) => new TimedMean(i, i, block.CLessKuDb))], LeastDb);
        int sinceChange = _blocks.Length - (_changes is [.., var last] ? (int)last.To : 0);
        int count = Math.Clamp(sinceChange, ChangeFinder.FewestValues, LatestMeans);
        double[] latest = [.. _blocks.TakeLast(count).Select(block => block.CLessKuDb).Order()];
        LevelDb = latest.Length < ChangeFinder.FewestValues ? double.NaN : latest[latest.Length / 2];
    }

    /// <summary>The latest level of C - Ku. NaN while there are too few means.</summary>
    public double LevelDb { get; }

    /// <summary>What needs attention now, as a clause. Null if nothing does.</summary>
    public string? Problem
    {
        get
        {
            double moved = _changes.Sum(change => change.Size);
            if (Math.Abs(moved) > OnScaleDb && OffUsualDb > OnScaleDb)
            {
                return $"its C - Ku has moved by {SourceInfo.Signed(moved)} dB since about {TimeAt(_changes[0].From)}";
            }

            return OffUsualDb > OffScaleDb ? $"its C - Ku is {DescribeLevel()}" : null;
        }
    }

    private double OffUsualDb => Math.Abs(LevelDb - RecordSurvey.UsualCLessKuDb);

    /// <summary>Such as "3.38 dB, and about 3.33 is usual".</summary>
    public string DescribeLevel() =>
        double.IsNaN(LevelDb)
            ? "not known yet: too few frames of moderate sea"
            : $"{LevelDb:F2} dB, and about {RecordSurvey.UsualCLessKuDb} is usual";

    /// <summary>A warning for each step and drift, or for a level that is wrong all along.</summary>
    public IEnumerable<Remark> Remarks()
    {
        const string WayOut = "Compare the winds with buoys or a model, and command a new --ku-offset or --c-offset.";
        foreach ((int index, LevelChange change) in _changes.Index())
        {
            string size = $"by {SourceInfo.Signed(change.Size)} dB";
            string what = change.IsDrift
                ? $"drifts {size} between {TimeAt(change.From)} and {TimeAt(change.To)}"
                : $"steps {size} at about {TimeAt(change.From)}{(change.MayBeDrift ? ", or drifts then" : "")}";
            double effect = ScaleChange.WindEffect(-change.Size, isKaBand: false);
            yield return new(
                $"{_device.Name}'s sigma0 scale has moved: C - Ku {what}. If it is Ku that moved, a moderate wind "
                    + $"comes out {Math.Abs(effect):F1} m/s {(effect > 0 ? "higher" : "lower")} after it. "
                    + WayOut,
                IsWarning: true,
                (_device.Id, "scale", index, change.Size > 0)
            );
        }

        if (_changes.Count == 0 && OffUsualDb > OffScaleDb)
        {
            string text = $"{_device.Name}'s sigma0 looks off the TOPEX scale: C - Ku is {DescribeLevel()}. {WayOut}";
            yield return new(text, IsWarning: true, (_device.Id, "scale"));
        }
    }

    /// <summary>A belt of rain can lift several means in a row, but not those of some hours.</summary>
    private static double LeastDb(LevelRun run) => run.Count < LatestMeans ? 0.3 : 0.2;

    /// <summary>A mean has the time of its last frame, so it begins at the time of the one before.</summary>
    private string TimeAt(double index) =>
        UtcSeconds.ToText(_blocks[Math.Max((int)index - 1, 0)].Time) is { Length: > 0 } time ? time : "an unknown time";
}
