using NadirWind.GroundLink.Packets;
using NadirWind.Records;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>
/// The setups of a downlink. A packet of rows holds only a hash of its setup, and housekeeping with the same hash says
/// what that stands for.
/// </summary>
public sealed class SetupList
{
    private readonly OrderedDictionary<int, (string Name, long Rows)> _used = [];
    private readonly Dictionary<int, DeviceSetup> _described = [];
    private readonly Dictionary<int, IReadOnlyList<HeldTable>> _moreTables = [];
    private readonly SortedSet<string> _ambiguous = [];

    /// <summary>Those that were in force for a frame and have been described, in the order that they came.</summary>
    public IEnumerable<DeviceSetup> Used => _used.Keys.Select(Find).OfType<DeviceSetup>();

    /// <summary>Null if no housekeeping has described it.</summary>
    public DeviceSetup? Find(int hash) =>
        _described.GetValueOrDefault(hash) is { } setup
            ? setup with { Tables = [.. setup.Tables, .. _moreTables.GetValueOrDefault(hash, [])] }
            : null;

    internal string NameOf(int hash) => _used[hash].Name;

    internal void Use(int hash, TableId algorithm, long rows) =>
        _used[hash] = (DeviceSetup.NameOf(algorithm, hash), _used.GetValueOrDefault(hash).Rows + rows);

    internal void Describe(DeviceSetup setup)
    {
        if (!_described.TryAdd(setup.Hash, setup) && setup.ChangesFrom(_described[setup.Hash]).Any())
        {
            _ambiguous.Add(setup.Name);
        }
    }

    internal void AddTables(StatusReport report) => _moreTables[report.Head.Setup] = report.MoreTables;

    internal IEnumerable<string> Findings()
    {
        if (_used.Where(used => !_described.ContainsKey(used.Key)).Sum(used => used.Value.Rows) is > 0 and long rows)
        {
            yield return $"No housekeeping came that names the settings and tables of {Plural.Of(rows, "row")}.";
        }

        foreach (string name in _ambiguous)
        {
            yield return $"Two different setups have by chance the name {name}, so their rows cannot be told apart. "
                + "Change any setting of one of them.";
        }
    }
}
