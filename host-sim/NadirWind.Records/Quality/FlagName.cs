using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>What the name of a column or a variable says of the flag in it.</summary>
/// <param name="Fault">What it warns of.</param>
/// <param name="Code">What its numbers mean, or most often mean.</param>
internal sealed record FlagName(Faults Fault, FlagCode Code)
{
    private static readonly string[] ScaleMarks = ["qc", "qartod"];
    private static readonly string[] QualityMarks = [.. ScaleMarks, "qual", "quality", "qf", "flag", "flags", "flg"];
    private static readonly string[] OtherMarks = ["is", "mask", "control", "agg", "code", "indicator", "1hz"];
    private static readonly string[] Hints =
    [
        "mask", "status", "valid", "bad", "edit", "edited", "rejected", "outlier",
    ];

    /// <summary>A name that says nothing of what its numbers mean.</summary>
    public static FlagName Unknown { get; } = new(Faults.BadQuality, FlagCode.Unknown);

    /// <summary>The keys that the one field which it judges may have. None where it judges the whole row.</summary>
    public string[] Subjects { get; private init; } = [];

    /// <summary>Null for a name that does not look like a flag's.</summary>
    public static FlagName? Of(string name)
    {
        int bracket = name.IndexOfAny(['(', '[']);
        List<string> words = [.. ColumnSpec.Words(bracket > 0 ? name[..bracket] : name).SelectMany(Unjoin)];
        if (words is [.., "test" or "results" or "flag"] && words.IndexOf("qartod") is > 0 and int mark)
        {
            // Each of QARTOD's tests, as in wind_speed_qartod_spike_test, is on the scale of their aggregate.
            words = words[..(mark + 1)];
        }

        List<string> rest = words.FindAll(word => !IsMark(word));
        if (words is [['q', .. string sensor], ['5', _, _, _] epic] && sensor.Length > 0)
        {
            // TAO's QWS_5401 judges WS_401.
            return new(Faults.BadQuality, FlagCode.Tao) { Subjects = [sensor + epic[1..].TrimStart('0')] };
        }

        // The agencies add the group, the rate and the band.
        string core = string.Concat(rest.Where(word => word is not ("data" or "01" or "ku")));
        bool isPercent = name.Contains('%') || name.Contains("percent");
        if (OfSurface(core, words, isPercent) is { } surface)
        {
            return surface;
        }

        if (words.Exists(QualityMarks.Contains))
        {
            return isPercent ? Unknown : OfQuality(words, rest);
        }

        bool isHinted =
            words.Exists(Hints.Contains)
            || core.Contains("surftype")
            || core.Contains("surfacetype")
            || core.Contains("echotype")
            || core.StartsWith("landfrac", StringComparison.Ordinal)
            || core is "surf" or "landsea" or "landocean" or "sic" or "rainrate" or "use" or "keep" or "exclude";
        return isHinted ? Unknown : null;
    }

    /// <summary>Whether a word only says that its name is a flag's.</summary>
    public static bool IsMark(string word) => QualityMarks.Contains(word) || OtherMarks.Contains(word);

    /// <summary>What a word means in a flag of this name, which says what "yes" is. Null for an unknown word.</summary>
    public Faults? Meaning(string word, bool isInList = false) =>
        FlagWords.Truth(word) switch
        {
            null => FlagWords.Meaning(word, isInList),
            _ when Code == FlagCode.Unknown => null,
            bool isTrue => isTrue == (Code == FlagCode.ZeroIsBad) ? Faults.None : Fault,
        };

    private static FlagName? OfSurface(string core, List<string> words, bool isPercent) =>
        core switch
        {
            "land" or "island" or "onland" or "overland" or "lsm" or "surface" or "surfacetype" or "surftype" => new(
                Faults.Land,
                FlagCode.ZeroIsGood
            ),
            "surfaceclass" or "surfclass" or "surfaceclassification" => new(Faults.Land, FlagCode.SurfaceClass),
            "ocean" or "sea" or "water" when words.Contains("is") => new(Faults.Land, FlagCode.ZeroIsBad),

            // RADS's flag_ocean is 0 over the ocean, and most masks are 1 there.
            "ocean" when words.Count == 1 => new(Faults.Land, FlagCode.Unknown),
            "ice" or "seaice" or "radseaice" or "amrseaice" or "openseaice" or "icepresence" => new(
                Faults.Ice,
                isPercent ? FlagCode.IcePercent : FlagCode.ZeroIsGood
            ),
            "iceconc"
            or "iceconcentration"
            or "icecover"
            or "icefraction"
            or "siconc"
            or "seaiceconc"
            or "seaiceconcentration"
            or "seaicecover"
            or "seaicefraction"
            or "seaiceareafraction" => new(Faults.Ice, isPercent ? FlagCode.IcePercent : FlagCode.IceShare),
            "rain" => new(Faults.Rain, FlagCode.ZeroIsGood),
            "bad" or "invalid" or "rejected" or "suspect" or "flagged" => new(Faults.BadQuality, FlagCode.ZeroIsGood),
            "good" or "valid" or "ok" or "usable" => new(Faults.BadQuality, FlagCode.ZeroIsBad),
            "wvc" when words.Count > 1 => new(Faults.BadQuality, FlagCode.Ascat),
            _ => null,
        };

    private static FlagName OfQuality(List<string> words, List<string> rest)
    {
        string subject = string.Concat(rest);
        bool isWholeRow = subject is "" or "data" or "overall" or "record" or "row" or "primary";

        // Jason's qual_alt_1hz_sig0_ku judges sig0_ku.
        string[] subjects = isWholeRow ? [] : [subject, string.Concat(rest.Where(word => word != "alt"))];
        FlagCode code = words switch
        {
            _ when words.Contains("qual") => FlagCode.ZeroIsGood,
            [.., "quality", "control"] when !isWholeRow => FlagCode.Imos,
            _ when words.Exists(ScaleMarks.Contains) || words.Contains("control") => FlagCode.NamedQc,
            _ => FlagCode.NamedFlag,
        };
        return new(Faults.BadQuality, code) { Subjects = subjects };
    }

    /// <summary>Parts "landmask" and "qcflag".</summary>
    private static string[] Unjoin(string word) =>
        word switch
        {
            [_, _, .., 'f', 'l', 'a', 'g'] or [_, _, .., 'm', 'a', 's', 'k'] => [word[..^4], word[^4..]],
            [_, _, .., 'q', 'c'] => [word[..^2], word[^2..]],
            _ => [word],
        };
}
