using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace NadirWind.Records.Text;

/// <summary>
/// Writes a row of numbers straight into bytes, as <see cref="CsvText.Number"/> and <see cref="UtcSeconds.ToText"/>
/// spell them. The runtime's own formatting of doubles is too slow for millions of rows.
/// </summary>
public ref struct CsvRow(Span<byte> buffer)
{
    /// <summary>Of a number or a time, with its comma.</summary>
    public const int LongestCellBytes = 26;

    private const long MillisecondsPerDay = 86_400_000;

    private readonly Span<byte> _buffer = buffer;
    private int _length;

    private static ReadOnlySpan<uint> PowersOfTen => [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];

    private static ReadOnlySpan<byte> DigitPairs =>
        "0001020304050607080910111213141516171819202122232425262728293031323334353637383940414243444546474849"u8
        + "5051525354555657585960616263"u8
        + "646566676869707172737475767778798081828384858687888990919293949596979899"u8;

    /// <summary>With up to six decimals; empty for a missing value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Number(double value, int decimals)
    {
        Span<byte> text = _buffer.Slice(_length, LongestCellBytes);
        uint unit = PowersOfTen[decimals];
        int length = 0;
        if (Math.Abs(value) < 1000)
        {
            // The digits go in from the right, so that nothing is divided by a variable.
            uint steps = (uint)double.ConvertToIntegerNative<int>(Math.Abs(value) * unit + 0.5);
            int wholeDigits =
                1 + (steps >= 10 * unit ? 1 : 0) + (steps >= 100 * unit ? 1 : 0) + (steps >= 1000 * unit ? 1 : 0);
            int start = value < 0 & steps != 0 ? 1 : 0;
            int point = start + wholeDigits;
            text[0] = (byte)'-';
            uint whole = Digits(text.Slice(point + 1, decimals), steps);
            text[point] = (byte)'.';
            Digits(text.Slice(start, wholeDigits), whole);
            length = decimals == 0 ? point : point + 1 + decimals;
        }
        else if (double.IsFinite(value))
        {
            length = Encoding.ASCII.GetBytes(
                Math.Abs(value) < 1e15 ? CsvText.Number(value, decimals) : value.ToString(CultureInfo.InvariantCulture),
                text
            );
        }

        text[length] = (byte)',';
        _length += length + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Time(double seconds)
    {
        if (!UtcSeconds.IsDate(seconds))
        {
            Plain([]);
            return;
        }

        Span<byte> text = _buffer[_length..];
        Plain("0000-00-00T00:00:00.000Z"u8);
        (long day, long rest) = Math.DivRem(
            (long)Math.Round(seconds * 1000) + UtcSeconds.EpochDayNumber * MillisecondsPerDay,
            MillisecondsPerDay
        );
        (int year, int month, int dayOfMonth) = DateOnly.FromDayNumber((int)day);
        uint millisecond = (uint)rest;
        Digits(text[..4], (uint)year);
        Digits(text[5..7], (uint)month);
        Digits(text[8..10], (uint)dayOfMonth);
        Digits(text[11..13], millisecond / 3_600_000);
        Digits(text[14..16], millisecond / 60_000 % 60);
        Digits(text[17..19], millisecond / 1000 % 60);
        Digits(text[20..23], millisecond % 1000);
    }

    /// <summary>Text of the program's own, which needs no quotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Plain(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_buffer[_length..]);
        _length += text.Length;
        _buffer[_length++] = (byte)',';
    }

    /// <summary>Ends the line, and returns its length in bytes.</summary>
    public readonly int End()
    {
        _buffer[_length - 1] = (byte)'\n';
        return _length;
    }

    /// <summary>Fills the text with the last digits of the value, and returns the digits before those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Digits(Span<byte> text, uint value)
    {
        int left = text.Length;
        for (; left >= 2; left -= 2)
        {
            (value, uint pair) = Math.DivRem(value, 100);
            DigitPairs.Slice(2 * (int)pair, 2).CopyTo(text.Slice(left - 2, 2));
        }

        if (left == 1)
        {
            (value, uint digit) = Math.DivRem(value, 10);
            text[0] = (byte)('0' + digit);
        }

        return value;
    }
}
