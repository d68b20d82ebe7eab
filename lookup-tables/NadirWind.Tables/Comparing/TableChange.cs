using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tables.Comparing;

/// <summary>
/// What one table does to the winds, against the one that it replaces. Both run in the firmware's chain over ordinary
/// seas, from storm to calm. The corners of the input range are left out, because sound fits differ freely there.
/// </summary>
/// <param name="Algorithm">Whose winds were compared: the table's own, or the default for a table of the chain.</param>
/// <param name="LargestChange">The new wind less the old, in m/s, where they differ most.</param>
/// <param name="Where">The inputs there, and both winds. Empty where no wind changes.</param>
/// <param name="ShareLostOrGained">Of the seas, those that give a wind with only one of the tables.</param>
/// <param name="ShareRainChanged">Of the seas, those that only one of the tables flags as rain.</param>
public sealed record TableChange(
    TableRecipe Table,
    AlgorithmRecipe Algorithm,
    double LargestChange,
    string Where,
    double ShareLostOrGained,
    double ShareRainChanged
)
{
    /// <summary>In m/s: about twice what a single wind is good to.</summary>
    public const double LargeChange = 2;

    private const double LargeShare = 0.25;
    private const int SeasBetweenFailures = 100;
    private const int LongestFailure = 8;

    public bool IsLarge =>
        Math.Abs(LargestChange) > LargeChange || ShareLostOrGained > LargeShare || ShareRainChanged > LargeShare;

    /// <summary>One for each of these tables that is not the built-in one.</summary>
    public static IReadOnlyList<TableChange> FromBuiltIn(IEnumerable<Table> tables)
    {
        // A build that is still adding a table has no chain to compare with.
        bool isComplete = Catalog.Tables.All(recipe => BuiltInTables.Create(recipe.Id) is not null);
        return
        [
            .. tables.Where(table => isComplete && !table.IsBuiltIn).Select(table => Measure(TableSet.BuiltIn, table)),
        ];
    }

    /// <summary>Whole sentences, for a notice or a report.</summary>
    public string Describe()
    {
        string winds =
            Where.Length == 0
                ? "no wind changes"
                : $"the largest change in {Algorithm.Name}'s wind is {LargestChange:+0.00;-0.00} m/s ({Where})";
        string lost = ShareLostOrGained > 0 ? $" {100 * ShareLostOrGained:0.#}% of them lose or gain a wind." : "";
        string rain = ShareRainChanged > 0 ? $" The rain flag changes on {100 * ShareRainChanged:0.#}% of them." : "";
        return $"The {Table.Name} table is not the built-in one. Over ordinary seas {winds}.{lost}{rain}";
    }

    private static TableChange Measure(TableSet old, Table table)
    {
        AlgorithmRecipe algorithm = table.Recipe as AlgorithmRecipe ?? Catalog.Default;
        WindChain oldChain = old.CreateChain(algorithm, KernelKind.Fixed);
        WindChain newChain = old.With([table], "changed").CreateChain(algorithm, KernelKind.Fixed);
        oldChain.Options = newChain.Options = table.Recipe.UsedWith;

        (WindResult before, WindResult after) = (new(), new());
        (int seas, int lostOrGained, int rainChanged, int largest, string where) = (0, 0, 0, 0, "");
        foreach (Frame frame in OrdinarySeas())
        {
            if (table.Recipe == Catalog.Ice && seas % SeasBetweenFailures == 0)
            {
                // The ice table acts only after frames that fail, so runs of 1 to 8 such frames break the seas up.
                for (int failed = 0; failed <= seas / SeasBetweenFailures % LongestFailure; failed++)
                {
                    oldChain.Process(new Frame(), before);
                    newChain.Process(new Frame(), after);
                }
            }

            seas++;
            if (oldChain.Process(frame, before) != newChain.Process(frame, after))
            {
                lostOrGained++;
                continue;
            }

            rainChanged += (before.Flags ^ after.Flags).HasFlag(WindFlags.Rain) ? 1 : 0;
            if (Math.Abs(after.WindCmPerS - before.WindCmPerS) > Math.Abs(largest))
            {
                largest = after.WindCmPerS - before.WindCmPerS;
                where =
                    $"{after.WindCmPerS / Units.PerWind:F2} for {before.WindCmPerS / Units.PerWind:F2} at "
                    + $"{(algorithm.IsKaBand ? "Ka" : "Ku")} {frame.SigmaKuCentiDb / Units.PerDb:F2} dB, "
                    + $"C {frame.SigmaCCentiDb / Units.PerDb:F2} dB, Hs {frame.WaveHeightMm / Units.PerMetre:F0} m";
            }
        }

        return new(
            table.Recipe,
            algorithm,
            largest / Units.PerWind,
            where,
            (double)lostOrGained / seas,
            (double)rainChanged / seas
        );
    }

    /// <summary>Ku from 7 to 20 dB, C 3 to 4.5 dB above it, and waves of 1 to 7 m, under a clear sky.</summary>
    private static IEnumerable<Frame> OrdinarySeas()
    {
        Radiometer clearSky = new()
        {
            KuAttenuationCentiDb = 20,
            WetTroposphereMm = -150,
            Brightness18CentiK = 14000,
            Brightness21CentiK = 17000,
            Brightness37CentiK = 17000,
        };
        for (short ku = 700; ku <= 2000; ku += 5)
        {
            for (int difference = 300; difference <= 450; difference += 25)
            {
                for (short height = 1000; height <= 7000; height += 2000)
                {
                    yield return new Frame
                    {
                        SigmaKuCentiDb = ku,
                        SigmaCCentiDb = (short)(ku + difference),
                        WaveHeightMm = height,
                        OffNadirTenthMilliDeg2 = 100,
                        SigmaKuRmsCentiDb = 30,
                        SigmaKuCount = 20,
                        WaveHeightRmsMm = 500,
                        Radiometer = clearSky,
                    };
                }
            }
        }
    }
}
