using System.IO.Hashing;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;

namespace NadirWind.GroundLink.Recordings;

/// <summary>
/// Turns the bytes of a downlink into the device's packets, each once, and keeps the account of what went wrong. Its
/// inputs are one stream, so a packet may span two files, and two files may overlap.
/// </summary>
public sealed class Reception
{
    // Fewer than the request numbers, after all of which an answer could truly be the same again.
    private const int RememberedPackets = 60_000;

    private readonly PacketFinder _finder = new();
    private readonly AnswerLosses _answers = new();
    private readonly HashSet<UInt128> _seen = [];
    private readonly Queue<UInt128> _seenInOrder = [];

    // The first stands for the bytes of a caller that names no input.
    private readonly List<(string Name, long Start)> _inputs = [("the downlink", 0)];
    private long _unreadable;

    public long Packets { get; private set; }

    public long Repeats { get; private set; }

    /// <summary>Of the device's answers to a host. Telemetry has its own numbers, which its decoder follows.</summary>
    public long LostAnswers => _answers.Lost;

    /// <summary>The next bytes come from this input.</summary>
    public void Begin(string name) => _inputs.Add((name, _finder.BytesRead));

    /// <param name="use">
    /// Gets each new packet. It may throw <see cref="InvalidDataException"/> for one that it cannot read.
    /// </param>
    /// <exception cref="InputException">The packets are of a later release.</exception>
    public void Add(ReadOnlySpan<byte> bytes, Action<Packet> use)
    {
        foreach (Packet packet in _finder.Add(bytes).Where(packet => !packet.IsRequest))
        {
            if (!IsNew(packet))
            {
                Repeats++;
                continue;
            }

            try
            {
                Packets++;
                if (!TelemetryHead.IsIn(packet))
                {
                    NoteAnswer(packet);
                }

                use(packet);
            }
            catch (InvalidDataException)
            {
                _unreadable++;
            }
            catch (NotSupportedException error)
            {
                throw new InputException($"{_inputs[^1].Name}: {error.Message}. Use a later NadirWind.", error);
            }
        }
    }

    public void End() => _finder.End();

    /// <summary>What was lost, a line each.</summary>
    public IEnumerable<string> Findings()
    {
        if (LostAnswers > 0)
        {
            yield return $"{Plural.Of(LostAnswers, "packet")} lost, by the sequence numbers.";
        }

        if (_finder.DamagedBytes > 0)
        {
            (string name, long start) = _inputs.Last(input => input.Start <= _finder.FirstDamageAt);
            string where = $"byte {_finder.FirstDamageAt - start:N0}" + (_inputs.Count > 2 ? $" of {name}" : "");
            yield return $"{Plural.Of(_finder.DamagedBytes, "byte")} skipped as damaged, cut or foreign, in "
                + $"{Plural.Of(_finder.DamagedPlaces, "place")} from {where}.";
        }

        if (_unreadable > 0)
        {
            yield return $"{Plural.Of(_unreadable, "packet")} skipped, with a right CRC and fields that make no sense.";
        }
    }

    private void NoteAnswer(Packet packet)
    {
        if (
            packet.Apid == Apid.Housekeeping
            && Housekeeping.VersionOf(packet) is int version
            && !Housekeeping.IsKnown(version)
        )
        {
            throw new NotSupportedException(
                $"this is protocol version {version}, and this release reads versions {Protocol.FirstVersion} to "
                    + $"{Protocol.Version}"
            );
        }

        _answers.Add(packet);
    }

    private bool IsNew(Packet packet)
    {
        UInt128 identity = XxHash128.HashToUInt128(packet.Bytes);
        if (!_seen.Add(identity))
        {
            return false;
        }

        _seenInOrder.Enqueue(identity);
        if (_seenInOrder.Count > RememberedPackets)
        {
            _seen.Remove(_seenInOrder.Dequeue());
        }

        return true;
    }
}
