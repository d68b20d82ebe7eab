using System.Buffers.Binary;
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
    private readonly TelemetryLosses _telemetry = new();
    private readonly AnswerLosses _answers = new();
    private readonly HashSet<UInt128> _seen = [];
    private readonly Queue<UInt128> _seenInOrder = [];
    private readonly List<(string Name, long Start)> _inputs = [];
    private long _unreadable;

    public long Packets { get; private set; }

    public long Repeats { get; private set; }

    public long Lost => _telemetry.Lost + _answers.Lost;

    /// <summary>How many starts of the device the telemetry comes from.</summary>
    public int Runs => _telemetry.Runs;

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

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
                Note(packet);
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
        if (Lost > 0)
        {
            yield return $"{Count(Lost, "packet")} lost, by the sequence numbers.";
        }

        if (_finder.DamagedBytes > 0)
        {
            (string name, long start) = _inputs.Last(input => input.Start <= _finder.FirstDamageAt);
            string where = $"byte {_finder.FirstDamageAt - start:N0}" + (_inputs.Count > 1 ? $" of {name}" : "");
            yield return $"{Count(_finder.DamagedBytes, "byte")} skipped as damaged, cut or foreign, in "
                + $"{Count(_finder.DamagedPlaces, "place")} from {where}.";
        }

        if (_unreadable > 0)
        {
            yield return $"{Count(_unreadable, "packet")} skipped, with a right CRC and fields that make no sense.";
        }
    }

    private void Note(Packet packet)
    {
        Packets++;
        if (TelemetryHead.IsIn(packet))
        {
            _telemetry.Add(TelemetryHead.Read(packet, out _));
            return;
        }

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

    /// <summary>A packet is known by its first 14 bytes, which hold all its numbers, and its CRC.</summary>
    private bool IsNew(Packet packet)
    {
        Span<byte> key = stackalloc byte[Protocol.MinLength];
        packet.Bytes.AsSpan(0, key.Length).CopyTo(key);
        packet.Bytes.AsSpan(^Protocol.CrcLength..).CopyTo(key[^Protocol.CrcLength..]);
        UInt128 identity = BinaryPrimitives.ReadUInt128BigEndian(key);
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
