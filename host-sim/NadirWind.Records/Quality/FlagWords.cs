using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>What the words in flags mean, whether a table has them in its cells or netCDF in flag_meanings.</summary>
internal static class FlagWords
{
    /// <summary>Any of these words makes a name good, as in "probably_good_data".</summary>
    private static readonly string[] GoodWords = ["good", "ok", "valid", "usable", "useable", "acceptable", "best"];

    /// <summary>These are good as whole names.</summary>
    private static readonly string[] Good =
    [
        "okay", "pass", "passed", "accepted", "nominal", "clear", "gooddata", "probablygood", "probablygooddata",
        "none", "g", "excellent", "normal",
    ];

    /// <summary>The steps of OceanSITES and QARTOD that say nothing against a value which is there.</summary>
    private static readonly string[] Neutral =
    [
        "unchecked", "noqc", "noqcperformed", "notevaluated", "notchecked", "unknown", "notused", "valuechanged",
        "valuebelowdetection", "nominalvalue", "interpolatedvalue", "missing", "missingvalue", "missingdata",
    ];

    private static readonly string[] Sea = ["ocean", "sea", "water", "openocean", "opensea", "openwater", "icefree"];

    /// <summary>
    /// The flags that the chain writes and works out afresh. None says that the record itself is bad.
    /// </summary>
    private static readonly string[] ChainFlags =
    [
        "kumissing", "kuoutofrange", "cmissing", "coutofrange", "swhmissing", "swhoutofrange", "notconverged",
        "tablesdamaged", "clamped", "outsidemodel", "nobranch", "highwind", "uncorrected", "possibleice",
    ];

    /// <summary>The meaning of one name, such as "LAND", "sea ice" or "no_rain". Null where it is not known.</summary>
    /// <param name="name">A cell, or one word of flag_meanings.</param>
    /// <param name="isInList">True in a list of flags, as the project's own outputs have.</param>
    public static Faults? Meaning(string name, bool isInList = false)
    {
        string key = ColumnSpec.Key(name);
        bool isOfChain = isInList && ChainFlags.Contains(key);
        if (Good.Contains(key) || Neutral.Contains(key) || Sea.Contains(key) || isOfChain)
        {
            return Faults.None;
        }

        // In the output of a raw run, these flags are all that marks land and ice.
        if (key is "notopensea" or "possibleice")
        {
            return Faults.BadQuality;
        }

        List<string> words = ColumnSpec.Words(name);
        Faults faults = words.Aggregate(Faults.None, (all, word) => all | FaultIn(word));
        if (words.FindIndex(word => word is "no" or "not" or "non" or "without" or "free") is >= 0 and int negation)
        {
            return Denial(words[(negation + 1)..], faults);
        }

        // "Near land" is not land, and whether it is good enough is not for this reader to say.
        if (words.Contains("near") && !faults.HasFlag(Faults.BadQuality))
        {
            return null;
        }

        // A name of both, such as "ocean_or_lake", does not say that this is land.
        faults &= words.Exists(word => word is "ocean" or "open") ? ~Faults.Land : faults;
        return faults switch
        {
            // Land ice counts as land.
            _ when faults.HasFlag(Faults.Land) => Faults.Land,
            _ when faults.HasFlag(Faults.Ice) => Faults.Ice,
            not Faults.None => faults,

            // Jason's word for the sea is "open oceans or semi-enclosed seas".
            _ when words is ["open" or "ocean" or "oceans", ..] || words.Exists(GoodWords.Contains) => Faults.None,
            _ => null,
        };
    }

    /// <summary>Null for a word that is neither yes nor no.</summary>
    public static bool? Truth(string text) =>
        ColumnSpec.Key(text) switch
        {
            "true" or "t" or "yes" or "y" or "set" => true,
            "false" or "f" or "no" or "n" or "notset" => false,
            _ => null,
        };

    /// <summary>"Not ocean" is land, "not valid" is bad, and "no rain" is good.</summary>
    private static Faults? Denial(List<string> denied, Faults mentioned)
    {
        string key = string.Concat(denied);
        if (Sea.Contains(key))
        {
            return Faults.Land;
        }

        if (Good.Contains(key) || denied.Exists(GoodWords.Contains) || key == "use")
        {
            return Faults.BadQuality;
        }

        return mentioned == Faults.None ? null : Faults.None;
    }

    private static Faults FaultIn(string word) =>
        word switch
        {
            "land" or "lake" or "river" or "inland" or "continental" or "vegetation" or "salted" => Faults.Land,
            "ice" or "seaice" or "iceberg" => Faults.Ice,
            "rain" => Faults.Rain,
            "bad" or "badquality" or "poor" or "worst" or "invalid" or "unusable" or "erroneous" => Faults.BadQuality,
            "fail" or "fails" or "failed" or "failure" or "reject" or "rejected" => Faults.BadQuality,
            "suspect" or "questionable" or "doubtful" => Faults.BadQuality,
            _ => Faults.None,
        };
}
