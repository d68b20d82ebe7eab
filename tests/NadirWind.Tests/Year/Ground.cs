using System.Buffers.Binary;
using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
using NadirWind.Simulator.Replay;

namespace NadirWind.Tests.Year;

/// <summary>
/// Gives every packet to one decoder, and keeps the account of the frames. Each must come back as the right row, or be
/// lost where the ground can see it: in a gap in the packets' numbers, or just before a new start.
/// </summary>
internal sealed class Ground(Operator commands, Random random, Tally tally)
{
    private const int LostInTheAirOneIn = 200;
    private const int RowCountAt = 15;

    private readonly DownlinkDecoder _decoder = new();
    private readonly Queue<(long Number, SentRow Row)> _onBoard = new();
    private StartAccount _start = new();
    private long _packetsInGaps;
    private int _startsHeard;

    /// <summary>The frames that the board has taken, and of which nothing has been heard.</summary>
    public int FramesOnBoard => _onBoard.Count;

    /// <summary>False for the last packets, after which no gap could be seen.</summary>
    public bool LosesPackets { get; set; } = true;

    public void Expect(long number, SentRow row) => _onBoard.Enqueue((number, row));

    public void NotePowerCut()
    {
        tally[Event.RowsOnBoardAtPowerCuts] += _onBoard.Count;
        tally[Event.PacketsDroppedOnBoard] += _start.Housekeeping?.LostPackets ?? 0;
        _onBoard.Clear();
        _start = new();
    }

    /// <param name="loop">That of the board which has just sent the packet.</param>
    public void Receive(byte[] bytes, FlightLoop loop)
    {
        Packet packet = new(bytes);
        if (bytes.Length < Protocol.MinLength || Crc16.Compute(bytes, 0, bytes.Length) != 0)
        {
            _start.HasDamagedPacket = true;
            _start.RowsLostOnTheWay += RowsStatedIn(bytes);
            _decoder.Add(bytes);
            Assert.IsEmpty(_decoder.TakeRows(), "A damaged packet has given rows.");
            return;
        }

        if (LosesPackets && random.Next(LostInTheAirOneIn) == 0)
        {
            tally[Event.PacketsLostInTheAir]++;
            _start.RowsLostOnTheWay += RowsStatedIn(bytes);
            return;
        }

        _decoder.Add(bytes);
        if (TelemetryHead.IsIn(packet))
        {
            TakeNumbered(packet, loop);
        }
        else if ((int)packet.Apid == TelemetryFormat.CommandsApid)
        {
            ReportHead.Read(packet, out var body);
            commands.Read(CommandReport.Read(body));
        }
    }

    /// <summary>The decoder must have told of every start, and of every packet missing between two others.</summary>
    public void CheckDecodersAccount()
    {
        _decoder.End();
        Assert.AreEqual(_startsHeard, _decoder.Starts, "Starts");
        Assert.IsGreaterThanOrEqualTo(_packetsInGaps, _decoder.LostPackets, "Lost packets");
    }

    /// <summary>From the bytes themselves, since a damaged packet may not be readable.</summary>
    private static int RowsStatedIn(byte[] bytes) =>
        bytes.Length > RowCountAt + 1 && (int)new Packet(bytes).Apid == TelemetryFormat.WindsApid
            ? BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(RowCountAt))
            : 0;

    private void TakeNumbered(Packet packet, FlightLoop loop)
    {
        var head = TelemetryHead.Read(packet, out var body);
        var missing = head.Number - _start.NextPacket;
        Assert.IsGreaterThanOrEqualTo(0, missing, "A packet's number has gone back.");
        _packetsInGaps += _start.NextPacket > 0 ? missing : 0;
        _startsHeard += !_start.IsHeard && head.Run != TelemetryFormat.NoRun ? 1 : 0;
        _start.IsHeard |= head.Run != TelemetryFormat.NoRun;
        (_start.NextPacket, _start.HasGap) = (head.Number + 1, _start.HasGap || missing > 0);
        if ((int)packet.Apid == TelemetryFormat.HousekeepingApid)
        {
            _start.Housekeeping = FlightHousekeeping.Read(body);
            return;
        }

        var rows = _decoder.TakeRows();
        Assert.HasCount(head.Rows, rows);
        Array.ForEach(rows, TakeRow);

        // Once the queue is empty and housekeeping has told of every packet dropped, its count of rows must be exact.
        if (loop.WaitingPackets == 0 && _start.Housekeeping is { } told && told.LostPackets == loop.LostPackets)
        {
            var dropped = _start.RowsLost - _start.RowsLostOnTheWay;
            if (dropped != told.LostRows && !_start.HasDamagedPacket)
            {
                Assert.Fail($"The board has dropped {dropped} rows, and counted {told.LostRows}.");
            }

            tally[Event.ExactCountsOfDroppedRows] += dropped > 0 && dropped == told.LostRows ? 1 : 0;
        }
    }

    private void TakeRow(SentRow row)
    {
        var number = Orbit.NumberAt(row.Time);
        while (_start.HasGap && _onBoard.TryPeek(out var earlier) && earlier.Number < number)
        {
            _onBoard.Dequeue();
            _start.RowsLost++;
            tally[Event.RowsInLostPackets]++;
        }

        _start.HasGap = false;
        if (!_onBoard.TryDequeue(out var due) || !RowChecker.Agree(due.Row, row))
        {
            Assert.Fail($"The row of frame {number} is {row}. That of frame {due.Number} was due: {due.Row}.");
        }

        tally[Event.RowsRight]++;
        tally[Event.Winds] += row.Values.HasWind ? 1 : 0;
    }

    /// <summary>What is known of the board's present start.</summary>
    private sealed class StartAccount
    {
        public bool IsHeard { get; set; }

        public long NextPacket { get; set; }

        /// <summary>Whether a packet is missing since the last row.</summary>
        public bool HasGap { get; set; }

        /// <summary>A bit has flipped in a packet that waited, so its count of rows may be wrong.</summary>
        public bool HasDamagedPacket { get; set; }

        public long RowsLost { get; set; }

        /// <summary>Those of packets that left the board, and were damaged or never came.</summary>
        public long RowsLostOnTheWay { get; set; }

        public FlightHousekeeping Housekeeping { get; set; }
    }
}
