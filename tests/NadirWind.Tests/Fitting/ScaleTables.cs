using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Sources;

namespace NadirWind.Tests.Fitting;

/// <summary>Real tiles as plain tables, in which a change of scale can be planted.</summary>
internal static class ScaleTables
{
    private static readonly ConcurrentDictionary<string, RecordBlock> Tiles = [];

    /// <summary>The shared tiles of one mission, such as "JASON-2", whose names hold the place.</summary>
    public static string[] Of(string mission, string place = "") => Needs.DataFiles("", $"IMOS*_{mission}_*{place}*");

    public static double Date(string text) => UtcSeconds.From(DateTime.Parse(text, CultureInfo.InvariantCulture));

    /// <summary>The good records as they are stored, plus the offsets in Ku and C that are planted at a time.</summary>
    public static string Csv(string tile, Func<double, (double Ku, double C)> planted, string sigma0 = "sigma0")
    {
        var all = Tiles.GetOrAdd(tile, path =>
        {
            using var source = RecordFile.Open(path, new ReadOptions { KuOffsetDb = 0, COffsetDb = 0 });
            return source.ReadAll();
        });
        var text = new StringBuilder($"time,lat,lon,{sigma0}_ku,{sigma0}_c,reference_wind\n");
        foreach (var i in Enumerable.Range(0, all.Count).Where(i => all.Flags[i] == RecordFlags.None))
        {
            var (ku, c) = planted(all.Time[i]);
            text.Append(
                CultureInfo.InvariantCulture,
                $"{UtcSeconds.ToText(all.Time[i])},{all.Latitude[i]:F4},{all.Longitude[i]:F4},"
                    + $"{all.SigmaKuDb[i] + ku:F2},{all.SigmaCDb[i] + c:F2},{all.ReferenceWind[i]:F2}\n"
            );
        }

        return text.ToString();
    }
}
