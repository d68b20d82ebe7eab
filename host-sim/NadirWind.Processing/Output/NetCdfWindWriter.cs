using System.Buffers;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.NetCdf;

namespace NadirWind.Processing.Output;

/// <summary>
/// Winds as CF netCDF. The format wants the number of records first and each variable in one piece, so blocks wait in a
/// scratch file, column by column, and memory stays the same however many there are.
/// </summary>
/// <param name="stream">Gets the whole file at <see cref="Finish"/>.</param>
/// <param name="name">For messages.</param>
/// <param name="scratchFolder">Where the blocks wait.</param>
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
    private const int GatherBytes = 1 << 20;

    private readonly int _rowBytes = columns.Sum(column => column.Type.Size());
    private readonly List<int> _blockRows = [];
    private FileStream? _scratch;
    private int _keptBlocks;
    private long _keptRows;
    private long _rows;

    private FileStream Scratch => _scratch ??= ScratchFile.Create(scratchFolder);

    public override void Encode(RecordBlock records, WindBlock winds, IBufferWriter<byte> bytes)
    {
        foreach (TrackColumn variable in columns)
        {
            int size = records.Count * variable.Type.Size();
            Span<byte> column = bytes.GetSpan(size)[..size];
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
            bytes.Advance(size);
        }
    }

    public override void Append(ReadOnlySpan<byte> bytes, int rows)
    {
        try
        {
            RandomAccess.Write(Scratch.SafeFileHandle, bytes, _rows * _rowBytes);
        }
        catch (Exception error) when (OutputException.IsRefusal(error))
        {
            throw OutputException.For(name, error);
        }

        _blockRows.Add(rows);
        _rows += rows;
        if (_rows * sizeof(double) > uint.MaxValue)
        {
            throw OutputException.For(
                name,
                new IOException($"netCDF-3 holds no more than {uint.MaxValue / sizeof(double):N0} records")
            );
        }
    }

    public override void Keep() => (_keptBlocks, _keptRows) = (_blockRows.Count, _rows);

    public override bool Discard()
    {
        _blockRows.RemoveRange(_keptBlocks, _blockRows.Count - _keptBlocks);
        _rows = _keptRows;
        return true;
    }

    public override void Finish()
    {
        NetCdfWriter writer = new();
        NetCdfDimension record = writer.AddDimension("record", (int)_rows);
        int bytesBefore = 0;
        foreach (TrackColumn variable in columns)
        {
            (int start, int size) = (bytesBefore, variable.Type.Size());
            writer.AddVariable(
                variable.Name,
                variable.Type,
                [record],
                _ => CopyColumn(start, size),
                variable.Attributes
            );
            bytesBefore += size;
        }

        describe(writer);
        writer.Write(stream);
    }

    public override void Dispose()
    {
        _scratch?.Dispose();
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

    /// <summary>Gathers short blocks, since a write costs more than its bytes.</summary>
    /// <param name="bytesBefore">What the earlier columns take for each row.</param>
    /// <param name="valueBytes">What this one takes.</param>
    private void CopyColumn(int bytesBefore, int valueBytes)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(Math.Max(GatherBytes, _blockRows.Max() * valueBytes));
        long blockStart = 0;
        int held = 0;
        foreach (int rows in _blockRows)
        {
            if (held + rows * valueBytes > buffer.Length)
            {
                stream.Write(buffer, 0, held);
                held = 0;
            }

            Scratch.Position = blockStart + rows * bytesBefore;
            Scratch.ReadExactly(buffer, held, rows * valueBytes);
            held += rows * valueBytes;
            blockStart += rows * _rowBytes;
        }

        stream.Write(buffer, 0, held);
        ArrayPool<byte>.Shared.Return(buffer);
    }
}
