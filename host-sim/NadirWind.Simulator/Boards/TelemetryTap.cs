using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Recordings;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;

namespace NadirWind.Simulator.Boards;

/// <summary>
/// Picks the telemetry out of the bytes from a radio's port, and gives it to the ground's own decoder. A packet that
/// comes twice gives its rows twice: a radio service may repeat one, but a board must not.
/// </summary>
internal sealed class TelemetryTap
{
    private readonly DownlinkDecoder _decoder = new();
    private readonly Reception _reception;

    public TelemetryTap() => _reception = new(packet => Take(packet, _decoder), packet => Take(packet, new()));

    /// <summary>Gets each row, and whether it is a super-observation.</summary>
    public Action<SentRow, bool>? OnRow { get; set; }

    /// <summary>Gets each packet of the telemetry.</summary>
    public Action<Packet>? OnPacket { get; set; }

    /// <summary>The housekeeping that came last.</summary>
    public FlightHousekeeping? Latest { get; private set; }

    /// <summary>Whether the rows are super-observations. Null until one has come.</summary>
    public bool? HasMeans { get; private set; }

    public void Add(ReadOnlySpan<byte> bytes) => _reception.Add(bytes);

    private void Take(Packet packet, DownlinkDecoder decoder)
    {
        if (!packet.IsTelemetry)
        {
            return;
        }

        OnPacket?.Invoke(packet);
        if ((int)packet.Apid == TelemetryFormat.HousekeepingApid)
        {
            TelemetryHead.Read(packet, out FieldReader body);
            Latest = FlightHousekeeping.Read(body);
        }

        decoder.Add(packet.Bytes);
        foreach (SentRow row in decoder.TakeRows())
        {
            HasMeans = (int)packet.Apid == TelemetryFormat.MeansApid;
            OnRow?.Invoke(row, HasMeans.Value);
        }
    }
}
