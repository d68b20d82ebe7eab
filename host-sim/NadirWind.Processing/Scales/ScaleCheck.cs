using NadirWind.Records.Altimeter;
using NadirWind.Reference;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Scales;

/// <summary>The outcome of a <see cref="ScaleCheck"/>, as a sentence or two for the user.</summary>
public sealed record ScaleOutcome(string Text, bool IsWarning = false, bool Confirms = false)
{
    /// <summary>The Ku offset that reproduces the file's own wind. Null where none does.</summary>
    public double? OwnWindKuDb { get; init; }
}

/// <summary>
/// Checks a source's sigma0 offset against the wind that the source itself holds. An agency's wind is a published
/// algorithm of sigma0 plus a bias, so finding which algorithm and offset reproduce it shows the true scale.
/// </summary>
internal sealed class ScaleCheck(SourceInfo source)
{
    private const int FewestRecords = 5;

    /// <summary>From half of this many up to it are kept, spread evenly over the source.</summary>
    private const int MostRecords = 64;

    /// <summary>Beyond these, in m/s and m, the agencies' processors clamp or extend in their own ways.</summary>
    private const double LowestWind = 2,
        HighestWind = 18,
        HighestWaves = 11;

    /// <summary>In m/s: what rounding leaves of a perfect match, and what TOPEX's polynomial leaves of MCW.</summary>
    private const double ExactError = 0.03,
        LargestError = 0.1;

    /// <summary>About 0.2 m/s. Sentinel-3's two winds differ by 0.06 dB.</summary>
    private const double ToleranceDb = 0.075;

    /// <summary>In m/s. Sound algorithms differ by less.</summary>
    private const double LargestBias = 2;

    /// <summary>The algorithms that agencies run, the commonest first.</summary>
    private static readonly AlgorithmRecipe[] Candidates =
    [
        Catalog.Collard,
        Catalog.Abdalla,
        Catalog.Mcw,
        Catalog.Gourrion,
        Catalog.Lillibridge,
    ];

    private readonly bool _hasWind = source.HasSigma0 && source.Has(Fields.ProductWind);
    private readonly List<OwnWind> _records = [];
    private int _stride = 1;
    private int _skip;

    /// <summary>
    /// That of the first record kept, and the only one that is checked: a file's own wind may step with its sigma0.
    /// </summary>
    private ScalePeriod? _period;

    private double KuOffsetDb => _period?.KuDb ?? source.KuOffsetDb;

    /// <summary>Takes a few records from each block of the source.</summary>
    public void Add(RecordBlock block)
    {
        // The agency's wind was made before a raw reading took the attenuation out.
        double[]? takenOutDb = source.HasAttenuationTakenOut ? block.ExtraNumbers(Fields.KuAttenuation.Name) : null;
        int i = _skip;
        for (; _hasWind && i < block.Count; i++)
        {
            double sigmaDb = block.SigmaKuDb[i] + source.KuOffsetDb + (takenOutDb?[i] ?? 0);

            // Flags do not matter: the agency ran the same formula over land and ice.
            bool isSound = double.IsFinite(sigmaDb) && block.WaveHeightM[i] is not > HighestWaves;
            if (isSound && block.ProductWind[i] is >= LowestWind and <= HighestWind && IsInPeriod(block.Time[i]))
            {
                Keep(sigmaDb, block.WaveHeightM[i], block.ProductWind[i]);
                i += _stride - 1;
            }
        }

        _skip = Math.Max(0, i - block.Count);
    }

    public ScaleOutcome Conclude()
    {
        if (source.IsOwnOutput)
        {
            return new("Not checked: that was done when this file was made.");
        }

        if (!_hasWind)
        {
            return new("Not checked: that needs both a sigma0 and the file's own wind.");
        }

        List<OwnWindFit> fits = [];
        foreach (OwnWindFit fit in Fits())
        {
            fits.Add(fit);
            if (fit.Error <= ExactError && IsExpected(fit))
            {
                return Describe(fit);
            }
        }

        if (fits.MinBy(fit => fit.Error) is not { } best)
        {
            return new(
                $"Not checked: too few records have a wind of their own from {LowestWind} to {HighestWind} m/s."
            );
        }

        if (best.Error > LargestError)
        {
            return Unmatched(fits.MinBy(fit => Math.Abs(fit.Bias))!);
        }

        // Over a short stretch, several algorithms fit about as well, each with an offset of its own.
        return Describe(fits.Find(fit => fit.Error <= best.Error + ExactError && IsExpected(fit)) ?? best);
    }

