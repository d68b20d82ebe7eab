using System.Runtime.CompilerServices;
using NadirWind.Records.Files;

namespace NadirWind.Records.NetCdf;

/// <summary>netCDF-3 in its three forms: classic (CDF-1), 64-bit offset (CDF-2) and 64-bit data (CDF-5).</summary>
internal sealed class ClassicFile : NetCdfFile
{
    /// <summary>Rows up to this far apart are read together, since a read costs more than its bytes.</summary>
    private const int NearBytes = 256;
    private const int WindowBytes = 1 << 20;

    private readonly Stream _stream;
    private readonly List<NetCdfVariable> _variables = [];

    /// <summary>The records that were read last. The other variables will want the same ones.</summary>
    private byte[] _window = [];
    private long _windowStart;
    private int _windowLength;

    public ClassicFile(InputFile input)
        : base(input)
    {
        _stream = input.Seekable();
        ClassicHeaderReader header = new(_stream, Name);
        long records = header.RecordCount();
        Dimension[] dimensions = new Dimension[header.ListLength(ClassicHeaderReader.DimensionTag, "dimensions")];
        for (int i = 0; i < dimensions.Length; i++)
        {
            dimensions[i] = new(header.Name(), header.Count(Limits.NetCdfValues, "the length of a dimension"));
        }

        Attributes = header.Attributes();
        List<Entry> entries = [];
        for (int left = header.ListLength(ClassicHeaderReader.VariableTag, "variables"); left > 0; left--)
        {
            entries.Add(ReadEntry(header, dimensions));
        }

        Format = $"netCDF-3, CDF-{header.Version}";
        Place(entries, records, header);
    }

    public override string Format { get; }

    public override NetCdfAttributes Attributes { get; }

    public override NetCdfVariable? Find(string path) =>
        _variables.Find(variable => variable.Path == path.TrimStart('/'));

    public override IReadOnlyList<NetCdfVariable> Variables() => _variables;

    private static Entry ReadEntry(ClassicHeaderReader header, Dimension[] dimensions)
    {
        string name = header.Name();
        long[] shape = new long[header.Count(Limits.NetCdfRank, "the rank of a variable")];
        string[] names = new string[shape.Length];
        long rowValues = 1;
        for (int i = 0; i < shape.Length; i++)
        {
            (names[i], shape[i]) = dimensions[header.Count(dimensions.Length - 1, "the index of a dimension")];
            rowValues *= i == 0 ? 1 : shape[i];
            if (rowValues is 0 or > Limits.NetCdfValues)
            {
                throw header.Corrupt($"variable {Excerpt.Of(name)} has an impossible shape");
            }
        }

        NetCdfAttributes attributes = header.Attributes();
        NetCdfType type = header.Type();
        header.Count(long.MaxValue, "the size of a variable");
        return new Entry(name, type, shape, names, attributes, rowValues * type.Size(), header.Offset());
    }

    /// <summary>Works out where each variable's rows lie, and refuses a file that does not hold them all.</summary>
    private void Place(List<Entry> entries, long records, ClassicHeaderReader header)
    {
        // Record variables are interleaved, each padded to four bytes unless it is the only one.
        List<Entry> interleaved = entries.FindAll(entry => entry.IsRecord);
        long recordBytes = interleaved is [Entry only]
            ? only.RowBytes
            : interleaved.Sum(entry => (entry.RowBytes + 3) & ~3);
        long fileBytes = _stream.Length;
        if (records < 0)
        {
            records = interleaved.Count == 0 ? 0 : Math.Max(0, fileBytes - interleaved[0].Begin) / recordBytes;
        }

        foreach (Entry entry in entries)
        {
            long rows = entry.IsRecord ? records : entry.Shape.FirstOrDefault(1);
            long stride = entry.IsRecord ? recordBytes : entry.RowBytes;
            double end = entry.Begin + (rows - 1.0) * stride + entry.RowBytes;
            if (rows > 0 && end > fileBytes)
            {
                throw new InputException(
                    $"{Name}: the file is cut or corrupt: it has {fileBytes:N0} bytes, "
                        + $"but variable {Excerpt.Of(entry.Name)} ends at byte {end:N0}. Fetch it again."
                );
            }

            if (entry.Begin < _stream.Position)
            {
                throw header.Corrupt($"variable {Excerpt.Of(entry.Name)} begins inside the header");
            }

            _variables.Add(
                new Variable(this, entry, entry.IsRecord ? [records, .. entry.Shape.AsSpan(1)] : entry.Shape, stride)
            );
        }
    }

    /// <summary>The file's bytes from a position on: at least <paramref name="least"/>, unless it ends first.</summary>
    private ReadOnlySpan<byte> WindowAt(long position, int least)
    {
        if (position < _windowStart || position + least > _windowStart + _windowLength)
        {
            // It starts a little early, so that it holds the whole of the first record.
            _window = _window.Length > 0 ? _window : new byte[Math.Min(WindowBytes, _stream.Length)];
            _stream.Position = _windowStart = Math.Max(0, position - NearBytes);
            _windowLength = _stream.ReadAtLeast(_window, _window.Length, throwOnEndOfStream: false);
        }

        return _window.AsSpan(0, _windowLength)[(int)Math.Min(position - _windowStart, _windowLength)..];
    }

    private sealed record Dimension(string Name, long Length);

    private sealed record Entry(
        string Name,
        NetCdfType Type,
        long[] Shape,
        string[] Dimensions,
        NetCdfAttributes Attributes,
        long RowBytes,
        long Begin
    )
    {
        public bool IsRecord => Shape is [0, ..];
    }

    private sealed class Variable(ClassicFile file, Entry entry, long[] shape, long strideBytes)
        : NetCdfVariable(file.Name, entry.Name, entry.Type, shape, entry.Attributes)
    {
        public override IReadOnlyList<string> Dimensions => entry.Dimensions;

        protected override void ReadRows(long firstRow, long rows, Span<byte> bytes)
        {
            long position = entry.Begin + (firstRow * strideBytes);
            bool isWhole =
                strideBytes != entry.RowBytes && strideBytes <= NearBytes
                    ? TryGather(position, bytes)
                    : TryRead(position, bytes);
            if (!isWhole)
            {
                throw Error("the file shrank while it was read. Try again once it is complete");
            }

            Type.SwapBigEndian(bytes);
        }

        private bool TryRead(long position, Span<byte> bytes)
        {
            int run = strideBytes == entry.RowBytes ? bytes.Length : (int)entry.RowBytes;
            for (int at = 0; at < bytes.Length; at += run, position += strideBytes)
            {
                file._stream.Position = position;
                if (file._stream.ReadAtLeast(bytes.Slice(at, run), run, throwOnEndOfStream: false) < run)
                {
                    return false;
                }
            }

            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool TryGather(long position, Span<byte> bytes)
        {
            (int size, int stride) = ((int)entry.RowBytes, (int)strideBytes);
            for (int at = 0; at < bytes.Length;)
            {
                // Asking for all that is left keeps a block's variables in one window.
                long wanted = ((long)(bytes.Length - at - size) / size * stride) + size;
                ReadOnlySpan<byte> window = file.WindowAt(position, (int)Math.Min(wanted, WindowBytes - NearBytes));
                if (window.Length < size)
                {
                    return false;
                }

                for (int from = 0; at < bytes.Length && from + size <= window.Length; from += stride)
                {
                    window.Slice(from, size).CopyTo(bytes[at..]);
                    (at, position) = (at + size, position + stride);
                }
            }

            return true;
        }
    }
}
