using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;
using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Text;
using NadirWind.Tables.Checking;

namespace NadirWind.Processing.Output;

/// <summary>Winds as CSV. The header is the format's version.</summary>
/// <param name="stream">Flushed after each block.</param>
/// <param name="columns">In order.</param>
/// <param name="tryTruncate">Cuts the stream to a length, where that can be done.</param>
public sealed class CsvWindWriter(
    Stream stream,
    IReadOnlyList<TrackColumn> columns,
    Func<long, bool>? tryTruncate = null
) : WindWriter
{
    private const int AllFlagsBytes = 400;

    private readonly ConcurrentDictionary<int, byte[]> _flagCells = [];
    private long _bytes;
    private long _keptBytes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Encode(RecordBlock records, WindBlock winds, IBufferWriter<byte> bytes)
    {
        Cell[] cells = Cells(records, winds, out int longestRowBytes);
        for (int i = 0; i < records.Count; i++)
        {
            CsvRow row = new(bytes.GetSpan(longestRowBytes));
            foreach (Cell cell in cells)
            {
                if (cell.Kind == ColumnKind.Number)
                {
                    row.Number(cell.Values[i], cell.Decimals);
                }
                else if (cell.Kind == ColumnKind.Time)
                {
                    row.Time(cell.Values[i]);
                }
                else if (cell.Kind == ColumnKind.Flags && winds.Flags[i] != WindFlags.None)
                {
                    row.Plain(FlagCell(winds.Flags[i]));
                }
                else
                {
                    row.Plain(cell.Text);
                }
            }

            bytes.Advance(row.End());
        }
    }

    public override void Append(ReadOnlySpan<byte> bytes, int rows)
    {
        if (_bytes == 0)
        {
            Put(Encoding.ASCII.GetBytes(string.Join(',', columns.Select(column => column.Name)) + "\n"));
        }

        Put(bytes);
        stream.Flush();
    }

    public override void Keep()
    {
        Append([], 0);
        _keptBytes = _bytes;
    }

    public override bool Discard()
    {
        bool isUndone = _bytes == _keptBytes || tryTruncate?.Invoke(_keptBytes) == true;
        _bytes = _keptBytes = isUndone ? _keptBytes : _bytes;
        return isUndone;
    }

    public override void Finish() => Keep();

    private void Put(ReadOnlySpan<byte> rows)
    {
        try
        {
            stream.Write(rows);
            _bytes += rows.Length;
        }
        catch (OutputException)
        {
            // A full disk takes part of a row, whose last number would then be wrong.
            tryTruncate?.Invoke(_bytes);
            throw;
        }
    }

    private Cell[] Cells(RecordBlock records, WindBlock winds, out int longestRowBytes)
    {
        Cell[] cells = new Cell[columns.Count];
        longestRowBytes = AllFlagsBytes;
        for (int i = 0; i < cells.Length; i++)
        {
            TrackColumn column = columns[i];
            string text = column.Kind switch
            {
                ColumnKind.Source => CsvText.Cell(Origin.Name),
                ColumnKind.Algorithm => Origin.Algorithm,
                _ => "",
            };
            cells[i] = new(
                column.Kind,
                column.Values?.Invoke(records, winds) ?? [],
                column.Decimals,
                Encoding.UTF8.GetBytes(text)
            );
            longestRowBytes += CsvRow.LongestCellBytes + cells[i].Text.Length;
        }

        return cells;
    }

    private byte[] FlagCell(WindFlags flags) =>
        _flagCells.GetOrAdd((int)flags, bits => Encoding.ASCII.GetBytes(FlagNames.Join((WindFlags)bits)));

    /// <summary>A column with one block's values at hand.</summary>
    private readonly record struct Cell(ColumnKind Kind, double[] Values, int Decimals, byte[] Text);
}
