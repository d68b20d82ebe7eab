using NadirWind.GroundLink.Packets;
using NadirWind.Link;

namespace NadirWind.GroundLink.Recordings;

/// <summary>What came of the answer to one Frames request.</summary>
/// <param name="Frames">Null if the records were lost, or not asked for.</param>
/// <param name="Answer">Null if the results were lost.</param>
/// <param name="IsWhole">Whether all its packets came.</param>
public sealed record JoinedAnswer(Frame[]? Frames, FrameAnswer? Answer, bool IsWhole);

/// <summary>Gathers the packets of each answer, and hands it on when it is whole or the next one begins.</summary>
public sealed class AnswerJoiner(Action<JoinedAnswer> use)
{
    private readonly AnswerLosses _losses = new();
    private int _request;
    private int _others;
    private Frame[]? _frames;
    private Packet? _errors;
    private Packet? _results;

    /// <summary>At least this many packets are missing between those that came.</summary>
    public long LostPackets => _losses.Lost;

    /// <param name="packet">An answer of any kind, which is no repeat.</param>
    /// <exception cref="NotSupportedException">It is of a later protocol.</exception>
    /// <exception cref="InvalidDataException">Its fields make no sense.</exception>
    public void Add(Packet packet)
    {
        if (
            packet.Apid == Apid.Housekeeping
            && Housekeeping.VersionOf(packet) is int version
            && !Housekeeping.IsKnown(version)
        )
        {
            throw new NotSupportedException(
                $"this is protocol version {version}, and this release reads versions {Protocol.FirstVersion} to "
                    + $"{Protocol.Version}"
            );
        }

        _losses.Add(packet);
        if (packet.Request != _request)
        {
            End();
            _request = packet.Request;
        }

        switch (packet.Apid)
        {
            case Apid.Records:
                _frames = FramePacket.Read(packet);
                _others++;
                break;
            case Apid.SuperObservation:
                _others++;
                break;
            case Apid.WindErrors:
                _errors = packet;
                _others++;
                break;
            case Apid.Results:
                _results = packet;
                break;
        }

        if (IsWhole())
        {
            End();
        }
    }

    /// <summary>Hands on what there is of the last answer.</summary>
    public void End()
    {
        (Frame[]? frames, Packet? errors, Packet? results, bool isWhole) = (_frames, _errors, _results, IsWhole());
        (_frames, _errors, _results, _others) = (null, null, null, 0);
        FrameAnswer? answer = results is null ? null : TryRead(errors is null ? [results] : [errors, results]);
        if (frames is not null && answer?.Results.Length != frames.Length)
        {
            answer = null;
        }

        if (frames is not null || answer is not null)
        {
            use(new(frames, answer, isWhole));
        }
    }

    private static FrameAnswer? TryRead(Packet[] packets)
    {
        try
        {
            return FrameAnswer.Read(packets);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private bool IsWhole() => _results is not null && _others >= FrameAnswer.PacketsBefore(_results);
}
