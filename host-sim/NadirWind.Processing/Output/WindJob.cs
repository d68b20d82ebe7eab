using System.Collections.Concurrent;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Output;

/// <summary>How records are read, turned into winds and written, and who hears of it.</summary>
/// <param name="Chain">Without any source's offsets.</param>
/// <param name="Reading">With the optional columns that the chain reads.</param>
/// <param name="Notifier">Gets every notice.</param>
public sealed record WindJob(ChainSettings Chain, ReadOptions Reading, Notifier Notifier)
{
    private readonly ConcurrentDictionary<string, string> _said = [];

    /// <summary>Whether each source takes the best algorithm that it allows, in place of the chain's.</summary>
    public bool ChoosesAlgorithm { get; init; }

    /// <summary>How many records make a frame, where they are a retracker's samples.</summary>
    public int? SamplesPerFrame { get; init; }

    /// <summary>Whether the rows are super-observations.</summary>
    public bool IsAveraged { get; init; }

    public ExtraColumns Extras { get; init; }

    /// <summary>The files that options name, such as a table image. No output may overwrite them.</summary>
    public IReadOnlyList<string> OptionFiles { get; init; } = [];

    /// <summary>Takes over <paramref name="input"/>. Any thread may call it.</summary>
    public IRecordSource Open(InputFile input)
    {
        IRecordSource source = Compress(RecordFormats.Open(input, Reading, Chain.Tables));

        // What a pipe's first block holds depends on the moment, so there the columns alone decide.
        return ChoosesAlgorithm && !input.IsLive ? FilledColumns.Of(source) : source;
    }

    /// <summary>Takes over a source, and gives it as frames.</summary>
    public IRecordSource Compress(IRecordSource source) =>
        SamplesPerFrame is { } length && !source.Info.IsCompressed
            ? new CompressedSource(source, length, Chain)
            : source;

    /// <summary>The chain for a source. What there is to say of it is said once for each product.</summary>
    /// <exception cref="Records.InputException">The source lacks what the algorithm needs.</exception>
    public ChainSettings ChainFor(SourceInfo source)
    {
        AlgorithmRecipe algorithm = ChoosesAlgorithm ? BestAlgorithm.For(source, Chain.Options) : Chain.Algorithm;
        source.Runnable([algorithm]);
        if (ChoosesAlgorithm && IsNews($"{source.Product} takes {algorithm.Name}"))
        {
            Notifier.Inform(
                $"{source.Name}: {BestAlgorithm.Name} takes {algorithm.Name} for this and any like it "
                    + $"({source.Product})."
            );
        }

        if (Extras.Error && !algorithm.GivesError && IsNews($"{algorithm.Name} gives no error"))
        {
            string wayOut = ChoosesAlgorithm ? "" : $" --algorithm {Catalog.Onboard.Name} gives one.";
            Notifier.Warn($"{algorithm.Name} gives no error, so wind_speed_error is empty.{wayOut}");
        }

        bool isScreenWeak = !source.HasCBand && !source.Details.HasFlag(RecordDetails.SigmaKuRms);
        if (Chain.Options.HasFlag(ChainOptions.Screen) && isScreenWeak && IsNews($"{source.Product} screens weakly"))
        {
            Notifier.Warn(
                $"{source.Name}: it has neither C band nor sigma0_ku_rms, so the screen lets more land and ice through."
            );
        }

        return (Chain with { Algorithm = algorithm }).For(source);
    }

    /// <summary>Warns of what is odd in a source's winds, once they have all been made.</summary>
    internal void Warn(RecordSurvey source, WindTally tally, ChainSettings chain)
    {
        foreach (string why in WindWarnings.For(source, tally, chain, IsAveraged))
        {
            Notifier.Warn($"{source.Info.Name}: {why}");
        }
    }

    private bool IsNews(string subject) => _said.TryAdd(subject, subject);
}
