using System.Diagnostics;
using NadirWind.Link;

namespace NadirWind.GroundLink.Commands;

/// <summary>Learns how long each kind of request takes, to tell when one should be sent again.</summary>
/// <remarks>
/// After a repeat, nothing says which sending was answered, so the time teaches nothing (Karn's rule). A second answer
/// does: it shows that the device was slow, and the request not lost.
/// </remarks>
internal sealed class ResendTimer(TimeSpan patience)
{
    /// <summary>Longer than the silence after which a device gives up on a false start.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(2 * Device.IdleMs);

    // On a noisy line silence most often means a damaged request, which waiting does not repair.
    private const double Backoff = 2;
    private const double NoisyBackoff = 1.25;

    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(10);

    private readonly Dictionary<Apid, TimeSpan> _usualTimes = [];
    private Apid _apid;
    private long _firstSent;
    private long _lastSent;
    private bool _wasDamaged;
    private (int Request, Apid Apid, TimeSpan Taken)? _perhapsSlow;

    /// <summary>How long the line may be quiet before the request is sent again.</summary>
    public TimeSpan Wait { get; private set; }

    public void Begin(Apid apid)
    {
        (_apid, _wasDamaged) = (apid, false);
        _firstSent = _lastSent = Stopwatch.GetTimestamp();
        Wait = Least(_usualTimes.TryGetValue(apid, out TimeSpan usual) ? (2 * usual) + Margin : LongestWait, patience);
    }

    public void Retry(bool isAnswerDamaged, bool isLineNoisy)
    {
        _lastSent = Stopwatch.GetTimestamp();
        _wasDamaged |= isAnswerDamaged;
        if (!isAnswerDamaged && Wait < LongestWait)
        {
            Wait = Least(Wait * (isLineNoisy ? NoisyBackoff : Backoff), LongestWait);
        }
    }

    public void End(int request)
    {
        TimeSpan sinceLast = Stopwatch.GetElapsedTime(_lastSent);
        bool wasRepeated = _lastSent != _firstSent;
        _perhapsSlow = wasRepeated && !_wasDamaged ? (request, _apid, Stopwatch.GetElapsedTime(_firstSent)) : null;
        if (!_usualTimes.TryGetValue(_apid, out TimeSpan usual))
        {
            _usualTimes[_apid] = Least(sinceLast, LongestWait);
        }
        else if (!wasRepeated)
        {
            _usualTimes[_apid] = ((3 * usual) + sinceLast) / 4;
        }
    }

    /// <summary>Takes in a packet that answers an earlier request.</summary>
    public void NoteLateAnswer(int request, bool isLineNoisy)
    {
        if (_perhapsSlow is { } earlier && earlier.Request == request)
        {
            // Noise can hold a request up behind a false start, so there a late answer says little of the device.
            TimeSpan longer = _usualTimes[earlier.Apid] * NoisyBackoff;
            _usualTimes[earlier.Apid] = isLineNoisy ? Least(earlier.Taken, longer) : earlier.Taken;
            _perhapsSlow = null;
        }
    }

    private static TimeSpan Least(TimeSpan one, TimeSpan other) => one < other ? one : other;
}
