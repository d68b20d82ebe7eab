using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Commands;

/// <summary>Changes the settings of a device's instrument, and says why where it could not take them.</summary>
public static class DeviceSettings
{
    public static Housekeeping Change(DeviceClient client, SettingsChange change)
    {
        Housekeeping device = client.State;
        Configuration wanted = change.ApplyTo(device.Settings ?? Configuration.Default);
        CheckHas(client.Session.Name, device, wanted.Algorithm, wanted.Kernel);
        return wanted.MinSigmaCentiDb <= wanted.MaxSigmaCentiDb
            ? client.SetInstrument(wanted)
            : throw new InputException("min-sigma0 would be above max-sigma0, so nothing would be valid. Give both.");
    }

    /// <exception cref="InputException">The device lacks the algorithm or that kind of kernel.</exception>
    public static void CheckHas(string name, Housekeeping device, TableId algorithm, KernelKind? kernel)
    {
        if (!device.Tables.Any(table => table.Id == algorithm))
        {
            IEnumerable<string> held = Catalog
                .Algorithms.Where(known => device.Find(known) is not null)
                .Select(known => known.Name);
            throw new InputException(
                $"{name}: the device does not have {Catalog.Find(algorithm)?.Name}. "
                    + $"Give --algorithm one of those that it has: {string.Join(", ", held)}."
            );
        }

        if (kernel == KernelKind.Float && !device.Has(Offers.FloatKernels))
        {
            throw new InputException(
                $"{name}: the device has no float kernels. Give --kernel fixed, or leave the option out."
            );
        }
    }
}
