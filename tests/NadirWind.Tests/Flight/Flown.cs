using NadirWind.Flight;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Replay;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Flight;

/// <summary>An instrument on the synthetic pass, held frame by frame to a plain chain that nothing disturbs.</summary>
internal sealed class Flown
{
    public const ChainOptions Steps =
        ChainOptions.HighWind
        | ChainOptions.EnvisatLimits
        | ChainOptions.Correct
        | ChainOptions.Screen
        | ChainOptions.AvoidIce;

    private static readonly FrameBlock Pass = FrameBlock.From(SyntheticPass.CreateWithRetracker());

    private readonly Frame _frame = new();
    private readonly WindResult _expected = new();
    private readonly WindResult _result = new();
    private readonly MeanResult _mean = new();
    private readonly InstrumentSettings _read = new();
    private InstrumentSettings _settings;
    private WindChain _plain;
    private long _frames;

    public Flown(Instrument instrument, ChainSettings settings)
    {
        Instrument = instrument;
        Configure(settings);
    }

    public Instrument Instrument { get; }

    public long Frames => _frames;

    public long Winds { get; private set; }

    public long Means { get; private set; }

    public bool ReportsItsSettings
    {
        get
        {
            Instrument.ReadSettings(_read);
            return _read.Words.AsSpan().SequenceEqual(_settings.Words);
        }
    }

    /// <summary>No setting has its default, so that none can be lost unseen.</summary>
    public static ChainSettings Settings(AlgorithmRecipe algorithm, KernelKind kernel, ChainOptions options) =>
        new(algorithm, kernel)
        {
            Options = options,
            KuOffsetCentiDb = -7,
            COffsetCentiDb = 12,
            Editing = new(6.5, 21, 10),
            AverageLength = 4,
            MaxGapMs = 1200,
        };

    public static InstrumentSettings ToInstrument(ChainSettings settings) =>
        new()
        {
            Algorithm = settings.Algorithm.Id,
            UsesFloat = settings.Kernel == KernelKind.Float,
            Options = settings.Options,
            KuOffsetCentiDb = settings.KuOffsetCentiDb,
            COffsetCentiDb = settings.COffsetCentiDb,
            MinSigmaCentiDb = settings.MinSigmaCentiDb,
            MaxSigmaCentiDb = settings.MaxSigmaCentiDb,
            MaxWaveHeightMm = settings.MaxWaveHeightMm,
            AverageLength = settings.AverageLength,
            MaxGapMs = settings.MaxGapMs,
        };

    public void Configure(ChainSettings settings)
    {
        _settings = ToInstrument(settings);
        Assert.AreEqual(ChangeResult.Done, Instrument.Configure(_settings));
        Expect(settings);
    }

    /// <summary>From here on the answers are those of a fresh chain with these settings and tables.</summary>
    public void Expect(ChainSettings settings) => _plain = settings.CreateFirmware();

    /// <returns>Whether every wind, error, flag and mean was right.</returns>
    public bool Fly(int count)
    {
        bool isRight = true;
        for (int i = 0; i < count; i++, _frames++)
        {
            // Runs of 16 frames from all over the pass, with now and then a step that only the default gap would pass.
            Pass.Load((int)(((_frames / 16 * 211) + (_frames % 16)) % Pass.Count), _frame);
            _frame.TimeMs = (1000 * _frames) + (300 * (_frames / 37));
            bool hasWind = _plain.Process(_frame, _expected);
            isRight &=
                Instrument.Process(_frame, _result, _mean) == hasWind && Of(_result) == Of(_expected) && MeanIsRight();
            Winds += hasWind ? 1 : 0;
            Means += _mean.IsComplete ? 1 : 0;
        }

        return isRight;
    }

    private static (int, int, int, int, int, WindFlags) Of(WindResult result) =>
        (
            result.WindCmPerS,
            result.RemainderTenthMmPerS,
            result.ErrorCmPerS,
            result.FrictionTenthMmPerS,
            result.StressTenthMilliPa,
            result.Flags
        );

    private bool MeanIsRight()
    {
        Averager mean = _plain.Average;
        return mean.IsComplete
            ? (_mean.IsComplete, _mean.TimeMs, _mean.Length) == (true, mean.TimeMs, mean.Length)
                && Of(_mean.Values)
                    == (
                        mean.WindCmPerS,
                        0,
                        mean.ErrorCmPerS,
                        mean.FrictionTenthMmPerS,
                        mean.StressTenthMilliPa,
                        mean.Flags
                    )
            : !_mean.IsComplete;
    }
}
