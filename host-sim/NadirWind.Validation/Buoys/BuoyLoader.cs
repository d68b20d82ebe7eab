using NadirWind.Records;
using NadirWind.Records.Buoys;

namespace NadirWind.Validation.Buoys;

/// <summary>
/// Turns buoy files into one series for each station, and tells the user of everything that it assumed.
/// </summary>
public static class BuoyLoader
{
    public static IReadOnlyList<BuoySeries> Load(IReadOnlyList<BuoyFile> files, BuoySites sites, Action<string> notice)
    {
        AnnounceDropped(files, notice);
        List<BuoySeries> series = [];
        List<StationPlacer> placers = [];
        IEnumerable<IGrouping<string, StationPart>> stations = StationNames
            .Unify(files, sites, notice)
            .GroupBy(station => station.Name, StringComparer.OrdinalIgnoreCase)
            .OrderBy(station => station.Key, StringComparer.Ordinal);
        foreach (IGrouping<string, StationPart> station in stations)
        {
            StationPlacer placer = new(station.Key, station.First().Path, Merge([.. station]), sites);
            BuoyObservation[] observations = placer.PlaceAll();
            placers.Add(placer);
            Announce(station.Key, observations, notice);
            AnnounceRaisedSites(station.Key, placer.RaisedSites, notice);
            if (observations.Length > 0)
            {
                series.Add(new BuoySeries(station.Key, observations));
            }
        }

        CheckOptions(sites, placers, notice);
        return series.Count > 0
            ? series
            : throw new InputException(
                $"{Names(files)}: no wind speed and no wave height was found. Give other buoy files."
            );
    }

    /// <summary>
    /// In order of time. Where a time is repeated, NDBC's later row is the fuller one, and the earlier fills its gaps.
    /// </summary>
    private static List<BuoyReading> Merge(StationPart[] parts)
    {
        if (parts is [{ Readings: var only }] && only.Zip(only.Skip(1)).All(step => step.First.Time < step.Second.Time))
        {
            return only;
        }

        // Years of readings are large, so their places are sorted, and not copies of them.
        List<BuoyReading> merged = new(parts.Sum(part => part.Readings.Count));
        IEnumerable<BuoyReading> inOrder = parts
            .SelectMany(part => Enumerable.Range(0, part.Readings.Count), (part, index) => (part.Readings, index))
            .OrderBy(place => place.Readings[place.index].Time)
            .Select(place => place.Readings[place.index]);
        foreach (BuoyReading reading in inOrder)
        {
            if (merged.Count > 0 && merged[^1].Time == reading.Time)
            {
                merged[^1] = reading.FilledFrom(merged[^1]);
            }
            else
            {
                merged.Add(reading);
            }
        }

        return merged;
    }

    private static string Names(IReadOnlyList<BuoyFile> files) =>
        files[0].Path + (files.Count > 1 ? $" and {files.Count - 1} more" : "");

    private static void AnnounceDropped(IReadOnlyList<BuoyFile> files, Action<string> notice)
    {
        if (files.Where(file => file.Impossible.Count > 0).ToArray() is [_, ..] faulty)
        {
            IEnumerable<string> counts = faulty
                .SelectMany(file => file.Impossible)
                .GroupBy(entry => entry.Key, (name, entries) => $"{entries.Sum(entry => entry.Value):N0} of {name}");
            notice(
                $"{Names(faulty)}: {faulty.Sum(file => file.Impossible.Values.Sum()):N0} impossible values "
                    + "count as missing: "
                    + $"{string.Join(", ", counts)}. If a column is in another unit, put that in its heading."
            );
        }

        foreach (
            IGrouping<string, BuoyFile> alike in files
                .SelectMany(file => file.Notices, (file, text) => (file, text))
                .GroupBy(pair => pair.text, pair => pair.file)
        )
        {
            notice($"{Names([.. alike])}: {alike.Key}");
        }

        foreach (BuoyFile file in files.Where(file => file.Untimed > 0))
        {
            notice($"{file.Path}: {file.Untimed:N0} rows have no time, and are left out.");
        }
    }

    private static void Announce(string station, BuoyObservation[] observations, Action<string> notice)
    {
        BuoyObservation[] Marked(BuoyMarks mark) =>
            Array.FindAll(observations, observation => observation.Marks.HasFlag(mark));
        static string Period(BuoyObservation[] some) =>
            $"{Plural.Of(some.Length, "reading")} from {UtcSeconds.ToDateTime(some[0].Time):yyyy-MM-dd} to "
            + $"{UtcSeconds.ToDateTime(some[^1].Time):yyyy-MM-dd}";

        if (observations.Length == 0)
        {
            notice($"Station {station} has no wind speed and no wave height, and is left out.");
        }

        if (Marked(BuoyMarks.AssumedPosition) is [BuoyObservation first, ..] unplaced)
        {
            notice(
                $"Station {station}: no position is given for {Period(unplaced)}. Assumed that of another date "
                    + $"({first.Latitude},{first.Longitude}); --buoy-position sets it."
            );
        }

        if (Marked(BuoyMarks.AssumedHeight) is [_, ..] unmeasured)
        {
            string heights = string.Join(
                ", ",
                unmeasured.Select(observation => observation.AnemometerHeightM).Distinct()
            );
            notice(
                $"Station {station}: no anemometer height is given for {Period(unmeasured)}. "
                    + $"Assumed that of another date ({heights} m); --buoy-height sets it."
            );
        }

        if (observations.Count(one => one.Marks.HasFlag(BuoyMarks.NeutralProfile)) is > 0 and int neutral)
        {
            notice(
                $"Station {station}: {neutral:N0} winds have no usable air and sea temperatures, and reach "
                    + "10 m on a neutral profile."
            );
        }
    }

    private static void AnnounceRaisedSites(string station, IEnumerable<Deployment> sites, Action<string> notice)
    {
        foreach (Deployment site in sites.DistinctBy(site => (site.MastHeightM, site.SiteElevationM)))
        {
            string taken = site.MayBeOnLake
                ? "It is unsure how much of that is a lake's own height, so the anemometer is taken to be "
                    + $"{site.MastHeightM} m above the water"
                : $"The anemometer is taken to be {site.AnemometerHeightM} m above the sea";
            notice(
                $"Station {station}: its mast of {site.MastHeightM} m stands on a site {site.SiteElevationM} m "
                    + "above sea level. "
                    + $"{taken}; --buoy-height {station}=METRES sets it."
            );
        }
    }

    private static void CheckOptions(BuoySites sites, List<StationPlacer> placers, Action<string> notice)
    {
        if (placers.Count(placer => placer.PositionOptionUsed is "") > 1)
        {
            throw new InputException(
                "--buoy-position would put several stations in one place. "
                    + "Name each, as --buoy-position STATION=LAT,LON, "
                    + "or start the names of one station's files alike, and end them with the year: "
                    + "51003_1993.txt, 51003_1994.txt."
            );
        }

        IEnumerable<string> unused = sites
            .Positions.Keys.Except(
                placers.Select(placer => placer.PositionOptionUsed),
                StringComparer.OrdinalIgnoreCase
            )
            .Select(key => $"--buoy-position {key}")
            .Concat(
                sites
                    .HeightsM.Keys.Except(
                        placers.Select(placer => placer.HeightOptionUsed),
                        StringComparer.OrdinalIgnoreCase
                    )
                    .Select(key => $"--buoy-height {key}")
            );
        foreach (string option in unused)
        {
            notice(
                $"{option.TrimEnd()} was not used: it serves only readings for which the files and the station "
                    + "history give no value."
            );
        }
    }
}
