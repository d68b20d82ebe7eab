using NadirWind.GroundLink.Channels;
using NadirWind.Link;
using NadirWind.Simulator.Devices;
using NadirWind.Simulator.Faults;

namespace NadirWind.Simulator.Targets;

/// <summary>How to reach a device, and how to treat it.</summary>
public sealed record LinkSettings(LinkAddress Address)
{
    /// <summary>How long a request may go unanswered.</summary>
    public TimeSpan Patience { get; init; } = LinkAddress.DefaultPatience;

    /// <summary>Frames a second; null for full speed.</summary>
    public double? Rate { get; init; }

    /// <summary>Signs requests to a device that has a key.</summary>
    public IAuthenticator? Key { get; init; }

    public FaultPlan Faults { get; init; } = FaultPlan.None;

    /// <exception cref="Records.InputException">There is nothing to connect to.</exception>
    public IChannel OpenChannel() =>
        Address is LinkAddress.Local
            ? new MemoryChannel(() => DesktopDevice.Create(DesktopDevice.CreateInstrument([]), Key))
            : Address.Open(Patience);
}
