using NadirWind.Inspection;
using NadirWind.Inspection.Cost;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Firmware;

/// <summary>Counts of instructions and bytes, which are the same on every machine.</summary>
[TestClass]
public sealed class CostTests
{
    private static readonly Lazy<IReadOnlyList<FrameCost>> Costs = new(InstructionCounter.Measure);

    // ldarg ldloc ldarg ldloc ldelem stelem, then four to step the index and three to test it.
    [TestMethod]
    public void The_counter_gives_a_bare_copy_loop_its_thirteen_instructions() =>
        Assert.AreEqual(13, Cost("", Workloads.Copy).Worst);

    [TestMethod]
    public void Every_batch_kernel_is_within_its_budget_on_its_dearest_input()
    {
        foreach (var algorithm in Catalog.Algorithms)
        {
            var cost = Cost(algorithm.Name, Workloads.Batch);
            Assert.IsInRange(14, algorithm.InstructionBudget, Math.Max(cost.Mean, cost.Worst), algorithm.Name);
        }
    }

    [TestMethod]
    public void The_chain_with_lcm_is_within_its_budget_on_its_dearest_input() =>
        Assert.IsInRange(75, Workloads.ChainBudget, Cost("lcm", Workloads.Chain).Worst);

    [TestMethod]
    public void The_chain_with_onboard_on_raw_screened_frames_is_within_its_budget_on_its_dearest_input()
    {
        FrameCost cost = Cost("onboard", Workloads.RawChain);
        Assert.IsInRange(cost.Mean, Workloads.RawChainBudget, cost.Worst);
    }

    [TestMethod]
    [DataRow(InstrumentWorkload.Guarded)]
    [DataRow(InstrumentWorkload.GuardedAlone)]
    public void The_guarded_instrument_with_lcm_is_within_its_budget_on_average(string path) =>
        Assert.IsInRange(2 * Cost("lcm", Workloads.Chain).Mean, InstrumentWorkload.Budget, Cost("lcm", path).Mean);

    // A step does all that its instrument does, and an idle one at least clears the frame's 14 fields.
    [TestMethod]
    public void A_flight_step_is_within_its_budget_on_average()
    {
        double guarded = Cost("lcm", InstrumentWorkload.GuardedAlone).Mean;
        Assert.IsInRange(guarded, 2500, Cost("", FlightWorkload.Lcm).Mean);
        Assert.IsInRange(Cost("", FlightWorkload.Lcm).Mean, 3800, Cost("", FlightWorkload.Onboard).Mean);
        Assert.IsInRange(3 * 14, 100, Cost("", FlightWorkload.Idle).Mean);
    }

    [TestMethod]
    public void A_flight_step_while_an_upload_waits_costs_at_most_twice_the_usual()
    {
        double usual = Cost("", FlightWorkload.Lcm).Mean;
        Assert.IsInRange(usual, 2 * usual, Cost("", FlightWorkload.Uploading).Mean);
    }

    [TestMethod]
    public void All_tables_together_fit_in_24_KB() =>
        Assert.IsLessThanOrEqualTo(
            Workloads.TableBudgetBytes,
            Catalog.Tables.Sum(table => (4 * BuiltInTables.Create(table.Id).Length) + 24)
        );

    // nanoCLR runs every static constructor at start-up, so one that made a table would cost every program its RAM.
    [TestMethod]
    [DataRow("NadirWind")]
    [DataRow("NadirWind.Float")]
    public void No_table_is_made_at_start_up(string library)
    {
        using var modules = new Modules();
        Assert.IsEmpty(
            modules
                .Read(BuiltFirmware.Dll(library))
                .GetTypes()
                .Where(type => type.Methods.Any(method => method.Name == ".cctor"))
        );
    }

    // Only the metadata processor gives the true size. Names and signatures add about 7 KB to what is counted here.
    [TestMethod]
    public void The_core_assemblys_code_and_tables_leave_room_for_its_metadata_in_46_KB()
    {
        using var modules = new Modules();
        var types = modules.Read(BuiltFirmware.Dll("NadirWind")).GetTypes().ToArray();
        var code = types
            .SelectMany(type => type.Methods)
            .Where(method => method.HasBody)
            .Sum(method => method.Body.CodeSize);
        var tables = types.SelectMany(type => type.Fields).Sum(field => field.InitialValue.Length);
        Assert.IsInRange(1, (46 - 8) * 1024, code + tables);
    }

    private static FrameCost Cost(string algorithm, string path) =>
        Costs.Value.Single(cost => cost.Algorithm == algorithm && cost.Path == path);
}
