using System.Runtime.CompilerServices;

namespace NadirWind.Records.Altimeter;

/// <summary>
/// Finds the records that repeat the one before, as where two downlinks or two versions of a pass were merged and
/// sorted. A source's blocks must come in order.
/// </summary>
public sealed class Duplicates
{
    /// <summary>Up to here, a record with the same place and the same values is a copy with a rounded time.</summary>
    private const double SameSecond = 0.5;

    /// <summary>About 100 m, less than a satellite flies between records at 40 Hz.</summary>
    private const double SamePlaceDegrees = 0.001;

    private readonly List<int> _found = [];
    private TimeAndPlace _last = new(double.NaN, 0, 0);
    private Measured _lastValues;

    /// <summary>How many have been found in all blocks.</summary>
    public long Count { get; private set; }

    /// <summary>Their places in this block, in order. The list is reused.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IReadOnlyList<int> Find(RecordBlock block)
    {
        _found.Clear();
        for (int i = 0; i < block.Count; i++)
        {
            TimeAndPlace record = new(block.Time[i], block.Latitude[i], block.Longitude[i]);
            Measured values = Values(block, i);
            if (Math.Abs(record.Time - _last.Time) < SameSecond && RepeatsLast(record, values))
            {
                _found.Add(i);
            }
            else
            {
                (_last, _lastValues) = (record, values);
            }
        }

        Count += _found.Count;
        return _found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Measured Values(RecordBlock block, int i) =>
        new(
            block.SigmaKuDb[i],
            block.SigmaCDb[i],
            block.WaveHeightM[i],
            block.ProductWind[i],
            block.ReferenceWind[i],
            block.Flags[i]
        );

    private bool RepeatsLast(TimeAndPlace record, Measured values)
    {
        bool isCopy = record.IsWithin(_last, SamePlaceDegrees) && values.Equals(_lastValues);

        // A source has one satellite, so the times alone decide where only one of the two has a position.
        TimeAndPlace last = record.IsPlaced == _last.IsPlaced ? _last : record with { Time = _last.Time };
        return isCopy || record.Repeats(last, ifTimesAreEqual: false);
    }

    private readonly record struct Measured(
        double SigmaKuDb,
        double SigmaCDb,
        double WaveHeightM,
        double ProductWind,
        double ReferenceWind,
        RecordFlags Flags
    );
}
