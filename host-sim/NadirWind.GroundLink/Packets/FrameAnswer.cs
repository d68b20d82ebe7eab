using NadirWind.Link;
using NadirWind.Reference;
using NadirWind.Tables.Checking;

namespace NadirWind.GroundLink.Packets;

/// <summary>The answer to one Frames request: its Results, SuperObservation and WindErrors packets.</summary>
/// <param name="Averages">Their indices count within the request.</param>
/// <param name="Repairs">The low 16 bits of the device's count, after the last frame.</param>
public sealed record FrameAnswer(Retrieval[] Results, SuperObservation[] Averages, int Repairs)
{
    /// <summary>How many packets of the same answer come before this one, which is its last.</summary>
    public static int PacketsBefore(Packet last) => last.Apid == Apid.Results ? last.Body().Unsigned8() : 0;

    /// <summary>Where a packet stands among those before the Results, or null if it is none of them.</summary>
    public static int? OrderInAnswer(Packet packet) =>
        packet.Apid switch
        {
            Apid.Records => -1,
            Apid.SuperObservation => packet.Body().Unsigned8(),
            Apid.WindErrors => int.MaxValue,
            _ => null,
        };

    public static FrameAnswer Read(IReadOnlyList<Packet> packets)
    {
        FieldReader body = packets[^1].Body();
        body.Unsigned8();
        Retrieval[] results = new Retrieval[body.Unsigned8()];
        int repairs = body.Unsigned16();
        for (int i = 0; i < results.Length; i++)
        {
            int wind = body.Signed16();
            int remainder = body.Signed8();
            double fine = (wind * (Units.PerFine / Units.PerWind)) + remainder;
            results[i] = ReadRest(body, wind == Frame.Missing ? double.NaN : fine / Units.PerFine);
        }

        FrameAnswer answer = new(
            results,
            [.. packets.Where(packet => packet.Apid == Apid.SuperObservation).Select(ReadAverage)],
            repairs
        );
        if (packets.FirstOrDefault(packet => packet.Apid == Apid.WindErrors) is { } errors)
        {
            answer.AddErrors(errors.Body());
        }

        return answer;
    }

    private static SuperObservation ReadAverage(Packet packet)
    {
        FieldReader body = packet.Body();
        int index = body.Unsigned8();
        body.Unsigned16();
        double time = Units.ToSeconds(body.Signed64());
        return new(index, time, ReadRest(body, Units.ToReal(body.Signed16(), Units.PerWind)));
    }

    private static Retrieval ReadRest(FieldReader body, double wind) =>
        new(
            wind,
            (Conditions)body.Unsigned24(),
            Units.ToReal(body.Signed24(), Units.PerFine),
            Units.ToReal(body.Signed24(), Units.PerFine)
        );

    private void AddErrors(FieldReader body)
    {
        if (body.Unsigned16() != Results.Length)
        {
            throw new InvalidDataException("its errors and its results are about different numbers of frames");
        }

        for (int i = 0; i < Results.Length; i++)
        {
            Results[i] = Results[i] with { Error = Units.ToReal(body.Signed16(), Units.PerWind) };
            double ofMean = Units.ToReal(body.Signed16(), Units.PerWind);
            int ended = Array.FindIndex(Averages, average => average.LastIndex == i);
            if (ended >= 0)
            {
                Averages[ended] = Averages[ended] with { Mean = Averages[ended].Mean with { Error = ofMean } };
            }
        }
    }
}
