namespace NadirWind.Records.NetCdf;

/// <summary>
/// Numbers the cells of some dimensions in row-major order, and finds a variable's value at each. The variable may
/// store the dimensions in another order, or lack some of them, as a map's latitudes lack that of longitude.
/// </summary>
/// <param name="axes">The name and length of each dimension.</param>
internal sealed class NetCdfCells(params (string Name, long Length)[] axes)
{
    public int Count { get; } = (int)axes.Aggregate(1L, (count, axis) => count * axis.Length);

    public static (string Name, long Length)[] AxesOf(NetCdfVariable variable) =>
        [.. variable.Dimensions.Zip(variable.Shape)];

    /// <summary>Whether the variable has one value for each cell. Dimensions of length 1 do not count.</summary>
    public bool Covers(NetCdfVariable variable) => Strides(variable) is not null;

    /// <summary>The value at each cell. Null where the variable does not cover the cells.</summary>
    /// <param name="variable">Gives the dimensions.</param>
    /// <param name="values">All of its values, in the stored order.</param>
    public Func<int, double>? Spread(NetCdfVariable variable, double[] values)
    {
        if (Strides(variable) is not { } strides)
        {
            return null;
        }

        return AxesOf(variable).SequenceEqual(axes) ? cell => values[cell] : ValueAt;

        double ValueAt(int cell)
        {
            int stored = 0;
            for (int k = axes.Length - 1; k >= 0; k--)
            {
                (cell, int index) = Math.DivRem(cell, (int)axes[k].Length);
                stored += index * strides[k];
            }

            return values[stored];
        }
    }

    /// <summary>For each of the cells' dimensions, how far apart its steps lie among the variable's values.</summary>
    private int[]? Strides(NetCdfVariable variable)
    {
        int[] strides = new int[axes.Length];
        long stride = 1;
        foreach ((string Name, long Length) axis in AxesOf(variable).Where(axis => axis.Length != 1).Reverse())
        {
            // A plain HDF5 file gives its dimensions no names, so two of them may look alike.
            int place = Enumerable.Range(0, axes.Length).LastOrDefault(k => axes[k] == axis && strides[k] == 0, -1);
            if (place < 0)
            {
                return null;
            }

            strides[place] = (int)stride;
            stride *= axis.Length;
        }

        return strides;
    }
}
