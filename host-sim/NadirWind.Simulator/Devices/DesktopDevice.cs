using NadirWind.Flight;
using NadirWind.Float;
using NadirWind.GroundLink.Channels;
using NadirWind.Link;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Devices;

/// <summary>
/// The firmware's device as the desktop runs it: with the float kernels too, and open to injected faults.
/// </summary>
public static class DesktopDevice
{
    /// <param name="algorithms">Those whose tables it holds. Empty for all.</param>
    public static Instrument CreateInstrument(IEnumerable<AlgorithmRecipe> algorithms) =>
        new(FloatKernels.Create, [.. algorithms.Select(algorithm => algorithm.Id)]);

    /// <summary>A device on the bench, with no storage and no key.</summary>
    public static Device Create(IEnumerable<AlgorithmRecipe> algorithms) => Create(CreateInstrument(algorithms), null);

    /// <summary>The line to a new device in this process, which is the target "local".</summary>
    public static IChannel OpenChannel(IAuthenticator? key) =>
        new MemoryChannel(() => Create(CreateInstrument([]), key));

    /// <summary>A device on the bench.</summary>
    public static Device Create(Instrument instrument, IAuthenticator? key)
    {
        Device device = Device.CreateBench(instrument);
        device.AllowsFaults = true;
        device.Authenticator = key;
        return device;
    }
}
