using System.Buffers.Binary;
using NadirWind.GroundLink.Channels;
using NadirWind.Link;

namespace NadirWind.Simulator.Faults;

/// <summary>
/// A line that damages bytes in both directions. The seed fixes what happens to the nth byte of each.
/// </summary>
internal sealed class FaultyChannel(IChannel line, FaultPlan plan, FaultTally tally) : IChannel
{
    private const int HeaderLength = 6;

    // The marker, and the primary header of a Frames request up to its length.
    private static readonly byte[] FalseStart = Convert.FromHexString("1ACFFC1D1103C000");

    private readonly Random _up = new(plan.Seed);
    private readonly Random _down = new(plan.Seed ^ 0x5EED);
    private readonly DamagedStream _upStream = new();
    private readonly DamagedStream _downStream = new();
    private readonly List<byte> _arrived = [];

    public TimeSpan ByteTime => line.ByteTime;

    public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
    {
        if (_arrived.Count == 0)
        {
            Damage(buffer.AsSpan(offset, line.Read(buffer, offset, count, timeout)), _down, _downStream, _arrived);
        }

        count = Math.Min(count, _arrived.Count);
        _arrived.CopyTo(0, buffer, offset, count);
        _arrived.RemoveRange(0, count);
        return count;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        List<byte> sent = new(count);
        Damage(buffer.AsSpan(offset, count), _up, _upStream, sent);
        line.Write([.. sent], 0, sent.Count);
    }

    public void Dispose() => line.Dispose();

    private static bool Strikes(Random random, int every) => every > 0 && random.Next(every) == 0;

    private void Damage(ReadOnlySpan<byte> bytes, Random random, DamagedStream stream, List<byte> damaged)
    {
        foreach (byte sound in bytes)
        {
            foreach (byte inserted in Strikes(random, plan.Insert) ? DrawInsertion(random) : [])
            {
                stream.MarkDamage();
                damaged.Add(stream.Add(inserted));
            }

            if (Strikes(random, plan.Drop))
            {
                tally.Drops++;
                stream.MarkDamage();
            }
            else if (Strikes(random, plan.Flip))
            {
                tally.Flips++;
                stream.MarkDamage();
                damaged.Add(stream.Add((byte)(sound ^ (1 << random.Next(8)))));
            }
            else
            {
                damaged.Add(stream.Add(sound));
            }
        }
    }

    // One insertion in four is the worst kind: the start of a packet, whose length swallows what follows.
    private byte[] DrawInsertion(Random random)
    {
        tally.Insertions++;
        if (random.Next(4) > 0)
        {
            return [(byte)random.Next(256)];
        }

        tally.FalseMarkers++;
        byte[] start = [.. FalseStart, 0, 0];
        int dataLength = random.Next(Protocol.MinLength, Protocol.MaxLength + 1) - HeaderLength - 1;
        BinaryPrimitives.WriteUInt16BigEndian(start.AsSpan(FalseStart.Length), (ushort)dataLength);
        return start;
    }
}
