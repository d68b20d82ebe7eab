using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NadirWind.GroundLink.Packets;

namespace NadirWind.GroundLink.Recordings;

/// <summary>Finds the packets that are written in a text as hex or base64, whatever else the text holds.</summary>
/// <remarks>
/// It knows nothing of logs, CSV, JSON or e-mail. It takes every hex digit of the text as one long number, and every
/// base64 digit as another, and looks for packets in both at each place where a byte could start. The words around a
/// packet turn into noise, which has no right header and CRC. Spaces, punctuation and line breaks do not count, so a
/// packet may be wrapped or grouped in any way.
/// </remarks>
internal sealed partial class TextPacketFinder
{
    // Shorter than any telemetry packet's text. Packets then come out in the order that they are written in.
    private const int PieceLength = 32;

    private readonly DigitReader[] _hex = [new(4, 0), new(4, 4)];
    private readonly DigitReader[] _base64 = [new(6, 0), new(6, 2), new(6, 4), new(6, 6)];
    private string _unfinishedEscape = "";

    /// <summary>Those that start as telemetry does, and are cut or have a wrong CRC.</summary>
    public long DamagedPackets => _hex.Concat(_base64).Sum(reader => reader.Finder.DamagedPackets);

    /// <summary>Takes the next bytes of the text, and gives the packets that they complete.</summary>
    public List<Packet> Add(ReadOnlySpan<byte> bytes)
    {
        // Without its zeros, UTF-16 reads as ASCII.
        string text = _unfinishedEscape + Encoding.Latin1.GetString(bytes).Replace("\0", "", StringComparison.Ordinal);
        _unfinishedEscape = UnfinishedEscape().Match(text).Value;
        return Search(text[..^_unfinishedEscape.Length]);
    }

    /// <summary>Says that the text has ended, and gives any packet that its last characters complete.</summary>
    public List<Packet> End()
    {
        List<Packet> packets = Search(_unfinishedEscape);
        Array.ForEach([.. _hex, .. _base64], reader => reader.Finder.End());
        return packets;
    }

    /// <summary>How JSON and web addresses write a character, and how JSON writes a line break.</summary>
    [GeneratedRegex(@"(?:\\u00|%)(?<code>[0-9a-fA-F]{2})|\\[nrt]")]
    private static partial Regex Escape();

    /// <summary>The start of an escape, or of "0x", at the end of what has come.</summary>
    [GeneratedRegex(@"(?:\\(?:u[0-9a-fA-F]{0,3})?|%[0-9a-fA-F]?|(?<!\\u00.|%.)0)\z", RegexOptions.RightToLeft)]
    private static partial Regex UnfinishedEscape();

    private static string Unescape(Match escape) =>
        escape.Groups["code"] is { Success: true } code
            ? $"{(char)int.Parse(code.ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture)}"
            : " ";

    private List<Packet> Search(string escaped)
    {
        string text = Escape().Replace(escaped, Unescape);
        string withoutPrefixes = text.Replace("0x", "  ", StringComparison.OrdinalIgnoreCase);
        List<Packet> packets = [];
        for (int at = 0; at < text.Length; at += PieceLength)
        {
            int length = Math.Min(PieceLength, text.Length - at);
            foreach (DigitReader reader in _hex)
            {
                packets.AddRange(reader.Add(withoutPrefixes.AsSpan(at, length)));
            }

            foreach (DigitReader reader in _base64)
            {
                packets.AddRange(reader.Add(text.AsSpan(at, length)));
            }
        }

        return packets;
    }

    /// <summary>Turns the digits of a text into bytes, and searches those.</summary>
    /// <param name="digitBits">4 for hex, and 6 for base64.</param>
    /// <param name="leadingBits">How many bits are put before the first digit, which decides where bytes start.</param>
    private sealed class DigitReader(int digitBits, int leadingBits)
    {
        private int _bits;
        private int _bitCount = leadingBits;

        public PacketFinder Finder { get; } = new();

        public List<Packet> Add(ReadOnlySpan<char> piece)
        {
            Span<byte> bytes = stackalloc byte[PieceLength];
            int count = 0;
            foreach (char character in piece)
            {
                if ((digitBits == 4 ? HexValue(character) : Base64Value(character)) is not { } digit)
                {
                    continue;
                }

                _bits = (_bits << digitBits) | digit;
                _bitCount += digitBits;
                if (_bitCount >= 8)
                {
                    _bitCount -= 8;
                    bytes[count++] = (byte)(_bits >> _bitCount);
                }
            }

            return Finder.Add(bytes[..count]);
        }

        private static int? HexValue(char character) =>
            character switch
            {
                >= '0' and <= '9' => character - '0',
                >= 'a' and <= 'f' => character - 'a' + 10,
                >= 'A' and <= 'F' => character - 'A' + 10,
                _ => null,
            };

        /// <summary>Web addresses have their own two last digits.</summary>
        private static int? Base64Value(char character) =>
            character switch
            {
                >= 'A' and <= 'Z' => character - 'A',
                >= 'a' and <= 'z' => character - 'a' + 26,
                >= '0' and <= '9' => character - '0' + 52,
                '+' or '-' => 62,
                '/' or '_' => 63,
                _ => null,
            };
    }
}
