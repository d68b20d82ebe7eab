using System.Text.Unicode;
using NadirWind.Records.Files;

namespace NadirWind.GroundLink.Recordings;

/// <summary>Tells a downlink from other inputs, though it may start with filler or in the middle of a packet.</summary>
internal static class RecordingSignature
{
    // A heading and a row are at least this long, and few runs of a packet's bytes are that long and still text.
    private const int LeastTextBytes = 12;
    private const int TextBytes = 64;
    private const int MaxDamagedBytes = 1 << 13;
    private const int MaxBytes = 1 << 20;
    private const int FileStep = 1 << 12;

    /// <summary>It waits for no more of a pipe than it takes to tell.</summary>
    public static bool IsIn(InputFile input)
    {
        if (input.IsLive && StartsAsText(input))
        {
            return false;
        }

        PacketFinder finder = new();
        for (int seen = 0; seen < MaxBytes && finder.DamagedBytes < MaxDamagedBytes;)
        {
            bool isPrompt = input.IsLive && seen < MaxDamagedBytes;
            ReadOnlySpan<byte> start = input.Peek(seen + (isPrompt ? 1 : FileStep));
            if (PacketFinder.StartsWithHeader(start) || finder.Add(start[seen..]).Count > 0)
            {
                return true;
            }

            if (start.Length == seen)
            {
                break;
            }

            seen = start.Length;
        }

        return false;
    }

    /// <summary>A byte-order mark of UTF-16, or first lines with no control character.</summary>
    private static bool StartsAsText(InputFile input)
    {
        if (input.StartsWith([0xFF, 0xFE]) || input.StartsWith([0xFE, 0xFF]))
        {
            return true;
        }

        for (int length = 1; length <= TextBytes && input.Peek(length) is var start && start.Length == length; length++)
        {
            byte last = start[^1];
            bool endsLine = last is (byte)'\n' or (byte)'\r';
            if (endsLine && length >= LeastTextBytes && Utf8.IsValid(start))
            {
                return true;
            }

            bool isControl = last < ' ' && last != '\t' && !endsLine;
            if (isControl || last == byte.MaxValue)
            {
                return false;
            }
        }

        return true;
    }
}
