using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NadirWind.Tables.Vectors;

/// <summary>
/// <see cref="CurveKernel"/> with AVX-512. The part of the table that most seas need fits in 8 registers, so 32 frames
/// find their segments with permutes and no memory reads. That matters where gathers are slow, as on AMD processors.
/// </summary>
internal sealed class RegisterCurve : VectorKernel
{
    public const int MostCached = 1 << 20;

    // (x * this) >> 16 is x / 10 for every x under 16,384.
    private const ushort Tenth = (65536 / CurveKernel.Step) + 1;

    private readonly short[] _lows = new short[2 * TablePart.Entries];
    private readonly short[] _highs = new short[2 * TablePart.Entries];
    private readonly int[] _header;
    private readonly int _origin;

    public RegisterCurve(CurveKernel firmware)
    {
        int at = firmware.Table.Length - CurveKernel.Words;
        _header = firmware.Table[at..(at + CurveKernel.Lines)];
        _origin = (at + CurveKernel.Lines) * CurveKernel.Step;
        for (int i = 0; i < CurveKernel.LineCount; i++)
        {
            int line = firmware.Table[at + CurveKernel.Lines + i];
            (_lows[i], _highs[i]) = ((short)line, (short)(line >> 16));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RunWithin(VectorBatch batch, nuint count)
    {
        Vector512<short> first = Vector512.Create((short)_header[CurveKernel.First]);
        Vector512<short> last = Vector512.Create((short)_header[CurveKernel.Last]);
        Vector512<short> below = Vector512.Create((short)_header[CurveKernel.WindBelow]);
        Vector512<short> above = Vector512.Create((short)_header[CurveKernel.WindAbove]);
        Vector512<short> origin = Vector512.Create((short)_origin);
        Vector512<short> missing = Vector512.Create(Frame.Missing);
        Vector512<int> lowHalf = Vector512.Create(0xFFFF);
        Vector512<ushort> span = (last - first).AsUInt16();
        (TablePart lows, TablePart highs) = (new(_lows, 0), new(_highs, 0));
        ref short kus = ref MemoryMarshal.GetReference(batch.Ku);
        ref short winds = ref MemoryMarshal.GetReference(batch.Wind);
        ref byte flags = ref MemoryMarshal.GetReference(batch.PackedFlags);
        for (nuint i = 0; i < count; i += (nuint)Vector512<short>.Count)
        {
            // Outside the curve this computes nonsense, which is replaced below.
            Vector512<short> ku = Vector512.LoadUnsafe(ref kus, i);
            Vector512<short> segment = Avx512BW
                .MultiplyHigh((ku - first).AsUInt16(), Vector512.Create(Tenth))
                .AsInt16();
            Vector512<int> low = lows.Look(segment);
            Vector512<int> high = highs.Look(segment);
            if (Vector512.GreaterThanOrEqualAny(segment, Vector512.Create((short)TablePart.Entries)))
            {
                // Only a calm sea comes this far.
                Vector512<int> far = Vector512
                    .GreaterThanOrEqual(segment, Vector512.Create((short)TablePart.Entries))
                    .AsInt32();
                low = Vector512.ConditionalSelect(far, new TablePart(_lows, TablePart.Entries).Look(segment), low);
                high = Vector512.ConditionalSelect(far, new TablePart(_highs, TablePart.Entries).Look(segment), high);
            }

            Vector512<int> x = (ku - first + origin).AsInt32();
            Vector512<int> even = Value((high << 16) | (low & lowHalf), x & lowHalf);
            Vector512<int> odd = Value(Vector512.AndNot(high, lowHalf) | (low >>> 16), x >>> 16);
            Vector512<short> wind = ((even & lowHalf) | (odd << 16)).AsInt16();
            Vector512<short> raised = Vector512<short>.Zero;
            if (Vector512.GreaterThanAny((ku - first).AsUInt16(), span))
            {
                Vector512<short> isBelow = Vector512.LessThan(ku, first);
                Vector512<short> isAbove = Vector512.GreaterThan(ku, last);
                Vector512<short> isBad =
                    Vector512.LessThan(ku, Vector512.Create((short)Inputs.MinSigma))
                    | Vector512.GreaterThan(ku, Vector512.Create((short)Inputs.MaxSigma));
                Vector512<short> why = Vector512.ConditionalSelect(
                    Vector512.Equals(ku, missing),
                    NoWind(WindFlags.KuMissing),
                    NoWind(WindFlags.KuOutOfRange)
                );
                wind = Vector512.ConditionalSelect(
                    isBad,
                    missing,
                    Vector512.ConditionalSelect(isBelow, below, Vector512.ConditionalSelect(isAbove, above, wind))
                );
                raised = Vector512.ConditionalSelect(
                    isBad,
                    why,
                    (isBelow | isAbove) & Vector512.Create((short)((int)WindFlags.Clamped >> VectorBatch.DoubtShift))
                );
            }

            Store(wind, ref Unsafe.Add(ref winds, i), count);
            Avx512BW.ConvertToVector256Byte(raised).StoreUnsafe(ref flags, i);
        }

        Sse.StoreFence();
    }

    /// <summary>
    /// Winds that will not fit in the cache go round it, which spares reading each line first. A batch is pinned and
    /// aligned.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Store(Vector512<short> values, ref short to, nuint count)
    {
        if (count > MostCached)
        {
            values.StoreAlignedNonTemporal((short*)Unsafe.AsPointer(ref to));
        }
        else
        {
            values.StoreUnsafe(ref to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<short> NoWind(WindFlags flag) =>
        Vector512.Create((short)((int)flag >> VectorBatch.NoWindShift));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Value(Vector512<int> line, Vector512<int> x) =>
        (line + (((line << 16) >> 16) * (x * CurveKernel.Stretch))) >> CurveKernel.Shift;

    /// <summary>
    /// Half of a table. A permute chooses among 64 entries by an index's low six bits, and the next bit chooses the
    /// permute.
    /// </summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct TablePart(short[] table, int at)
    {
        public const int Entries = 128;

        private readonly Vector512<short> _a = Vector512.Create(table, at);
        private readonly Vector512<short> _b = Vector512.Create(table, at + 32);
        private readonly Vector512<short> _c = Vector512.Create(table, at + 64);
        private readonly Vector512<short> _d = Vector512.Create(table, at + 96);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<int> Look(Vector512<short> index) =>
            Vector512
                .ConditionalSelect(
                    Vector512.Equals(index & Vector512.Create((short)64), Vector512<short>.Zero),
                    Avx512BW.PermuteVar32x16x2(_a, index, _b),
                    Avx512BW.PermuteVar32x16x2(_c, index, _d)
                )
                .AsInt32();
    }
}
