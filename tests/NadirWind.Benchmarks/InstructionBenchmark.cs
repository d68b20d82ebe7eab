using NadirWind.Inspection.Cost;
using NadirWind.Tables.Recipes;

namespace NadirWind.Benchmarks;

internal sealed class InstructionBenchmark : IBenchmark
{
    public string Name => "il";

    public string Description => "IL instructions that the firmware executes for a frame, and the tables' RAM";

    public int Run(string[] args)
    {
        IReadOnlyList<FrameCost> costs = InstructionCounter.Measure();
        string Cell(string algorithm, string path) =>
            costs.Single(cost => cost.Algorithm == algorithm && cost.Path == path) is var cost
                ? $"{cost.Mean:F0} / {cost.Worst}"
                : "";

        Console.WriteLine("IL instructions for a frame: the mean over the synthetic pass / the dearest input.\n");
        Console.WriteLine(
            $"{"",-12}{Workloads.Batch,14}{"budget",8}{Workloads.Single,14}{Workloads.Float,14}"
                + $"{Workloads.Chain,14}{"table RAM",11}"
        );
        foreach (AlgorithmRecipe algorithm in Catalog.Algorithms)
        {
            string name = algorithm.Name;
            Console.WriteLine(
                $"{name,-12}{Cell(name, Workloads.Batch),14}{algorithm.InstructionBudget,8}"
                    + $"{Cell(name, Workloads.Single),14}"
                    + $"{Cell(name, Workloads.Float),14}{Cell(name, Workloads.Chain),14}{algorithm.RamBytes,11}"
            );
        }

        Console.WriteLine($"{Workloads.Copy,-12}{Cell("", Workloads.Copy),14}");
        Console.WriteLine(
            $"\nThe chain's budget with lcm is {Workloads.ChainBudget}. With onboard and every step it takes "
                + $"{Cell(Catalog.Onboard.Name, Workloads.RawChain)}, and its budget is {Workloads.RawChainBudget}.\n"
                + "A call into System.Math counts as 1, and costs about 25 on the device."
        );
        Console.WriteLine(
            $"The guarded instrument with lcm takes {Cell(Catalog.Lcm.Name, InstrumentWorkload.Guarded)} holding "
                + $"every table, and {Cell(Catalog.Lcm.Name, InstrumentWorkload.GuardedAlone)} holding lcm alone. "
                + $"The budget for the mean is {InstrumentWorkload.Budget}."
        );
        Console.WriteLine($"\n{"",-28}{"mean / dearest",16}{"budget",8}");
        foreach ((string path, int budget) in FlightWorkload.Budgets)
        {
            Console.WriteLine($"{path,-28}{Cell("", path),16}{budget,8}");
        }

        Console.WriteLine($"{FlightWorkload.Line,-28}{Cell("", FlightWorkload.Line),16}");
        Console.WriteLine($"{Workloads.Compression,-28}{Cell("", Workloads.Compression),16}\n");
        Console.WriteLine(
            $"All tables, the chain's among them, take {Catalog.Tables.Sum(table => table.RamBytes)} bytes of "
                + $"RAM; the budget is {Workloads.TableBudgetBytes}."
        );
        return 0;
    }
}
