using NadirWind.Reference.Chain;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Models;

namespace NadirWind.Tables.Recipes;

public sealed class IceRecipe() : TableRecipe(TableId.Ice, Frames("frames_to_stop"), Frames("frames_to_resume"))
{
    /// <summary>The most that either number may be.</summary>
    public const int MaxFrames = IceGuard.MaxFrames;

    public override string FirmwareClass => nameof(IceGuard);

    public override ChainOptions UsedWith => ChainOptions.AvoidIce;

    public static IceAvoidance CreateReference(Model model, double maxGapSeconds) =>
        new((int)model["frames_to_stop"], (int)model["frames_to_resume"], maxGapSeconds);

    public override IReadOnlyList<Accuracy> Measure(Model model, int[] table) =>
        [MeasureRounding("counts", model, table)];

    private static Field Frames(string key) => new(key, 0, 1, MaxFrames) { Multiple = 1 };
}