    private static bool Agree(double oneDb, double? otherDb) =>
        otherDb is { } other && Math.Abs(oneDb - other) <= ToleranceDb;

    private static ScaleOutcome Unmatched(OwnWindFit nearest)
    {
        const string NoMatch = "No algorithm reproduces the file's own wind";
        return Math.Abs(nearest.Bias) <= LargestBias
            ? new($"{NoMatch}, so it cannot show the scale.")
            : new(
                $"{NoMatch}, and {nearest.Algorithm.Name} is {Math.Abs(nearest.Bias):F1} m/s {Side(nearest)} it. "
                    + "Either that wind or the sigma0 scale is wrong: check --ku-offset.",
                IsWarning: true
            );
    }

    private static string Side(OwnWindFit fit) => fit.Bias > 0 ? "above" : "below";

    private bool IsInPeriod(double time) => source.PeriodAt(time) == (_period ??= source.PeriodAt(time));

    private void Keep(double sigmaDb, double waveHeightM, double wind)
    {
        if (_records.Count == MostRecords)
        {
            for (int i = 0; i < MostRecords / 2; i++)
            {
                _records[i] = _records[2 * i];
            }

            _records.RemoveRange(MostRecords / 2, MostRecords / 2);
            _stride *= 2;
        }

        short waveHeightMm = Units.ToShort(Math.Max(waveHeightM, 0), Units.PerMetre);
        _records.Add(new OwnWind(Units.ToShort(sigmaDb, Units.PerDb), waveHeightMm, (int)Math.Round(wind * 100)));
    }

    private IEnumerable<OwnWindFit> Fits()
    {
        List<OwnWind> withWaves = _records.FindAll(record => record.WaveHeightMm != Frame.Missing);
        foreach (AlgorithmRecipe algorithm in Candidates.Where(algorithm => algorithm.IsKaBand == source.IsKaBand))
        {
            List<OwnWind> records = algorithm.Requires.HasFlag(Requires.WaveHeight) ? withWaves : _records;
            if (records.Count >= FewestRecords)
            {
                yield return OwnWindFit.Find(algorithm, records);
            }
        }
    }

    private bool IsExpected(OwnWindFit fit) =>
        Agree(fit.ShiftDb, 0) || Agree(KuOffsetDb + fit.ShiftDb, source.OwnWindKuOffsetDb);

    private ScaleOutcome Describe(OwnWindFit fit) => Judge(fit) with { OwnWindKuDb = KuOffsetDb + fit.ShiftDb };

    private ScaleOutcome Judge(OwnWindFit fit)
    {
        string offset = SourceInfo.Signed(KuOffsetDb + fit.ShiftDb);
        string found =
            $"The file's own wind is {fit.Algorithm.Name} with an offset of {offset} dB (within "
            + $"{Math.Max(fit.Error, 0.01):F2} m/s)";
        if (Agree(fit.ShiftDb, 0))
        {
            return new($"{found}, which agrees with ours.", Confirms: true);
        }

        if (IsExpected(fit))
        {
            return new($"{found}, as is known for this product, whose wind is not on the TOPEX scale.");
        }

        string effect =
            $"With {SourceInfo.Signed(KuOffsetDb)} dB, our {fit.Algorithm.Name} is {Math.Abs(fit.Bias):F1} "
            + $"m/s {Side(fit)} it.";
        string advice = source.IsScaleUnknown ? "As an estimate of the scale" : "If the file's wind is right";
        return new($"{found}. {effect} {advice}, give --ku-offset {offset}.", IsWarning: true);
    }
}
