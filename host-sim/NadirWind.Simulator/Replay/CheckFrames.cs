using NadirWind.Reference.Chain;
using NadirWind.Tables.Checking;

namespace NadirWind.Simulator.Replay;

/// <summary>
/// Made-up frames on which every optional step and setting of the chain changes some answer, the same on every run.
/// Sigma0 sweeps from beyond a storm to beyond a calm, and every few frames one value is odd, missing or on a limit.
/// </summary>
internal static class CheckFrames
{
    public const string Name = "synthetic check frames";
    public const short KuOffsetCentiDb = 47;
    public const short COffsetCentiDb = -29;

    /// <summary>The gap of an instrument at 0.5 Hz.</summary>
    public const int LongGapMs = 3000;

    // The total is odd, so that the vector path has a ragged end.
    private const int Count = 701;
    private const int OddEvery = 5;
    private const int GapEvery = 31;
    private const int RetrackerStretch = 100;
    private const int PeriodMs = 1000;

    private static readonly int[] OddStepsMs =
    [
        Averager.DefaultMaxGapMs,
        Averager.DefaultMaxGapMs + 1,
        LongGapMs,
        LongGapMs + 1,
        0,
        -PeriodMs,
    ];

    /// <summary>Each of its limits stops frames that the default limits pass.</summary>
    public static Editing NarrowLimits { get; } = new(MinSigmaDb: 8, MaxSigmaDb: 19, MaxWaveHeightM: 6);

    /// <summary>To be calibrated with <see cref="KuOffsetCentiDb"/> and <see cref="COffsetCentiDb"/>.</summary>
    public static Frame[] Create()
    {
        Random random = new(1998);
        Action<Frame>[] oddities = Oddities(random);
        Frame[] frames = new Frame[Count];
        long timeMs = Units.ToMilliseconds(SyntheticPass.StartSeconds);
        for (int i = 0; i < Count; i++)
        {
            timeMs += i % GapEvery == 0 ? OddStepsMs[i / GapEvery % OddStepsMs.Length] : PeriodMs;
            Frame frame = OpenSea(random, (double)i / Count, hasRetracker: i / RetrackerStretch % 2 == 0);
            frame.TimeMs = timeMs;
            if (i % OddEvery == 0 && i / GapEvery % 2 == 1)
            {
                oddities[random.Next(oddities.Length)](frame);
            }

            frames[i] = frame;
        }

        return [.. frames, .. OnTheLimits(random, timeMs)];
    }

    /// <summary>
    /// The same frames with no radiometer, which an altimeter's line cannot carry, and with times and positions that
    /// stray slowly from any straight line. Half go from 73° S to 73° N over the date line, and half circle the pole.
    /// </summary>
    public static Frame[] CreateFlown()
    {
        Random random = new(2021);
        Frame[] frames = Create();
        for (int i = 0; i < frames.Length; i++)
        {
            Frame frame = frames[i];
            double along = i - (frames.Length / 4.0);
            double bend = 1e-5 * along * along;
            (double latitude, double longitude) =
                i < frames.Length / 2
                    ? ((0.4 * along) + (3 * bend), 180 + (0.03 * along) - (9 * bend))
                    : (90 - bend, 0.7 * along);
            frame.Radiometer = null;
            frame.TimeMs += frame.TimeMs == Frame.NoTime ? 0 : (long)(300 * Math.Sin(i / 20.0));
            frame.LatitudeMicroDeg = random.Next(90) == 0 ? Frame.NoPosition : Units.ToMicroDegrees(latitude);
            frame.LongitudeMicroDeg = random.Next(90) == 0 ? Frame.NoPosition : Units.ToMicroDegrees(longitude % 360);
        }

        return frames;
    }

    private static short Draw(Random random, int least, int most) => (short)random.Next(least, most + 1);

