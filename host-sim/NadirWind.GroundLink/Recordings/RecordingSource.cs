using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Recordings;

/// <summary>A saved downlink as altimeter records. The device's own wind is their product wind.</summary>
public sealed class RecordingSource : IRecordSource
{
    private readonly SortedSet<string> _otherTables = [];
    private readonly InputFile _input;
    private readonly ReadOptions _options;
    private readonly TableSet _tables;
    private readonly RecordingReader _reader;

    // Null where the housekeeping is lost, and the user has given the offsets.
    private readonly Configuration? _first;
    private RecordedFrames? _current;
    private int _index;

    private RecordingSource(InputFile input, ReadOptions options, TableSet tables)
    {
        (_input, _options, _tables) = (input, options, tables);
        _reader = CreateReader(input);
        _current = _reader.Next() ?? throw NoRecords();
        _first = _current.Device?.Configuration;
        (bool hasC, bool hasWaveHeight, bool hasRetracker) = FindColumns();
        string algorithm = _first?.AlgorithmName ?? "an unknown algorithm";
        List<string> notices = [$"product_wind is the device's own wind ({algorithm} at the start of the recording)."];
        if (IsRaw(_first) && !options.Raw)
        {
            notices.Add("warning: the device was given raw sigma0, and corrected it. Add --raw to do the same.");
        }

        Info = new SourceInfo
        {
            Name = input.Name,
            Product = "NadirWind downlink",
            Format = "CCSDS packets",
            KuOffsetDb = Math.Round(options.KuOffsetDb ?? _first!.KuOffsetCentiDb / Units.PerDb, 2),
            COffsetDb = Math.Round(options.COffsetDb ?? _first!.COffsetCentiDb / Units.PerDb, 2),
            OffsetOrigin = options is { KuOffsetDb: null, COffsetDb: null }
                ? "as the device was configured"
                : "as given",
            HasCBand = hasC,
            HasWaveHeight = hasWaveHeight,
            Details = hasRetracker ? RecordDetails.Retracker : RecordDetails.None,
            IsCorrected = _first is not null && !IsRaw(_first),
            IsKaBand = IsKaBand(_first),
            Notices = [.. notices],
        };
    }

    public SourceInfo Info { get; }

    public double Fraction => _input.Fraction;

    /// <summary>Takes the input over if it is a recording; null otherwise.</summary>
    /// <param name="tables">Those that the winds will be computed with. The default is the built-in ones.</param>
    public static IRecordSource? TryOpen(InputFile input, ReadOptions options, TableSet? tables = null) =>
        RecordingSignature.IsIn(input) ? new RecordingSource(input, options, tables ?? TableSet.BuiltIn) : null;

    public bool Read(RecordBlock block)
    {
        block.Count = 0;
        while (_current is not null && block.Count < block.Capacity)
        {
            if (_index < _current.Frames.Length)
            {
                Add(block, _current, _index++);
            }
            else if (_input.IsLive && block.Count > 0 && !_reader.HasReady)
            {
                break;
            }
            else
            {
                (_current, _index) = (_reader.Next(), 0);
            }
        }

        return block.Count > 0;
    }

    public IReadOnlyList<string> Findings()
    {
        List<string> findings = [.. _reader.Findings()];
        if (_otherTables.Count > 0)
        {
            findings.Add(
                $"The device had other tables than those in use here ({string.Join(", ", _otherTables)}), so its "
                    + "winds may differ from these. "
                    + "Give its image with --tables, or read what it sent with \"nadirwind decode\"."
            );
        }

        return findings;
    }

    public void Dispose() => _input.Dispose();

    private static bool IsRaw(Configuration? configuration) =>
        configuration?.Options.HasFlag(ChainOptions.Correct) ?? false;

    private static bool IsKaBand(Configuration? configuration) =>
        configuration is not null && Catalog.Find(configuration.Algorithm) is AlgorithmRecipe { IsKaBand: true };

    // A source has one pair of offsets, so where the device's change along the recording, the change goes into the
    // values.
    private static double Sigma(short centiDb, double? givenOffset, int? offsetChange) =>
        centiDb == Frame.Missing
            ? double.NaN
            : (centiDb + (givenOffset is null ? offsetChange!.Value : 0)) / Units.PerDb;

    private RecordingReader CreateReader(InputFile input) =>
        new(input, _tables, hasOffsets: _options is { KuOffsetDb: not null, COffsetDb: not null });

