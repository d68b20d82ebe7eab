using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Recordings;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Reference;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>
/// Gives the rows that a device sent, from its telemetry or from its answers to a host. It recomputes nothing.
/// </summary>
public sealed class DownlinkDecoder
{
    private readonly List<SentRow> _rows = [];
    private readonly List<string> _setups = [];
    private readonly SortedSet<string> _troubles = [];
    private readonly SortedSet<(TableId Algorithm, int Frames)> _kinds = [];
    private readonly Dictionary<int, long> _rowsBySetup = [];
    private readonly HashSet<int> _namedSetups = [];
    private readonly Dictionary<int, FlightHousekeeping> _latestByRun = [];
    private readonly TelemetryLosses _losses = new();
    private readonly AnswerJoiner _joiner;
    private Housekeeping? _answering;
    private long? _lowestNumber;
    private long _testFrames;
    private long _halfLost;

    public DownlinkDecoder() => _joiner = new AnswerJoiner(Take);

    public Reception Reception { get; } = new();

    /// <summary>The packets that are missing between those that came.</summary>
    public long LostPackets => _losses.Lost + Reception.LostAnswers;

    /// <summary>How many starts of a device the telemetry comes from.</summary>
    public int Starts => _losses.Runs;

    public long Rows { get; private set; }

    public long Winds { get; private set; }

    /// <summary>The settings and tables that housekeeping has named so far, a line each.</summary>
    public IReadOnlyList<string> Setups => _setups;

    /// <summary>The telemetry's last housekeeping, if any came.</summary>
    public FlightHousekeeping? Latest { get; private set; }

    /// <summary>How many packets the device had sent before the earliest that came.</summary>
    public long EarlierPackets => _lowestNumber ?? 0;

    /// <summary>Takes the next bytes, which may end anywhere in a packet.</summary>
    /// <exception cref="InputException">The packets are of a later release.</exception>
    public void Add(ReadOnlySpan<byte> bytes) => Reception.Add(bytes, Take);

    public void End()
    {
        Reception.End();
        _joiner.End();
    }

    /// <summary>The rows that have come since the last call.</summary>
    public SentRow[] TakeRows()
    {
        SentRow[] rows = [.. _rows];
        _rows.Clear();
        return rows;
    }

    /// <summary>Such as "lcm" or "mcw means of 11".</summary>
    public string DescribeKinds() =>
        string.Join(
            ", ",
            _kinds.Select(kind =>
                (Catalog.Find(kind.Algorithm)?.Name ?? "an unknown algorithm")
                + (kind.Frames > 1 ? $" in means of {kind.Frames}" : "")
            )
        );

    /// <summary>What the user should be warned of, a line each.</summary>
    public IEnumerable<string> Findings()
    {
        List<string> findings = [.. Reception.Findings(), .. _troubles];
        long dropped = _latestByRun.Values.Sum(state => state.LostPackets);
        long droppedRows = _latestByRun.Values.Sum(state => state.LostRows);
        long unnamed = _rowsBySetup.Where(entry => !_namedSetups.Contains(entry.Key)).Sum(entry => entry.Value);
        Note(_losses.Lost, $"{Plural.Of(_losses.Lost, "packet")} lost, by the sequence numbers.");
        Note(
            dropped,
            $"The device itself dropped {Plural.Of(dropped, "packet")} with "
                + $"{Plural.Of(droppedRows, "row")}: its queue was full, or a bit flipped."
        );
        Note(unnamed, $"No housekeeping came that names the settings and tables of {Plural.Of(unnamed, "row")}.");
        Note(
            _halfLost,
            $"{Plural.Of(_halfLost, "row")} lost, of which only the records or only the results came."
        );
        Note(
            _testFrames,
            $"{Plural.Of(_testFrames, "test frame")} left out, which a host sent to a flying device. "
                + "\"nadirwind process\" reads them."
        );
        Note(_kinds.Count - 1, $"The rows are of several kinds: {DescribeKinds()}.");
        return findings;

        void Note(long count, string finding)
        {
            if (count > 0)
            {
                findings.Add(finding);
            }
        }
    }

    private static SentRow ToRow(Frame frame, Retrieval values)
    {
        double latitude = Units.ToDegrees(frame.LatitudeMicroDeg);
        double longitude = Longitudes.Wrap(Units.ToDegrees(frame.LongitudeMicroDeg));
        return new(
            Units.ToSeconds(frame.TimeMs),
            Math.Abs(latitude) <= 90 ? latitude : double.NaN,
            longitude,
            values
        );
    }

    private void Take(Packet packet)
    {
        if (!TelemetryHead.IsIn(packet))
        {
            _joiner.Add(packet);
            _answering = packet.Apid == Apid.Housekeeping ? Housekeeping.Read(packet) : _answering;
            return;
        }

        TelemetryHead head = TelemetryHead.Read(packet, out FieldReader body);
        _losses.Add(head);
        _lowestNumber = Math.Min(_lowestNumber ?? long.MaxValue, head.Number);
        if ((int)packet.Apid == TelemetryFormat.HousekeepingApid)
        {
            Take(head, FlightHousekeeping.Read(body));
            return;
        }

        RowReader reader = new(body);
        Keep(reader.Read(head.Rows));
        _kinds.Add((reader.Algorithm, reader.FramesInRow));
        _rowsBySetup[head.Setup] = _rowsBySetup.GetValueOrDefault(head.Setup) + head.Rows;
    }

    private void Take(TelemetryHead head, FlightHousekeeping state)
    {
        Latest = state;
        _namedSetups.Add(head.Setup);
        if (head.Run != TelemetryFormat.NoRun)
        {
            NoteSetup(state.Settings, state.Tables);
        }

        if (state.LostPackets >= (_latestByRun.GetValueOrDefault(head.Run)?.LostPackets ?? 0))
        {
            _latestByRun[head.Run] = state;
        }

        if (state.Storage.IsTrouble())
        {
            _troubles.Add($"The device's storage: {state.Storage.Describe()}.");
        }

        foreach (HeldTable table in state.Tables.Where(table => table.IsDamaged))
        {
            _troubles.Add(
                $"The device's {table.Name} table was damaged beyond repair. Upload it again, or restart the device."
            );
        }
    }

    private void Take(JoinedAnswer joined)
    {
        int count = joined.Frames?.Length ?? joined.Answer!.Results.Length;
        if (_answering?.Has(Offers.OwnFrames) ?? _lowestNumber.HasValue)
        {
            _testFrames += count;
        }
        else if (joined.Answer is null || (joined.Frames is null && !joined.IsWhole))
        {
            _halfLost += count;
        }
        else
        {
            // A host that did not ask for the records got winds with no time or place.
            Keep([.. joined.Answer.Results.Select((values, i) => ToRow(joined.Frames?[i] ?? new Frame(), values))]);
            if (_answering is { Configuration.Algorithm: not TableId.None and TableId algorithm } device)
            {
                _kinds.Add((algorithm, 1));
                NoteSetup(device.Configuration, device.TablesInUse);
            }
        }
    }

    private void NoteSetup(Configuration settings, IEnumerable<HeldTable> tables)
    {
        string setup = FlightHousekeeping.DescribeSetup(settings, tables);
        if (!_setups.Contains(setup))
        {
            _setups.Add(setup);
        }
    }

    private void Keep(SentRow[] rows)
    {
        _rows.AddRange(rows);
        Rows += rows.Length;
        Winds += rows.Count(row => !double.IsNaN(row.Values.Wind));
    }
}
