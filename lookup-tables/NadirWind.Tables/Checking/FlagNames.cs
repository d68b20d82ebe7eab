namespace NadirWind.Tables.Checking;

/// <summary>The flags as every output spells them. Stored files hold these names, so they never change.</summary>
public static class FlagNames
{
    /// <summary>From the lowest bit up.</summary>
    public static IReadOnlyList<(WindFlags Flag, string Name)> All { get; } =
    [
        (WindFlags.Land, "land"),
        (WindFlags.Ice, "ice"),
        (WindFlags.BadQuality, "bad_quality"),
        (WindFlags.KuMissing, "ku_missing"),
        (WindFlags.KuOutOfRange, "ku_out_of_range"),
        (WindFlags.CMissing, "c_missing"),
        (WindFlags.COutOfRange, "c_out_of_range"),
        (WindFlags.WaveHeightMissing, "swh_missing"),
        (WindFlags.WaveHeightOutOfRange, "swh_out_of_range"),
        (WindFlags.NotConverged, "not_converged"),
        (WindFlags.TablesDamaged, "tables_damaged"),
        (WindFlags.Rain, "rain"),
        (WindFlags.Clamped, "clamped"),
        (WindFlags.OutsideModel, "outside_model"),
        (WindFlags.NoBranch, "no_branch"),
        (WindFlags.HighWind, "high_wind"),
        (WindFlags.Uncorrected, "uncorrected"),
        (WindFlags.NotOpenSea, "not_open_sea"),
        (WindFlags.PossibleIce, "possible_ice"),
    ];

    /// <summary>Such as "rain|clamped". Empty for no flag.</summary>
    public static string Join(WindFlags flags) =>
        string.Join('|', All.Where(entry => (flags & entry.Flag) != 0).Select(entry => entry.Name));
}
