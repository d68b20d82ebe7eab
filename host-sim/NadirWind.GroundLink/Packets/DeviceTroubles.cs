using NadirWind.Flight;

namespace NadirWind.GroundLink.Packets;

/// <summary>What is wrong with a device, whether a host has asked it or its telemetry says so.</summary>
public static class DeviceTroubles
{
    /// <summary>Each follows "its" or "the device's", and has no full stop.</summary>
    /// <param name="damagedTables">How many are damaged in all, where <paramref name="tables"/> are only some.</param>
    public static IEnumerable<string> Of(StorageState storage, IReadOnlyList<HeldTable> tables, int damagedTables = 0)
    {
        if (storage.IsTrouble())
        {
            yield return $"storage: {storage.Describe()}";
        }

        foreach (HeldTable table in tables.Where(table => table.IsDamaged))
        {
            yield return $"{table.Name} table was damaged beyond repair. Upload it again, or restart the device";
        }

        if (damagedTables > tables.Count(table => table.IsDamaged))
        {
            yield return $"tables include {damagedTables} damaged beyond repair. Restart the device";
        }
    }
}
