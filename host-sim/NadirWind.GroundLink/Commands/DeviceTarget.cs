using NadirWind.GroundLink.Channels;
using NadirWind.Link;

namespace NadirWind.GroundLink.Commands;

/// <summary>A device that answers a host, and how to talk to it.</summary>
public record DeviceTarget(LinkAddress Address)
{
    /// <summary>How long a request may go unanswered.</summary>
    public TimeSpan Patience { get; init; } = LinkAddress.DefaultPatience;

    /// <summary>Signs requests to a device that has a key.</summary>
    public IAuthenticator? Key { get; init; }

    /// <param name="channel">Leads to the device. It stays the caller's.</param>
    public DeviceClient OpenSession(IChannel channel) => new(new Session(channel, Address.Text, Patience), Key);
}
