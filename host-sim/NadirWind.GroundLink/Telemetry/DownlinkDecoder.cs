using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Recordings;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>Consecutive rows of one start and one setup.</summary>
/// <param name="Run">Leads to their device, through <see cref="FlightLog.DeviceOf"/>.</param>
/// <param name="Setup">Null for a host's frames whose housekeeping is lost.</param>
public sealed record RowBatch(int Run, SetupName? Setup, List<SentRow> Rows);

/// <summary>
/// Gives the rows that a device sent, from its telemetry or from its answers to a host. It recomputes nothing.
/// </summary>
public sealed class DownlinkDecoder
{
    private const int MostRepeatsInRow = 1000;

    private readonly List<RowBatch> _batches = [];
    private readonly SortedSet<(TableId Algorithm, int Frames)> _kinds = [];
    private readonly OrderedDictionary<Trouble, double> _troubles = [];
    private readonly List<Packet> _repeatsInRow = [];
    private readonly RowChecks _rowChecks = new();
    private readonly AnswerDecoder _answers;
    private long _ofOtherKinds;

    public DownlinkDecoder() => (Reception, _answers) = (new(Take, TakeRepeat), new(Take));

    public Reception Reception { get; }

    public FlightLog Log { get; } = new();

    public SetupList SetupList { get; } = new();

    public long Rows => _rowChecks.Rows;

    public long Winds => _rowChecks.Winds;

    /// <summary>The packets that are missing between those that came.</summary>
    public long LostPackets => Log.LostPackets + _answers.LostPackets;

    /// <summary>How many starts of a device the rows and housekeeping come from.</summary>
    public int Starts => Log.Devices.Sum(device => device.Starts.Count(start => start.Packets > 0));

    /// <summary>The settings and tables that housekeeping has named so far, a line each.</summary>
    public IReadOnlyList<string> Setups => [.. SetupList.Used.Select(setup => setup.Summary).Distinct()];

    /// <inheritdoc cref="FlightLog.Latest"/>
    public FlightHousekeeping? Latest => Log.Latest;

    /// <summary>Takes the next bytes, which may end anywhere in a packet.</summary>
    /// <exception cref="InputException">The packets are of a later release.</exception>
    public void Add(ReadOnlySpan<byte> bytes) => Reception.Add(bytes);

    public void End()
    {
        Reception.End();
        _answers.End();
    }

    /// <summary>The rows that have come since the last call.</summary>
    public RowBatch[] TakeBatches()
    {
        RowBatch[] batches = [.. _batches];
        _batches.Clear();
        return batches;
    }

    /// <summary>The same, for a caller that does not ask where they came from.</summary>
    public SentRow[] TakeRows() => [.. TakeBatches().SelectMany(batch => batch.Rows)];

    /// <summary>Such as "lcm" or "mcw in means of 11".</summary>
    public string DescribeKinds() =>
        string.Join(
            ", ",
            _kinds.Select(kind =>
                (Catalog.Find(kind.Algorithm)?.Name ?? "an unknown algorithm")
                + (kind.Frames > 1 ? $" in means of {kind.Frames}" : "")
            )
        );

    /// <summary>All that the user should be told of what has come so far.</summary>
    public IEnumerable<Remark> Remarks()
    {
        IReadOnlyList<DeviceLog> devices = Log.Devices;
        return
        [
            .. devices.SelectMany(device => new FlightHistory(Log, SetupList, device).Remarks()),
            .. _troubles.Select(trouble => Describe(trouble.Key, trouble.Value, devices)),
            .. Totals(devices)
                .Concat(Log.Findings())
                .Concat(_rowChecks.Findings())
                .Concat(Reception.Findings())
                .Concat(SetupList.Findings())
                .Concat(_answers.Findings())
                .Select(Remark.Warning),
        ];
    }

    /// <summary>The warnings among the <see cref="Remarks"/>.</summary>
    public IEnumerable<string> Findings() => Remarks().Where(remark => remark.IsWarning).Select(remark => remark.Text);

    private Remark Describe(Trouble trouble, double time, IReadOnlyList<DeviceLog> devices)
    {
        int run = trouble.Run;
        string name = devices.FirstOrDefault(device => device.Id == Log.DeviceOf(run))?.Name ?? "The device";
        string when = UtcSeconds.IsDate(time) ? $" It first said so at {UtcSeconds.ToText(time)}." : "";
        when = run == TelemetryFormat.NoRun ? " It said so before its first frame." : when;
        return new($"{name}'s {trouble.Text}.{when}", IsWarning: true, trouble);
    }

    private IEnumerable<string> Totals(IReadOnlyList<DeviceLog> devices)
    {
        if (LostPackets > 0)
        {
            PacketGap[] gaps = [.. devices.SelectMany(device => device.Starts).SelectMany(PacketGap.Of)];
            int counted = gaps.Where(gap => gap.Rows is not null).Sum(gap => gap.Gaps);
            string rows = Plural.Of(gaps.Sum(gap => gap.Rows ?? 0), "row");
            yield return $"{Plural.Of(LostPackets, "packet")} lost, by the sequence numbers"
                + (counted == 0 ? "." : $", with {(counted < gaps.Length ? "at least " : "")}{rows}.");
        }

        if (_ofOtherKinds > 0)
        {
            yield return $"{Plural.Of(_ofOtherKinds, "packet")} passed over, of a kind that is not decoded here.";
        }

        if (_kinds.Count > 1)
        {
            yield return $"The rows are of several kinds: {DescribeKinds()}.";
        }
    }

