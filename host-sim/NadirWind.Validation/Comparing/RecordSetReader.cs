using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Reference.Chain;
using NadirWind.Tables.Recipes;
using NadirWind.Validation.Collocation;

namespace NadirWind.Validation.Comparing;

/// <summary>Gathers the records of any number of sources in a spool, and runs every algorithm on them.</summary>
public sealed class RecordSetReader : IDisposable
{
    private static readonly Editing AnyBuoy = new(MaxWaveHeightM: 30);

    private static readonly string[] MatchUpNumbers =
    [
        MatchUpFile.ReferenceWaveHeight,
        MatchUpFile.ModelWind,
        MatchUpFile.DistanceKm,
        MatchUpFile.MinutesApart,
        MatchUpFile.MaxKm,
        MatchUpFile.MaxMinutes,
    ];

    private readonly ChainSettings _chain;
    private readonly IReadOnlyList<AlgorithmRecipe> _algorithms;
    private readonly ValidationSettings _settings;
    private readonly TrainingRecords[] _training;
    private readonly Spool<ComparedRecord> _read = [];
    private readonly Spool<ComparedRecord> _ordered = [];
    private readonly List<SourceInfo> _sources = [];
    private readonly List<BuoyPairing> _pairings = [new("", double.NaN, double.NaN)];
    private readonly Dictionary<BuoyPairing, int> _pairingNumbers = [];
    private readonly AbsurdAngles _angles = new();
    private ComparedRecord _last = new() { Time = double.NaN, Source = -1 };
    private bool _isInOrder = true;
    private bool _hasProductWind;
    private long _screened;
    private int _fittedSlots;

