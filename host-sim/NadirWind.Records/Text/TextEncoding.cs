using System.Text;
using System.Text.Unicode;
using NadirWind.Records.Files;

namespace NadirWind.Records.Text;

/// <summary>
/// Brings text to bytes in which ASCII stands for itself. Numbers, dates and separators need nothing more.
/// </summary>
internal static class TextEncoding
{
    /// <summary>Windows-1252.</summary>
    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// UTF-16 and UTF-32 become UTF-8. Anything else passes unchanged. A byte-order mark is left for the line reader.
    /// </summary>
    public static Stream AsciiCompatible(InputFile input)
    {
        Encoding? wide = input.Peek(2) switch
        {
            [0xFF, 0xFE] => input.StartsWith([0xFF, 0xFE, 0, 0]) ? Encoding.UTF32 : Encoding.Unicode,
            [0xFE, 0xFF] => Encoding.BigEndianUnicode,

            // With no mark, every other byte of plain letters is 0. A single 0 is noise, as a serial line starts with.
            [0, not 0] when input.Peek(6) is [_, _, 0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            [not 0, 0] when input.Peek(6) is [_, _, not 0, 0, not 0, 0] => Encoding.Unicode,
            _ => null,
        };
        return wide is null
            ? input.Stream
            : Encoding.CreateTranscodingStream(input.Stream, wide, Encoding.UTF8, leaveOpen: true);
    }

    /// <summary>UTF-8 where the bytes are valid as such, otherwise the code page or <see cref="Western"/>.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? codePage = null) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : codePage ?? Western).GetString(bytes);

    /// <summary>
    /// Lower case, with full-width forms, typographic minus signs and odd spaces as their ASCII kin, trimmed.
    /// </summary>
    public static string Fold(string text)
    {
        char[] folded = text.ToCharArray();
        foreach (ref char c in folded.AsSpan())
        {
            c = char.ToLowerInvariant(
                c switch
                {
                    >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
                    '\u2212' or (>= '\u2010' and <= '\u2015') => '-',
                    '²' => '2',
                    '\0' or '\u200B' or '\uFEFF' => ' ',
                    _ => char.IsWhiteSpace(c) ? ' ' : c,
                }
            );
        }

        return folded.AsSpan().Trim().ToString();
    }
}
