using NadirWind.GroundLink.Packets;
using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Reference.Chain;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>A replay changes no setting of a flying board, so the reference takes the board's.</summary>
internal static class BoardSettings
{
    /// <exception cref="InputException">The user has asked for a setting that the board does not have.</exception>
    public static ChainSettings Follow(ReplayPlan plan, Configuration board)
    {
        string name = plan.Link.Address.Text;
        if (Catalog.Find(board.Algorithm) is not AlgorithmRecipe algorithm)
        {
            throw new InputException(
                $"{name}: the board flies algorithm {board.AlgorithmName}, which is unknown. Use a later NadirWind."
            );
        }

        if (FindContradiction(plan, board) is { } setting)
        {
            throw new InputException(
                $"{name}: the board does not fly with the {setting} given here, and a replay with --altimeter changes "
                    + "no setting. Leave that out, or first change the board's with \"nadirwind configure\"."
            );
        }

        return new(algorithm, board.Kernel)
        {
            Options = board.Options,
            Editing = new Editing(
                board.MinSigmaCentiDb / Units.PerDb,
                board.MaxSigmaCentiDb / Units.PerDb,
                board.MaxWaveHeightMm / Units.PerMetre
            ),
            AverageLength = board.AverageLength,
            MaxGapMs = board.MaxGapMs,
        };
    }

    private static string? FindContradiction(ReplayPlan plan, Configuration board)
    {
        Configuration asked = plan.Settings.ToConfiguration();
        bool Differs(Func<Configuration, int> setting) =>
            setting(asked) != setting(Configuration.Default) && setting(asked) != setting(board);
        string lacking = string.Join(", ", (asked with { Options = asked.Options & ~board.Options }).Steps);
        (string Name, bool Differs)[] settings =
        [
            ("--algorithm", plan.Algorithms?.Any(algorithm => algorithm.Id != board.Algorithm) == true),
            ("--kernel", plan.Kernel is { } kernel && kernel != board.Kernel),
            ($"steps ({lacking})", lacking.Length > 0),
            ("--min-sigma0", Differs(settings => settings.MinSigmaCentiDb)),
            ("--max-sigma0", Differs(settings => settings.MaxSigmaCentiDb)),
            ("--max-swh", Differs(settings => settings.MaxWaveHeightMm)),
            ("--max-gap", Differs(settings => settings.MaxGapMs)),
        ];
        return settings.FirstOrDefault(setting => setting.Differs).Name;
    }
}
