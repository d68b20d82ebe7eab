using NadirWind.Records.Altimeter;
using NadirWind.Reference;
using NadirWind.Tables.Checking;

namespace NadirWind.Processing.Chain;

/// <summary>The chain's answers to a block of records, one array for each quantity. NaN where there is none.</summary>
public sealed class WindBlock(int capacity = RecordBlock.DefaultCapacity)
{
    public int Count { get; private set; }

    /// <summary>m/s, in steps of 0.01 from a fixed-point kernel and of 0.0001 from a float one.</summary>
    public double[] Wind { get; } = new double[capacity];

    /// <summary>One standard deviation of the wind, m/s, in steps of 0.01 from the firmware.</summary>
    public double[] Error { get; } = new double[capacity];

    /// <summary>m/s, in steps of 0.0001 from the firmware.</summary>
    public double[] FrictionVelocity { get; } = new double[capacity];

    /// <summary>N/m², in steps of 0.0001 from the firmware.</summary>
    public double[] Stress { get; } = new double[capacity];

    public WindFlags[] Flags { get; } = new WindFlags[capacity];

    /// <summary>The super-observations that ended in this block.</summary>
    public List<SuperObservation> Averages { get; } = [];

    public Retrieval this[int index]
    {
        get =>
            new(Wind[index], (Conditions)Flags[index], FrictionVelocity[index], Stress[index]) { Error = Error[index] };
        set
        {
            Wind[index] = value.Wind;
            Error[index] = value.Error;
            Flags[index] = (WindFlags)value.Flags;
            FrictionVelocity[index] = value.FrictionVelocity;
            Stress[index] = value.Stress;
        }
    }

    /// <summary>Makes ready for this many answers.</summary>
    public void Start(int count)
    {
        Count = count;
        Averages.Clear();
    }

    /// <summary>Keeps the firmware's super-observation, if the frame at this index completed one.</summary>
    public void TakeAverage(int index, Averager average)
    {
        if (SuperObservation.Of(average, index) is { } mean)
        {
            Averages.Add(mean);
        }
    }
}
