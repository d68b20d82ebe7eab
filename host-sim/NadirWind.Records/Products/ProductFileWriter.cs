using NadirWind.Records.Altimeter;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>Writes a product file that reads a source as it has just been read, but with a new scale.</summary>
public static class ProductFileWriter
{
    /// <summary>The keys of a user's earlier file that are written anew, or that would undo the new scale.</summary>
    private static readonly string[] Replaced =
    [
        "version", "name", "variables", "time_units", "date_order", "good_values",
        "scale", "stated_bias", "ku_is_guess", "c_is_guess", "scale_origin",
    ];

    /// <param name="file">Gets the text.</param>
    /// <param name="source">With as much of its <see cref="SourceInfo.Mission"/> as all the files share.</param>
    /// <param name="options">Those with which it was read.</param>
    /// <param name="timeUnits">As the user gave them, or null.</param>
    /// <param name="periods">The new scale, with a comment on each period. A C offset of NaN is left out.</param>
    public static void Write(
        TextWriter file,
        SourceInfo source,
        ReadOptions options,
        string? timeUnits,
        IEnumerable<(ScalePeriod Period, string Comment)> periods
    )
    {
        TomlValue? earlier = source.ProductFile;
        file.WriteLine("# Written by nadirwind calibrate. Give it to any command with --products.");
        file.WriteLine($"version = {ProductFile.Version}");
        file.WriteLine($"name = {TomlValue.Quoted(source.Product + (earlier is null ? ", calibrated" : ""))}");
        foreach (TomlValue entry in earlier?.Entries().Where(entry => !Replaced.Contains(entry.Key)) ?? [])
        {
            file.WriteLine($"{entry.Key} = {entry}");
        }

        if ((timeUnits ?? earlier?["time_units"]?.Text()) is { } units)
        {
            file.WriteLine($"time_units = {TomlValue.Quoted(units)}");
        }

        string? order = options.Table.DateOrder switch
        {
            DateOrder.DayFirst => "dmy",
            DateOrder.MonthFirst => "mdy",
            _ => earlier?["date_order"]?.Text(),
        };
        file.Write(order is null ? "" : $"date_order = {TomlValue.Quoted(order)}\n");
        if (source.OwnWindKuOffsetDb is { } ownWindDb && earlier?["own_wind_ku_db"] is null)
        {
            file.WriteLine("# The file's own wind stays on the scale that it was made with.");
            file.WriteLine($"own_wind_ku_db = {SourceInfo.Signed(ownWindDb)}");
        }

        if (earlier is null && source.Mission is (string attribute, string text))
        {
            string wanted = attribute == FileTraits.BufrSatellite ? text : TomlValue.Quoted(text);
            file.WriteLine($"\n[match]\n{attribute} = {wanted}");
        }

        WriteVariables(file, source, options, earlier);
        WriteGoodValues(file, options, earlier);
        foreach ((ScalePeriod period, string comment) in periods)
        {
            file.WriteLine($"\n# {Excerpt.Printable(comment)}\n[[scale]]");
            file.Write(double.IsFinite(period.From) ? $"from = {period.FromText}\n" : "");
            file.WriteLine($"ku_db = {SourceInfo.Signed(period.KuDb)}");
            file.Write(double.IsNaN(period.CDb) ? "" : $"c_db = {SourceInfo.Signed(period.CDb)}\n");
        }
    }

    private static void WriteGoodValues(TextWriter file, ReadOptions options, TomlValue? earlier)
    {
        OrderedDictionary<string, string> flags = new(StringComparer.OrdinalIgnoreCase);
        foreach (TomlValue flag in earlier?["good_values"]?.Entries() ?? [])
        {
            flags[flag.Key] = flag.ToString();
        }

        foreach ((string flag, string[] values) in options.Table.GoodValues)
        {
            flags[flag] = $"[{string.Join(", ", values.Select(TomlValue.Quoted))}]";
        }

        file.Write(flags.Count > 0 ? "\n[good_values]\n" : "");
        foreach ((string flag, string values) in flags)
        {
            file.WriteLine($"{TomlValue.Quoted(flag)} = {values}");
        }
    }

    /// <summary>Sigma0 is always named, so that the scale is not given to the files of every other product.</summary>
    private static void WriteVariables(TextWriter file, SourceInfo source, ReadOptions options, TomlValue? earlier)
    {
        OrderedDictionary<string, string> names = [];
        foreach (SourceVariable sigma0 in source.Variables.Where(found => found.Role is "sigma0_ku" or "sigma0_ka"))
        {
            names[sigma0.Role] = TomlValue.Quoted(sigma0.Name);
        }

        foreach (TomlValue variable in earlier?["variables"]?.Entries() ?? [])
        {
            names[variable.Key] = variable.ToString();
        }

        foreach ((string field, string name) in options.Variables)
        {
            // As the file spells it: a heading may add a unit to the name that was given.
            SourceVariable? found = source.Variables.FirstOrDefault(variable => variable.Role == field);
            names[field] = TomlValue.Quoted(field == Fields.Time.Name ? name : found?.Name ?? name);
        }

        file.WriteLine("\n[variables]");
        foreach ((string field, string name) in names)
        {
            file.WriteLine($"{field} = {name}");
        }
    }
}
