using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.Simulator.Devices;
using NadirWind.Simulator.Faults;

namespace NadirWind.Simulator.Targets;

/// <summary>The device of a replay, and how to treat it.</summary>
public sealed record LinkSettings : DeviceTarget
{
    public LinkSettings(LinkAddress address)
        : base(address) { }

    public LinkSettings(DeviceTarget target)
        : base(target) { }

    /// <summary>Frames a second; null for full speed.</summary>
    public double? Rate { get; init; }

    public FaultPlan Faults { get; init; } = FaultPlan.None;

    /// <exception cref="Records.InputException">There is nothing to connect to.</exception>
    public IChannel OpenChannel() =>
        Address is LinkAddress.Local ? DesktopDevice.OpenChannel(Key) : Address.Open(Patience);
}