    private void Take(Packet packet)
    {
        if (!packet.IsTelemetry)
        {
            _answers.Add(packet);
            return;
        }

        _answers.HasTelemetry = true;
        if (TelemetryHead.IsIn(packet))
        {
            TakeNumbered(packet);
        }
        else if (ReportHead.IsIn(packet))
        {
            TakeReport(packet);
        }
        else
        {
            _ofOtherKinds++;
        }
    }

    private void TakeNumbered(Packet packet)
    {
        TelemetryHead head = TelemetryHead.Read(packet, out FieldReader body);
        if ((int)packet.Apid == TelemetryFormat.HousekeepingApid)
        {
            FlightHousekeeping housekeeping = FlightHousekeeping.Read(body);
            ReadmitRepeatsBefore(head);
            Log.Add(head, housekeeping);
            SetupList.Describe(new(head.Setup, housekeeping.Settings, housekeeping.Tables));
            NoteTroubles(head.Run, housekeeping.Time, DeviceTroubles.Of(housekeeping.Storage, housekeeping.Tables));
            if (head.Run != TelemetryFormat.NoRun)
            {
                SetupList.Use(head.Setup, housekeeping.Settings.Algorithm, rows: 0);
            }

            return;
        }

        RowReader reader = new(body);
        SentRow[] rows = reader.Read(head.Rows);
        ReadmitRepeatsBefore(head);
        Log.Add(head, rows, areMeans: (int)packet.Apid == TelemetryFormat.MeansApid);
        Keep(rows, head.Run, head.Setup, reader.Algorithm, reader.FramesInRow);
    }

    private void TakeReport(Packet packet)
    {
        ReportHead head = ReportHead.Read(packet, out FieldReader body);
        if ((int)packet.Apid == TelemetryFormat.CommandsApid)
        {
            CommandReport commands = CommandReport.Read(body);
            Log.StartFor(head).Add(head, commands);
            return;
        }

        StatusReport report = StatusReport.Read(head, body);
        Log.StartFor(head).Add(report);
        SetupList.AddTables(report);
        if (head.Run != TelemetryFormat.NoRun)
        {
            NoteTroubles(head.Run, head.Time, DeviceTroubles.Of(report.Storage, [], report.DamagedTables));
        }
    }

    /// <summary>
    /// Two starts of a device with no storage send the very same packets for as long as their frames are the same.
    /// Those look like repeats until one differs, so the latest repeats are kept at hand.
    /// </summary>
    private void TakeRepeat(Packet packet)
    {
        if (!TelemetryHead.IsIn(packet))
        {
            return;
        }

        TelemetryHead head = TelemetryHead.Read(packet, out _);

        // Housekeeping may be the same in both starts even after their rows have differed.
        if (head.Rows == 0 && Log.Awaits(head))
        {
            Reception.Readmit(packet);
            return;
        }

        if (_repeatsInRow.Count == MostRepeatsInRow)
        {
            _repeatsInRow.RemoveAt(0);
        }

        _repeatsInRow.Add(packet);
    }

    /// <summary>If a packet shows a second start, the repeats that led up to it were that start's own.</summary>
    private void ReadmitRepeatsBefore(TelemetryHead head)
    {
        Stack<Packet> own = [];
        if (Log.BeginStartIfTaken(head))
        {
            foreach (Packet packet in Enumerable.Reverse(_repeatsInRow))
            {
                TelemetryHead repeat = TelemetryHead.Read(packet, out _);
                if (repeat.Run != head.Run || repeat.Number != head.Number - own.Count - 1)
                {
                    break;
                }

                own.Push(packet);
            }
        }

        _repeatsInRow.Clear();
        Array.ForEach([.. own], Reception.Readmit);
    }

    private void NoteTroubles(int run, double time, IEnumerable<string> troubles)
    {
        foreach (Trouble trouble in troubles.Select(text => new Trouble(run, text)))
        {
            _troubles[trouble] = double.MinNumber(time, _troubles.GetValueOrDefault(trouble, time));
        }
    }

    private void Take(SentRow[] answered, DeviceSetup? setup)
    {
        if (setup is null)
        {
            Keep(answered, TelemetryFormat.NoRun, setup: null);
            return;
        }

        SetupList.Describe(setup);
        Keep(answered, TelemetryFormat.NoRun, setup.Hash, setup.Settings.Algorithm, framesInRow: 1);
    }

    private void Keep(SentRow[] rows, int run, int setup, TableId algorithm, int framesInRow)
    {
        _kinds.Add((algorithm, framesInRow));
        Keep(rows, run, SetupList.Use(setup, algorithm, rows.Length));
    }

    private void Keep(SentRow[] rows, int run, SetupName? setup)
    {
        if (_batches is not [.., var last] || last.Run != run || last.Setup != setup)
        {
            _batches.Add(new(run, setup, []));
        }

        _batches[^1].Rows.AddRange(rows);
        _rowChecks.Add(rows);
    }

    /// <summary>Something that a start has said is wrong with it.</summary>
    private sealed record Trouble(int Run, string Text);
}
