using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Output;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Writing;
using NadirWind.Tables.Checking;

namespace NadirWind.Processing.Decoding;

/// <summary>
/// A decoder's rows as CSV or netCDF. A file is opened at the first rows, so an input that holds none leaves an older
/// file alone.
/// </summary>
internal sealed class DecodedOutput : IDisposable
{
    private const string VersionAttribute = "nadirwind_decoded_format";
    private const int Version = 1;
    private const int FloatWindDecimals = 4;

    private static readonly TrackColumn Wind = TrackColumns.WindSpeed(hasError: true);

    private readonly List<TrackColumn> _columns =
    [
        TrackColumns.Time,
        TrackColumns.Latitude,
        TrackColumns.Longitude,
        Wind,
        TrackColumns.Error,
        TrackColumns.FrictionVelocity,
        TrackColumns.Stress,
        TrackColumns.Flags(screens: true),
    ];
    private readonly RecordBlock _records = new();
    private readonly WindBlock _winds = new();
    private readonly DownlinkDecoder _decoder;
    private readonly Func<Destination> _open;
    private readonly bool _isNetCdf;
    private Destination? _destination;
    private WindWriter? _writer;

    public DecodedOutput(DownlinkDecoder decoder, Stream standardOutput)
    {
        _decoder = decoder;
        _open = () => new Destination(standardOutput, "standard output");
    }

    /// <summary>From a pipe or a port, a CSV file grows in place, for others to read meanwhile.</summary>
    public DecodedOutput(DownlinkDecoder decoder, string path, DownlinkInput[] inputs)
    {
        AtomicFile.Check(path, inputs.Select(input => input.Name));
        _decoder = decoder;
        _isNetCdf = Destination.IsNetCdf(path);
        bool grows = inputs.Any(input => input.IsLive) && !_isNetCdf;
        _open = () => grows ? Replace(path) : Destination.Atomic(path, [], removesOnSignal: false);
    }

    private WindWriter Writer => _writer ??= CreateWriter();

    /// <summary>Writes each batch as soon as it comes.</summary>
    public void Write(IEnumerable<SentRow[]> batches)
    {
        foreach (SentRow[] rows in batches)
        {
            // A float kernel's answers to a host have two more decimals. From the first of them on, all rows get those.
            int windAt = _columns.IndexOf(Wind);
            int firstFine = windAt < 0 ? -1 : Array.FindIndex(rows, HasFineWind);
            if (firstFine >= 0)
            {
                WriteRows(rows[..firstFine]);
                _columns[windAt] = Wind with { Decimals = FloatWindDecimals };
            }

            WriteRows(firstFine < 0 ? rows : rows[firstFine..]);
        }
    }

    public void Finish()
    {
        Writer.Finish();
        _destination!.Commit();
    }

    public void Dispose()
    {
        _writer?.Dispose();
        _destination?.Dispose();
    }

    private static bool HasFineWind(SentRow row) =>
        Math.Abs(Math.Round(row.Values.Wind * Units.PerFine) % (Units.PerFine / Units.PerWind)) > 0;

    private static Destination Replace(string path)
    {
        Destination file = Destination.InPlace(path, path);
        if (new FileInfo(FilePaths.RealPath(path)) is { Exists: true, Length: > 0 })
        {
            file.TryTruncate!(0);
        }

        return file;
    }

    private WindWriter CreateWriter()
    {
        _destination = _open();
        return _isNetCdf
            ? new NetCdfWindWriter(
                _destination.Stream,
                _destination.Name,
                _destination.ScratchFolder,
                _columns,
                Describe
            )
            : new CsvWindWriter(_destination.Stream, _columns, _destination.TryTruncate);
    }

    private void WriteRows(SentRow[] rows)
    {
        foreach (SentRow[] block in rows.Chunk(_records.Capacity))
        {
            _records.Count = block.Length;
            _winds.Start(block.Length);
            for (int i = 0; i < block.Length; i++)
            {
                (_records.Time[i], _records.Latitude[i], _records.Longitude[i], _winds[i]) = block[i];
            }

            Writer.Write(_records, _winds);
        }
    }

    private void Describe(NetCdfWriter writer)
    {
        writer.AddAttribute("Conventions", "CF-1.8");
        writer.AddAttribute("featureType", "point");
        writer.AddAttribute("title", "NadirWind winds as a device sent them");
        writer.AddAttribute("source", "satellite radar altimeter");
        writer.AddAttribute("history", $"Made by nadirwind {GetType().Assembly.GetName().Version!.ToString(3)} decode");
        writer.AddAttribute(VersionAttribute, Version);
        writer.AddAttribute("rows", _decoder.DescribeKinds());
        writer.AddAttribute("device_setups", string.Join('\n', _decoder.Setups));
        writer.AddAttribute("packets_lost", (int)Math.Min(_decoder.LostPackets, int.MaxValue));
    }
}
