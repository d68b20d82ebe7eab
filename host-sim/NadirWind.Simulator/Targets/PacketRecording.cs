using NadirWind.GroundLink.Packets;
using NadirWind.Records.Files;

namespace NadirWind.Simulator.Targets;

/// <summary>Saves a device's packets during a replay, which goes on without it if a write fails.</summary>
public sealed class PacketRecording(Stream output)
{
    /// <summary>Why it ended early, if it did.</summary>
    public string? Failure { get; private set; }

    public void Add(Packet packet)
    {
        try
        {
            if (Failure is null)
            {
                output.Write(packet.Bytes);
            }
        }
        catch (OutputException error)
        {
            Failure = error.Message;
        }
    }
}
