using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>What the words that people and products write in flags mean.</summary>
internal static class FlagWords
{
    private static readonly string[] Good =
    [
        "good", "ok", "okay", "pass", "passed", "valid", "accepted", "nominal", "clear", "gooddata",
        "probablygood", "probablygooddata", "unchecked", "noqc", "noqcperformed", "notevaluated", "notchecked",
        "none", "g", "excellent", "normal",
    ];

    private static readonly string[] Sea = ["ocean", "sea", "water", "openocean", "opensea", "openwater", "icefree"];

    /// <summary>
    /// The flags that the chain writes and works out afresh. None says that the record itself is bad.
    /// </summary>
    private static readonly string[] ChainFlags =
    [
        "kumissing", "kuoutofrange", "cmissing", "coutofrange", "swhmissing", "swhoutofrange", "notconverged",
        "tablesdamaged", "clamped", "outsidemodel", "nobranch", "highwind", "uncorrected",
    ];

    /// <summary>The meaning of one name, such as "LAND", "sea ice" or "no_rain". Null where it is not known.</summary>
    public static Faults? Meaning(string name)
    {
        string key = ColumnSpec.Key(name);
        if (Good.Contains(key) || Sea.Contains(key) || ChainFlags.Contains(key))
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
        int negation = words.FindIndex(word => word is "no" or "not" or "non");
        if (negation < 0)
        {
            // Jason's word for the sea is "open oceans or semi-enclosed seas".
            bool isOpenSea = words is ["open", "ocean" or "oceans", ..];
            return faults == Faults.None && !isOpenSea ? null : faults;
        }

        string denied = string.Concat(words.Skip(negation + 1));
        if (Sea.Contains(denied))
        {
            return Faults.Land;
        }

        if (Good.Contains(denied) || denied == "usable")
        {
            return Faults.BadQuality;
        }

        return faults == Faults.None ? null : Faults.None;
    }

    /// <summary>Null for a word that is neither yes nor no.</summary>
    public static bool? Truth(string text) =>
        ColumnSpec.Key(text) switch
        {
            "true" or "t" or "yes" or "y" => true,
            "false" or "f" or "no" or "n" => false,
            _ => null,
        };

    private static Faults FaultIn(string word) =>
        word switch
        {
            "land" or "lake" or "inland" or "continental" => Faults.Land,
            "ice" or "seaice" or "iceberg" => Faults.Ice,
            "rain" => Faults.Rain,
            "bad" or "badquality" or "fail" or "fails" or "failed" or "failure" or "invalid" or "poor" =>
                Faults.BadQuality,
            "suspect" or "questionable" or "doubtful" or "reject" or "rejected" or "erroneous" => Faults.BadQuality,
            _ => Faults.None,
        };
}
