using NadirWind.Reference;
using NadirWind.Reference.Samples;
using NadirWind.Tables.Checking;

namespace NadirWind.Simulator.Replay;

/// <summary>Holds the frames that <see cref="FrameCompressor"/> makes against the reference's.</summary>
public static class CompressionCheck
{
    public const string Name = "compression";

    /// <summary>The usual number of samples in a frame.</summary>
    public const int UsualLength = 20;

    private const int MadeUpFrames = 300;
    private const int PeriodMs = 51;

    // The firmware rounds each value to its step, and a time or a position may lose half a step before that.
    private const double HalfStep = 0.5 + 1e-6;
    private const double WholeStep = 1;

    /// <summary>On made-up samples with outliers, missing values, flags and gaps, the same on every run.</summary>
    public static CheckScore Run(int length) =>
        Run([.. MadeUpSamples(MadeUpFrames * length)], length, Averager.DefaultMaxGapMs);

    public static CheckScore Run(IReadOnlyList<Frame> samples, int length, int maxGapMs)
    {
        LocatedObservation[] actual = [.. Compress(samples, new FrameCompressor(length, maxGapMs))];
        LocatedObservation[] expected = [.. Compression.Compress(samples.Select(Read), length, maxGapMs / 1000.0)];
        IEnumerable<string> wrong =
            actual.Length != expected.Length
                ? [$"the firmware made {actual.Length} frames, and the reference {expected.Length}"]
                : from index in Enumerable.Range(0, actual.Length)
                  let differences = string.Join("; ", Differences(actual[index], expected[index]))
                  where differences.Length > 0
                  select $"frame {index + 1} of {length} samples: {differences}";
        return new(Name, []) { OtherFrames = expected.Length, OtherWrong = [.. wrong] };
    }

    private static IEnumerable<LocatedObservation> Compress(IEnumerable<Frame> samples, FrameCompressor compressor)
    {
        Frame frame = new();
        foreach (Frame sample in samples)
        {
            if (compressor.Add(sample, frame))
            {
                yield return Read(frame);
            }
        }

        if (compressor.Flush(frame))
        {
            yield return Read(frame);
        }
    }

    private static LocatedObservation Read(Frame frame) =>
        new(
            Units.ToSeconds(frame.TimeMs),
            Units.ToDegrees(frame.LatitudeMicroDeg),
            Units.ToDegrees(frame.LongitudeMicroDeg),
            Units.ToObservation(frame)
        );

    private static IEnumerable<string> Differences(LocatedObservation actual, LocatedObservation expected)
    {
        (Observation made, Observation wanted) = (actual.Values, expected.Values);
        double turns = Math.Round((actual.Longitude - expected.Longitude) / 360);
        double longitude = expected.Longitude + (double.IsNaN(turns) ? 0 : 360 * turns);
        (string Name, double Made, double Wanted, double Tolerance)[] quantities =
        [
            ("time", actual.Time, expected.Time, WholeStep / 1000),
            ("latitude", actual.Latitude, expected.Latitude, WholeStep / Units.PerDegree),
            ("longitude", actual.Longitude, longitude, WholeStep / Units.PerDegree),
            ("flags", (int)made.Instrument, (int)wanted.Instrument, 0),
            ("Ku", made.KuDb, wanted.KuDb, HalfStep / Units.PerDb),
            ("C", made.CDb, wanted.CDb, HalfStep / Units.PerDb),
            ("Hs", made.WaveHeightM, wanted.WaveHeightM, HalfStep / Units.PerMetre),
            ("off-nadir angle", made.OffNadirDeg2, wanted.OffNadirDeg2, HalfStep / Units.PerDeg2),
            ("scatter of Ku", made.KuRmsDb, Saturate(wanted.KuRmsDb, Units.PerDb), HalfStep / Units.PerDb),
            ("count of Ku", made.KuCount, wanted.KuCount, 0),
            (
                "scatter of Hs",
                made.WaveHeightRmsM,
                Saturate(wanted.WaveHeightRmsM, Units.PerMetre),
                HalfStep / Units.PerMetre
            ),
            ("Ku attenuation", made.KuAttenuationDb, wanted.KuAttenuationDb, HalfStep / Units.PerDb),
            ("C attenuation", made.CAttenuationDb, wanted.CAttenuationDb, HalfStep / Units.PerDb),
        ];
        return from quantity in quantities
               where !Judge.Agree(quantity.Wanted, quantity.Made, quantity.Tolerance)
               select $"{quantity.Name}: firmware {quantity.Made}, reference {quantity.Wanted:0.######}";
    }

    private static double Saturate(double scatter, double perUnit) => Math.Min(scatter, short.MaxValue / perUnit);

    /// <summary>The track crosses the equator and the date line.</summary>
    public static IEnumerable<Frame> MadeUpSamples(int count)
    {
        Random random = new(2017);
        int[] oddStepsMs = [0, -PeriodMs, 4 * PeriodMs, 5 * PeriodMs, 2 * Averager.DefaultMaxGapMs];
        long timeMs = Units.ToMilliseconds(SyntheticPass.StartSeconds);
        for (int i = 0; i < count; i++)
        {
            timeMs += OneIn(150) ? oddStepsMs[random.Next(oddStepsMs.Length)] : PeriodMs;
            double degrees = 0.0023 * (i - (count / 2) - 0.5);
            bool hasPosition = !OneIn(40);
            yield return new Frame
            {
                TimeMs = OneIn(200) ? Frame.NoTime : timeMs,
                LatitudeMicroDeg = hasPosition ? Units.ToMicroDegrees(degrees) : Frame.NoPosition,
                LongitudeMicroDeg = Units.ToMicroDegrees(Math.IEEERemainder(180 + degrees, 360)),
                Flags = OneIn(60) ? (WindFlags)random.Next((int)FlagSets.Instrument) + 1 : WindFlags.None,
                SigmaKuCentiDb = Draw(1100, 60),
                SigmaCCentiDb = Draw(1450, 30),
                WaveHeightMm = Draw(2000, 900),
                OffNadirTenthMilliDeg2 = Draw(0, 500),
                KuAttenuationCentiDb = Draw(21, 2),
                CAttenuationCentiDb = Draw(9, 1),
            };
        }

        bool OneIn(int cases) => random.Next(cases) == 0;

        short Draw(int usual, int noise)
        {
            int reach = OneIn(15) ? 12 * noise : noise;
            return OneIn(25) ? Frame.Missing : (short)(usual + random.Next(-reach, reach + 1));
        }
    }
}
