using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;

namespace NadirWind.Simulator.Faults;

/// <summary>
/// Flips bits in a device's tables, one at a time, and holds it to repairing each within a pass of its scan. Flips bits
/// in its chain and restarts it, too.
/// </summary>
internal sealed class DeviceFaults
{
    // The protocol promises that the scan checks this many words for each of a host's frames.
    private const int ScanWords = 32;

    // The numbers of the chain that the protocol lets a host strike, and the bits that even the shortest of them has.
    private const int ChainNumbers = 18;
    private const int ChainBits = 16;
    private const int WordBits = 32;

    private readonly DeviceClient _client;
    private readonly FaultPlan _plan;
    private readonly FaultTally _tally;
    private readonly IReadOnlyList<HeldTable> _tables;
    private readonly Random _random;
    private readonly int _passFrames;
    private long _frames;
    private long _nextUpset;
    private long _nextState;
    private long _nextReset;
    private long _upsetAt;
    private int _repairs;

    public DeviceFaults(DeviceClient client, FaultPlan plan, FaultTally tally)
    {
        (_client, _plan, _tally, _tables) = (client, plan, tally, client.State.Tables);
        _random = new Random(plan.Seed ^ 0xB17);
        _passFrames = _tables.Sum(table => (table.Words + ScanWords - 1) / ScanWords);
        (_nextUpset, _nextReset, _nextState) = (Draw(plan.Upset), Draw(plan.Reset), Draw(plan.State));
    }

    /// <summary>The table that has a flipped bit now.</summary>
    public TableId? Upset { get; private set; }

    /// <summary>Injects what has come due.</summary>
    /// <returns>How many frames may be sent before this is called again.</returns>
    public int Strike()
    {
        if (_frames >= _nextReset)
        {
            _tally.Resets++;
            _nextReset = Draw(_plan.Reset);
            _client.Restart();
        }

        if (Upset is null && _frames >= _nextUpset)
        {
            FlipTableBit();
        }

        if (_frames >= _nextState)
        {
            _tally.StateUpsets++;
            _nextState = Draw(_plan.State);
            _client.FlipChainBit(_random.Next(ChainNumbers), _random.Next(ChainBits));
        }

        long next = Math.Min(Math.Min(_nextReset, _nextState), Upset is null ? _nextUpset : _upsetAt + _passFrames);
        return (int)Math.Clamp(next - _frames, 1, int.MaxValue);
    }

    /// <param name="frames">How many more have been answered. 0 for a Configure, which checks every table.</param>
    /// <param name="repairs">The device's count, of which the low 16 bits are used.</param>
    public void Note(int frames, long repairs)
    {
        _frames += frames;
        if ((ushort)repairs != _repairs)
        {
            (_repairs, Upset) = ((ushort)repairs, null);
        }
        else if (Upset is { } table && (frames == 0 || _frames - _upsetAt >= _passFrames))
        {
            throw _client.Failure(
                $"a bit flipped in table {(int)table} was not repaired within a pass of the scan, {_passFrames} frames"
            );
        }
    }

    /// <summary>Each word of each table has the same chance.</summary>
    private void FlipTableBit()
    {
        int word = _random.Next(_tables.Sum(table => table.Words));
        int index = 0;
        for (; word >= _tables[index].Words; index++)
        {
            word -= _tables[index].Words;
        }

        _client.FlipBit(_tables[index].Id, word, _random.Next(WordBits));
        _tally.Upsets++;
        (Upset, _upsetAt, _nextUpset) = (_tables[index].Id, _frames, Draw(_plan.Upset));
    }

    // Geometric, so that each frame has the same chance.
    private long Draw(int every) =>
        every == 0
            ? long.MaxValue
            : _frames + 1 + (long)(Math.Log(1 - _random.NextDouble()) / Math.Log(1 - (1.0 / every)));
}
