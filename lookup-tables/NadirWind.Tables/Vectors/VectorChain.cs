using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using NadirWind.Tables.Recipes;
using static NadirWind.Tables.Vectors.Lanes;

namespace NadirWind.Tables.Vectors;

/// <summary>What is added to an input, and the range in which the sum is valid.</summary>
public readonly record struct OffsetAndLimits(short Offset, short Least, short Most);

/// <summary>
/// The firmware's chain with no option set, round a <see cref="VectorKernel"/>: calibrate, edit, test for rain and
/// retrieve, to the same bits. It is not safe to share between threads.
/// </summary>
public sealed class VectorChain
{
    /// <summary>The frames of one step, few enough to stay in the nearest cache.</summary>
    public const int Capacity = 1024;

    /// <summary>The flags that the editing raises, after which the chain tests nothing more.</summary>
    public const WindFlags Edited = WindChain.NoWindFlags & ~WindFlags.NotConverged;

    private const int LaneCount = 8;

    private readonly VectorKernel _kernel;
    private readonly VectorBatch _batch = new(Capacity);
    private readonly int[] _flags = new int[Capacity];

    /// <summary>For each valid C, the least Ku that is not rain. Null for an algorithm without the test.</summary>
    private readonly int[]? _leastDryKu;

    private VectorChain(VectorKernel kernel, int[]? leastDryKu) => (_kernel, _leastDryKu) = (kernel, leastDryKu);

    /// <summary>The last step's answers, which hold until the next.</summary>
    public ReadOnlySpan<short> Winds => _batch.Wind;

    public ReadOnlySpan<short> Frictions => _batch.Friction;

    public ReadOnlySpan<WindFlags> Flags => MemoryMarshal.Cast<int, WindFlags>(_flags);

    /// <summary>Null for an algorithm that has no vector form.</summary>
    public static VectorChain? Create(TableSet tables, AlgorithmRecipe algorithm)
    {
        Kernel firmware = algorithm.CreateKernel(KernelKind.Fixed, tables[algorithm].Words);
        bool testsRain = firmware.RelevantFlags.HasFlag(WindFlags.Rain);
        return VectorKernel.Create(firmware) is { } kernel
            ? new(kernel, testsRain ? LeastDryKu(tables[Catalog.Rain].Words) : null)
            : null;
    }

    /// <summary>Takes up to <see cref="Capacity"/> frames. An empty C or wave height is missing in them all.</summary>
    public void Run(
        ReadOnlySpan<short> ku,
        ReadOnlySpan<short> c,
        ReadOnlySpan<short> height,
        (OffsetAndLimits Ku, OffsetAndLimits C, OffsetAndLimits Height) calibrations
    )
    {
        Calibrate(ku, ku.Length, calibrations.Ku, _batch.Ku);
        Calibrate(c, ku.Length, calibrations.C, _batch.C);
        Calibrate(height, ku.Length, calibrations.Height, _batch.Height);
        _kernel.Run(_batch, ku.Length);
        int[]? leastDryKu = c.IsEmpty ? null : _leastDryKu;
        if (Avx2.IsSupported)
        {
            UnpackFlags<HardwareGather>(ku.Length, leastDryKu);
        }
        else
        {
            UnpackFlags<PortableGather>(ku.Length, leastDryKu);
        }
    }

    private static int[] LeastDryKu(int[] rain)
    {
        int[] least = new int[Inputs.MaxSigma + 1];
        for (int c = Inputs.MinSigma; c <= Inputs.MaxSigma; c++)
        {
            int line = rain[(c / RainCurve.Step) + RainCurve.Origin];
            long limit = line + ((short)line * c * RainCurve.Stretch);
            least[c] = (int)((limit + (1 << RainCurve.Shift) - 1) >> RainCurve.Shift);
        }

        return least;
    }

    /// <summary>
    /// A value outside the limits is put outside the kernel's range too, so the kernel does the editing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Calibrate(ReadOnlySpan<short> raw, int count, OffsetAndLimits calibration, Span<short> column)
    {
        if (raw.IsEmpty)
        {
            column[..count].Fill(Frame.Missing);
            return;
        }

        raw.CopyTo(column);
        Vector256<short> missing = Vector256.Create(Frame.Missing);
        Vector256<short> offset = Vector256.Create(calibration.Offset);
        Vector256<short> least = Vector256.Create(calibration.Least);
        Vector256<short> most = Vector256.Create(calibration.Most);
        foreach (
            ref Vector256<short> values in MemoryMarshal.Cast<short, Vector256<short>>(column)[
                ..Whole(count, Vector256<short>.Count)
            ]
        )
        {
            Vector256<short> sum = Vector256.AddSaturate(values, offset);
            Vector256<short> isValid = Vector256.GreaterThanOrEqual(sum, least) & Vector256.LessThanOrEqual(sum, most);
            Vector256<short> invalid = Vector256.ConditionalSelect(
                Vector256.Equals(values, missing),
                missing,
                Vector256.Create(short.MaxValue)
            );
            values = Vector256.ConditionalSelect(isValid, sum, invalid);
        }
    }

    /// <summary>The vectors that hold this many values. A batch's columns have room for the last one.</summary>
    private static int Whole(int count, int width) => (count + width - 1) / width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Widen(Vector128<short> values) => Vector256.WidenLower(values.ToVector256Unsafe());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnpackFlags<TGather>(int count, int[]? leastDryKu)
        where TGather : IGather
    {
        ReadOnlySpan<Vector128<short>> kus = MemoryMarshal.Cast<short, Vector128<short>>(_batch.Ku);
        ReadOnlySpan<Vector128<short>> cs = MemoryMarshal.Cast<short, Vector128<short>>(_batch.C);
        ReadOnlySpan<Vector128<short>> winds = MemoryMarshal.Cast<short, Vector128<short>>(_batch.Wind);
        ReadOnlySpan<long> packed = MemoryMarshal.Cast<byte, long>(_batch.PackedFlags);
        Span<Vector256<int>> unpacked = MemoryMarshal.Cast<int, Vector256<int>>(_flags.AsSpan())[
            ..Whole(count, LaneCount)
        ];
        for (int i = 0; i < unpacked.Length; i++)
        {
            Vector256<int> bits = Widen(Vector128.WidenLower(Vector128.CreateScalar(packed[i]).AsByte()).AsInt16());
            Vector256<int> hasNoWind = Vector256.IsNegative(Widen(winds[i]));
            Vector256<int> flags = Vector256.ConditionalSelect(
                hasNoWind,
                bits << VectorBatch.NoWindShift,
                bits << VectorBatch.DoubtShift
            );
            if (leastDryKu is not null)
            {
                // Any C that is not valid reads entry 0, which no Ku is below.
                Vector256<int> c = Widen(cs[i]);
                Vector256<int> index =
                    c & Vector256.LessThanOrEqual(c.AsUInt32(), All(Inputs.MaxSigma).AsUInt32()).AsInt32();
                Vector256<int> isRain = Vector256.LessThan(Widen(kus[i]), TGather.Read(leastDryKu, 0, index));
                flags |=
                    isRain & Vector256.Equals(flags & All((int)Edited), Vector256<int>.Zero) & All((int)WindFlags.Rain);
            }

            unpacked[i] = flags;
        }
    }
}
