namespace NadirWind.Reference.Chain;

/// <summary>
/// After a run of records that fail the editing or the screen, withholds winds until a run of records has passed. A
/// record that is missing from the sequence counts as one that failed.
/// </summary>
/// <param name="maxGapSeconds">One and a half times the records' period.</param>
public sealed class IceAvoidance(int framesToStop, int framesToResume, double maxGapSeconds)
{
    private double _lastTime = double.NaN;

    public int FramesToStop => framesToStop;

    public bool IsWithholding { get; private set; }

    /// <summary>How many of the latest records failed, in a row.</summary>
    public long FailedInARow { get; private set; }

    /// <summary>How many of the latest records passed, in a row.</summary>
    public long PassedInARow { get; private set; }

    /// <summary>One that carries on from here by itself.</summary>
    public IceAvoidance Copy() => (IceAvoidance)MemberwiseClone();

    /// <summary>Takes every record in order, with its time in seconds and the answer that it would get.</summary>
    public Retrieval Apply(double time, in Retrieval retrieval)
    {
        double step = Math.Round(time - _lastTime, 3);
        _lastTime = time;
        if (step > maxGapSeconds)
        {
            double periods = Math.Round(step / (maxGapSeconds / 1.5), 9);
            Fail((long)Math.Round(periods, MidpointRounding.AwayFromZero) - 1);
        }

        // An iteration that does not settle is the algorithm's failure, on a record that had passed.
        if (!retrieval.HasWind && !retrieval.Flags.HasFlag(Conditions.NotConverged))
        {
            Fail(1);
            return retrieval;
        }

        (FailedInARow, PassedInARow) = (0, PassedInARow + 1);
        IsWithholding &= PassedInARow < framesToResume;
        return IsWithholding ? Retrieval.NoWind(Conditions.NotOpenSea | Conditions.PossibleIce) : retrieval;
    }

    private void Fail(long records)
    {
        (FailedInARow, PassedInARow) = (FailedInARow + records, 0);
        IsWithholding |= FailedInARow >= framesToStop;
    }
}
