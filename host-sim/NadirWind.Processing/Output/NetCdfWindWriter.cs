using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.NetCdf;

namespace NadirWind.Processing.Output;

/// <summary>
/// Winds as CF netCDF. The header comes first and is known last, so the records wait in scratch files, and memory
/// stays the same however many there are.
/// </summary>
/// <remarks>
/// The records lie along the unlimited dimension, so that <c>ncrcat</c> can join files. That is not so where a column
/// points into a list of sources: <c>ncrcat</c> would keep the first file's list, and later records would point to the
/// wrong entries.
/// </remarks>
/// <param name="stream">Gets the whole file at <see cref="Finish"/>.</param>
/// <param name="name">For messages.</param>
/// <param name="scratchFolder">Where the records wait.</param>
/// <param name="columns">The variables along <c>record</c>.</param>
/// <param name="describe">Adds the global attributes and any other variables, at the end.</param>
public sealed class NetCdfWindWriter(
    Stream stream,
    string name,
    string scratchFolder,
    IReadOnlyList<TrackColumn> columns,
    Action<NetCdfWriter> describe
) : WindWriter
{
    private const int CopyBytes = 1 << 20;

    private readonly int _rowBytes = columns.Sum(column => column.Type.Size());
    private readonly bool _isJoinable = columns.All(column => column.Kind != ColumnKind.Source);
    private readonly List<FileStream> _scratch = [];
    private long _keptRows;
    private long _rows;

    /// <summary>The bytes of a row in each scratch file. netCDF stores whole records, or else whole columns.</summary>
    private int[] PartBytes => field ??= _isJoinable ? [_rowBytes] : [.. columns.Select(column => column.Type.Size())];

    public override void Encode(RecordBlock records, WindBlock winds, IBufferWriter<byte> bytes)
    {
        // For whole records, each column is made in the room behind them, and then spread over them.
        int size = records.Count * _rowBytes;
        Span<byte> room = bytes.GetSpan(size + (records.Count * sizeof(double)));
        int offset = 0;
        foreach (TrackColumn variable in columns)
        {
            Span<byte> column = room.Slice(
                _isJoinable ? size : records.Count * offset,
                records.Count * variable.Type.Size()
            );
            if (variable.Values is not null)
            {
                Store(variable.Values(records, winds).AsSpan(0, records.Count), variable.Type, column);
            }
            else if (variable.Kind == ColumnKind.Flags)
            {
                MemoryMarshal.AsBytes(winds.Flags.AsSpan(0, records.Count)).CopyTo(column);
            }
            else
            {
                MemoryMarshal.Cast<byte, int>(column).Fill(Origin.Index);
            }

            variable.Type.SwapBigEndian(column);
            if (_isJoinable && variable.Type.Size() == sizeof(long))
            {
                Spread<long>(column, room, offset);
            }
            else if (_isJoinable)
            {
                Spread<int>(column, room, offset);
            }

            offset += variable.Type.Size();
        }

        bytes.Advance(size);
    }

    public override void Append(ReadOnlySpan<byte> bytes, int rows)
    {
        try
        {
            for (int part = 0; part < PartBytes.Length; part++)
            {
                if (part == _scratch.Count)
                {
                    _scratch.Add(ScratchFile.Create(scratchFolder));
                }

                int length = rows * PartBytes[part];
                RandomAccess.Write(_scratch[part].SafeFileHandle, bytes[..length], _rows * PartBytes[part]);
                bytes = bytes[length..];
            }
        }
        catch (Exception error) when (OutputException.IsRefusal(error))
        {
            throw OutputException.For(name, error);
        }

        _rows += rows;
        if (_rows > int.MaxValue)
        {
            throw OutputException.For(
                name,
                new IOException($"netCDF-3 holds no more than {int.MaxValue:N0} records")
            );
        }
    }

    public override void Keep() => _keptRows = _rows;

    public override bool Discard()
    {
        _rows = _keptRows;
        return true;
    }

    public override void Finish()
    {
        NetCdfWriter writer = new();
        writer.AddRecords(
            _isJoinable ? writer.AddRecordDimension("record", (int)_rows) : writer.AddDimension("record", (int)_rows),
            columns.Select(column => (column.Name, column.Type, column.Attributes)),
            CopyRecords
        );
        describe(writer);
        writer.Write(stream);
    }

    public override void Dispose()
    {
        _scratch.ForEach(file => file.Dispose());
        base.Dispose();
    }

    private static void Store(ReadOnlySpan<double> values, NetCdfType type, Span<byte> column)
    {
        double fill = type.DefaultFill();
        if (type == NetCdfType.Double)
        {
            Span<double> doubles = MemoryMarshal.Cast<byte, double>(column);
            for (int i = 0; i < values.Length; i++)
            {
                doubles[i] = Math.Abs(values[i]) < fill ? values[i] : fill;
            }
        }
        else
        {
            Narrow(values, fill, MemoryMarshal.Cast<byte, float>(column));
        }
    }

    /// <summary>Four at a time, which also spares a branch on each missing value.</summary>
    private static void Narrow(ReadOnlySpan<double> values, double fill, Span<float> singles)
    {
        ReadOnlySpan<Vector128<double>> pairs = MemoryMarshal.Cast<double, Vector128<double>>(values);
        Span<Vector128<float>> fours = MemoryMarshal.Cast<float, Vector128<float>>(singles);
        Vector128<double> fills = Vector128.Create(fill);
        for (int i = 0; i < fours.Length; i++)
        {
            (Vector128<double> low, Vector128<double> high) = (pairs[2 * i], pairs[2 * i + 1]);
            fours[i] = Vector128.Narrow(
                Vector128.ConditionalSelect(Vector128.LessThan(Vector128.Abs(low), fills), low, fills),
                Vector128.ConditionalSelect(Vector128.LessThan(Vector128.Abs(high), fills), high, fills)
            );
        }

        for (int i = fours.Length * Vector128<float>.Count; i < values.Length; i++)
        {
            singles[i] = (float)(Math.Abs(values[i]) < fill ? values[i] : fill);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread<T>(ReadOnlySpan<byte> column, Span<byte> records, int offset)
        where T : unmanaged
    {
        foreach (T value in MemoryMarshal.Cast<byte, T>(column))
        {
            MemoryMarshal.Write(records[offset..], value);
            offset += _rowBytes;
        }
    }

    private void CopyRecords(Stream output)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(CopyBytes);
        foreach ((FileStream scratch, int rowBytes) in _scratch.Zip(PartBytes))
        {
            for (long left = _rows * rowBytes; left > 0; left -= CopyBytes)
            {
                Span<byte> part = buffer.AsSpan(0, (int)Math.Min(left, CopyBytes));
                scratch.ReadExactly(part);
                output.Write(part);
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }
}
