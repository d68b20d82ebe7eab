using NadirWind.Link;

namespace NadirWind.GroundLink.Packets;

/// <summary>The fields that a packet of rows or of housekeeping starts with.</summary>
/// <param name="Run">Names the device's start.</param>
/// <param name="Number">Counts all such packets since that start.</param>
/// <param name="Setup">Stands for the settings and tables.</param>
public readonly record struct TelemetryHead(int Run, long Number, int Setup, int Rows)
{
    public static bool IsIn(Packet packet) =>
        (int)packet.Apid is >= TelemetryFormat.WindsApid and <= TelemetryFormat.HousekeepingApid;

    /// <param name="body">Is left behind the head.</param>
    /// <exception cref="NotSupportedException">The format is a later one.</exception>
    public static TelemetryHead Read(Packet packet, out FieldReader body)
    {
        body = packet.Body();
        int version = body.Unsigned8();
        if (version != TelemetryFormat.Version)
        {
            throw new NotSupportedException(
                $"this is telemetry format {version}, and this release reads format {TelemetryFormat.Version}"
            );
        }

        // The run stands where an answer has its request number.
        return new(packet.Request, body.Unsigned32(), body.Unsigned16(), body.Unsigned16());
    }
}
