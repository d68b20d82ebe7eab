using System.Runtime.CompilerServices;
using NadirWind.Records;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Scales;

/// <summary>
/// Follows one product's sigma0 through time, by two signals that the weather hardly moves: C - Ku in moderate seas,
/// and Ku less the sigma0 that the reference wind would give. Ku alone will not do, since it follows the seasons.
/// Records may come in any order.
/// </summary>
public sealed class ScaleHistory(bool isKaBand)
{
    /// <summary>With more, the slots are joined in pairs. That bounds the memory.</summary>
    private const int MostSlots = 4096;

    /// <summary>Where C - Ku is at its least, and hardly depends on the wind.</summary>
    private const double LowestCDb = 14,
        HighestCDb = 16;

    /// <summary>Further than this from the usual C - Ku, C may be the band that is off, so Ku judges the sea.</summary>
    private const double FarOffDb = 1;

    /// <summary>Nearer the poles, sea ice that no flag marks comes and goes with the seasons.</summary>
    private const double HighestLatitude = 60;

    /// <summary>The two signals show the same change where they date it within this many seconds.</summary>
    private const double SameChangeSeconds = 120 * 86_400;

    private readonly Dictionary<long, Slot> _slots = [];

    /// <summary>A regional file has one pass in a slot.</summary>
    private double _slotSeconds = 600;
    private Slot _latest = new(long.MinValue);
    private SigmaCurve? _curve;

    /// <summary>Grows whenever a record from a new stretch of time has been added.</summary>
    public long Stretches { get; private set; }

    public static bool AreNear(LevelChange one, LevelChange other) =>
        one.From <= other.To + SameChangeSeconds && other.From <= one.To + SameChangeSeconds;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(SourceInfo source, RecordBlock block)
    {
        for (int i = 0; i < block.Count; i++)
        {
            bool isPolar = Math.Abs(block.Latitude[i]) > HighestLatitude;
            if ((block.Flags[i] & ~RecordFlags.ProductRain) == 0 && !isPolar)
            {
                double kuDb = block.SigmaKuDb[i] + source.KuOffsetDb;
                Add(block.Time[i], kuDb, block.SigmaCDb[i] + source.COffsetDb, block.ReferenceWind[i]);
            }
        }
    }

    /// <summary>One open-ocean record, with sigma0 near the TOPEX scale. Any value may be NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double time, double kuDb, double cDb, double referenceWind)
    {
        double usualCDb = kuDb + RecordSurvey.UsualCLessKuDb;
        bool isFarOff = Math.Abs(cDb - usualCDb) > FarOffDb && IsSigma0(cDb);
        bool hasC = IsModerateSea(cDb) || (isFarOff && IsModerateSea(usualCDb));
        bool hasWind = referenceWind is >= SigmaCurve.LowestWind and <= SigmaCurve.HighestWind;
        if ((!hasC && !hasWind) || !IsSigma0(kuDb) || !UtcSeconds.IsDate(time))
        {
            return;
        }

        double sinceStart = time - (_latest.Number * _slotSeconds);
        Slot slot = sinceStart >= 0 && sinceStart < _slotSeconds ? _latest : SlotAt(time);
        slot.First = time < slot.First ? time : slot.First;
        slot.Last = time > slot.Last ? time : slot.Last;
        if (hasC)
        {
            slot.CLessKu.Add(cDb - kuDb, 1);
        }

        if (hasWind)
        {
            _curve ??= SigmaCurve.Of(isKaBand);
            slot.Ku.Add(kuDb - _curve.SigmaAt(referenceWind), 1);
        }
    }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<ScaleChange> Changes()
    {
        if (_slots.Count < 2 * ChangeFinder.FewestValues)
        {
            return [];
        }

        (TimedMean[] ku, TimedMean[] cLessKu) = (Means(slot => slot.Ku), Means(slot => slot.CLessKu));
        IReadOnlyList<LevelChange> ofKu = ChangeFinder.Find(ku, LeastKuDb);
        IReadOnlyList<LevelChange> ofCLessKu = ChangeFinder.Find(cLessKu, LeastCLessKuDb);
        return ofKu.Count + ofCLessKu.Count == 0 ? [] : Join(ku, ofKu, cLessKu, ofCLessKu);
    }

    /// <summary>The last time before the given one at which there was a record.</summary>
    public double LastBefore(double time) => _slots.Values.Where(slot => slot.First < time).Max(slot => slot.Last);

    private static bool IsSigma0(double decibels) => decibels is >= 5 and <= 30;

