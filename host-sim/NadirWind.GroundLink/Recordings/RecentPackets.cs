using System.IO.Hashing;
using NadirWind.GroundLink.Packets;

namespace NadirWind.GroundLink.Recordings;

/// <summary>The latest packets, known by a hash of their bytes. Each may carry a number of the caller's.</summary>
public sealed class RecentPackets
{
    // Fewer than the request numbers, after all of which an answer could truly be the same again.
    private const int MostPackets = 60_000;

    private readonly Dictionary<UInt128, long> _numbers = [];
    private readonly Queue<UInt128> _oldestFirst = [];

    /// <summary>Null for a packet that is not among them.</summary>
    public long? NumberOf(Packet packet) =>
        _numbers.TryGetValue(XxHash128.HashToUInt128(packet.Bytes), out long number) ? number : null;

    /// <summary>False for a packet that is among them already.</summary>
    public bool TryAdd(Packet packet) => TryAdd(XxHash128.HashToUInt128(packet.Bytes), number: 0);

    /// <summary>Adds those of another's packets that are new here, all with one number.</summary>
    public void Include(RecentPackets others, long number)
    {
        foreach (UInt128 hash in others._oldestFirst)
        {
            TryAdd(hash, number);
        }
    }

    private bool TryAdd(UInt128 hash, long number)
    {
        if (!_numbers.TryAdd(hash, number))
        {
            return false;
        }

        _oldestFirst.Enqueue(hash);
        if (_oldestFirst.Count > MostPackets)
        {
            _numbers.Remove(_oldestFirst.Dequeue());
        }

        return true;
    }
}
