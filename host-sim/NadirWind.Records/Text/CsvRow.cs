using System.Globalization;

namespace NadirWind.Records.Text;

/// <summary>
/// Writes a row of numbers straight into bytes, as <see cref="CsvText.Number"/> and <see cref="UtcSeconds.ToText"/> spell
/// them. The runtime's own formatting of doubles is too slow for millions of rows.
/// </summary>
internal ref struct CsvRow(Span<byte> buffer)
{
    /// <summary>Of a number or a time, with its comma.</summary>
    public const int LongestCellBytes = 26;

    private const long MillisecondsPerDay = 86_400_000;

    private readonly Span<byte> _buffer = buffer;
    private int _length;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

    /// <summary>With one to six decimals; empty for a missing value.</summary>
    public void Number(double value, int decimals)
    {
        double scaled = Math.Round(Math.Abs(value) * PowersOfTen[decimals], MidpointRounding.AwayFromZero);
        if (scaled <= uint.MaxValue)
        {
            _buffer[_length] = (byte)'-';
            _length += value < 0 && scaled != 0 ? 1 : 0;
            Decimal((uint)scaled, decimals);
        }
        else if (double.IsFinite(value))
        {
            value.TryFormat(_buffer[_length..], out int written, provider: CultureInfo.InvariantCulture);
            _length += written;
        }

        _buffer[_length++] = (byte)',';
    }

    public void Time(double seconds)
    {
        if (UtcSeconds.IsDate(seconds))
        {
            (long day, long millisecond) = Math.DivRem(UtcSeconds.ToDateTime(seconds).Ticks / TimeSpan.TicksPerMillisecond, MillisecondsPerDay);
            (int year, int month, int dayOfMonth) = DateOnly.FromDayNumber((int)day);
            Digits((uint)year, 4, '-');
            Digits((uint)month, 2, '-');
            Digits((uint)dayOfMonth, 2, 'T');
            Digits((uint)millisecond / 3_600_000, 2, ':');
            Digits((uint)millisecond / 60_000 % 60, 2, ':');
            Digits((uint)millisecond / 1000 % 60, 2, '.');
            Digits((uint)millisecond % 1000, 3, 'Z');
        }

        _buffer[_length++] = (byte)',';
    }

    /// <summary>Text of the program's own, which needs no quotes.</summary>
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

    private void Decimal(uint scaled, int decimals)
    {
        int digits = decimals + 1;
        for (ulong limit = (ulong)PowersOfTen[decimals] * 10; scaled >= limit; limit *= 10)
        {
            digits++;
        }

        Span<byte> text = _buffer.Slice(_length, digits + 1);
        int point = digits - decimals;
        text[point] = (byte)'.';
        for (int i = digits - 1; i >= 0; i--, scaled /= 10)
        {
            text[i < point ? i : i + 1] = (byte)('0' + scaled % 10);
        }

        _length += text.Length;
    }

    private void Digits(uint value, int count, char after)
    {
        Span<byte> text = _buffer.Slice(_length, count + 1);
        text[count] = (byte)after;
        for (int i = count - 1; i >= 0; i--, value /= 10)
        {
            text[i] = (byte)('0' + value % 10);
        }

        _length += text.Length;
    }
}
