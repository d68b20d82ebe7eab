using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Inputs;

/// <summary>
/// Says what each source is. Only the first of each product and offsets gets a line, and each notice is given once.
/// </summary>
internal sealed class Announcer(Notifier notifier)
{
    private readonly HashSet<string> _told = [];
    private readonly Dictionary<string, Kind> _kinds = [];

    public void Announce(SourceInfo info)
    {
        string kind = $"{info.Product}; {info.DescribeOffsets()}";
        if (_kinds.TryGetValue(kind, out Kind? seen))
        {
            _kinds[kind] = seen with { Others = seen.Others + 1 };
        }
        else
        {
            _kinds[kind] = new(info.Name, 0);
            Action<string> say = info.IsScaleUnknown ? notifier.NoteAssumption : notifier.Inform;
            say($"{info.Name}: {kind}");
        }

        foreach (string notice in info.Notices.Where(notice => _told.Add(info.Product + notice)))
        {
            notifier.NoteAssumption(seen is null ? $"  {notice}" : $"{info.Name}: {notice}");
        }
    }

    /// <summary>Counts the files that had no line of their own.</summary>
    public void Conclude()
    {
        foreach ((string first, int others) in _kinds.Values.Where(kind => kind.Others > 0))
        {
            string count = others == 1 ? "1 more file has" : $"{others:N0} more files have";
            notifier.Inform($"{count} the product and offsets of {first}.");
        }
    }

    private sealed record Kind(string First, int Others);
}
