using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Scales;

/// <summary>Turns wind into sigma0 and back, by the one-band algorithm of Ku or Ka.</summary>
internal sealed class SigmaCurve
{
    /// <summary>In m/s. In calms sigma0 says little about the wind, and in storms a model says little.</summary>
    public const double LowestWind = 4,
        HighestWind = 12;

    private const int StepsPerMetre = 10;
    private const double CmPerMetre = 100;

    private static readonly Lazy<SigmaCurve> Ku = new(() => new(Catalog.Abdalla));
    private static readonly Lazy<SigmaCurve> Ka = new(() => new(Catalog.Lillibridge));

    private readonly Kernel _kernel;
    private readonly double[] _sigmaDb = new double[((int)HighestWind * StepsPerMetre) + 1];

    private SigmaCurve(AlgorithmRecipe algorithm)
    {
        _kernel = algorithm.CreateKernel(KernelKind.Fixed, TableSet.BuiltIn[algorithm].Words);
        double sigmaDb = 7;
        for (int step = _sigmaDb.Length - 1; step >= LowestWind * StepsPerMetre; step--)
        {
            while (WindAt(sigmaDb) * StepsPerMetre > step)
            {
                sigmaDb += 1 / Units.PerDb;
            }

            _sigmaDb[step] = sigmaDb;
        }
    }

    public static SigmaCurve Of(bool isKaBand) => isKaBand ? Ka.Value : Ku.Value;

    /// <summary>For a wind from <see cref="LowestWind"/> to <see cref="HighestWind"/>.</summary>
    public double SigmaAt(double wind) => _sigmaDb[(int)((wind * StepsPerMetre) + 0.5)];

    public double WindAt(double sigmaDb) =>
        _kernel.Retrieve(Units.ToShort(Math.Clamp(sigmaDb, 5, 25), Units.PerDb), Frame.Missing, Frame.Missing, out _)
        / CmPerMetre;
}
