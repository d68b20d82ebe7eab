namespace NadirWind.Records.Altimeter;

/// <summary>What the instrument or its product says about a record.</summary>
[Flags]
internal enum RecordFlags : byte
{
    None = 0,
    Land = 1,
    Ice = 2,
    BadQuality = 4,

    /// <summary>The product's own rain flag. It is information only: the chain runs its own rain test.</summary>
    ProductRain = 8,
}

/// <summary>A run of consecutive 1-Hz records, one array for each quantity. NaN is a missing value.</summary>
internal sealed class RecordBlock(int capacity = RecordBlock.DefaultCapacity)
{
    public const int DefaultCapacity = 8192;

    public int Capacity { get; } = capacity;

    public int Count { get; set; }

    /// <summary>In <see cref="UtcSeconds"/>.</summary>
    public double[] Time { get; } = new double[capacity];

    public double[] Latitude { get; } = new double[capacity];

    /// <summary>Degrees east, from -180 up to 180.</summary>
    public double[] Longitude { get; } = new double[capacity];

    /// <summary>As the file holds it: <see cref="SourceInfo.KuOffsetDb"/> has not been added.</summary>
    public double[] SigmaKuDb { get; } = new double[capacity];

    /// <summary>As the file holds it: <see cref="SourceInfo.COffsetDb"/> has not been added.</summary>
    public double[] SigmaCDb { get; } = new double[capacity];

    public double[] WaveHeightM { get; } = new double[capacity];

    /// <summary>The wind that the product's own processor retrieved, m/s.</summary>
    public double[] ProductWind { get; } = new double[capacity];

    /// <summary>The file's model wind, or the buoy's in a match-up file, m/s.</summary>
    public double[] ReferenceWind { get; } = new double[capacity];

    public RecordFlags[] Flags { get; } = new RecordFlags[capacity];
}
