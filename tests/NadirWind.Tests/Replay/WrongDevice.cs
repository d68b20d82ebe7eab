using System.Buffers.Binary;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Simulator.Devices;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Replay;

/// <summary>The real device on a loopback port, with its settings or its winds altered on their way.</summary>
internal sealed class WrongDevice : IDisposable
{
    private const int ResultsHead = 4;
    private const int ResultLength = 12;

    private readonly Bench _bench;
    private readonly Impostor _port;
    private readonly PacketDecoder _requests = new();
    private long _repairs;
    private bool _isUpset;

    public WrongDevice(params AlgorithmRecipe[] algorithms)
    {
        _bench = new Bench(() => DesktopDevice.Create(algorithms));
        _port = new Impostor(bytes =>
            [.. Bench.Decode(_requests, bytes, () => int.MaxValue, endsQuiet: false).SelectMany(Answer)]
        );
    }

    public bool ClaimsToBeGuarded { get; init; } = true;

    public Func<Configuration, Configuration> AlterSettings { get; init; } = settings => settings;

    /// <summary>From a wind in 0.01 m/s, and whether an upset awaits repair. Null withholds it.</summary>
    public Func<int, bool, int?> AlterWind { get; init; } = (wind, _) => wind;

    public string[] Options => ["--target", _port.Address, "--timeout", "60"];

    public void Dispose()
    {
        _port.Dispose();
        _bench.Dispose();
    }

    private static byte[] BodyOf(Packet packet) => packet.Bytes[Protocol.BodyAt..^Protocol.CrcLength];

    private static byte[] AsItWas(Packet packet) => [.. Convert.FromHexString("1ACFFC1D"), .. packet.Bytes];

    private byte[] Answer(Packet request)
    {
        var sent = AsItWas(request);
        if (request.Apid == Apid.Configure)
        {
            var body = request.Body();
            var settings = AlterSettings(Configuration.Read(body) with { MaxGapMs = body.Unsigned16() });
            sent = Bench.Wire(Apid.Configure, request.Request, writer => settings.Write(writer, Protocol.Version));
        }

        _isUpset |= request.Apid == Apid.Inject;
        byte[] answer = [.. _bench.Send(sent).SelectMany(Alter)];
        _isUpset &= _bench.Store.Repairs == _repairs;
        _repairs = _bench.Store.Repairs;
        return answer;
    }

    private byte[] Alter(Packet packet)
    {
        var body = BodyOf(packet);
        if (packet.Apid == Apid.Housekeeping && !ClaimsToBeGuarded)
        {
            body[1] &= unchecked((byte)~Offers.Guarded);
        }
        else if (packet.Apid == Apid.Results)
        {
            for (var at = ResultsHead; at < body.Length; at += ResultLength)
            {
                AlterResult(body.AsSpan(at, ResultLength));
            }
        }
        else
        {
            return AsItWas(packet);
        }

        return Bench.Wire(packet.Apid, packet.Request, body);
    }

    private void AlterResult(Span<byte> result)
    {
        var wind = BinaryPrimitives.ReadInt16BigEndian(result);
        var altered = wind == Frame.Missing ? wind : AlterWind(wind, _isUpset);
        BinaryPrimitives.WriteInt16BigEndian(result, (short)(altered ?? Frame.Missing));
        if (altered is null)
        {
            // The remainder and the flags.
            BinaryPrimitives.WriteInt32BigEndian(result[2..], (int)WindFlags.TablesDamaged);
        }
    }
}
