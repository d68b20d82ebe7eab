using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using NadirWind.Processing.Chain;
using NadirWind.Reference;
using NadirWind.Reference.Chain;
using NadirWind.Tables;
using NadirWind.Tables.Checking;

namespace NadirWind.Simulator.Replay;

/// <summary>
/// Calls the firmware's assemblies in this process. Algorithms run side by side, and the kernels of one share each
/// answer of the reference, which is most of the work.
/// </summary>
internal sealed class LocalFeeder(TableSet tables) : IFeeder
{
    private CheckedChain[][] _algorithms = [];

    public TableSet Tables => tables;

    public bool CanTake(ChainSettings settings) => true;

    /// <summary>The dearest algorithm starts first, so that no core is left to finish it alone.</summary>
    public void BeginSource(IReadOnlyList<AnswerChecker> runs, bool hasLead) =>
        _algorithms = [
            .. runs.GroupBy(checker => checker.Settings.Algorithm)
                .OrderByDescending(kernels => kernels.Key.InstructionBudget)
                .Select(kernels =>
                    kernels.Select(checker => new CheckedChain(checker, checker.Settings.CreateFirmware())).ToArray()
                ),
        ];

    public void Feed(ReplayBlock block)
    {
        if (_algorithms is [CheckedChain[] only])
        {
            Feed(block, only);
            return;
        }

        Parallel.ForEach(
            Partitioner.Create(_algorithms, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            kernels => Feed(block, kernels)
        );
    }

    // Nearly all the time goes here, in too few calls for the runtime to optimise it soon.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Feed(ReplayBlock block, CheckedChain[] kernels)
    {
        ReferenceChain reference = kernels[0].Checker.Reference;
        WindResult result = new();
        for (int i = 0; i < block.Count; i++)
        {
            Retrieval expected = reference.Retrieve(block.Observations[i]);
            foreach ((AnswerChecker checker, WindChain chain) in kernels)
            {
                chain.Process(block.Frames[i], result);
                checker.Check(block, i, expected, Units.ToRetrieval(result), SuperObservation.Of(chain.Average, i));
            }
        }
    }

    private sealed record CheckedChain(AnswerChecker Checker, WindChain Chain);
}
