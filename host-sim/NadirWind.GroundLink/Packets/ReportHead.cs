using NadirWind.Link;
using NadirWind.Tables.Checking;

namespace NadirWind.GroundLink.Packets;

/// <summary>
/// The fields that a report starts with. Reports are the telemetry that says which device sends it, how that device
/// is, and what became of its commands. A newer report replaces an older one, so a missing one is no loss.
/// </summary>
/// <param name="Device">The id that its owner gave it, or 0.</param>
/// <param name="Start">Counts the device's starts. 0 where it has no storage to count them in.</param>
/// <param name="Run">As in the <see cref="TelemetryHead"/> of the same start's rows.</param>
/// <param name="Number">Counts the reports of one kind since that start.</param>
/// <param name="Setup">Stands for the settings and tables.</param>
/// <param name="Time">That of the last frame, in the records' seconds.</param>
public readonly record struct ReportHead(uint Device, uint Start, int Run, uint Number, int Setup, double Time)
{
    public static bool IsIn(Packet packet) =>
        (int)packet.Apid is TelemetryFormat.StatusApid or TelemetryFormat.CommandsApid;

    /// <param name="body">Is left behind the head.</param>
    /// <exception cref="NotSupportedException">The format is a later one.</exception>
    public static ReportHead Read(Packet packet, out FieldReader body)
    {
        body = packet.Body();
        int version = body.Unsigned8();
        return version == TelemetryFormat.ReportVersion
            ? new(
                Device: body.Unsigned32(),
                Start: body.Unsigned32(),
                Run: body.Unsigned16(),
                Number: body.Unsigned32(),
                Setup: body.Unsigned16(),
                Time: Units.ToSeconds(body.Signed64())
            )
            : throw new NotSupportedException(
                $"this is report format {version}, and this release reads format {TelemetryFormat.ReportVersion}"
            );
    }
}
