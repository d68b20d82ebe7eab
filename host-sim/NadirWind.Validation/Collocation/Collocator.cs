using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Reference.Chain;
using NadirWind.Validation.Buoys;

namespace NadirWind.Validation.Collocation;

/// <summary>
/// Pairs passes with buoys. Records may come in any order, and one pass from several files: only those near a buoy and
/// its readings are kept, and they are sorted into passes at the end.
/// </summary>
public sealed class Collocator
{
    /// <summary>No altimeter's ground track moves farther from one 1-Hz record to the next.</summary>
    private const double MaxKmPerRecord = 8;

    private static readonly Editing Limits = new();

    private readonly IReadOnlyList<BuoySeries> _buoys;
    private readonly CollocationSettings _settings;
    private readonly double _reachKm;
    private readonly double _reachSeconds;
    private readonly StationFinder _stations;
    private readonly double[] _nearestSeconds;
    private readonly Dictionary<(int Station, string Product), List<TrackPoint>> _near = [];
    private readonly int[] _rejected;
    private SourceInfo? _source;
    private OpenSeaScreen? _screen;
    private bool? _isKaBand;
    private RecordDetails _details;
    private long _records;
    private long _usableRecords;
    private long _screened;
    private long _nearCoast;
    private long _withoutCoastDistance;
    private long _withoutSigma0;

    public Collocator(IReadOnlyList<BuoySeries> buoys, CollocationSettings settings)
    {
        _buoys = buoys;
        _settings = settings;

        // A mean takes in records beyond the windows.
        _reachKm = settings.MaxKm + ((settings.Records - 1) * MaxKmPerRecord);
        _reachSeconds = (settings.MaxMinutes * 60) + ((settings.Records - 1) * Pass.MaxStepSeconds);
        _stations = new StationFinder(buoys, _reachKm);
        _nearestSeconds = [.. buoys.Select(_ => double.PositiveInfinity)];
        _rejected = new int[buoys.Count];
    }

    /// <summary>The options with which every source is to be opened.</summary>
    public static ReadOptions Reading(ReadOptions options) =>
        options with
        {
            ExtraNumbers = [MatchUpFile.MaxKm],
            Details = RecordDetails.All,
            AllowsNoSigma0 = true,
        };

    public void Add(IRecordSource source)
    {
        Check(source.Info);
        for (RecordBlock block = new(); source.Read(block);)
        {
            Add(block, source.Info);
        }
    }

    /// <summary>A source's blocks come in order, because the screen compares each record with the last.</summary>
    public void Add(RecordBlock block, SourceInfo source)
    {
        if (!ReferenceEquals(source, _source))
        {
            Begin(source);
        }

        _records += block.Count;
        bool[] screened = _screen?.Rejects(block) ?? new bool[block.Count];
        ReadOnlySpan<double> coastKm = block.Detail(RecordDetails.CoastDistance);
        for (int i = 0; i < block.Count; i++)
        {
            double sigmaDb = ValidValues.Sigma(block.SigmaKuDb[i] + source.KuOffsetDb, Limits);
            bool hasWind = double.IsFinite(source.HasSigma0 ? sigmaDb : block.ProductWind[i]);
            if (!IsUsable(block, i, hasWind))
            {
                continue;
            }

            bool isKept = Keeps(sigmaDb, screened[i], coastKm[i]);
            foreach (int station in _stations.Near(block.Time[i], block.Latitude[i], block.Longitude[i], isKept))
            {
                Consider(station, source.Product, PointAt(block, i, source, sigmaDb, hasWind), isKept);
            }
        }
    }

    public CollocationResult Finish()
    {
        List<MatchUp> matchUps = [];
        int[] found = new int[_buoys.Count],
            tooShort = new int[_buoys.Count];
        foreach (((int station, _), List<TrackPoint> points) in _near)
        {
            foreach (Pass pass in Pass.Split(points))
            {
                if (pass.Match(_buoys[station], _settings, out bool isShort) is { } matchUp)
                {
                    matchUps.Add(matchUp);
                    found[station]++;
                }

                tooShort[station] += isShort ? 1 : 0;
            }
        }

        StationOutcome Outcome(BuoySeries buoy, int station)
        {
            double minutes = double.IsFinite(_nearestSeconds[station]) ? _nearestSeconds[station] / 60 : double.NaN;
            return new StationOutcome(
                buoy,
                found[station],
                _stations.NearestKm(station),
                minutes,
                tooShort[station],
                _rejected[station]
            );
        }

        return new CollocationResult(
            [
                .. matchUps
                    .OrderBy(matchUp => matchUp.Altimeter.Time)
                    .ThenBy(matchUp => matchUp.Station, StringComparer.Ordinal),
            ],
            [.. _buoys.Select(Outcome)],
            _records,
            _usableRecords
        )
        {
            Screened = _screened,
            NearCoast = _nearCoast,
            WithoutCoastDistance = _withoutCoastDistance,
            WithoutSigma0 = _withoutSigma0,
            IsKaBand = _isKaBand ?? false,
            Details = _details,
        };
    }