    public RecordSetReader(ChainSettings chain, IReadOnlyList<AlgorithmRecipe> algorithms, ValidationSettings settings)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            algorithms.Count,
            SeriesValues.Slots - Series.FirstAlgorithmSlot
        );
        (_chain, _algorithms, _settings) = (chain, algorithms, settings);
        _training = [.. algorithms.Select(algorithm => TrainingRecords.Of(chain.Tables, algorithm))];
    }

    /// <summary>The options with which every source is to be opened.</summary>
    public ReadOptions Reading(ReadOptions options) =>
        options with
        {
            ExtraNumbers = [.. MatchUpNumbers.Union(_settings.Conditions.Select(condition => condition.Variable))],
            ExtraTexts = [MatchUpFile.Station],
            Details = options.Details | RecordDetails.Retracker,
            AllowsNoSigma0 = !_settings.AlgorithmsNamed,
        };

    /// <summary>Adds all of the source's records or, if it fails, none.</summary>
    public void Add(IRecordSource source)
    {
        Check(source.Info);
        (long records, int pairings, long screened, bool hadWind) = (
            _read.Count,
            _pairings.Count,
            _screened,
            _hasProductWind
        );
        try
        {
            Read(source);
            _sources.Add(source.Info);
        }
        catch
        {
            _read.Truncate(records);
            _pairings[pairings..].ForEach(pairing => _pairingNumbers.Remove(pairing));
            _pairings.RemoveRange(pairings, _pairings.Count - pairings);
            (_screened, _hasProductWind) = (screened, hadWind);
            _last = _last with { Source = -1 };
            _isInOrder = false;
            throw;
        }
    }

    /// <summary>Call it once, after the last source.</summary>
    public RecordSet ToSet()
    {
        // The other band's algorithms were never candidates, and are not worth a word.
        List<Series> winds =
        [
            .. from slot in _algorithms.Index()
            where
                _settings.AlgorithmsNamed
                || _sources.Exists(source => source.HasSigma0 && source.IsKaBand == slot.Item.IsKaBand)
            select new Series(slot.Item.Name, Series.FirstAlgorithmSlot + slot.Index),
        ];
        if (_hasProductWind)
        {
            winds.Add(Series.ProductWind);
        }

        IEnumerable<string> notes = Notes().Concat(_angles.Findings);
        RecordSet read = new(_read, _read.Count, winds, _sources, _pairings) { Notes = [.. notes] };
        if (_isInOrder)
        {
            return read;
        }

        TrackOrder.Arrange(read, _ordered);
        _read.Dispose();
        return read with { Records = _ordered };
    }

    public void Dispose()
    {
        _read.Dispose();
        _ordered.Dispose();
    }

    /// <summary>True of a model's components, and of a table with model_wind alone.</summary>
    private static bool ReferenceIsModel(SourceInfo info) =>
        info.Variables.FirstOrDefault(variable => variable.Role == Fields.ReferenceWind.Name) is { } speed
            ? speed.Name == MatchUpFile.ModelWind
            : info.Variables.Any(variable => variable.Role == Fields.ReferenceEast.Name);

    private static bool IsFromCollocate(SourceInfo info) => info.Extras.Contains(MatchUpFile.MaxKm);

    private static double Positive(double value) => value > 0 ? value : double.NaN;

    private IEnumerable<string> Notes()
    {
        if (_chain.Options.HasFlag(ChainOptions.Correct) && _sources.Exists(IsFromCollocate))
        {
            yield return "A match-up file holds sigma0 that is corrected already, so --raw only screens it and adds no "
                + "attenuation. If its records were raw, add the attenuation with --ku-offset and --c-offset.";
        }

        if (_chain.RemembersFrames)
        {
            string matchUps = _sources.Exists(IsMatchUps)
                ? " Match-ups are not consecutive records, so it cannot test the step from one to the next: "
                    + "'nadirwind collocate' does that."
                : "";
            yield return $"Records that the screen took from every algorithm and from the product: {_screened:N0}."
                + matchUps;
            if (_sources.Exists(source => !source.HasSigma0))
            {
                yield return "Records without sigma0 cannot be screened, and are kept.";
            }
        }

        foreach ((int index, AlgorithmRecipe algorithm) in _algorithms.Index())
        {
            TrainingRecords training = _training[index];
            if (training.IsByDays && (_fittedSlots & (1 << (Series.FirstAlgorithmSlot + index))) != 0)
            {
                yield return $"The {algorithm.Name} model file gives only the days of its fit, so every record of "
                    + "those days counts as a training record, held out or not.";
            }

            if (!training.IsKnown)
            {
                yield return $"The {algorithm.Name} table is from {_chain.Tables.Origin}, and no model file beside "
                    + "that image says what it was fitted to. "
                    + "If it was fitted to these records, its figures flatter it.";
            }
        }
    }

    private bool IsMatchUps(SourceInfo info) =>
        info.Extras.Contains(MatchUpFile.Station)
        || (
            _settings.WindowsGiven
            && (info.Extras.Contains(MatchUpFile.DistanceKm) || info.Extras.Contains(MatchUpFile.MinutesApart))
        );

    private void Check(SourceInfo info)
    {
        if (info.HasSigma0)
        {
            info.Runnable(_algorithms);
        }

        if (_settings.Conditions.FirstOrDefault(condition => !info.Extras.Contains(condition.Variable)) is { } absent)
        {
            throw new InputException(
                $"{info.Name}: it has no variable or column {absent.Variable} with a value for each record. "
                    + "Check --where."
            );
        }

        if (_chain.Options.HasFlag(ChainOptions.AvoidIce) && IsMatchUps(info))
        {
            throw new InputException(
                $"{info.Name}: match-ups are not consecutive records, so --avoid-ice would withhold nearly every wind. "
                    + "Leave it out."
            );
        }

        if (_settings.WindowsGiven && ReferenceIsModel(info) && !info.Extras.Contains(MatchUpFile.Station))
        {
            throw new InputException(
                $"{info.Name}: its reference is a model's wind, and --max-km and --max-minutes are for buoy match-ups. "
                    + "Leave them out, or make match-ups with 'nadirwind collocate'."
            );
        }
    }

    private void Read(IRecordSource source)
    {
        SourceInfo info = source.Info;
        ChainSettings chain = _chain.For(info);
        if (IsFromCollocate(info))
        {
            chain = chain with { Options = chain.Options & ~ChainOptions.Correct };
        }

        Runner[] runners =
        [
            .. from slot in _algorithms.Index()
            where info.HasSigma0 && info.CanRun(slot.Item)
            select new Runner(
                Series.FirstAlgorithmSlot + slot.Index,
                new WindProcessor(chain with { Algorithm = slot.Item }),
                new WindBlock(),
                _training[slot.Index].For(info)
            ),
        ];

        // A record that lacks an algorithm's inputs does not reach its screen, and yet has a wave height to compare.
        WindProcessor? screen =
            info.HasSigma0 && chain.RemembersFrames
                ? new(chain with { Algorithm = info.IsKaBand ? Catalog.Lillibridge : Catalog.Mcw })
                : null;
        WindBlock screened = new();
        for (RecordBlock records = new(); source.Read(records);)
        {
            foreach (Runner runner in runners)
            {
                runner.Processor.Process(records, runner.Winds);
                _angles.Add(_algorithms[runner.Slot - Series.FirstAlgorithmSlot], records, runner.Winds);
            }

            screen?.Process(records, screened);
            AddBlock(records, info, runners, screened.Flags);
        }
    }

    private void AddBlock(RecordBlock records, SourceInfo info, Runner[] runners, WindFlags[] screenFlags)
    {
        double[] referenceHeights = records.ExtraNumbers(MatchUpFile.ReferenceWaveHeight);
        double[] models = records.ExtraNumbers(MatchUpFile.ModelWind);
        double[] km = records.ExtraNumbers(MatchUpFile.DistanceKm);
        double[] minutes = records.ExtraNumbers(MatchUpFile.MinutesApart);
        double[] maxKm = records.ExtraNumbers(MatchUpFile.MaxKm);
        double[] maxMinutes = records.ExtraNumbers(MatchUpFile.MaxMinutes);
        string[] stations = records.ExtraTexts(MatchUpFile.Station);
        bool hasModel = !ReferenceIsModel(info);
        bool isMatchUps = IsMatchUps(info);
        for (int i = 0; i < records.Count; i++)
        {
            (SeriesValues values, WindFlags flags, int fittedSlots) = ValuesAt(records, i, runners, screenFlags[i]);
            double time = records.Time[i];
            bool goesOn = _last.Source == _sources.Count && time - _last.Time is >= 0 and <= TrackOrder.MaxStepSeconds;
            _fittedSlots |= fittedSlots;
            _isInOrder &= TrackOrder.Follows(_last.Time, time);
            _last = new ComparedRecord
            {
                Values = values,
                Row = _read.Count,
                Source = _sources.Count,
                Time = time,
                StretchStart = goesOn ? _last.StretchStart : time,
                Latitude = records.Latitude[i],
                Longitude = records.Longitude[i],
                SigmaKuDb = records.SigmaKuDb[i] + info.KuOffsetDb,
                SigmaCDb = records.SigmaCDb[i] + info.COffsetDb,
                ReferenceWind = records.ReferenceWind[i] >= 0 ? records.ReferenceWind[i] : double.NaN,
                ReferenceWaveHeightM = ValidValues.WaveHeight(referenceHeights[i], AnyBuoy),
                Pairing = isMatchUps ? NumberOf(new(stations[i], Positive(maxKm[i]), Positive(maxMinutes[i]))) : 0,
                DistanceKm = km[i],
                MinutesApart = minutes[i],
                ModelWind = hasModel ? models[i] : double.NaN,
                FittedSlots = fittedSlots,
                IsRain = (flags & WindFlags.Rain) != 0,
                IsExcluded = IsExcluded(records, i),
            };
            _read.Add(_last);
        }
    }

    /// <returns>With the flags that any algorithm raised.</returns>
    private (SeriesValues Values, WindFlags Flags, int FittedSlots) ValuesAt(
        RecordBlock records,
        int index,
        Runner[] runners,
        WindFlags screenFlags
    )
    {
        SeriesValues values = default;
        ((Span<double>)values).Fill(double.NaN);
        WindFlags flags = WindFlags.None;
        int fittedSlots = 0;
        foreach (Runner runner in runners)
        {
            values[runner.Slot] = runner.Winds.Wind[index];
            flags |= runner.Winds.Flags[index];
            fittedSlots |= runner.WasFittedTo(records.Time[index]) ? 1 << runner.Slot : 0;
        }

        if ((screenFlags & WindFlags.NotOpenSea) != 0)
        {
            _screened++;
        }
        else if (ValidValues.IsSea(records.Flags[index]))
        {
            values[Series.WaveHeight.Slot] = ValidValues.WaveHeight(records.WaveHeightM[index], _chain.Editing);
            values[Series.ProductWind.Slot] = records.ProductWind[index];
            _hasProductWind |= double.IsFinite(records.ProductWind[index]);
        }

        return (values, flags, fittedSlots);
    }

    private bool IsExcluded(RecordBlock records, int index)
    {
        foreach (RecordCondition condition in _settings.Conditions)
        {
            double value = records.ExtraNumbers(condition.Variable)[index];
            if (!(value >= condition.Least && value <= condition.Most))
            {
                return true;
            }
        }

        return false;
    }

    private int NumberOf(BuoyPairing pairing)
    {
        if (_pairingNumbers.TryAdd(pairing, _pairings.Count))
        {
            _pairings.Add(pairing);
        }

        return _pairingNumbers[pairing];
    }

    /// <summary>One algorithm at work on one source.</summary>
    private sealed record Runner(int Slot, WindProcessor Processor, WindBlock Winds, Func<double, bool> WasFittedTo);
}
