using NadirWind.Records.Altimeter;

namespace NadirWind.Records.Products;

/// <summary>How a product's sigma0 reaches the TOPEX scale, or for Ka band SARAL's.</summary>
internal sealed record Sigma0Scale
{
    private const string UnknownOrigin = "scale unknown";

    public static Sigma0Scale Unknown { get; } = new() { KuIsGuess = true, CIsGuess = true };

    /// <summary>In order of time. Their Ku offsets hold where the file states no bias.</summary>
    public IReadOnlyList<ScalePeriod> Periods { get; init; } = [new(double.NegativeInfinity, 0, 0)];

    /// <summary>
    /// Whether the C offsets count from the Ku offset, so that C moves with a stated bias and with --ku-offset.
    /// </summary>
    public bool CFollowsKu { get; init; }

    public bool KuIsGuess { get; init; }

    public bool CIsGuess { get; init; }

    public StatedBias Bias { get; init; } = new();

    /// <summary>See <see cref="SourceInfo.OwnWindKuOffsetDb"/>.</summary>
    public double? OwnWindKuDb { get; init; }

    public string Source { get; init; } = "known for this product";

    /// <summary>A product's offsets were found for its own sigma0, and do not hold for another retracker's.</summary>
    public Sigma0Scale ForAnotherSigma0() => this with { KuIsGuess = true, Bias = new() };

    /// <summary>Adds the offsets, their origin, and a notice for any that is a guess.</summary>
    public SourceInfo Apply(FileTraits file, ReadOptions options, SourceInfo info)
    {
        if (!info.HasSigma0)
        {
            return info;
        }

        (double? kuOfAllPeriods, string kuOrigin) = KuOffset(file, options);
        List<ScalePeriod> periods = [];
        foreach (ScalePeriod period in Periods)
        {
            double ku = Round(kuOfAllPeriods ?? period.KuDb);
            double c = info.HasCBand ? Round(options.COffsetDb ?? period.CDb + (CFollowsKu ? ku : 0)) : 0;
            if (periods.Count == 0 || periods[^1].KuDb != ku || periods[^1].CDb != c)
            {
                periods.Add(new(period.From, ku, c));
            }
        }

        string cOrigin = info.HasCBand ? COrigin(options) : kuOrigin;
        string origin = cOrigin == kuOrigin ? kuOrigin : $"Ku {kuOrigin}; C {cOrigin}";
        List<string> wanted = kuOrigin == UnknownOrigin ? ["--ku-offset"] : [];
        if (info.HasCBand && cOrigin == UnknownOrigin)
        {
            wanted.Add("--c-offset");
        }

        string band = wanted is ["--c-offset"] ? "C-band " : "";
        string notice =
            $"The {band}sigma0 scale of this product is unknown, and 1 dB is about 3 m/s. "
            + $"Give {string.Join(" and ", wanted)} to reach the TOPEX scale.";
        bool isDated = periods.Count > 1 || (double.IsFinite(periods[0].From) && options.KuOffsetDb is null);
        return info with
        {
            KuOffsetDb = periods[0].KuDb,
            COffsetDb = periods[0].CDb,
            Mission = file.MissionAttribute is { } attribute ? (attribute, file.Mission) : null,
            Periods = isDated ? periods : [],
            OffsetOrigin = ForBand(origin),
            IsScaleUnknown = kuOrigin == UnknownOrigin,
            OwnWindKuOffsetDb = OwnWindKuDb,
            Notices = wanted.Count > 0 ? [.. info.Notices, ForBand(notice)] : info.Notices,
        };

        string ForBand(string text) => info.IsKaBand ? text.Replace("TOPEX", "SARAL", StringComparison.Ordinal) : text;
    }

    private static double Round(double decibels) => Math.Round(decibels * 100, MidpointRounding.AwayFromZero) / 100;

    /// <summary>The offset is null where each period keeps its own.</summary>
    private (double? Db, string Origin) KuOffset(FileTraits file, ReadOptions options)
    {
        if (options.KuOffsetDb is { } given)
        {
            return (given, "from --ku-offset");
        }

        if (Bias.WrongDb is null && Bias.In(file) is { } bias)
        {
            string less = Bias.AboveTopexDb == 0 ? "" : $", less {Bias.AboveTopexDb:F2}";
            return (bias - Bias.AboveTopexDb, $"from the file's stated bias of {SourceInfo.Signed(bias)}{less}");
        }

        return (null, KuIsGuess ? UnknownOrigin : Source);
    }

    private string COrigin(ReadOptions options) =>
        this switch
        {
            _ when options.COffsetDb is not null => "from --c-offset",
            { CIsGuess: true } => UnknownOrigin,
            { CFollowsKu: true } => $"is the Ku offset {SourceInfo.Signed(Periods[0].CDb)}",
            _ => options.KuOffsetDb is null ? Source : "does not follow it: --c-offset sets C",
        };
}
