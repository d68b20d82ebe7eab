using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace NadirWind.Records.NetCdf;

public sealed record NetCdfDimension(int Index, string Name, int Length, bool IsUnlimited = false)
{
    /// <summary>The header gives the unlimited dimension a length of 0.</summary>
    public int StoredLength => IsUnlimited ? 0 : Length;
}

/// <summary>
/// Writes netCDF-3 with 64-bit offsets (CDF-2), which every netCDF library reads. Add dimensions, variables and
/// attributes, then call <see cref="Write"/>. Values are sbyte, byte (text), short, int, float or double. An attribute
/// is a string, a number of those types, or an array of them.
/// </summary>
public sealed class NetCdfWriter
{
    private readonly List<NetCdfDimension> _dimensions = [];
    private readonly List<(string Name, object Value)> _attributes = [];
    private readonly List<PendingVariable> _variables = [];

    /// <summary>
    /// The format stores a length of 0 as its one unlimited dimension, which must come first in a variable.
    /// </summary>
    public NetCdfDimension AddDimension(string name, int length)
    {
        _dimensions.Add(new NetCdfDimension(_dimensions.Count, name, length));
        return _dimensions[^1];
    }

    /// <summary>
    /// The unlimited dimension, along which tools join files. It must come first in a variable. With more than one
    /// record, its variables are added by <see cref="AddRecords"/>.
    /// </summary>
    public NetCdfDimension AddRecordDimension(string name, int records = 1)
    {
        _dimensions.Add(new NetCdfDimension(_dimensions.Count, name, records, IsUnlimited: true));
        return _dimensions[^1];
    }

    public void AddAttribute(string name, object value) => _attributes.Add((name, value));