    /// <summary>A placed and timed record over open water, of good quality, with something to compare.</summary>
    private static bool IsUsable(RecordBlock block, int i, bool hasWind) =>
        ValidValues.IsSea(block.Flags[i])
        && double.IsFinite(block.Time[i] + block.Latitude[i] + block.Longitude[i])
        && (hasWind || double.IsFinite(ValidValues.WaveHeight(block.WaveHeightM[i], Limits)));

    private static TrackPoint PointAt(RecordBlock block, int i, SourceInfo source, double sigmaDb, bool hasWind) =>
        new(
            block.Time[i],
            block.Latitude[i],
            block.Longitude[i],
            sigmaDb,
            ValidValues.Sigma(block.SigmaCDb[i] + source.COffsetDb, Limits),
            ValidValues.WaveHeight(block.WaveHeightM[i], Limits),
            block.ProductWind[i],
            block.ReferenceWind[i],
            new RetrackerValues(
                block.Detail(RecordDetails.OffNadirAngle)[i],
                block.Detail(RecordDetails.SigmaKuRms)[i],
                block.Detail(RecordDetails.SigmaKuCount)[i],
                block.Detail(RecordDetails.WaveHeightRms)[i]
            ),
            hasWind
        );

    private static void Check(SourceInfo source)
    {
        if (source.Extras.Contains(MatchUpFile.MaxKm))
        {
            throw new InputException($"{source.Name}: it holds match-ups already. Leave it out.");
        }

        string[] placing = [Fields.Time.Name, Fields.Latitude.Name, Fields.Longitude.Name];
        if (Array.Find(placing, field => source.Variables.All(variable => variable.Role != field)) is { } absent)
        {
            throw new InputException(
                $"{source.Name}: it has no {absent}, which a match-up needs. "
                    + $"Add it, or name it with --variable {absent}=NAME."
            );
        }
    }

    private void Begin(SourceInfo source)
    {
        if (source.HasSigma0 && (_isKaBand ??= source.IsKaBand) != source.IsKaBand)
        {
            throw new InputException(
                $"{source.Name}: its sigma0 is {(source.IsKaBand ? "Ka" : "Ku")} band and that of the files before it "
                    + "is not. A match-up file holds one band: collocate each by itself."
            );
        }

        _source = source;
        _screen = _settings.Screens && source.HasSigma0 ? new OpenSeaScreen(source) : null;
        _details |= source.Details;
    }

    /// <summary>Counts an otherwise usable record under what becomes of it.</summary>
    private bool Keeps(double sigmaDb, bool isScreened, double coastKm)
    {
        if (isScreened)
        {
            _screened++;
            return false;
        }

        // Some products count the distance as negative over land, so a limit of 0 is no limit.
        if (_settings.MinCoastKm > 0 && coastKm < _settings.MinCoastKm)
        {
            _nearCoast++;
            return false;
        }

        _usableRecords++;
        _withoutCoastDistance += double.IsNaN(coastKm) ? 1 : 0;
        _withoutSigma0 += double.IsNaN(sigmaDb) ? 1 : 0;
        return true;
    }

    private void Consider(int station, string product, in TrackPoint point, bool isKept)
    {
        BuoyObservation reading = _buoys[station].All.Nearest(point.Time).GetValueOrDefault();
        double km = Sphere.DistanceKm(point.Latitude, point.Longitude, reading.Latitude, reading.Longitude);
        double seconds = Math.Abs(point.Time - reading.Time);
        if (!isKept)
        {
            _rejected[station] += km <= _settings.MaxKm && seconds <= _settings.MaxMinutes * 60 ? 1 : 0;
            return;
        }

        if (km <= _settings.MaxKm)
        {
            _nearestSeconds[station] = Math.Min(_nearestSeconds[station], seconds);
        }

        if (km <= _reachKm && seconds <= _reachSeconds)
        {
            if (!_near.TryGetValue((station, product), out List<TrackPoint>? points))
            {
                _near[(station, product)] = points = [];
            }

            points.Add(point);
        }
    }
}
