using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Recordings;

/// <summary>Counts the packets that are missing from a device's answers to a host.</summary>
/// <remarks>
/// Each kind of packet has its own sequence count, which shows a loss only when another of that kind follows. The
/// request numbers show the rest. A host asks again for housekeeping or a refusal and gets a new one, so their counts
/// prove nothing.
/// </remarks>
internal sealed class AnswerLosses
{
    private const int SequenceCount = 1 << 14;

    // A session starts with housekeeping, at a request number that is drawn at random.
    private const int LongestRequestGap = 1000;

    private readonly Dictionary<Apid, int> _sequences = [];
    private int? _request;
    private long _sequenceGaps;
    private long _requestGaps;

    /// <summary>At least this many.</summary>
    public long Lost => Math.Max(_sequenceGaps, _requestGaps);

    /// <param name="packet">No repeat.</param>
    public void Add(Packet packet)
    {
        int step = _request is { } last ? (short)(packet.Request - last) : 0;
        if (packet.Apid == Apid.Housekeeping && Math.Abs(step) > LongestRequestGap)
        {
            _sequences.Clear();
            step = 0;
        }

        bool isCounted = packet.Apid is Apid.Records or Apid.Results or Apid.SuperObservation or Apid.WindErrors;
        if (step < 0 && step >= -LongestRequestGap)
        {
            // It is late, and was counted as lost.
            _sequenceGaps -= isCounted && _sequenceGaps > 0 ? 1 : 0;
            _requestGaps -= _requestGaps > 0 ? 1 : 0;
            return;
        }

        _request = packet.Request;
        _requestGaps += Math.Max(step - 1, 0);
        if (isCounted)
        {
            Follow(packet, step);
        }
    }

    private void Follow(Packet packet, int requestStep)
    {
        if (_sequences.TryGetValue(packet.Apid, out int last))
        {
            int gap = (packet.Sequence - last - 1) & (SequenceCount - 1);
            if (gap < SequenceCount / 2)
            {
                _sequenceGaps += gap;
            }
            else if (requestStep == 0 && packet.Apid == Apid.SuperObservation)
            {
                // An answer that is sent again fills the holes in its first sending.
                _sequenceGaps -= _sequenceGaps > 0 ? 1 : 0;
                return;
            }
            else
            {
                // The device has restarted.
                _sequences.Clear();
            }
        }

        _sequences[packet.Apid] = packet.Sequence;
    }
}
