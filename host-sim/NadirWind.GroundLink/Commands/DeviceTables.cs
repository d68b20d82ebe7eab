using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Packets;
using NadirWind.Records;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Commands;

/// <summary>Finds out which tables a device holds, and replaces them.</summary>
public static class DeviceTables
{
    /// <summary>
    /// The built-in tables, with the device's in place of those that differ. They are read back, and carry their own
    /// models.
    /// </summary>
    public static TableSet Fetch(DeviceClient client, string name)
    {
        List<Table> others = [];
        foreach (HeldTable held in client.State.Tables)
        {
            if (held.IsDamaged)
            {
                throw client.Failure(
                    $"its {held.Name} table is damaged beyond repair. "
                        + "Restart it, or replace the table with \"nadirwind tables upload\""
                );
            }

            if (Catalog.Find(held.Id) is { } recipe && TableSet.BuiltIn[recipe].Crc != held.Crc)
            {
                others.Add(ReadBack(client, held, recipe, name));
            }
        }

        return others.Count == 0 ? TableSet.BuiltIn : TableSet.BuiltIn.With(others, name);
    }

    /// <summary>
    /// Uploads those of the tables that the device has a place for, and confirms them by its housekeeping.
    /// </summary>
    /// <returns>The tables uploaded.</returns>
    public static IReadOnlyList<Table> Replace(
        DeviceClient client,
        IReadOnlyList<Table> tables,
        string origin,
        Action<double>? progress = null
    )
    {
        Table[] wanted = [.. tables.Where(table => client.CrcOf(table.Recipe) is not null)];
        if (wanted.Length == 0)
        {
            throw new InputException(
                $"{origin}: the device has a place for none of its tables."
                    + $" It holds {string.Join(", ", client.State.Tables.Select(table => table.Name))}."
            );
        }

        client.Upload(TableImage.Write(wanted), progress);
        return wanted.FirstOrDefault(table => client.CrcOf(table.Recipe) != table.Crc) is { } missed
            ? throw client.Failure(
                $"the device took the image, but reports another {missed.Recipe.Name} table. Upload it again"
            )
            : wanted;
    }

    private static Table ReadBack(DeviceClient client, HeldTable held, TableRecipe recipe, string name)
    {
        int[] words = client.ReadTable(held);
        if (TableWords.Crc(words) != held.Crc)
        {
            throw client.Failure($"its {held.Name} table does not have the CRC-32 that it reports. Try again");
        }

        try
        {
            return Table.FromWords(recipe, words, name);
        }
        catch (InvalidDataException error)
        {
            throw new LinkException(
                $"{name}: its {held.Name} table is not one that this release can check. "
                    + "Use firmware and tools of one release.",
                error
            );
        }
    }
}
