using System.Numerics;
using NadirWind.Reference;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>An answer of the firmware that the reference does not allow.</summary>
/// <param name="Record">Counted from 1 in the source.</param>
/// <param name="Input">As in the source, before the offsets.</param>
public sealed record WrongAnswer(
    string Source,
    long Record,
    double Time,
    Observation Input,
    Retrieval Expected,
    Retrieval Actual
)
{
    /// <summary>Whether it is the super-observation that ends at the record.</summary>
    public bool IsMean { get; init; }

    /// <summary>What is wrong with its row, where the fault is in a flying board's telemetry.</summary>
    public string? RowFault { get; init; }
}

/// <summary>How one algorithm's kernel has fared, over every source replayed.</summary>
public sealed class ReplayScore(AlgorithmRecipe algorithm, KernelKind kernel)
{
    public const int WrongAnswersKept = 5;

    private const int FlagBits = 32;

    private readonly List<WrongAnswer> _firstWrong = [];
    private readonly long[] _flagCounts = new long[FlagBits];
    private double _sumOfSquares;
    private long _wrongFrames;

    public AlgorithmRecipe Algorithm { get; } = algorithm;

    public KernelKind Kernel { get; } = kernel;

    public string KernelName => Kernel.ToString().ToLowerInvariant();

    /// <summary>Such as "lcm fixed".</summary>
    public string Name => $"{Algorithm.Name} {KernelName}";

    public double Budget => Algorithm.Budget(Kernel);

    /// <summary>Frames whose answer, wind or none, was checked.</summary>
    public long Frames { get; private set; }

    /// <summary>Frames for which both the firmware and the reference gave a wind.</summary>
    public long Winds { get; private set; }

    public long Means { get; private set; }

    /// <summary>The rows of telemetry that were checked, where the frames were flown.</summary>
    public long Rows { get; private set; }

    public double WorstError { get; private set; }

    public double RmsError => Winds == 0 ? 0 : Math.Sqrt(_sumOfSquares / Winds);

    public double WorstFrictionError { get; private set; }

    /// <summary>Wrong answers, to frames and as means.</summary>
    public long Wrong { get; private set; }

    public IReadOnlyList<WrongAnswer> FirstWrong => _firstWrong;

    /// <summary>Frames that an unguarded device answered wrongly between an injected upset and its repair.</summary>
    public long UpsetFrames { get; private set; }

    /// <summary>The worst error in the wind of <see cref="UpsetFrames"/>, m/s.</summary>
    public double WorstUpsetError { get; private set; }

    /// <summary>Frames whose answer a guarded device withheld between an injected upset and its repair.</summary>
    public long WithheldFrames { get; private set; }

    /// <summary>A run that compared no wind proves nothing, and does not pass.</summary>
    public bool Passed => Wrong == 0 && Winds > 0;

    /// <summary>How many frames raised each flag, for the flags that stop a wind or for those that do not.</summary>
    public IEnumerable<(string Name, long Count)> CountFlags(bool noWind) =>
        FlagNames
            .All.Where(entry => FlagSets.NoWind.HasFlag(entry.Flag) == noWind)
            .Select(entry => (entry.Name, Count: _flagCounts[BitOperations.TrailingZeroCount((int)entry.Flag)]))
            .Where(entry => entry.Count > 0);

    public void AddFrame(in Retrieval expected, in Retrieval actual)
    {
        Frames++;
        for (int left = (int)actual.Flags; left != 0;)
        {
            int bit = BitOperations.TrailingZeroCount(left);
            _flagCounts[bit]++;
            left &= ~(1 << bit);
        }

        if (actual.HasWind && expected.HasWind)
        {
            double error = Math.Abs(actual.Wind - expected.Wind);
            double frictionError = Math.Abs(actual.FrictionVelocity - expected.FrictionVelocity);
            Winds++;
            _sumOfSquares += error * error;
            WorstError = error > WorstError ? error : WorstError;
            WorstFrictionError = frictionError > WorstFrictionError ? frictionError : WorstFrictionError;
        }
    }

    public void AddMean() => Means++;

    public void AddRow() => Rows++;

    public void AddWithheld() => WithheldFrames++;

    public void AddWrong(WrongAnswer answer)
    {
        _wrongFrames += answer.IsMean ? 0 : 1;
        if (Wrong++ < WrongAnswersKept)
        {
            _firstWrong.Add(answer);
        }
    }

    /// <summary>Takes in the first answers to frames that met an injected upset, and that will be sent again.</summary>
    /// <param name="isGuarded">Whether the device claims that no upset makes it wrong.</param>
    public void AddUpset(ReplayScore firstAnswers, bool isGuarded)
    {
        if (isGuarded)
        {
            WithheldFrames += firstAnswers.WithheldFrames;
            Wrong += firstAnswers.Wrong;
            _firstWrong.AddRange(firstAnswers.FirstWrong.Take(WrongAnswersKept - _firstWrong.Count));
        }
        else
        {
            UpsetFrames += firstAnswers._wrongFrames;
            WorstUpsetError = Math.Max(WorstUpsetError, firstAnswers.WorstError);
        }
    }
}
