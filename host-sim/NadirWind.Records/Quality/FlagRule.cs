using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>
/// What a known product's flag means. Where the first of <paramref name="Names"/> that the file has lies from
/// <paramref name="From"/> to <paramref name="To"/>, the measurement has the fault.
/// </summary>
internal sealed record FlagRule(Faults Fault, double From, double To, params string[] Names)
{
    /// <summary>The bits that are looked at. 0 stands for the whole value.</summary>
    public long Mask { get; init; }

    /// <summary>The one field that the fault makes missing. Null for a fault of the whole record.</summary>
    public ColumnSpec? Field { get; init; }

    /// <summary>The fault applies where any bit of the mask is set.</summary>
    public static FlagRule Bits(Faults fault, long mask, params string[] names) =>
        new(fault, 1, double.MaxValue, names) { Mask = mask };

    public bool Holds(double value)
    {
        double seen = Mask == 0 ? value : (ulong)((long)value & Mask);
        return seen >= From && seen <= To;
    }
}
