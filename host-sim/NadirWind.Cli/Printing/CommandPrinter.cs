using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.Cli.Printing;

/// <summary>Says what the desktop's device makes of each command, as its telemetry does.</summary>
internal sealed class CommandPrinter(Terminal terminal)
{
    private readonly CommandHistory _history = new();
    private readonly Dictionary<long, string> _printed = [];

    /// <summary>Takes any packet of the telemetry, from the start of a buffer.</summary>
    public void Print(byte[] buffer, int length)
    {
        Packet packet = new(buffer[..length]);
        if ((int)packet.Apid != TelemetryFormat.CommandsApid)
        {
            return;
        }

        ReportHead.Read(packet, out FieldReader body);
        _history.Add(CommandReport.Read(body));
        foreach (CommandStatus command in _history.Commands)
        {
            string line = command.Describe();
            if (_printed.GetValueOrDefault(command.Number) != line)
            {
                _printed[command.Number] = line;
                terminal.Notice(line);
            }
        }
    }
}
