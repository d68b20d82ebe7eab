using NadirWind.Flight;
using NadirWind.Link;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Packets;

/// <summary>A table on a device.</summary>
/// <param name="Crc">What its CRC-32 should be, whether or not it is damaged.</param>
public sealed record HeldTable(TableId Id, bool IsDamaged, int Words, uint Crc)
{
    public string Name => Catalog.Find(Id)?.Name ?? $"number {(int)Id}";

    /// <summary>Whether it is the table that this release builds in.</summary>
    public bool IsBuiltIn => Catalog.Find(Id) is { } recipe && TableSet.BuiltIn[recipe].Crc == Crc;
}

/// <summary>What a signature must cover besides its request.</summary>
/// <param name="Nonce">New at each start of the device. 0 if it has none.</param>
/// <param name="Count">The signed requests that it has taken since.</param>
public readonly record struct Challenge(long Nonce, long Count);

/// <summary>What a device says of itself.</summary>
/// <param name="Configuration">For a host's frames. Its algorithm is none before the first Configure.</param>
/// <param name="Counters">In the packet's order, and spelled as in the XTCE file and the JSON reports.</param>
public sealed record Housekeeping(
    int Version,
    Offers Offers,
    Configuration Configuration,
    OrderedDictionary<string, long> Counters,
    IReadOnlyList<HeldTable> Tables
)
{
    private static readonly string[] FirstCounters =
    [
        "frames",
        "winds",
        .. FlagNames.All.Where(entry => entry.Flag <= WindFlags.Uncorrected).Select(entry => $"flagged_{entry.Name}"),
        "bytes_received", "bytes_in_packets", "bytes_discarded", "packets", "bad_headers", "bad_crcs",
        "repeats", "refusals", "images_activated", "images_refused", "scan_passes", "repairs", "failed_repairs",
        "traps",
    ];

    private static readonly string[] SecondCounters =
    [
        "flagged_not_open_sea",
        "host_frames",
        "mismatches",
        "bad_signatures",
        "saves",
        "failed_saves",
    ];

    /// <summary>The instrument's own settings. Null where a device of protocol 1 has not been configured.</summary>
    public Configuration? Settings { get; init; }

    public StorageState Storage { get; init; }

    public Challenge Challenge { get; init; }

    public long Repairs => Counters["repairs"];

    /// <summary>Those that a host's frames go through: their algorithm's, and the chain's own.</summary>
    public IEnumerable<HeldTable> TablesInUse =>
        Tables.Where(table => table.Id == Configuration.Algorithm || table.Id >= TableId.Rain);

    /// <summary>The one field that every version of the protocol keeps in its place.</summary>
    public static int VersionOf(Packet packet) => packet.Body().Unsigned8();

    public static bool IsKnown(int version) => version is >= Protocol.FirstVersion and <= Protocol.Version;

    public static Housekeeping Read(Packet packet)
    {
        FieldReader body = packet.Body();
        int version = body.Unsigned8();
        Offers offers = (Offers)body.Unsigned8();
        Configuration configuration = Configuration.Read(body);
        OrderedDictionary<string, long> counters = [];
        ReadCounters(body, FirstCounters, counters);
        HeldTable[] tables = ReadTables(body);
        Housekeeping state = new(version, offers, configuration, counters, tables);
        if (version == Protocol.FirstVersion)
        {
            return state with { Settings = configuration.Algorithm == TableId.None ? null : configuration };
        }

        state = state with
        {
            Configuration = configuration with { MaxGapMs = body.Unsigned16() },
            Settings = Configuration.Read(body) with { MaxGapMs = body.Unsigned16() },
            Storage = (StorageState)body.Unsigned8(),
        };
        ReadCounters(body, SecondCounters, counters);
        return state with { Challenge = new(body.Signed64(), body.Signed64()) };
    }

    public static HeldTable[] ReadTables(FieldReader body) =>
        [.. Enumerable.Range(0, body.Unsigned8()).Select(_ => ReadTable(body))];

    public bool Has(Offers offer) => Offers.HasFlag(offer);

    public HeldTable? Find(TableRecipe recipe) => Tables.FirstOrDefault(table => table.Id == recipe.Id);

    private static HeldTable ReadTable(FieldReader body) =>
        new((TableId)body.Unsigned8(), body.Unsigned8() != 0, body.Unsigned16(), body.Unsigned32());

    private static void ReadCounters(FieldReader body, string[] names, OrderedDictionary<string, long> counters)
    {
        foreach (string name in names)
        {
            counters[name] = body.Unsigned32();
        }
    }
}
