using NadirWind.Records;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Scales;

/// <summary>Looks for steps and drift in each product of a run, over all its files, and warns of each once.</summary>
public sealed class ScaleWatch(Action<string> warn)
{
    private const string WayOut =
        "To get offsets for each period, run 'nadirwind calibrate FILE… -o product.toml' on these records. "
        + "Then give --products product.toml.";

    private readonly Dictionary<string, Watched> _products = [];

    /// <summary>Returns what must be called with each block of the source.</summary>
    public Action<RecordBlock> Follow(SourceInfo source)
    {
        string key = source.IsKaBand ? $"{source.Product} Ka" : source.Product;
        if (!_products.TryGetValue(key, out Watched? product))
        {
            _products[key] = product = new(source);
        }

        product.Files++;
        return block => product.History.Add(source, block);
    }

    /// <summary>Warns of what the records so far show, unless that has been said.</summary>
    public void Warn()
    {
        foreach (Watched product in _products.Values)
        {
            if (product.History.Stretches > product.StretchesJudged)
            {
                product.StretchesJudged = product.History.Stretches;
                if (product.History.Changes() is [_, ..] changes)
                {
                    Warn(product, changes);
                }
            }
        }
    }

    private void Warn(Watched product, IReadOnlyList<ScaleChange> changes)
    {
        // As records are added, the date of a change may move a little. Its direction does not.
        ScaleChange[] fresh = [.. changes.Where(change => !product.Told.Exists(told => IsSame(told, change)))];
        product.Told.AddRange(fresh);
        SourceInfo first = product.First;
        string name = product.Files == 1 ? first.Name : $"{first.Product}, {Plural.Of(product.Files, "file")}";
        foreach (ScaleChange change in fresh)
        {
            warn($"{name}: {change.Describe(first.IsKaBand)} {WayOut}");
        }

        static bool IsSame(ScaleChange one, ScaleChange other) =>
            ScaleHistory.AreNear(one.When, other.When)
            && (one.KuDb * other.KuDb > 0 || one.CLessKuDb * other.CLessKuDb > 0);
    }

    private sealed class Watched(SourceInfo first)
    {
        public SourceInfo First => first;

        public ScaleHistory History { get; } = new(first.IsKaBand);

        public List<ScaleChange> Told { get; } = [];

        public int Files { get; set; }

        public long StretchesJudged { get; set; }
    }
}