    /// <summary>
    /// Values are in row-major order, and are not copied: leave them alone until the file is written.
    /// </summary>
    public void AddVariable<T>(
        string name,
        NetCdfDimension[] dimensions,
        T[] values,
        params (string Name, object Value)[] attributes
    )
        where T : unmanaged
    {
        NetCdfType type = TypeOf(typeof(T));
        PendingVariable variable = new(name, type, dimensions, attributes)
        {
            Write = stream => WritePadded(stream, type, MemoryMarshal.AsBytes(values.AsSpan())),
        };
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, variable.Count);
        Add(variable);
    }

    /// <summary>Adds variables with one value of four or eight bytes to a record, too many to hold in memory.</summary>
    /// <param name="write">
    /// Supplies all their values, big-endian: record by record along the unlimited dimension, and otherwise variable
    /// by variable.
    /// </param>
    public void AddRecords(
        NetCdfDimension records,
        IEnumerable<(string Name, NetCdfType Type, (string, object)[] Attributes)> variables,
        Action<Stream> write
    )
    {
        foreach ((int index, var variable) in variables.Index())
        {
            Add(new(variable.Name, variable.Type, [records], variable.Attributes) { Write = index > 0 ? null : write });
        }
    }

    /// <summary>Adds one text for each place along a dimension, as characters padded to the longest.</summary>
    public void AddTexts(NetCdfDimension along, string name, string longName, string[] texts)
    {
        int width = texts.Max(Encoding.UTF8.GetByteCount) + 1;
        byte[] padded = new byte[texts.Length * width];
        for (int i = 0; i < texts.Length; i++)
        {
            Encoding.UTF8.GetBytes(texts[i], padded.AsSpan(i * width));
        }

        NetCdfDimension length = AddDimension($"{name}_length", width);
        AddVariable(name, [along, length], padded, ("long_name", longName), ("_Encoding", "utf-8"));
    }

    /// <summary>Writes forwards only.</summary>
    public void Write(Stream stream)
    {
        stream.Write(Header(dataBegin: Header(0).Length));
        foreach (PendingVariable variable in _variables.OrderBy(variable => variable.IsRecord))
        {
            variable.Write?.Invoke(stream);
        }
    }

    private void Add(PendingVariable variable) =>
        _variables.Add(
            variable.PaddedBytes <= uint.MaxValue
                ? variable
                : throw new InputException(
                    $"Variable {variable.Name} would pass netCDF-3's limit of 4 GB. Write several smaller files."
                )
        );

    private byte[] Header(long dataBegin)
    {
        using MemoryStream header = new();
        header.Write("CDF\u0002"u8);
        WriteInteger(header, _dimensions.Find(dimension => dimension.IsUnlimited)?.Length ?? 0);
        WriteListStart(header, ClassicHeaderReader.DimensionTag, _dimensions.Count);
        foreach (NetCdfDimension dimension in _dimensions)
        {
            WriteCounted(header, NetCdfType.Char, Encoding.UTF8.GetBytes(dimension.Name));
            WriteInteger(header, dimension.StoredLength);
        }

        WriteAttributes(header, [.. _attributes]);
        WriteListStart(header, ClassicHeaderReader.VariableTag, _variables.Count);
        long fixedBegin = dataBegin;
        long recordBegin = dataBegin + _variables.Sum(variable => variable.IsRecord ? 0 : variable.PaddedBytes);
        foreach (PendingVariable variable in _variables)
        {
            WriteCounted(header, NetCdfType.Char, Encoding.UTF8.GetBytes(variable.Name));
            WriteInteger(header, variable.Dimensions.Length);
            Array.ForEach(variable.Dimensions, dimension => WriteInteger(header, dimension.Index));
            WriteAttributes(header, variable.Attributes);
            WriteInteger(header, (int)variable.Type);
            WriteInteger(header, variable.PaddedBytes);
            ref long begin = ref variable.IsRecord ? ref recordBegin : ref fixedBegin;
            WriteInteger(header, begin >> 32);
            WriteInteger(header, begin);
            begin += variable.PaddedBytes;
        }

        return header.ToArray();
    }

    private static void WriteAttributes(Stream header, (string Name, object Value)[] attributes)
    {
        WriteListStart(header, ClassicHeaderReader.AttributeTag, attributes.Length);
        foreach ((string name, object value) in attributes)
        {
            Array values = value is string text ? Encoding.UTF8.GetBytes(text) : value as Array ?? Single(value);
            NetCdfType type = TypeOf(values.GetType().GetElementType()!);
            byte[] bytes = new byte[Buffer.ByteLength(values)];
            Buffer.BlockCopy(values, 0, bytes, 0, bytes.Length);
            WriteCounted(header, NetCdfType.Char, Encoding.UTF8.GetBytes(name));
            WriteInteger(header, (int)type);
            WriteCounted(header, type, bytes);
        }
    }

    private static Array Single(object value)
    {
        Array array = Array.CreateInstance(value.GetType(), 1);
        array.SetValue(value, 0);
        return array;
    }

    private static NetCdfType TypeOf(Type type) =>
        System.Type.GetTypeCode(type) switch
        {
            TypeCode.SByte => NetCdfType.Byte,
            TypeCode.Byte => NetCdfType.Char,
            TypeCode.Int16 => NetCdfType.Short,
            TypeCode.Int32 => NetCdfType.Int,
            TypeCode.Single => NetCdfType.Float,
            TypeCode.Double => NetCdfType.Double,
            _ => throw new ArgumentException($"netCDF-3 has no type for {type}.", nameof(type)),
        };

    private static void WriteListStart(Stream header, int tag, int count)
    {
        WriteInteger(header, count == 0 ? 0 : tag);
        WriteInteger(header, count);
    }

    private static void WriteCounted(Stream header, NetCdfType type, byte[] bytes)
    {
        WriteInteger(header, bytes.Length / type.Size());
        WritePadded(header, type, bytes);
    }

    private static void WritePadded(Stream stream, NetCdfType type, ReadOnlySpan<byte> bytes)
    {
        byte[] buffer = new byte[Math.Min(bytes.Length, 1 << 16)];
        for (int at = 0; at < bytes.Length; at += buffer.Length)
        {
            Span<byte> part = buffer.AsSpan(0, Math.Min(buffer.Length, bytes.Length - at));
            bytes.Slice(at, part.Length).CopyTo(part);
            type.SwapBigEndian(part);
            stream.Write(part);
        }

        stream.Write(new byte[-bytes.Length & 3]);
    }

    private static void WriteInteger(Stream header, long low32Bits)
    {
        Span<byte> bytes = stackalloc byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, (uint)low32Bits);
        header.Write(bytes);
    }

    private sealed record PendingVariable(
        string Name,
        NetCdfType Type,
        NetCdfDimension[] Dimensions,
        (string Name, object Value)[] Attributes
    )
    {
        public Action<Stream>? Write { get; init; }

        public long Count { get; } = Dimensions.Aggregate(1L, (count, dimension) => count * dimension.Length);

        public bool IsRecord => Dimensions is [{ StoredLength: 0 }, ..];

        /// <summary>Of the whole variable, or of one record where it has records.</summary>
        public long PaddedBytes { get; } =
            (Dimensions.Aggregate((long)Type.Size(), (bytes, each) => bytes * Math.Max(1, each.StoredLength)) + 3) & ~3;
    }
}
