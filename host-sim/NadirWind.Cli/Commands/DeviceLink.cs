using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.Records;
using NadirWind.Simulator.Devices;
using NadirWind.Simulator.Telemetry;

namespace NadirWind.Cli.Commands;

/// <summary>Where <c>device</c> takes commands, and which it obeys. It has an address, a folder or neither.</summary>
internal sealed class DeviceLink(Terminal terminal)
{
    public LinkAddress? Address { get; init; }

    /// <summary>Where a flying device takes the lines of its altimeter.</summary>
    public LinkAddress? Altimeter { get; init; }

    public MessageFolder? Folder { get; init; }

    public int DeviceId { get; init; }

    public DeviceKey? Key { get; init; }

    /// <param name="output">Is told where the device listens.</param>
    public PolledPort? OpenPort(TextWriter output)
    {
        if (Address is null)
        {
            return null;
        }

        PolledPort port = new(Address, terminal.Notice);
        Announce(output, port.Address, port.IsOpenToNetwork);
        return port;
    }

    /// <param name="output">Is told where the device listens.</param>
    public FolderUplink? OpenFolder(TextWriter output)
    {
        if (Folder is null)
        {
            return null;
        }

        FolderUplink uplink = new(Folder, terminal.Notice);
        Announce(output, $"file:{Folder.Path}", isOpenToNetwork: false);
        return uplink;
    }

    public void Announce(TextWriter output, string address, bool isOpenToNetwork)
    {
        if (isOpenToNetwork && Key is null)
        {
            terminal.Notice(
                "warning: the link has no authentication. Whoever reaches this address can replace the tables. "
                    + "Add --key-file."
            );
        }

        output.WriteLine(Excerpt.Printable($"Listening on {address}"));
    }
}
