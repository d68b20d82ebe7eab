using System.Numerics;
using NadirWind.Records.Text;

namespace NadirWind.Records.Altimeter;

/// <summary>What the instrument or its product says about a record.</summary>
[Flags]
public enum RecordFlags : byte
{
    /// <summary>Nothing is known against the record.</summary>
    None = 0,

    /// <summary>Over land, a lake or land ice.</summary>
    Land = 1,

    /// <summary>Over sea ice.</summary>
    Ice = 2,

    /// <summary>Its sigma0 failed the producer's quality check.</summary>
    BadQuality = 4,

    /// <summary>The product's own rain flag. It is information only: the chain runs its own rain test.</summary>
    ProductRain = 8,
}

/// <summary>A run of consecutive 1-Hz records, one array for each quantity. NaN is a missing value.</summary>
public sealed class RecordBlock(int capacity = RecordBlock.DefaultCapacity)
{
    /// <summary>More than two passes.</summary>
    public const int DefaultCapacity = 8192;

    private static readonly int DetailCount = BitOperations.PopCount((uint)RecordDetails.All);

    private readonly double[]?[] _details = new double[DetailCount][];
    private double[]? _missing;
    private int _count;
    private Dictionary<string, double[]>? _extraNumbers;
    private Dictionary<string, string[]>? _extraTexts;

    /// <summary>The length of each array.</summary>
    public int Capacity { get; } = capacity;

    /// <summary>
    /// The number of records. Setting it drops the <see cref="Details"/>, so that a source which knows none never
    /// passes on those of the block's last use. <see cref="SetCount"/> keeps them.
    /// </summary>
    public int Count
    {
        get => _count;
        set => SetCount(value, RecordDetails.None);
    }

    /// <summary>The optional columns that these records have.</summary>
    public RecordDetails Details { get; private set; }

    /// <summary>Seconds since 2000-01-01T00:00:00Z, in days of 86,400 seconds.</summary>
    public double[] Time { get; } = new double[capacity];

    /// <summary>Degrees north.</summary>
    public double[] Latitude { get; } = new double[capacity];

    /// <summary>Degrees east, from -180 up to 180.</summary>
    public double[] Longitude { get; } = new double[capacity];

    /// <summary>As the file holds it: <see cref="SourceInfo.KuOffsetDb"/> has not been added.</summary>
    public double[] SigmaKuDb { get; } = new double[capacity];

    /// <summary>As the file holds it: <see cref="SourceInfo.COffsetDb"/> has not been added.</summary>
    public double[] SigmaCDb { get; } = new double[capacity];

    /// <summary>The significant wave height, in metres.</summary>
    public double[] WaveHeightM { get; } = new double[capacity];

    /// <summary>The wind that the product's own processor retrieved, m/s.</summary>
    public double[] ProductWind { get; } = new double[capacity];

    /// <summary>The file's model wind, or the buoy's in a match-up file, m/s.</summary>
    public double[] ReferenceWind { get; } = new double[capacity];

    /// <summary>What the source says against each record.</summary>
    public RecordFlags[] Flags { get; } = new RecordFlags[capacity];

    /// <summary>True where a position is missing because it was impossible, and not because none was given.</summary>
    public bool[] IsPositionDropped { get; } = new bool[capacity];

    /// <summary>Whether any extra column has been asked of it.</summary>
    public bool HasExtras => _extraNumbers is not null || _extraTexts is not null;

    /// <summary>One optional column, <see cref="Capacity"/> long. All NaN where these records lack it.</summary>
    public ReadOnlySpan<double> Detail(RecordDetails detail) =>
        Details.HasFlag(detail) ? DetailBuffer(detail) : _missing ??= Filled(double.NaN);

    /// <summary>Where a source writes one optional column, which it then names to <see cref="SetCount"/>.</summary>
    public double[] DetailBuffer(RecordDetails detail)
    {
        if (!BitOperations.IsPow2((int)detail) || detail > RecordDetails.All)
        {
            throw new ArgumentOutOfRangeException(nameof(detail), detail, "Name one column.");
        }

        return _details[BitOperations.Log2((uint)detail)] ??= Filled(double.NaN);
    }

