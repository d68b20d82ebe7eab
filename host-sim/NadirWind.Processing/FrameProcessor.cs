using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Options;
using NadirWind.Processing.Output;
using NadirWind.Reference;

namespace NadirWind.Processing;

/// <summary>
/// Turns spans of frames into the device's winds, to the bit, and allocates nothing to do so. Most algorithms run on
/// the processor's vector instructions. Use one for each thread.
/// </summary>
public sealed class FrameProcessor
{
    private readonly SpanChain _chain;
    private readonly string _algorithm;
    private readonly bool _needsC;
    private readonly bool _needsWaveHeight;

    /// <summary>Sets up the chain. An offset that is not given is 0.</summary>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// An option is wrong, or needs whole records with their times: <c>auto</c>, raw, the screen, avoiding ice,
    /// compression, means or the reference's arithmetic.
    /// </exception>
    public FrameProcessor(ProcessingOptions? options = null)
    {
        using InvariantScope invariant = new();
        options ??= new();
        WindJob job = OptionReader.Job(options, Notifier.Silent);
        ChainSettings settings = job.Chain;
        if (
            job.ChoosesAlgorithm
            || settings.RemembersFrames
            || options is not { Compress: null, Average: null, Arithmetic: not Arithmetic.Reference }
        )
        {
            throw new ArgumentException(
                "auto, Raw, Screen, AvoidIce, Compress, Average and the reference need whole records. "
                    + $"Use {nameof(GroundProcessor)}.",
                nameof(options)
            );
        }

        _algorithm = settings.Algorithm.Name;
        _needsC = settings.Algorithm.Requires.HasFlag(Requires.CBand);
        _needsWaveHeight = settings.Algorithm.Requires.HasFlag(Requires.WaveHeight);
        _chain = new SpanChain(settings.For(OptionReader.OwnSource(job)));
    }

    /// <summary>Writes one answer for each frame. Bad values give no wind and a flag, never an exception.</summary>
    /// <param name="frames">Spans of one length.</param>
    /// <param name="winds">Spans at least as long.</param>
    /// <exception cref="ArgumentException">A span has the wrong length, or one that is needed is empty.</exception>
    public void Retrieve(FrameSpans frames, WindSpans winds)
    {
        int count = frames.SigmaKuCentiDb.Length;
        FrameColumns columns = new()
        {
            Ku = frames.SigmaKuCentiDb,
            C = Input(frames.SigmaCCentiDb, count, _needsC, nameof(frames.SigmaCCentiDb)),
            WaveHeight = Input(frames.WaveHeightMm, count, _needsWaveHeight, nameof(frames.WaveHeightMm)),
            OffNadir = Input(frames.OffNadirTenthMilliDeg2, count, false, nameof(frames.OffNadirTenthMilliDeg2)),
            Flags = Input(frames.Flags, count, false, nameof(frames.Flags)),
        };
        _chain.Retrieve(
            columns,
            Room(winds.WindCmPerS, count, true, nameof(winds.WindCmPerS)),
            Room(winds.Flags, count, true, nameof(winds.Flags)),
            Room(winds.ErrorCmPerS, count, false, nameof(winds.ErrorCmPerS)),
            Room(winds.FrictionTenthMmPerS, count, false, nameof(winds.FrictionTenthMmPerS))
        );
    }

    private static Span<T> Room<T>(Span<T> values, int count, bool isNeeded, string name)
    {
        if (values.IsEmpty && !isNeeded)
        {
            return values;
        }

        return values.Length >= count
            ? values[..count]
            : throw new ArgumentException($"{name} has room for {values.Length} of the {count} answers.");
    }

    private ReadOnlySpan<T> Input<T>(ReadOnlySpan<T> values, int count, bool isNeeded, string name) =>
        values.Length == count || (values.IsEmpty && !isNeeded)
            ? values
            : throw new ArgumentException(
                $"{name} has {values.Length} values, and {_algorithm} is given {count} frames."
            );
}
