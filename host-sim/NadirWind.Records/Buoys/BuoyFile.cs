using System.Text.RegularExpressions;
using NadirWind.Records.Files;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Text;

namespace NadirWind.Records.Buoys;

/// <summary>The readings of a buoy's table or netCDF file, by station and in the file's order.</summary>
public sealed partial record BuoyFile(string Path, IReadOnlyDictionary<string, List<BuoyReading>> Stations)
{
    /// <summary>How many values of each quantity were dropped as no sea or air could have.</summary>
    public IReadOnlyDictionary<string, int> Impossible { get; init; } = new Dictionary<string, int>();

    /// <summary>How many rows were dropped for want of a time.</summary>
    public int Untimed { get; init; }

    /// <summary>What was assumed, and what the flags cost, a line each.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>The fields that this file has under the names which the user gave.</summary>
    public IReadOnlyCollection<string> NamedFields { get; init; } = [];

    /// <summary>The fields that the user may name, beside the time and the position.</summary>
    public static IReadOnlyList<ColumnSpec> Fields { get; } = [BuoyColumns.Station, .. BuoyColumns.Measured];

    /// <param name="path">A table or a netCDF file.</param>
    /// <param name="options">The user's answers to what it cannot say for itself.</param>
    /// <param name="variables">From the name of a field to the variable or column that holds it.</param>
    public static BuoyFile Read(
        string path,
        TableOptions? options = null,
        IReadOnlyDictionary<string, string>? variables = null
    )
    {
        using InputFile input = InputFile.Open(path);
        FieldNames names = new(variables);
        BuoyFile file = NetCdfFile.Recognises(input)
            ? BuoyNetCdf.Read(input, StationOf(path), options ?? new(), names)
            : BuoyTable.Read(input, StationOf(path), options ?? new(), names);
        List<string> notices = [.. file.Notices];
        foreach ((string station, List<BuoyReading> readings) in file.Stations)
        {
            // Years of readings are large, so their places in the list are sorted, and not copies of them.
            int[] inOrder = [.. Enumerable.Range(0, readings.Count).OrderBy(i => readings[i].Time)];
            IEnumerable<string> dropped = DropImpossiblePositions(readings, inOrder);
            notices.AddRange(dropped.Select(finding => $"Station {Excerpt.Of(station)}: {finding}"));
            CheckStaysPut(path, station, inOrder.Select(i => FixOf(readings[i])).Where(fix => fix.IsPlaced));
        }

        return file with { Notices = notices, NamedFields = names.Used };
    }

    /// <summary>
    /// NDBC's files do not name their station: it is the file's name, less the year or month that the archive adds.
    /// </summary>
    public static string StationOf(string path)
    {
        string name = System.IO.Path.GetFileName(path);
        return ArchiveName().Match(name) is { Success: true } match
            ? match.Groups[1].Value.ToUpperInvariant()
            : Extensions().Replace(name, "");
    }

    internal static InputException HoldsRecords(string name) =>
        new($"{name}: it has sigma0, so it holds an altimeter's records and not a buoy's. Name it before --buoy.");

    private static TimeAndPlace FixOf(BuoyReading reading) => new(reading.Time, reading.Latitude, reading.Longitude);

    /// <summary>Returns the warning, if any was dropped.</summary>
    private static IEnumerable<string> DropImpossiblePositions(List<BuoyReading> readings, int[] inOrder)
    {
        PositionCheck check = PositionCheck.ForBuoy();
        for (int k = 0; k < inOrder.Length; k++)
        {
            BuoyReading reading = readings[inOrder[k]];
            if (check.Rejects(FixOf(reading), inOrder.Skip(k + 1).Select(later => FixOf(readings[later]))))
            {
                readings[inOrder[k]] = reading with { Latitude = double.NaN, Longitude = double.NaN };
            }
        }

        return check.Findings;
    }

    /// <summary>
    /// Several stations under one name would be merged by time, and a satellite's track taken for a buoy's.
    /// </summary>
    private static void CheckStaysPut(string path, string station, IEnumerable<TimeAndPlace> placed)
    {
        // A mooring's circle and the error of a fix, and more than any ship's speed.
        const double SlackKm = 5,
            FastestKmPerSecond = 0.1;

        // A few jumps are bad fixes. Two stations in one file make every other step a jump.
        const int StepsPerJump = 4;
        int jumps = placed
            .Zip(placed.Skip(1), (from, to) =>
                Sphere.DistanceKm(from.Latitude, from.Longitude, to.Latitude, to.Longitude)
                > SlackKm + FastestKmPerSecond * (to.Time - from.Time)
            )
            .Count(isJump => isJump);
        if (jumps * StepsPerJump > placed.Count())
        {
            throw new InputException(
                $"{path}: station {Excerpt.Of(station)} moves faster than a buoy can. "
                    + "If these are several stations, name each in a "
                    + "station column or give each a file. If they are a satellite's records, name them before --buoy."
            );
        }
    }

    [GeneratedRegex(
        @"^([a-z0-9]{4}[0-9]|[0-9]{7})(?:[h1-9a-c](?:19|20)[0-9]{2}(?![0-9])|(?:_5day)?\.txt)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ArchiveName();

    [GeneratedRegex(@"(?<=.)(\.(txt|csv|tsv|dat|gz|xlsx?|nc|cdf))+$", RegexOptions.IgnoreCase)]
    private static partial Regex Extensions();
}