    private InputException NoRecords()
    {
        string losses = string.Join(' ', _reader.Findings());
        string advice =
            losses.Length > 0
                ? losses
                : "Save it with \"nadirwind replay --save-downlink\", which asks for them, or read its winds with "
                    + "\"nadirwind decode\".";
        return new InputException($"{_input.Name}: this downlink holds no records that can be used. {advice}");
    }

    /// <summary>A pipe cannot be read ahead, and is taken to have them all.</summary>
    private (bool HasC, bool HasWaveHeight, bool HasRetracker) FindColumns()
    {
        bool wantsRetracker = (_options.Details & RecordDetails.Retracker) != 0;
        using InputFile? again = _input.Reopen();
        if (again is null)
        {
            return (true, true, wantsRetracker);
        }

        (bool hasC, bool hasWaveHeight, bool hasRetracker) = (false, false, false);
        RecordingReader reader = CreateReader(again);
        while (!(hasC && hasWaveHeight && hasRetracker == wantsRetracker) && reader.Next() is { } next)
        {
            hasC |= next.Frames.Any(frame => frame.SigmaCCentiDb != Frame.Missing);
            hasWaveHeight |= next.Frames.Any(frame => frame.WaveHeightMm != Frame.Missing);
            hasRetracker |=
                wantsRetracker
                && next.Frames.Any(frame => FramePacket.DetailsOf(frame).HasFlag(FrameContents.Retracker));
        }

        return (hasC, hasWaveHeight, hasRetracker);
    }

    private void CheckDevice(Housekeeping device)
    {
        Configuration had = device.Configuration;
        if (IsKaBand(had) != Info.IsKaBand || (_options.Raw && _first is not null && IsRaw(had) != IsRaw(_first)))
        {
            throw new InputException(
                $"{Info.Name}: the recording mixes Ku and Ka band, or raw and corrected sigma0. "
                    + "Save a downlink for each kind."
            );
        }

        foreach (HeldTable held in device.TablesInUse)
        {
            if (Catalog.Find(held.Id) is not { } recipe || _tables[recipe].Crc != held.Crc)
            {
                _otherTables.Add($"{held.Name} {held.Crc:X8}");
            }
        }
    }

    private void Add(RecordBlock block, RecordedFrames recorded, int index)
    {
        Frame frame = recorded.Frames[index];
        double time = Units.ToSeconds(frame.TimeMs);
        double latitude = Units.ToDegrees(frame.LatitudeMicroDeg);
        if ((frame.TimeMs != Frame.NoTime && !UtcSeconds.IsDate(time)) || Math.Abs(latitude) > 90)
        {
            throw new InputException(
                $"{Info.Name}: a record has an impossible time or latitude. Check the client that sent the frames."
            );
        }

        if (index == 0 && recorded.Device is not null)
        {
            CheckDevice(recorded.Device);
        }

        Configuration? had = recorded.Device?.Configuration;
        int i = block.Count;
        block.SetCount(i + 1, Info.Details);
        block.Time[i] = time;
        block.Latitude[i] = latitude;
        block.Longitude[i] = Longitudes.Wrap(Units.ToDegrees(frame.LongitudeMicroDeg));
        block.SigmaKuDb[i] = Sigma(
            frame.SigmaKuCentiDb,
            _options.KuOffsetDb,
            had?.KuOffsetCentiDb - _first?.KuOffsetCentiDb
        );
        block.SigmaCDb[i] = Sigma(
            frame.SigmaCCentiDb,
            _options.COffsetDb,
            had?.COffsetCentiDb - _first?.COffsetCentiDb
        );
        block.WaveHeightM[i] = Units.ToReal(frame.WaveHeightMm, Units.PerMetre);
        block.ProductWind[i] = recorded.Answer?.Results[index].Wind ?? double.NaN;
        block.ReferenceWind[i] = double.NaN;
        block.Flags[i] = (RecordFlags)frame.Flags;
        if (Info.Details != RecordDetails.None)
        {
            block.DetailBuffer(RecordDetails.OffNadirAngle)[i] = Units.ToReal(
                frame.OffNadirTenthMilliDeg2,
                Units.PerDeg2
            );
            block.DetailBuffer(RecordDetails.SigmaKuRms)[i] = Units.ToReal(frame.SigmaKuRmsCentiDb, Units.PerDb);
            block.DetailBuffer(RecordDetails.SigmaKuCount)[i] = Units.ToReal(frame.SigmaKuCount, 1);
            block.DetailBuffer(RecordDetails.WaveHeightRms)[i] = Units.ToReal(frame.WaveHeightRmsMm, Units.PerMetre);
        }
    }
}
