namespace NadirWind.Reference;

/// <summary>
/// Why a record has no wind, or a doubtful one. The reference shares no code with the firmware; a test keeps the two
/// sets of flags alike.
/// </summary>
[Flags]
public enum Conditions
{
    None = 0,
    Land = 0x1,
    Ice = 0x2,
    BadQuality = 0x4,
    KuMissing = 0x8,
    KuOutOfRange = 0x10,
    CMissing = 0x20,
    COutOfRange = 0x40,
    WaveHeightMissing = 0x80,
    WaveHeightOutOfRange = 0x100,
    NotConverged = 0x200,
    TablesDamaged = 0x400,
    Rain = 0x800,
    Clamped = 0x1000,
    OutsideModel = 0x2000,
    NoBranch = 0x4000,
    HighWind = 0x8000,
    Uncorrected = 0x10000,
    NotOpenSea = 0x20000,
    PossibleIce = 0x40000,
}
