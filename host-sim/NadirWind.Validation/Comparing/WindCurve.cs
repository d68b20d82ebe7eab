using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;

namespace NadirWind.Validation.Comparing;

/// <summary>An algorithm's wind against Ku sigma0 on a usual sea, where C follows Ku.</summary>
internal static class WindCurve
{
    private const double UsualWaveHeightM = 2;
    private const double FirstDb = 7;
    private const double StepDb = 0.01;
    private const int Steps = 900;

    public static Func<double, double> Of(ChainSettings chain)
    {
        RecordBlock sea = new(Steps) { Count = Steps };
        for (int i = 0; i < sea.Count; i++)
        {
            sea.SigmaKuDb[i] = FirstDb + (i * StepDb);
            (sea.SigmaCDb[i], sea.WaveHeightM[i]) = (sea.SigmaKuDb[i] + RecordSurvey.UsualCLessKuDb, UsualWaveHeightM);
        }

        ChainSettings settings = chain with
        {
            Editing = new(),
            Options = chain.Options & ~(ChainOptions.Correct | ChainOptions.Screen | ChainOptions.AvoidIce),
        };
        double[] winds = new WindProcessor(settings).Process(sea).Wind;

        // Where an iteration does not settle, the nearest wind stands in.
        int[] valid = [.. Enumerable.Range(0, winds.Length).Where(i => double.IsFinite(winds[i]))];
        double[] filled =
        [
            .. winds.Select(
                (wind, i) =>
                    double.IsFinite(wind) || valid.Length == 0 ? wind : winds[valid.MinBy(j => Math.Abs(j - i))]
            ),
        ];
        return sigmaDb => filled[Math.Clamp((int)Math.Round((sigmaDb - FirstDb) / StepDb), 0, filled.Length - 1)];
    }
}
