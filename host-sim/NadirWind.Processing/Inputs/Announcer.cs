using NadirWind.Processing.Scales;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Inputs;

/// <summary>
/// Says what each source is. Only the first of each product and offsets gets a line, and each notice is given once.
/// </summary>
internal sealed class Announcer(Notifier notifier)
{
    private readonly HashSet<string> _given = [];
    private readonly Dictionary<string, ProductSeen> _products = [];

    /// <summary>Follows the scale over all the sources that are announced here. Null not to.</summary>
    public ScaleWatch? Watch { get; init; } = new(notifier.Warn);

    public void Announce(SourceInfo info)
    {
        string product = $"{info.Product}; {info.DescribeOffsets()}";
        if (_products.TryGetValue(product, out ProductSeen? seen))
        {
            _products[product] = seen with { Others = seen.Others + 1 };
        }
        else
        {
            _products[product] = new(info.Name, 0);
            Action<string> say = info.IsScaleUnknown ? notifier.NoteAssumption : notifier.Inform;
            say($"{info.Name}: {product}");
        }

        foreach (string notice in info.Notices.Where(notice => _given.Add(info.Product + notice)))
        {
            notifier.NoteAssumption(seen is null ? $"  {notice}" : $"{info.Name}: {notice}");
        }
    }

    /// <summary>Counts the files that had no line of their own.</summary>
    public void Conclude()
    {
        foreach ((string first, int others) in _products.Values.Where(product => product.Others > 0))
        {
            string count = others == 1 ? "1 more file has" : $"{others:N0} more files have";
            notifier.Inform($"{count} the product and offsets of {first}.");
        }
    }

    private sealed record ProductSeen(string First, int Others);
}
