using NadirWind.Link;
using NadirWind.Tables.Checking;

namespace NadirWind.GroundLink.Packets;

/// <summary>The body of Frames, and of Records, which is the device's copy of it.</summary>
public static class FramePacket
{
    private static readonly Radiometer NoReading = new();

    /// <summary>
    /// How many of the first frames one packet holds. Their times must lie within 65 s after the first.
    /// </summary>
    public static int Fit(ReadOnlySpan<Frame> frames, FrameContents contents, bool isSigned)
    {
        frames = frames[..Math.Min(Protocol.FramesThatFit(contents, isSigned), frames.Length)];
        long baseMs = BaseTime(frames);
        int count = 0;
        foreach (Frame frame in frames)
        {
            if (frame.TimeMs != Frame.NoTime && frame.TimeMs - baseMs is < 0 or >= Protocol.NoTimeOffset)
            {
                break;
            }

            count++;
        }

        return count;
    }

    /// <summary>The parts of protocol 2 in which a frame has a value.</summary>
    public static FrameContents DetailsOf(Frame frame)
    {
        bool hasRetracker =
            frame.OffNadirTenthMilliDeg2 != Frame.Missing
            || frame.SigmaKuRmsCentiDb != Frame.Missing
            || frame.SigmaKuCount != Frame.Missing
            || frame.WaveHeightRmsMm != Frame.Missing;
        bool hasAttenuation = frame.KuAttenuationCentiDb != Frame.Missing || frame.CAttenuationCentiDb != Frame.Missing;
        return (hasRetracker ? FrameContents.Retracker : FrameContents.None)
            | (hasAttenuation ? FrameContents.Attenuation : FrameContents.None);
    }

    public static void Write(PacketWriter writer, ReadOnlySpan<Frame> frames, FrameContents contents)
    {
        long baseMs = BaseTime(frames);
        writer.Put8((int)contents);
        writer.Put8(frames.Length);
        writer.Put64(baseMs);
        foreach (Frame frame in frames)
        {
            writer.Put16(frame.TimeMs == Frame.NoTime ? Protocol.NoTimeOffset : (int)(frame.TimeMs - baseMs));
            writer.Put16(frame.SigmaKuCentiDb);
            writer.Put16(frame.SigmaCCentiDb);
            writer.Put16(frame.WaveHeightMm);
            writer.Put8((int)(frame.Flags & FlagSets.Instrument));
            WriteParts(writer, frame, contents);
        }
    }

    public static Frame[] Read(Packet packet)
    {
        FieldReader body = packet.Body();
        FrameContents contents = (FrameContents)body.Unsigned8();
        Frame[] frames = new Frame[body.Unsigned8()];
        long baseMs = body.Signed64();
        for (int i = 0; i < frames.Length; i++)
        {
            int offsetMs = body.Unsigned16();
            frames[i] = new Frame
            {
                TimeMs = offsetMs == Protocol.NoTimeOffset ? Frame.NoTime : baseMs + offsetMs,
                SigmaKuCentiDb = body.Signed16(),
                SigmaCCentiDb = body.Signed16(),
                WaveHeightMm = body.Signed16(),
                Flags = (WindFlags)body.Unsigned8() & FlagSets.Instrument,
            };
            ReadParts(body, frames[i], contents);
        }

        return frames;
    }

    private static long BaseTime(ReadOnlySpan<Frame> frames)
    {
        foreach (Frame frame in frames)
        {
            if (frame.TimeMs != Frame.NoTime)
            {
                return frame.TimeMs;
            }
        }

        return 0;
    }

    private static void WriteParts(PacketWriter writer, Frame frame, FrameContents contents)
    {
        if (contents.HasFlag(FrameContents.Position))
        {
            writer.Put32(frame.LatitudeMicroDeg);
            writer.Put32(frame.LongitudeMicroDeg);
        }

        if (contents.HasFlag(FrameContents.Radiometer))
        {
            Radiometer reading = frame.Radiometer ?? NoReading;
            writer.Put16(reading.KuAttenuationCentiDb);
            writer.Put16(reading.WetTroposphereMm);
            writer.Put16(reading.Brightness18CentiK);
            writer.Put16(reading.Brightness21CentiK);
            writer.Put16(reading.Brightness37CentiK);
        }

        if (contents.HasFlag(FrameContents.Retracker))
        {
            writer.Put16(frame.OffNadirTenthMilliDeg2);
            writer.Put16(frame.SigmaKuRmsCentiDb);
            writer.Put16(frame.SigmaKuCount);
            writer.Put16(frame.WaveHeightRmsMm);
        }

        if (contents.HasFlag(FrameContents.Attenuation))
        {
            writer.Put16(frame.KuAttenuationCentiDb);
            writer.Put16(frame.CAttenuationCentiDb);
        }
    }

    private static void ReadParts(FieldReader body, Frame frame, FrameContents contents)
    {
        if (contents.HasFlag(FrameContents.Position))
        {
            frame.LatitudeMicroDeg = body.Signed32();
            frame.LongitudeMicroDeg = body.Signed32();
        }

        if (contents.HasFlag(FrameContents.Radiometer))
        {
            frame.Radiometer = new Radiometer
            {
                KuAttenuationCentiDb = body.Signed16(),
                WetTroposphereMm = body.Signed16(),
                Brightness18CentiK = body.Signed16(),
                Brightness21CentiK = body.Signed16(),
                Brightness37CentiK = body.Signed16(),
            };
        }

        if (contents.HasFlag(FrameContents.Retracker))
        {
            frame.OffNadirTenthMilliDeg2 = body.Signed16();
            frame.SigmaKuRmsCentiDb = body.Signed16();
            frame.SigmaKuCount = body.Signed16();
            frame.WaveHeightRmsMm = body.Signed16();
        }

        if (contents.HasFlag(FrameContents.Attenuation))
        {
            frame.KuAttenuationCentiDb = body.Signed16();
            frame.CAttenuationCentiDb = body.Signed16();
        }
    }
}
