using System.Numerics;
using NadirWind.Records.Altimeter;
using NadirWind.Reference.Algorithms;
using NadirWind.Tables.Checking;

namespace NadirWind.Processing.Chain;

/// <summary>How many records gave a wind, and why the others did not.</summary>
internal sealed class WindTally
{
    /// <summary>By the lowest flag of each record without a wind, but possible ice is counted as such.</summary>
    private readonly long[] _causes = new long[33];
    private double _offNadirSum;

    public long Records { get; private set; }

    public long Winds { get; private set; }

    /// <summary>Records that would have given a wind, had ice not been avoided.</summary>
    public long WithheldForIce => _causes[BitOperations.TrailingZeroCount((int)WindFlags.PossibleIce)];

    /// <summary>Winds that carry a flag, such as rain.</summary>
    public long Flagged { get; private set; }

    public long SuperObservations { get; private set; }

    /// <summary>Winds whose record has a squared off-nadir angle that an ocean echo could give.</summary>
    public long WithOffNadir { get; private set; }

    /// <summary>The mean of those angles, in degree².</summary>
    public double MeanOffNadir => _offNadirSum / WithOffNadir;

    public AbsurdAngles AbsurdAngles { get; } = new();

    public void Add(RecordBlock records, WindBlock winds)
    {
        ReadOnlySpan<double> angles = records.Detail(RecordDetails.OffNadirAngle);
        for (int i = 0; i < winds.Count; i++)
        {
            if (double.IsNaN(winds.Wind[i]))
            {
                WindFlags flags = winds.Flags[i];
                WindFlags cause = flags.HasFlag(WindFlags.PossibleIce) ? WindFlags.PossibleIce : flags;
                _causes[BitOperations.TrailingZeroCount((int)cause)]++;
            }
            else
            {
                Winds++;
                Flagged += winds.Flags[i] != WindFlags.None ? 1 : 0;
                if (Math.Abs(angles[i]) <= Onboard.MaxOffNadirDeg2)
                {
                    WithOffNadir++;
                    _offNadirSum += angles[i];
                }
            }
        }

        Records += winds.Count;
        SuperObservations += winds.Averages.Count;
    }

    public void Add(WindTally other)
    {
        (Records, Winds, Flagged) = (Records + other.Records, Winds + other.Winds, Flagged + other.Flagged);
        SuperObservations += other.SuperObservations;
        WithOffNadir += other.WithOffNadir;
        AbsurdAngles.Add(other.AbsurdAngles);
        _offNadirSum += other._offNadirSum;
        for (int i = 0; i < _causes.Length; i++)
        {
            _causes[i] += other._causes[i];
        }
    }

    /// <summary>Such as "12 land, 3 c_missing".</summary>
    public string DescribeCauses()
    {
        List<string> causes = [];
        foreach ((WindFlags flag, string name) in FlagNames.All)
        {
            if (_causes[BitOperations.TrailingZeroCount((int)flag)] is > 0 and long count)
            {
                causes.Add($"{count:N0} {name}");
            }
        }

        return string.Join(", ", causes);
    }
}
