using System.Globalization;
using System.Text;

namespace NadirWind.Simulator.Boards;

/// <summary>Writes a frame as an altimeter sends it to a flying board. It shares no code with the reader.</summary>
public static class AltimeterLine
{
    /// <summary>The shortest of the three forms that holds the frame, with a checksum and a line feed.</summary>
    public static byte[] Of(Frame frame) => Encoding.ASCII.GetBytes($"{WithChecksum(Fields(frame))}\n");

    public static string Fields(Frame frame)
    {
        short[] retracker =
        [
            frame.OffNadirTenthMilliDeg2,
            frame.SigmaKuRmsCentiDb,
            frame.SigmaKuCount,
            frame.WaveHeightRmsMm,
        ];
        short[] attenuations = [frame.KuAttenuationCentiDb, frame.CAttenuationCentiDb];
        short[] optional =
            attenuations.Any(IsPresent) ? [.. retracker, .. attenuations]
            : retracker.Any(IsPresent) ? retracker
            : [];
        string[] fields =
        [
            Text(frame.TimeMs, Frame.NoTime),
            Text(frame.LatitudeMicroDeg, Frame.NoPosition),
            Text(frame.LongitudeMicroDeg, Frame.NoPosition),
            Text(frame.SigmaKuCentiDb),
            Text(frame.SigmaCCentiDb),
            Text(frame.WaveHeightMm),
            Text((int)frame.Flags, (int)WindFlags.None),
            .. optional.Select(value => Text(value)),
        ];
        return string.Join(',', fields);
    }

    /// <param name="wrongBits">Those of the checksum that are to be wrong.</param>
    public static string WithChecksum(string fields, int wrongBits = 0) =>
        $"{fields}*{fields.Aggregate(wrongBits, (sum, character) => sum ^ character):X2}";

    private static bool IsPresent(short value) => value != Frame.Missing;

    private static string Text(short value) => Text(value, Frame.Missing);

    private static string Text(long value, long missing) =>
        value == missing ? "" : value.ToString(CultureInfo.InvariantCulture);
}
