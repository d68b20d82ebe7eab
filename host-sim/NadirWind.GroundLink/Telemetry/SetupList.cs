using NadirWind.GroundLink.Packets;
using NadirWind.Records;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>
/// The setups of a downlink. A packet of rows holds only a hash of its setup, and housekeeping with the same hash says
/// what that stands for.
/// </summary>
public sealed class SetupList
{
    private readonly List<SetupName> _used = [];
    private readonly Dictionary<int, long> _rows = [];
    private readonly Dictionary<int, DeviceSetup> _described = [];
    private readonly Dictionary<int, IReadOnlyList<HeldTable>> _moreTables = [];
    private readonly HashSet<SetupName> _ambiguous = [];

    /// <summary>Those that were in force for a frame and have been described, in the order that they came.</summary>
    public IEnumerable<DeviceSetup> Used => _used.Select(name => Find(name.Hash)).OfType<DeviceSetup>();

    /// <summary>Null if no housekeeping has described it.</summary>
    public DeviceSetup? Find(int hash) =>
        _described.GetValueOrDefault(hash) is { } setup
            ? setup with { Tables = [.. setup.Tables, .. _moreTables.GetValueOrDefault(hash, [])] }
            : null;

    /// <param name="hash">That of a setup which has been used.</param>
    internal SetupName NameOf(int hash) => _used.First(name => name.Hash == hash);

    /// <summary>Notes that a setup was in force for so many more rows.</summary>
    internal SetupName Use(int hash, TableId algorithm, long rows)
    {
        if (_rows.TryAdd(hash, 0))
        {
            _used.Add(new(algorithm, hash));
        }

        _rows[hash] += rows;
        return new(algorithm, hash);
    }

    internal void Describe(DeviceSetup setup)
    {
        if (!_described.TryAdd(setup.Hash, setup) && setup.Description != _described[setup.Hash].Description)
        {
            _ambiguous.Add(setup.Name);
        }
    }

    internal void AddTables(StatusReport report) => _moreTables[report.Head.Setup] = report.MoreTables;

    internal IEnumerable<string> Findings()
    {
        if (_used.Where(name => Find(name.Hash) is null).Sum(name => _rows[name.Hash]) is > 0 and long rows)
        {
            yield return $"No housekeeping came that names the settings and tables of {Plural.Of(rows, "row")}.";
        }

        foreach (SetupName name in _ambiguous)
        {
            yield return $"Two different setups have by chance the name {name}, so their rows cannot be told apart. "
                + "Change any setting of one of them.";
        }
    }
}
