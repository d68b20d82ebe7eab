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
    private const string Base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    private readonly DigitReader _hex = new(digitBits: 4, startEvery: 4, "0123456789abcdef", "0123456789ABCDEF");

    // Web addresses have their own two last digits.
    private readonly DigitReader _base64 = new(digitBits: 6, startEvery: 2, Base64Digits + "+/", Base64Digits + "-_");
    private string _unfinishedEscape = "";

    /// <inheritdoc cref="DigitReader.DamagedPackets"/>
    public long DamagedPackets => _hex.DamagedPackets + _base64.DamagedPackets;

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
        _hex.End();
        _base64.End();
        return packets;
    }

    /// <summary>How JSON, web addresses and XML write an ASCII character, and how JSON writes a line break.</summary>
    [GeneratedRegex(@"(?:\\u00|%)(?<hex>[0-9a-fA-F]{2})|&#x(?<hex>[0-9a-fA-F]{1,2});|&#(?<decimal>[0-9]{2});|\\[nrt]")]
    private static partial Regex Escape();

    /// <summary>The start of an escape, or of "0x", at the end of what has come.</summary>
    [GeneratedRegex(
        @"(?:\\(?:u[0-9a-fA-F]{0,3})?|%[0-9a-fA-F]?|&(?:#x?[0-9a-fA-F]{0,2})?|(?<!\\u00.|%.|&#x?.?)0)\z",
        RegexOptions.RightToLeft
    )]
    private static partial Regex UnfinishedEscape();

    private static string Unescape(Match escape) =>
        escape.Groups["hex"] is { Success: true } hex ? $"{(char)Convert.ToByte(hex.Value, 16)}"
        : escape.Groups["decimal"] is { Success: true } number ? $"{(char)Convert.ToByte(number.Value, 10)}"
        : " ";

    private List<Packet> Search(string escaped)
    {
        string text = Escape().Replace(escaped, Unescape);
        string withoutPrefixes = text.Replace("0x", "  ", StringComparison.OrdinalIgnoreCase);
        IEnumerable<FoundPacket> packets = _hex.Add(withoutPrefixes).Concat(_base64.Add(text));
        return [.. packets.OrderBy(found => found.End).Select(found => found.Packet)];
    }
}
