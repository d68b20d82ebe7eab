namespace NadirWind.Reference.Chain;

/// <summary>
/// Calibrate, correct, edit, screen, test for rain and retrieve. <see cref="IceAvoidance"/> and
/// <see cref="SuperObservations"/> take its answers further.
/// </summary>
public sealed record ReferenceChain(IWindModel Model, RainTest Rain) : IRetriever
{
    public double KuOffsetDb { get; init; }

    public double COffsetDb { get; init; }

    public Editing Editing { get; init; } = new();

    /// <summary>Null leaves C sigma0 as it is.</summary>
    public CBandAttenuation? Attenuation { get; init; }

    /// <summary>Null leaves high winds to the algorithm.</summary>
    public HighWindLine? HighWind { get; init; }

    /// <summary>Null takes sigma0 to be corrected for the atmosphere already.</summary>
    public MeanAttenuation? Atmosphere { get; init; }

    /// <summary>Null takes every echo to be from open sea.</summary>
    public ScreenLimits? Screen { get; init; }

    /// <summary>Every use of C band compares it with Ku, so a Ka-band chain ignores it.</summary>
    public bool IsKaBand { get; init; }

    /// <summary>Both bands on the TOPEX scale and, where an atmosphere is given, corrected for it.</summary>
    public static (double KuDb, double CDb) Calibrated(
        in Observation raw,
        double kuOffsetDb,
        double cOffsetDb,
        MeanAttenuation? atmosphere
    )
    {
        (double kuDb, double cDb) = (Decibels.Add(raw.KuDb, kuOffsetDb), Decibels.Add(raw.CDb, cOffsetDb));
        if (atmosphere is null)
        {
            return (kuDb, cDb);
        }

        Observation scaled = raw with { KuDb = kuDb, CDb = cDb };
        return (atmosphere.CorrectMain(scaled), atmosphere.CorrectC(scaled));
    }

    public Retrieval Retrieve(Observation observation)
    {
        Observation calibrated = Calibrate(observation, out Conditions doubts);
        Conditions faults = Faults(calibrated);
        return faults != Conditions.None
            ? Retrieval.NoWind(faults)
            : Finish(Model.Retrieve(calibrated), calibrated, doubts);
    }

    public IEnumerable<Retrieval> AcrossJumps(Observation observation)
    {
        Observation calibrated = Calibrate(observation, out Conditions doubts);
        return Faults(calibrated) != Conditions.None
            ? []
            : Model.AcrossJumps(calibrated).Select(side => Finish(side, calibrated, doubts));
    }

    private Observation Calibrate(in Observation raw, out Conditions doubts)
    {
        doubts = Conditions.None;
        double cOffsetDb = IsKaBand ? double.NaN : COffsetDb;
        (double kuDb, double cDb) = Calibrated(raw, KuOffsetDb, cOffsetDb, Atmosphere);
        if (Attenuation is not null && !double.IsNaN(cDb))
        {
            if (raw.Radiometer is { IsValid: true } reading)
            {
                // The radiometer's correction of C band takes the place of the other.
                cDb = Attenuation.Correct(Decibels.Add(raw.CDb, cOffsetDb), reading);
            }
            else
            {
                doubts = Conditions.Uncorrected;
            }
        }

        return raw with
        {
            KuDb = kuDb,
            CDb = cDb,
        };
    }

    private Conditions Faults(in Observation calibrated)
    {
        Conditions faults = Editing.Check(calibrated, Model.Requires);
        return faults == Conditions.None && Screen is not null && IsScreenedOut(Screen, calibrated)
            ? Conditions.NotOpenSea
            : faults;
    }

    private bool IsScreenedOut(ScreenLimits screen, in Observation calibrated) =>
        screen.Rejects(calibrated, calibrated.Previous is { } box ? Calibrate(box.Value, out _) : null);

    private Retrieval Finish(Retrieval retrieval, in Observation calibrated, Conditions doubts)
    {
        if (HighWind is not null)
        {
            retrieval = HighWind.Apply(retrieval, calibrated.KuDb + Model.ShiftDb);
        }

        if (Editing.IsValidSigma(calibrated.CDb) && Rain.IsRain(calibrated.KuDb, calibrated.CDb))
        {
            doubts |= Conditions.Rain;
        }

        return retrieval with
        {
            Flags = retrieval.Flags | doubts,
        };
    }
}
