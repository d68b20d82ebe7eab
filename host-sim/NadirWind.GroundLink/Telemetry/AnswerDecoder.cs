using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Recordings;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Reference;
using NadirWind.Tables.Checking;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>Gives the rows in a device's answers to a host, as <c>replay --save-downlink</c> saves them.</summary>
internal sealed class AnswerDecoder
{
    private readonly AnswerJoiner _joiner;
    private readonly Action<SentRow[], DeviceSetup?> _use;
    private Housekeeping? _device;
    private DeviceSetup? _setup;
    private long _testFrames;
    private long _halfLost;

    /// <param name="use">Gets the rows of each answer, and their setup unless its housekeeping is lost.</param>
    public AnswerDecoder(Action<SentRow[], DeviceSetup?> use) => (_joiner, _use) = (new(Take), use);

    /// <summary>Whether telemetry shares the line, which shows that the answers are to a host's test frames.</summary>
    public bool HasTelemetry { get; set; }

    public long LostPackets => _joiner.LostPackets;

    public void Add(Packet packet)
    {
        _joiner.Add(packet);
        if (packet.Apid == Apid.Housekeeping)
        {
            _device = Housekeeping.Read(packet);
            _setup = _device.Configuration.Algorithm == TableId.None ? null : DeviceSetup.ForHost(_device);
        }
    }

    public void End() => _joiner.End();

    public IEnumerable<string> Findings()
    {
        if (_halfLost > 0)
        {
            yield return $"{Plural.Of(_halfLost, "row")} lost, of which only the records or only the results came.";
        }

        if (_testFrames > 0)
        {
            yield return $"{Plural.Of(_testFrames, "test frame")} left out, which a host sent to a flying device. "
                + "\"nadirwind process\" reads them.";
        }
    }

    private static SentRow ToRow(Frame frame, Retrieval values)
    {
        double latitude = Units.ToDegrees(frame.LatitudeMicroDeg);
        double longitude = Longitudes.Wrap(Units.ToDegrees(frame.LongitudeMicroDeg));
        return new(Units.ToSeconds(frame.TimeMs), Math.Abs(latitude) <= 90 ? latitude : double.NaN, longitude, values);
    }

    private void Take(JoinedAnswer joined)
    {
        int count = joined.Frames?.Length ?? joined.Answer!.Results.Length;
        if (_device?.Has(Offers.OwnFrames) ?? HasTelemetry)
        {
            _testFrames += count;
        }
        else if (joined.Answer is null || (joined.Frames is null && !joined.IsWhole))
        {
            _halfLost += count;
        }
        else
        {
            // A host that did not ask for the records got winds with no time or place.
            _use([.. joined.Answer.Results.Select((values, i) => ToRow(joined.Frames?[i] ?? new(), values))], _setup);
        }
    }
}
