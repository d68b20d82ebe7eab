using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Records.NetCdf;

namespace NadirWind.Gridding.DailyFields;

/// <summary>
/// Reads what <see cref="DailyFieldFile"/> wrote, also after other tools have joined its days or reordered its
/// dimensions.
/// </summary>
public static class DailyFieldReader
{
    private const double SlackDeg = 1e-4;

    /// <summary>False also for a pipe or a file that cannot be read: whoever reads it next will say why.</summary>
    public static bool Recognises(string path)
    {
        try
        {
            using NetCdfFile? file = FilePaths.HasContent(path) ? NetCdfFile.Open(path) : null;
            return file?.Attributes.Find(DailyFieldFile.VersionAttribute) is not null;
        }
        catch (Exception error) when (error is InputException or IOException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>The file's days, one at a time.</summary>
    public static IEnumerable<DailyField> Read(string path)
    {
        using NetCdfFile file = NetCdfFile.Open(path);
        CheckVersion(file);
        DateOnly[] days = ReadDays(file);
        LatLonGrid cells = ReadCells(file);
        Dictionary<string, float[]> reordered = [];
        for (int day = 0; day < days.Length; day++)
        {
            Dictionary<FieldVariable, Layer> layers = [];
            foreach (FieldVariable variable in FieldVariable.All)
            {
                float[] Map(string ending) =>
                    ReadMap(file.Require(variable.StandardName + ending), cells, day, days.Length, reordered);

                layers[variable] = new(Map(""), Map("_error"), Array.ConvertAll(Map("_method"), code => (Method)code));
            }

            yield return new DailyField(days[day], cells, layers);
        }
    }

    private static void CheckVersion(NetCdfFile file)
    {
        double version = file.Attributes.Number(DailyFieldFile.VersionAttribute)
            ?? throw new InputException(
                $"{file.Name}: it is not a daily field. Give a file that 'nadirwind grid' wrote."
            );
        if (version is not (>= 1 and <= DailyFieldFile.NewestVersion))
        {
            throw new InputException(
                $"{file.Name}: it is a daily field of version {version}, and this program reads up to version "
                    + $"{DailyFieldFile.NewestVersion}. Use a newer nadirwind."
            );
        }
    }

    private static DateOnly[] ReadDays(NetCdfFile file)
    {
        NetCdfVariable time = file.Require("time");
        double[] noons = time.ReadTimes();
        if (noons.Length == 0 || !Array.TrueForAll(noons, UtcSeconds.IsDate))
        {
            throw time.Error("a day has no date. Grid the day again");
        }

        // A mean over several days keeps every name, and only its bounds give it away.
        NetCdfVariable? bounds = file.Find("time_bnds");
        if (noons.Length == 1 && bounds?.Read() is [double start, double end])
        {
            var units = bounds.FindTimeUnits() ?? time.FindTimeUnits()!;
            if (units.ToSeconds(end) - units.ToSeconds(start) > TimeSpan.SecondsPerDay + 1)
            {
                throw bounds.Error(
                    "it spans more than a day, and buoys are compared by the day. Give the daily fields"
                );
            }
        }

        return Array.ConvertAll(noons, noon => DateOnly.FromDateTime(UtcSeconds.ToDateTime(noon)));
    }

    private static LatLonGrid ReadCells(NetCdfFile file)
    {
        double[] lat = file.Require("lat").Read();
        double[] lon = file.Require("lon").Read();

        // Whatever order and further dimensions the bounds have, they span all the rows.
        double[] bounds = file.Require("lat_bnds").Read();
        double step = bounds.Length > 0 ? Math.Round((bounds.Max() - bounds.Min()) / lat.Length, 10) : double.NaN;
        return step > 0 && IsRegular(lat) && IsRegular(lon)
            ? new LatLonGrid(lat[0] - (step / 2), lon[0] - (step / 2), step, lat.Length, lon.Length)
            : throw new InputException(
                $"{file.Name}: lat and lon do not rise in equal steps. Give the file as 'nadirwind grid' wrote it."
            );

        bool IsRegular(double[] axis) =>
            axis.Length > 0
            && axis.Index().All(centre => Math.Abs(centre.Item - axis[0] - (centre.Index * step)) < SlackDeg);
    }

    /// <summary>One day by lat and lon, in whatever order the file has its dimensions.</summary>
    /// <param name="reordered">The variables in another order, each of which is read whole, once for all days.</param>
    private static float[] ReadMap(
        NetCdfVariable map,
        LatLonGrid cells,
        int day,
        int days,
        Dictionary<string, float[]> reordered
    )
    {
        if (map.Length != (long)days * cells.Rows * cells.Columns)
        {
            throw map.Error("it does not hold one value for each time, lat and lon. Grid each day with --time-axis");
        }

        // The usual order is read a day at a time, since years of maps would not fit in memory.
        if (map.Dimensions is ["time", "lat", "lon"])
        {
            double[] values = new double[cells.Count];
            map.ReadRaw(day, values);
            map.Unpack(values);
            return Narrow(values);
        }

        if (day == 0)
        {
            reordered[map.Path] = Narrow(days == 1 ? map.ReadAs("lat", "lon") : map.ReadAs("time", "lat", "lon"));
        }

        return reordered[map.Path][(day * cells.Count)..((day + 1) * cells.Count)];

        static float[] Narrow(double[] values) => Array.ConvertAll(values, value => (float)value);
    }
}