    /// <summary>Sets the number of records, and says which optional columns were written for all of them.</summary>
    public void SetCount(int count, RecordDetails details) => (_count, Details) = (count, details);

    /// <summary>A column named in <see cref="ReadOptions.ExtraNumbers"/>. NaN where the source has none.</summary>
    public double[] ExtraNumbers(string name) => Extra(_extraNumbers ??= [], name, double.NaN);

    /// <summary>
    /// A column named in <see cref="ReadOptions.ExtraTexts"/>. Empty strings where the source has none.
    /// </summary>
    public string[] ExtraTexts(string name) => Extra(_extraTexts ??= [], name, "");

    /// <summary>Adds another block's records after this one's.</summary>
    public void Append(RecordBlock other) => Append(other, 0, other.Count);

    /// <summary>Adds a run of another block's records after this one's.</summary>
    public void Append(RecordBlock other, int start, int count)
    {
        Copy(other.Time, Time);
        Copy(other.Latitude, Latitude);
        Copy(other.Longitude, Longitude);
        Copy(other.SigmaKuDb, SigmaKuDb);
        Copy(other.SigmaCDb, SigmaCDb);
        Copy(other.WaveHeightM, WaveHeightM);
        Copy(other.ProductWind, ProductWind);
        Copy(other.ReferenceWind, ReferenceWind);
        Copy(other.Flags, Flags);
        Copy(other.IsPositionDropped, IsPositionDropped);
        foreach ((string name, double[] numbers) in other._extraNumbers ?? [])
        {
            Copy(numbers, ExtraNumbers(name));
        }

        foreach ((string name, string[] texts) in other._extraTexts ?? [])
        {
            Copy(texts, ExtraTexts(name));
        }

        RecordDetails details = Details | other.Details;
        foreach ((RecordDetails detail, _) in Fields.Details)
        {
            if (details.HasFlag(detail))
            {
                double[] column = DetailBuffer(detail);
                column.AsSpan(0, Details.HasFlag(detail) ? 0 : Count).Fill(double.NaN);
                other.Detail(detail).Slice(start, count).CopyTo(column.AsSpan(Count));
            }
        }

        SetCount(Count + count, details);

        void Copy(Array from, Array to) => Array.Copy(from, start, to, Count, count);
    }

    /// <summary>The column that a measured field is read into, other than the main sigma0. Otherwise null.</summary>
    internal double[]? ValuesOf(ColumnSpec field) =>
        field switch
        {
            _ when field == Fields.SigmaC => SigmaCDb,
            _ when field == Fields.WaveHeight => WaveHeightM,
            _ when field == Fields.ProductWind => ProductWind,
            _ when field == Fields.ReferenceWind => ReferenceWind,
            _ when field == Fields.ReferenceEast || field == Fields.ReferenceNorth => ReferenceWind,
            _ => Fields
                .Details.Where(one => one.Field == field)
                .Select(one => DetailBuffer(one.Detail))
                .FirstOrDefault(),
        };

    /// <summary>Takes out the records at the given places, which must be in order.</summary>
    internal void Remove(IReadOnlyList<int> places)
    {
        if (places.Count == 0)
        {
            return;
        }

        Array?[] columns =
        [
            Time,
            Latitude,
            Longitude,
            SigmaKuDb,
            SigmaCDb,
            WaveHeightM,
            ProductWind,
            ReferenceWind,
            Flags,
            IsPositionDropped,
            .. _details,
            .. _extraNumbers?.Values.ToArray() ?? [],
            .. _extraTexts?.Values.ToArray() ?? [],
        ];
        foreach (Array column in columns.OfType<Array>())
        {
            for (int i = 0; i < places.Count; i++)
            {
                int end = i + 1 < places.Count ? places[i + 1] : Count;
                Array.Copy(column, places[i] + 1, column, places[i] - i, end - places[i] - 1);
            }
        }

        SetCount(Count - places.Count, Details);
    }

    private T[] Extra<T>(Dictionary<string, T[]> columns, string name, T missing)
    {
        if (!columns.TryGetValue(name, out T[]? column))
        {
            columns[name] = column = Filled(missing);
        }

        return column;
    }

    private T[] Filled<T>(T value)
    {
        T[] column = new T[Capacity];
        Array.Fill(column, value);
        return column;
    }
}
