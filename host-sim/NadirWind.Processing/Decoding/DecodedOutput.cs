using System.Buffers;
using System.Runtime.InteropServices;
using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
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
    private readonly List<SetupName?> _setups = [];
    private readonly RecordBlock _records = new();
    private readonly WindBlock _winds = new();
    private readonly double[] _devices = new double[RecordBlock.DefaultCapacity];
    private bool _hasIce;
    private long _packets;
    private Destination? _destination;
    private WindWriter? _writer;

    /// <summary>The rows that were written before any report had named their device.</summary>
    public long RowsWithoutDevice { get; private set; }

    private Destination Destination => _destination ??= open();

    private WindWriter Writer => _writer ??= CreateWriter();

    public void Write(RowBatch batch)
    {
        uint? device = known.DeviceOf(batch.Run);
        RowsWithoutDevice += device is null ? batch.Rows.Count : 0;
        if (layout.IsPackets)
        {
            WritePackets(batch, device ?? 0);
            return;
        }

        if (!_setups.Contains(batch.Setup))
        {
            _setups.Add(batch.Setup);
        }

        _devices.AsSpan(0, Math.Min(batch.Rows.Count, _devices.Length)).Fill(device ?? double.NaN);
        Writer.Origin = new(_setups.IndexOf(batch.Setup), $"{batch.Setup}", "");

        // A float kernel's answers to a host have two more decimals. From the first of them on, all rows get those.
        ReadOnlySpan<SentRow> rows = CollectionsMarshal.AsSpan(batch.Rows);
        int windAt = batch.Run == TelemetryFormat.NoRun ? _columns.IndexOf(Wind) : -1;
        if (windAt >= 0 && batch.Rows.FindIndex(HasFineWind) is >= 0 and int firstFine)
        {
            Write(rows[..firstFine]);
            _columns[windAt] = Wind with { Decimals = FloatWindDecimals };
            rows = rows[firstFine..];
        }

        Write(rows);
    }

    public void Finish()
    {
        if (!layout.IsPackets)
        {
            // The flag of ice is declared only where it is used, as in the outputs of process.
            WindWriter writer = Writer;
            _hasIce |= decoder.SetupList.Used.Any(setup => setup.Settings.Options.HasFlag(ChainOptions.AvoidIce));
            _columns[_columns.FindIndex(column => column.Kind == ColumnKind.Flags)] = TrackColumns.Flags(true, _hasIce);
            writer.Finish();
        }

        Destination.Commit();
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
        return layout.IsNetCdf
            ? new NetCdfWindWriter(Destination.Stream, Destination.Name, Destination.ScratchFolder, _columns, Describe)
            : new CsvWindWriter(Destination.Stream, _columns, Destination.TryTruncate);
    }

    /// <summary>They leave at once, for whoever reads the output live.</summary>
    private void WritePackets(RowBatch batch, uint device)
    {
        ArrayBufferWriter<byte> packets = new();
        foreach (SentRow row in batch.Rows)
        {
            packets.Write(RowPacket.Of(_packets++, device, batch.Setup, row));
        }

        Destination.Stream.Write(packets.WrittenSpan);
        Destination.Stream.Flush();
    }

    private void Write(ReadOnlySpan<SentRow> rows)
    {
        for (; !rows.IsEmpty; rows = rows[_records.Count..])
        {
            _records.Count = Math.Min(rows.Length, _records.Capacity);
            _winds.Start(_records.Count);
            for (int i = 0; i < _records.Count; i++)
            {
                (_records.Time[i], _records.Latitude[i], _records.Longitude[i], _winds[i]) = rows[i];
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
            string[] names = [.. _setups.Select(name => $"{name}")];
            writer.AddTexts(each, "setup_name", "name of the settings and tables", names);
            writer.AddTexts(
                each,
                "setup_description",
                "every setting, and the CRC-32 of every table",
                [.. setups.Select(setup => setup?.Description ?? "unknown: its housekeeping did not come")]
            );
        }
    }
}
