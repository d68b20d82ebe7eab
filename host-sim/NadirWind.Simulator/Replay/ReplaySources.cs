using NadirWind.GroundLink.Channels;
using NadirWind.Processing.Inputs;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>What a replay goes through: the user's files, or else the synthetic pass once for each band.</summary>
internal sealed class ReplaySources(RecordBatch files, IReadOnlyList<AlgorithmRecipe> algorithms)
{
    public bool IsSynthetic => files.Files.Count == 0;

    public int Count => IsSynthetic ? Bands.Length : files.Files.Count;

    /// <summary>For each band that the algorithms need, whether it is Ka.</summary>
    private bool[] Bands => [.. algorithms.Select(algorithm => algorithm.IsKaBand).Distinct()];

    /// <param name="announces">Whether the user is told what each file is.</param>
    public void ForEach(Action<IRecordSource> use, bool announces)
    {
        if (!IsSynthetic)
        {
            files.Announces = announces;
            files.Run(check => use(check.Records));
            return;
        }

        foreach (bool isKaBand in Bands)
        {
            using SyntheticSource source = new(files.Options, isKaBand);
            use(source);
        }
    }

    /// <summary>
    /// What a device that failed before the first frame would have been sent first. A pipe is not waited for.
    /// </summary>
    /// <param name="countRuns">How often a source would have been replayed.</param>
    public long CountFirstFrames(LinkException failure, Func<SourceInfo, int> countRuns)
    {
        long frames = 0;
        if (files.Files.Contains(InputPaths.StandardInput))
        {
            return frames;
        }

        try
        {
            ForEach(CountFrames, announces: false);
        }
        catch (LinkException)
        {
            // It has ended the walk through the files, as it would have with a device that failed later.
        }

        return frames;

        void CountFrames(IRecordSource source)
        {
            frames = countRuns(source.Info) * Replayer.CountRecords(source);
            throw failure;
        }
    }
}
