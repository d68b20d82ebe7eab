namespace NadirWind.Tests.Year;

/// <summary>Synthetic raw frames along Jason's orbit: sea, land, and ice of which half passes the screen.</summary>
internal sealed class Orbit(Random random)
{
    public const int PeriodMs = 1019;

    private const long StartMs = 800_000_000_000;
    private const double FramesPerOrbit = 6620;
    private const double SinInclination = 0.9135;
    private const double CosInclination = 0.4067;
    private const double EarthDegreesPerFrame = 0.004257;

    private double _kuDb = 11.4;
    private bool _isOverLand;

    public static long NumberAt(double seconds) => (long)Math.Round(((1000 * seconds) - StartMs) / PeriodMs);

    public Frame FrameOf(long number)
    {
        var (sin, cos) = Math.SinCos(2 * Math.PI * number / FramesPerOrbit);
        var latitude = double.RadiansToDegrees(Math.Asin(SinInclination * sin));
        var longitude = double.RadiansToDegrees(Math.Atan2(CosInclination * sin, cos));
        _kuDb += (0.002 * (11.4 - _kuDb)) + (0.3 * (random.NextDouble() - 0.5));
        _isOverLand ^= random.Next(_isOverLand ? 300 : 900) == 0;
        var isSpoilt = _isOverLand || random.Next(Math.Abs(latitude) > 63 ? 2 : 100) == 0;
        return new()
        {
            TimeMs = StartMs + (number * PeriodMs) + random.Next(-3, 4),
            LatitudeMicroDeg = (int)(1e6 * latitude),
            LongitudeMicroDeg = (int)(1e6 * Math.IEEERemainder(longitude - (EarthDegreesPerFrame * number), 360)),
            SigmaKuCentiDb = _isOverLand && random.Next(2) == 0 ? Frame.Missing : (short)(100 * _kuDb),
            SigmaCCentiDb = (short)((100 * _kuDb) + random.Next(320, 380)),
            WaveHeightMm = (short)random.Next(1800, 2400),
            OffNadirTenthMilliDeg2 = (short)random.Next(-200, 300),
            SigmaKuRmsCentiDb = (short)(isSpoilt ? 250 : 40),
            SigmaKuCount = 20,
            WaveHeightRmsMm = 600,
        };
    }
}
