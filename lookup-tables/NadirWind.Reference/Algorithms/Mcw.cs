namespace NadirWind.Reference.Algorithms;

/// <summary>The modified Chelton-Wentz table: Witter and Chelton 1991.</summary>
internal sealed record Mcw(double ShiftDb, double FirstDb, double StepDb, double[] Winds) : IWindModel
{
    public Requires Requires => Requires.KuOnly;

    public double LastDb => Decibels.Add(FirstDb, StepDb * (Winds.Length - 1));

    public Retrieval Retrieve(Observation observation)
    {
        double sigma = Decibels.Add(observation.KuDb, ShiftDb);
        return sigma < FirstDb ? new(Winds[0], Conditions.Clamped)
            : sigma > LastDb ? new(0, Conditions.Clamped)
            : new(Interpolation.Uniform(FirstDb, StepDb, Winds, sigma));
    }
}
