using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Output;
using NadirWind.Records.Altimeter;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Products;
using NadirWind.Tables.Checking;

namespace NadirWind.Processing.Decoding;

/// <summary>The format of a decoder's output, and the columns that follow the usual ones.</summary>
internal sealed record DecodedLayout(bool IsNetCdf, bool IsPackets, bool WithDevice, bool WithSetup);

/// <summary>
/// A decoder's rows in one of the formats. The destination is opened at the first rows, so an input that holds none
/// leaves an older file alone.
/// </summary>
/// <param name="decoder">Gives the rows, and the totals that a netCDF file states.</param>
/// <param name="known">What has been learnt of the devices and setups, perhaps from more packets than these.</param>
/// <param name="layout">What is written.</param>
/// <param name="open">What it gives is disposed with this.</param>
internal sealed class DecodedOutput(
    DownlinkDecoder decoder,
    Origins known,
    DecodedLayout layout,
    Func<Destination> open
) : IDisposable
{
    private const int FloatWindDecimals = 4;

    private static readonly TrackColumn Wind = TrackColumns.WindSpeed(hasError: true);

    private readonly List<TrackColumn> _columns = [];
    private readonly List<string> _setups = [];
    private readonly RecordBlock _records = new();
    private readonly WindBlock _winds = new();
    private readonly double[] _devices = new double[RecordBlock.DefaultCapacity];
    private bool _hasIce;
    private Destination? _destination;
    private WindWriter? _writer;

    /// <summary>The rows that were written before any report had named their device.</summary>
    public long RowsWithoutDevice { get; private set; }

    private WindWriter Writer => _writer ??= CreateWriter();

    public void Write(RowBatch batch)
    {
        if (!_setups.Contains(batch.Setup))
        {
            _setups.Add(batch.Setup);
        }

        uint? device = known.DeviceOf(batch.Run);
        RowsWithoutDevice += device is null ? batch.Rows.Count : 0;
        _devices.AsSpan(0, Math.Min(batch.Rows.Count, _devices.Length)).Fill(device ?? double.NaN);
        Writer.Origin = new(_setups.IndexOf(batch.Setup), batch.Setup, "");

        // A float kernel's answers to a host have two more decimals. From the first of them on, all rows get those.
        int windAt = _columns.IndexOf(Wind);
        int firstFine = windAt < 0 ? -1 : batch.Rows.FindIndex(HasFineWind);
        if (firstFine >= 0)
        {
            Write(batch.Rows[..firstFine]);
            _columns[windAt] = Wind with { Decimals = FloatWindDecimals };
        }

        Write(firstFine < 0 ? batch.Rows : batch.Rows[firstFine..]);
    }

    public void Finish()
    {
        // The flag of ice is declared only where it is used, as in the outputs of process.
        WindWriter writer = Writer;
        _hasIce |= decoder.SetupList.Used.Any(setup => setup.Settings.Options.HasFlag(ChainOptions.AvoidIce));
        _columns[_columns.FindIndex(column => column.Kind == ColumnKind.Flags)] = TrackColumns.Flags(true, _hasIce);
        writer.Finish();
        _destination!.Commit();
    }

    public void Dispose()
    {
        _writer?.Dispose();
        _destination?.Dispose();
    }

    private static bool HasFineWind(SentRow row) =>
        Math.Abs(Math.Round(row.Values.Wind * Units.PerFine) % (Units.PerFine / Units.PerWind)) > 0;

    private IEnumerable<TrackColumn> Columns()
    {
        (string, object) located = ("coordinates", "time lat lon");
        TrackColumn device = new("device", ColumnKind.Number, NetCdfType.Double)
        {
            Values = (_, _) => _devices,
            Attributes = [("long_name", "id of the device"), ("_FillValue", NetCdfType.Double.DefaultFill()), located],
        };
        TrackColumn setup = new("setup", ColumnKind.Source, NetCdfType.Int)
        {
            Attributes = [("long_name", "place of the record's settings and tables along setups, from 0"), located],
        };
        return
        [
            TrackColumns.Time,
            TrackColumns.Latitude,
            TrackColumns.Longitude,
            Wind,
            TrackColumns.Error,
            TrackColumns.FrictionVelocity,
            TrackColumns.Stress,
            TrackColumns.Flags(screens: true),
            .. layout.WithDevice ? [device] : Array.Empty<TrackColumn>(),
            .. layout.WithSetup ? [setup] : Array.Empty<TrackColumn>(),
        ];
    }

    private WindWriter CreateWriter()
    {
        _columns.AddRange(Columns());
        _destination = open();
        return layout switch
        {
            { IsNetCdf: true } => new NetCdfWindWriter(
                _destination.Stream,
                _destination.Name,
                _destination.ScratchFolder,
                _columns,
                Describe
            ),
            { IsPackets: true } => new RowPacketWriter(_destination.Stream, _devices),
            _ => new CsvWindWriter(_destination.Stream, _columns, _destination.TryTruncate),
        };
    }

    private void Write(List<SentRow> rows)
    {
        foreach (SentRow[] block in rows.Chunk(_records.Capacity))
        {
            _records.Count = block.Length;
            _winds.Start(block.Length);
            for (int i = 0; i < block.Length; i++)
            {
                (_records.Time[i], _records.Latitude[i], _records.Longitude[i], _winds[i]) = block[i];
                _hasIce |= (_winds.Flags[i] & WindFlags.PossibleIce) != 0;
            }

            Writer.Write(_records, _winds);
        }
    }

    private void Describe(NetCdfWriter writer)
    {
        DeviceSetup?[] setups = [.. _setups.Select(known.FindSetup)];
        IEnumerable<string> summaries = decoder.Setups.Union(setups.OfType<DeviceSetup>().Select(one => one.Summary));
        writer.AddAttribute("Conventions", "CF-1.8");
        writer.AddAttribute("featureType", "point");
        writer.AddAttribute("title", WindFileFormat.Decoded.Title);
        writer.AddAttribute("source", "satellite radar altimeter");
        writer.AddAttribute("history", $"Made by nadirwind {GetType().Assembly.GetName().Version!.ToString(3)} decode");
        writer.AddAttribute(WindFileFormat.Decoded.VersionAttribute, WindFileFormat.Decoded.Version);
        writer.AddAttribute("rows", decoder.DescribeKinds());
        writer.AddAttribute("device_setups", string.Join('\n', summaries));
        writer.AddAttribute("packets_lost", (int)Math.Min(decoder.LostPackets, int.MaxValue));
        if (layout.WithSetup && setups.Length > 0)
        {
            NetCdfDimension each = writer.AddDimension("setups", setups.Length);
            writer.AddTexts(each, "setup_name", "name of the settings and tables", [.. _setups]);
            writer.AddTexts(
                each,
                "setup_description",
                "every setting, and the CRC-32 of every table",
                [.. setups.Select(setup => setup?.Description ?? "unknown: its housekeeping did not come")]
            );
        }
    }
}
