namespace NadirWind.Records.Quality;

/// <summary>What a file holds. The makers of each kind have their own habits with flags.</summary>
internal enum InputKind
{
    Records,
    Buoy,
    Winds,
}

/// <summary>Every way in which the reading of a flag depends on the kind of input.</summary>
internal static class FlagPolicy
{
    /// <summary>The faults that cost a row. Rain does not harm a buoy, and the chain has its own test for it.</summary>
    public static Faults Obeyed(this InputKind kind) =>
        Faults.Land | Faults.Ice | Faults.BadQuality | (kind == InputKind.Winds ? Faults.Rain : Faults.None);

    /// <summary>
    /// Whether a set of bits that nothing explains is bad wherever it is not 0. An altimeter's bits often only inform.
    /// </summary>
    public static bool GuessesAtBits(this InputKind kind) => kind != InputKind.Records;

    /// <summary>Settles whether 0 or 1 means good, where the name leaves that open.</summary>
    /// <param name="kind">The kind of input.</param>
    /// <param name="byName">What the name suggests.</param>
    /// <param name="values">The values in the first rows.</param>
    public static FlagCode ChooseCode(this InputKind kind, FlagCode byName, HashSet<double> values)
    {
        if (values.Any(value => value is > 0 and < 1))
        {
            // Fractions are a score, which has no usual limit.
            return FlagCode.Unknown;
        }

        // A flag that is 0 when all is well is 0 somewhere, and one on the scale from 1 to 9 seldom is.
        bool hasZero = values.Contains(0);
        bool hasGoodAndBadOfScale = values.Contains(1) && values.Overlaps([3, 4, 9]);
        return (byName, kind, hasZero, hasGoodAndBadOfScale) switch
        {
            (FlagCode.NamedQc, InputKind.Buoy, _, _) => FlagCode.OneIsGood,
            (FlagCode.NamedQc, _, hasZero: false, _) => FlagCode.OneIsGood,
            (FlagCode.NamedQc, _, _, hasGoodAndBadOfScale: true) => FlagCode.OneIsGood,
            (FlagCode.NamedFlag, InputKind.Buoy, hasZero: false, _) => FlagCode.OneIsGood,
            (FlagCode.NamedFlag, InputKind.Records, hasZero: false, hasGoodAndBadOfScale: true) => FlagCode.OneIsGood,

            // This includes every "flag" of winds, since most wind products set one bit for each fault.
            _ => FlagCode.ZeroIsGood,
        };
    }
}