    private static bool IsModerateSea(double cDb) => cDb is >= LowestCDb and <= HighestCDb;

    /// <summary>
    /// A model's error at one place changes with the season, and by much more for a few passes near a coast. Only a
    /// whole year averages the seasons out.
    /// </summary>
    private static double LeastKuDb(LevelRun run) =>
        run switch
        {
            { Days: > 330 } => 0.3,
            { Days: >= 180 } or { Days: >= 10, Count: >= 30 } => 0.5,
            { Days: >= 30 } => 1.2,
            _ => 2,
        };

    /// <summary>Sound missions step by up to 0.3 dB between versions, and by 0.5 dB for a few weeks.</summary>
    private static double LeastCLessKuDb(LevelRun run) => run is { IsBetweenChanges: true, Days: < 120 } ? 1 : 0.35;

    /// <summary>A change that both signals show is dated by the clearer, and given once.</summary>
    private static ScaleChange[] Join(
        TimedMean[] ku,
        IReadOnlyList<LevelChange> ofKu,
        TimedMean[] cLessKu,
        IReadOnlyList<LevelChange> ofCLessKu
    )
    {
        static IEnumerable<LevelChange> Clearer(IReadOnlyList<LevelChange> own, IReadOnlyList<LevelChange> others) =>
            own.Where(one => !others.Any(other => AreNear(one, other) && other.StandardErrors > one.StandardErrors));

        LevelChange[] all = [.. Clearer(ofKu, ofCLessKu).Union(Clearer(ofCLessKu, ofKu)).OrderBy(one => one.From)];
        return [.. all.Select((change, i) => new ScaleChange(change, Size(ku, ofKu, i), Size(cLessKu, ofCLessKu, i)))];

        // A signal that did not date the change is compared between it and the changes on either side.
        double Size(TimedMean[] means, IReadOnlyList<LevelChange> own, int i)
        {
            const double Margin = 0.1;
            LevelChange change = all[i];
            double start = i > 0 ? all[i - 1].To : double.NegativeInfinity;
            double end = i + 1 < all.Length ? all[i + 1].From : double.PositiveInfinity;
            double inside = Margin * (change.To - change.From);
            return own.Contains(change)
                ? change.Size
                : Median(means, change.To - inside, end) - Median(means, start, change.From + inside);
        }
    }

    private static double Median(TimedMean[] means, double from, double before)
    {
        double[] values = [.. means.Where(one => one.First >= from && one.First < before).Select(one => one.Value)];
        Array.Sort(values);
        return values.Length < ChangeFinder.FewestValues ? double.NaN : values[values.Length / 2];
    }

    private TimedMean[] Means(Func<Slot, Sum> signal)
    {
        List<Slot> slots = [.. _slots.Values];
        slots.RemoveAll(slot => signal(slot).Count == 0);
        slots.Sort((one, other) => one.Number.CompareTo(other.Number));
        TimedMean[] means = new TimedMean[slots.Count];
        for (int i = 0; i < means.Length; i++)
        {
            means[i] = new(slots[i].First, slots[i].Last, signal(slots[i]).Total / signal(slots[i]).Count);
        }

        return means;
    }

    private Slot SlotAt(double time)
    {
        while (_slots.Count >= MostSlots)
        {
            Slot[] narrow = [.. _slots.Values];
            _slots.Clear();
            _slotSeconds *= 2;
            foreach (Slot half in narrow)
            {
                Slot whole = Numbered(half.Number >> 1);
                (whole.First, whole.Last) = (Math.Min(whole.First, half.First), Math.Max(whole.Last, half.Last));
                whole.Ku.Add(half.Ku.Total, half.Ku.Count);
                whole.CLessKu.Add(half.CLessKu.Total, half.CLessKu.Count);
            }
        }

        return _latest = Numbered((long)Math.Floor(time / _slotSeconds));
    }

    private Slot Numbered(long number)
    {
        if (!_slots.TryGetValue(number, out Slot? slot))
        {
            _slots[number] = slot = new(number);
            Stretches++;
        }

        return slot;
    }

    private sealed class Slot(long number)
    {
        public long Number => number;

        public double First { get; set; } = double.PositiveInfinity;

        public double Last { get; set; } = double.NegativeInfinity;

        public Sum Ku { get; } = new();

        public Sum CLessKu { get; } = new();
    }

    private sealed class Sum
    {
        public double Total { get; private set; }

        public long Count { get; private set; }

        public void Add(double total, long count) => (Total, Count) = (Total + total, Count + count);
    }
}
