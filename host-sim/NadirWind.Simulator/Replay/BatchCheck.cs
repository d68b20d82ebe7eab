using NadirWind.Float;
using NadirWind.Processing.Chain;
using NadirWind.Reference;
using NadirWind.Reference.Chain;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>
/// Holds the calls that take whole arrays of frames, which the chain never makes, against the reference.
/// </summary>
internal sealed class BatchCheck(Frame[] frames, TableSet tables)
{
    private readonly short[] _ku = Array.ConvertAll(frames, frame => frame.SigmaKuCentiDb);
    private readonly short[] _c = Array.ConvertAll(frames, frame => frame.SigmaCCentiDb);
    private readonly short[] _height = Array.ConvertAll(frames, frame => frame.WaveHeightMm);

    public ReplayScore OfBatchLoop(AlgorithmRecipe algorithm, KernelKind kind)
    {
        ReplayScore score = new(algorithm, kind);
        Kernel kernel = algorithm.CreateKernel(kind, tables[algorithm].Words);
        BatchReference reference = new(new ChainSettings(algorithm) { Tables = tables }.CreateReference());
        Score(score, reference, kernel is FloatKernel floats ? RunFloat(floats) : RunFixed(kernel));
        if (kernel is OnboardKernel onboard)
        {
            Score(score, reference with { HasAnglesAndErrors = true }, RunWithErrors(onboard));
        }

        return score;
    }

    /// <summary>The library's call on spans. Null for an algorithm that has no vector form.</summary>
    public ReplayScore? OfVectorPath(ChainSettings settings)
    {
        SpanChain chain = new(settings);
        if (!chain.IsVector)
        {
            return null;
        }

        short[] winds = new short[frames.Length];
        short[] frictions = new short[frames.Length];
        WindFlags[] flags = new WindFlags[frames.Length];
        chain.Retrieve(
            new FrameColumns
            {
                Ku = _ku,
                C = _c,
                WaveHeight = _height,
            },
            winds,
            flags,
            errors: [],
            frictions
        );

        ReplayScore score = new(settings.Algorithm, settings.Kernel);
        BatchReference reference = new(settings.CreateReference()) { TestsForRain = true };
        Score(score, reference, i => ToRetrieval(winds[i], flags[i], frictions[i]));
        return score;
    }

    private static Retrieval ToRetrieval(short wind, WindFlags flags, short friction) =>
        new(Units.ToReal(wind, Units.PerWind), (Conditions)flags, Units.ToReal(friction, Units.PerFine));

    private static float[] ToFloats(short[] values, double perUnit) =>
        Array.ConvertAll(values, value => (float)Units.ToReal(value, perUnit));

    private Func<int, Retrieval> RunFixed(Kernel kernel)
    {
        short[] winds = new short[frames.Length];
        short[] frictions = [.. Enumerable.Repeat(Frame.Missing, frames.Length)];
        WindFlags[] flags = new WindFlags[frames.Length];
        kernel.RetrieveBatch(_ku, _c, _height, frames.Length, winds, flags, frictions);
        return i => ToRetrieval(winds[i], flags[i], frictions[i]);
    }

    private Func<int, Retrieval> RunFloat(FloatKernel kernel)
    {
        float[] winds = new float[frames.Length];
        float[] frictions = new float[frames.Length];
        WindFlags[] flags = new WindFlags[frames.Length];
        float[] heights = ToFloats(_height, Units.PerMetre);
        kernel.RetrieveFloatBatch(
            ToFloats(_ku, Units.PerDb),
            ToFloats(_c, Units.PerDb),
            heights,
            frames.Length,
            winds,
            flags,
            frictions
        );
        return i => new(winds[i], (Conditions)flags[i], frictions[i]);
    }

    private Func<int, Retrieval> RunWithErrors(OnboardKernel kernel)
    {
        short[] angles = Array.ConvertAll(frames, frame => frame.OffNadirTenthMilliDeg2);
        short[] winds = new short[frames.Length];
        short[] errors = new short[frames.Length];
        WindFlags[] flags = new WindFlags[frames.Length];
        kernel.RetrieveBatchWithErrors(_ku, _c, _height, angles, frames.Length, winds, errors, flags);
        return i =>
            ToRetrieval(winds[i], flags[i], Frame.Missing) with
            {
                Error = Units.ToReal(errors[i], Units.PerWind),
            };
    }

    private void Score(ReplayScore score, BatchReference reference, Func<int, Retrieval> answerTo)
    {
        Judge judge = new(reference, score.Budget);
        for (int i = 0; i < frames.Length; i++)
        {
            Observation input = Units.ToObservation(_ku[i], _c[i], _height[i]) with
            {
                OffNadirDeg2 = reference.HasAnglesAndErrors ? Units.ToObservation(frames[i]).OffNadirDeg2 : double.NaN,
            };
            Retrieval actual = answerTo(i);
            Judgement judgement = judge.Compare(input, actual);
            score.AddFrame(judgement.Expected, actual);
            if (!judgement.Passed)
            {
                score.AddWrong(
                    new(
                        CheckFrames.Name,
                        i + 1,
                        Units.ToSeconds(frames[i].TimeMs),
                        input,
                        judgement.Expected,
                        actual
                    )
                );
            }
        }
    }

    /// <summary>The reference's chain, less what a call on arrays does not give.</summary>
    private sealed record BatchReference(ReferenceChain Chain) : IRetriever
    {
        public bool TestsForRain { get; init; }

        public bool HasAnglesAndErrors { get; init; }

        public Retrieval Retrieve(Observation observation) => Trim(Chain.Retrieve(observation));

        public IEnumerable<Retrieval> AcrossJumps(Observation observation) =>
            Chain.AcrossJumps(observation).Select(Trim);

        private Retrieval Trim(Retrieval answer) =>
            answer with
            {
                Flags = TestsForRain ? answer.Flags : answer.Flags & ~Conditions.Rain,
                Error = HasAnglesAndErrors ? answer.Error : double.NaN,
                Stress = double.NaN,
            };
    }
}
