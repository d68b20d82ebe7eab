using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.Cli.Printing;

/// <summary>What a user should know of a link.</summary>
internal static class LinkPrinter
{
    /// <summary>Says what is amiss with the device's key or storage.</summary>
    public static void Warn(Terminal terminal, DeviceTarget link, Housekeeping device)
    {
        if (link.Key is not null && !device.Has(Offers.Key))
        {
            terminal.Notice($"warning: {link.Address.Text}: the device has no key, so it obeys anyone on the line.");
        }

        foreach (string trouble in DeviceTroubles.Of(device.Storage, []))
        {
            terminal.Notice($"warning: {link.Address.Text}: its {trouble}.");
        }
    }
}
