using NadirWind.Reference;

namespace NadirWind.Tables.Checking;

/// <summary>Between the firmware's whole numbers and the reference's dB, m and m/s.</summary>
public static class Units
{
    public const double PerDb = 100;
    public const double PerMetre = 1000;
    public const double PerWind = 100;

    /// <summary>For friction velocity, stress and the float kernels' remainder.</summary>
    public const double PerFine = 10_000;

    public const double PerDeg2 = 10_000;
    public const double PerDegree = 1_000_000;

    public static double ToReal(int value, double perUnit) => value == Frame.Missing ? double.NaN : value / perUnit;

    /// <summary>NaN becomes missing. Whatever 16 bits cannot hold saturates, and so is out of range.</summary>
    public static short ToShort(double value, double perUnit) =>
        double.IsNaN(value)
            ? Frame.Missing
            : (short)Math.Clamp(Math.Round(value * perUnit), -short.MaxValue, short.MaxValue);

    /// <summary>A latitude or longitude as a frame holds it. What is no angle becomes no position.</summary>
    public static int ToMicroDegrees(double degrees) =>
        Math.Abs(degrees) <= 360 ? (int)Math.Round(degrees * PerDegree) : Frame.NoPosition;

    public static double ToDegrees(int microDegrees) =>
        microDegrees == Frame.NoPosition ? double.NaN : microDegrees / PerDegree;

    public static long ToMilliseconds(double seconds) =>
        double.IsNaN(seconds) ? Frame.NoTime : (long)Math.Round(seconds * 1000);

    public static double ToSeconds(long timeMs) => timeMs == Frame.NoTime ? double.NaN : timeMs / 1000.0;

    public static Observation ToObservation(short ku, short c, short waveHeight) =>
        new(ToReal(ku, PerDb), ToReal(c, PerDb), ToReal(waveHeight, PerMetre));

    public static Observation ToObservation(Frame frame) =>
        ToObservation(frame.SigmaKuCentiDb, frame.SigmaCCentiDb, frame.WaveHeightMm) with
        {
            Instrument = (Conditions)frame.Flags,
            Radiometer = frame.Radiometer is { } reading ? ToReading(reading) : null,
            OffNadirDeg2 = ToReal(frame.OffNadirTenthMilliDeg2, PerDeg2),
            KuRmsDb = ToReal(frame.SigmaKuRmsCentiDb, PerDb),
            KuCount = ToReal(frame.SigmaKuCount, 1),
            WaveHeightRmsM = ToReal(frame.WaveHeightRmsMm, PerMetre),
            KuAttenuationDb = ToReal(frame.KuAttenuationCentiDb, PerDb),
            CAttenuationDb = ToReal(frame.CAttenuationCentiDb, PerDb),
        };

    public static RadiometerReading ToReading(Radiometer reading) =>
        new(
            ToReal(reading.KuAttenuationCentiDb, PerDb),
            ToReal(reading.WetTroposphereMm, PerMetre),
            ToReal(reading.Brightness18CentiK, 100),
            ToReal(reading.Brightness21CentiK, 100),
            ToReal(reading.Brightness37CentiK, 100)
        );

    public static Retrieval ToRetrieval(WindResult result) => ToRetrieval(result, result.RemainderTenthMmPerS);

    /// <summary>For a result that came over the link, which carries a float kernel's remainder beside it.</summary>
    public static Retrieval ToRetrieval(WindResult result, int remainderTenthMmPerS) =>
        new(
            result.WindCmPerS == Frame.Missing
                ? double.NaN
                : ((result.WindCmPerS * 100) + remainderTenthMmPerS) / PerFine,
            (Conditions)result.Flags,
            ToReal(result.FrictionTenthMmPerS, PerFine),
            ToReal(result.StressTenthMilliPa, PerFine)
        )
        {
            Error = ToReal(result.ErrorCmPerS, PerWind),
        };

    public static Retrieval ToRetrieval(Averager average) =>
        new(
            ToReal(average.WindCmPerS, PerWind),
            (Conditions)average.Flags,
            ToReal(average.FrictionTenthMmPerS, PerFine),
            ToReal(average.StressTenthMilliPa, PerFine)
        )
        {
            Error = ToReal(average.ErrorCmPerS, PerWind),
        };
}
