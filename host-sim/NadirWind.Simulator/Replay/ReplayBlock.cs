using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;
using NadirWind.Reference;
using NadirWind.Reference.Chain;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Simulator.Replay;

/// <summary>
/// Consecutive records of one source, as the firmware and as the reference take them. Every run reads the same block,
/// and its memory serves one source after another.
/// </summary>
internal sealed class ReplayBlock(int capacity)
{
    private readonly FrameBlock _columns = new(capacity);
    private readonly Queue<Frame> _earlier = new();
    private ObservationSequence? _sequence;
    private int _history;

    public int Count { get; private set; }

    /// <summary>How many of the source's records came before these.</summary>
    public long Start { get; private set; }

    public Frame[] Frames { get; } = new Frame[capacity];

    public Observation[] Observations { get; } = new Observation[capacity];

    /// <summary>In the records' seconds.</summary>
    public double[] Times { get; } = new double[capacity];

    /// <summary>The file's model or buoy wind, m/s.</summary>
    public double[] FileWinds { get; } = new double[capacity];

    /// <summary>A whole source.</summary>
    public static ReplayBlock Of(Frame[] frames, ChainSettings settings)
    {
        ReplayBlock block = new(frames.Length);
        block.BeginSource(settings);
        block.Count = frames.Length;
        for (int i = 0; i < frames.Length; i++)
        {
            block.Set(i, frames[i], double.NaN);
        }

        return block;
    }

    public void BeginSource(ChainSettings settings)
    {
        _sequence = settings.Options.HasFlag(ChainOptions.Screen) ? new(settings.MaxGapSeconds) : null;
        _history = settings.Options.HasFlag(ChainOptions.AvoidIce)
            ? Math.Max(settings.AverageLength, IceRecipe.MaxFrames)
            : settings.AverageLength;
        _earlier.Clear();
        (Start, Count) = (0, 0);
    }

    /// <summary>Moves on to the source's next records.</summary>
    public void Fill(RecordBlock records)
    {
        for (int i = Math.Max(0, Count - _history); i < Count; i++)
        {
            _earlier.Enqueue(Frames[i]);
            Frames[i] = _earlier.Count > _history ? _earlier.Dequeue() : new Frame();
        }

        (Start, Count) = (Start + Count, records.Count);
        _columns.Fill(records);
        for (int i = 0; i < Count; i++)
        {
            Set(i, _columns.Load(i, Frames[i] ?? new Frame()), records.ReferenceWind[i]);
        }
    }

    /// <summary>The frames just before one of these. They reach back as far as the chain remembers.</summary>
    public Frame[] Before(int index, int count) => [.. _earlier.Concat(Frames.Take(index)).TakeLast(count)];

    private void Set(int index, Frame frame, double fileWind)
    {
        double time = Units.ToSeconds(frame.TimeMs);
        Observation observation = Units.ToObservation(frame);
        Frames[index] = frame;
        Times[index] = time;
        Observations[index] = _sequence is null ? observation : _sequence.Next(time, observation);
        FileWinds[index] = fileWind;
    }
}
