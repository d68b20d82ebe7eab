using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;
using NadirWind.Tables.Vectors;

namespace NadirWind.Processing.Chain;

/// <summary>The fields of some frames. Each but Ku may be empty, and is then missing in them all.</summary>
public readonly ref struct FrameColumns
{
    public ReadOnlySpan<short> Ku { get; init; }

    public ReadOnlySpan<short> C { get; init; }

    public ReadOnlySpan<short> WaveHeight { get; init; }

    public ReadOnlySpan<short> OffNadir { get; init; }

    public ReadOnlySpan<WindFlags> Flags { get; init; }
}

/// <summary>
/// The firmware's chain over spans, for frames that stand alone: no screen and no means. Where the algorithm has a
/// vector form and no option is set, that runs in its place. It is not safe to share between threads.
/// </summary>
public sealed class SpanChain
{
    private readonly WindChain _firmware;
    private readonly VectorChain? _vector;
    private readonly (OffsetAndLimits, OffsetAndLimits, OffsetAndLimits) _calibrations;
    private readonly bool _givesFriction;
    private readonly Frame _frame = new();
    private readonly WindResult _result = new();

    public SpanChain(ChainSettings settings)
    {
        _firmware = settings.CreateFirmware();
        _givesFriction = settings.Algorithm.GivesStress;
        if (settings is { Kernel: KernelKind.Fixed, Options: ChainOptions.None, Algorithm.GivesError: false })
        {
            _vector = VectorChain.Create(settings.Tables, settings.Algorithm);
        }

        // The kernel itself edits a wave height that is too low.
        _calibrations = (
            new(settings.KuOffsetCentiDb, settings.MinSigmaCentiDb, settings.MaxSigmaCentiDb),
            new(settings.COffsetCentiDb, settings.MinSigmaCentiDb, settings.MaxSigmaCentiDb),
            new(0, short.MinValue, settings.MaxWaveHeightMm)
        );
    }

    public bool IsVector => _vector is not null;

    /// <summary>Each span is as long as Ku, though the errors and the frictions may be empty.</summary>
    public void Retrieve(
        FrameColumns frames,
        Span<short> winds,
        Span<WindFlags> flags,
        Span<short> errors,
        Span<short> frictions
    )
    {
        if (_vector is null)
        {
            RunFirmware(frames, winds, flags, errors, frictions);
            return;
        }

        Span<short> computedFrictions = _givesFriction ? frictions : [];
        for (int start = 0; start < frames.Ku.Length; start += VectorChain.Capacity)
        {
            int count = Math.Min(VectorChain.Capacity, frames.Ku.Length - start);
            _vector.Run(
                Part(frames.Ku, start, count),
                Part(frames.C, start, count),
                Part(frames.WaveHeight, start, count),
                _calibrations
            );
            _vector.Winds[..count].CopyTo(winds[start..]);
            _vector.Flags[..count].CopyTo(flags[start..]);
            if (!computedFrictions.IsEmpty)
            {
                _vector.Frictions[..count].CopyTo(frictions[start..]);
            }
        }

        errors.Fill(Frame.Missing);
        frictions[computedFrictions.Length..].Fill(Frame.Missing);
        for (int i = 0; i < frames.Flags.Length; i++)
        {
            if ((frames.Flags[i] & FlagSets.Instrument) is var own and not WindFlags.None)
            {
                winds[i] = Frame.Missing;
                flags[i] = own | (flags[i] & VectorChain.Edited);
                Put(frictions, i, Frame.Missing);
            }
        }
    }

    private static ReadOnlySpan<short> Part(ReadOnlySpan<short> values, int start, int count) =>
        values.IsEmpty ? [] : values.Slice(start, count);

    private static short At(ReadOnlySpan<short> values, int index) => values.IsEmpty ? Frame.Missing : values[index];

    private static void Put(Span<short> values, int index, int value)
    {
        if (!values.IsEmpty)
        {
            values[index] = (short)value;
        }
    }

    private void RunFirmware(
        FrameColumns frames,
        Span<short> winds,
        Span<WindFlags> flags,
        Span<short> errors,
        Span<short> frictions
    )
    {
        for (int i = 0; i < frames.Ku.Length; i++)
        {
            _frame.SigmaKuCentiDb = frames.Ku[i];
            _frame.SigmaCCentiDb = At(frames.C, i);
            _frame.WaveHeightMm = At(frames.WaveHeight, i);
            _frame.OffNadirTenthMilliDeg2 = At(frames.OffNadir, i);
            _frame.Flags = frames.Flags.IsEmpty ? WindFlags.None : frames.Flags[i];
            _firmware.Process(_frame, _result);
            winds[i] = (short)_result.WindCmPerS;
            flags[i] = _result.Flags;
            Put(errors, i, _result.ErrorCmPerS);
            Put(frictions, i, _result.FrictionTenthMmPerS);
        }
    }
}
