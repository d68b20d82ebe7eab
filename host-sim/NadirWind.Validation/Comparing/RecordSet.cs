using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;

namespace NadirWind.Validation.Comparing;

/// <summary>What the match-ups of one station share. A window that their file does not state is NaN.</summary>
public sealed record BuoyPairing(string Station, double MaxKm, double MaxMinutes);

/// <summary>The records of a run, to be read as often as needed while their reader lives.</summary>
/// <param name="Records">In <see cref="TrackOrder"/>, less the repeats.</param>
/// <param name="Read">How many there were with the repeats.</param>
/// <param name="Winds">The algorithms, and then the product if some record has its wind.</param>
/// <param name="Pairings">The first stands for none.</param>
public sealed record RecordSet(
    Spool<ComparedRecord> Records,
    long Read,
    IReadOnlyList<Series> Winds,
    IReadOnlyList<SourceInfo> Sources,
    IReadOnlyList<BuoyPairing> Pairings
)
{
    public bool HasMatchUps => Pairings.Count > 1;

    public bool IsKaBand => Sources.All(source => source.IsKaBand);

    /// <summary>What qualifies every figure from these records, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Empty unless the record is a match-up that names one.</summary>
    public string StationOf(in ComparedRecord record) => Pairings[record.Pairing].Station;
}