    /// <param name="along">From 0, a storm, to 1, a calm.</param>
    private static Frame OpenSea(Random random, double along, bool hasRetracker)
    {
        double kuDb = double.Lerp(4.8, 22, along);
        Frame frame = new()
        {
            SigmaKuCentiDb = (short)(Units.ToShort(kuDb, Units.PerDb) + Draw(random, -15, 15) - KuOffsetCentiDb),
            SigmaCCentiDb = (short)(Units.ToShort(kuDb, Units.PerDb) + Draw(random, 340, 400) - COffsetCentiDb),
            WaveHeightMm = (short)(Units.ToShort(double.Lerp(11, 0, along), Units.PerMetre) + Draw(random, -200, 200)),
            Radiometer = new Radiometer
            {
                KuAttenuationCentiDb = Draw(random, 15, 40),
                WetTroposphereMm = Draw(random, -400, -50),
                Brightness18CentiK = Draw(random, 13_000, 16_000),
                Brightness21CentiK = Draw(random, 15_000, 20_000),
                Brightness37CentiK = Draw(random, 16_000, 21_000),
            },
        };
        if (hasRetracker)
        {
            frame.OffNadirTenthMilliDeg2 = Draw(random, -300, 400);
            frame.SigmaKuRmsCentiDb = Draw(random, 20, 60);
            frame.SigmaKuCount = Draw(random, 18, 20);
            frame.WaveHeightRmsMm = Draw(random, 300, 900);
        }

        if (random.Next(2) == 0)
        {
            frame.KuAttenuationCentiDb = Draw(random, 0, 60);
            frame.CAttenuationCentiDb = Draw(random, 0, 20);
        }

        return frame;
    }

    private static Action<Frame>[] Oddities(Random random) =>
        [
            frame => frame.SigmaKuCentiDb = Frame.Missing,
            frame => frame.SigmaCCentiDb = Frame.Missing,
            frame => frame.WaveHeightMm = Frame.Missing,
            frame => frame.Radiometer = null,
            frame => frame.TimeMs = Frame.NoTime,
            frame => frame.Flags = (WindFlags)random.Next((int)FlagSets.Instrument) + 1,
            frame => frame.SigmaKuCentiDb = Draw(random, 400, 3100),
            frame => frame.SigmaCCentiDb = Draw(random, 400, 3100),
            frame => frame.WaveHeightMm = Draw(random, -1000, 21_000),
            frame => frame.OffNadirTenthMilliDeg2 = Draw(random, -6000, 6000),
            frame => frame.SigmaKuRmsCentiDb = Draw(random, 100, 300),
            frame => frame.SigmaKuCount = Draw(random, 5, 17),
            frame => frame.WaveHeightRmsMm = Draw(random, 1500, 4000),
        ];

    /// <summary>Each input on each of the default and the narrow limits, and one step to either side.</summary>
    private static IEnumerable<Frame> OnTheLimits(Random random, long timeMs)
    {
        foreach (Editing limits in (Editing[])[new Editing(), NarrowLimits])
        {
            int least = Units.ToShort(limits.MinSigmaDb, Units.PerDb);
            int most = Units.ToShort(limits.MaxSigmaDb, Units.PerDb);
            int highest = Units.ToShort(limits.MaxWaveHeightM, Units.PerMetre);
            Action<Frame, int>[] placings =
            [
                (frame, step) => frame.SigmaKuCentiDb = (short)(least + step - KuOffsetCentiDb),
                (frame, step) => frame.SigmaKuCentiDb = (short)(most + step - KuOffsetCentiDb),
                (frame, step) => frame.SigmaCCentiDb = (short)(least + step - COffsetCentiDb),
                (frame, step) => frame.SigmaCCentiDb = (short)(most + step - COffsetCentiDb),
                (frame, step) => frame.WaveHeightMm = (short)(highest + step),
            ];
            foreach (Action<Frame, int> place in placings)
            {
                for (int step = -1; step <= 1; step++)
                {
                    Frame frame = OpenSea(random, along: 0.5, hasRetracker: true);
                    frame.TimeMs = timeMs += PeriodMs;
                    place(frame, step);
                    yield return frame;
                }
            }
        }
    }
}
