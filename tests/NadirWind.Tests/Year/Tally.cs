namespace NadirWind.Tests.Year;

internal enum Event
{
    Frames,
    RowsRight,
    Winds,
    RowsInLostPackets,
    RowsOnBoardAtPowerCuts,
    FramesWithNoPower,
    DamagedLines,
    Flips,
    PowerCuts,
    PowerCutsDuringSaves,
    StartsWithUnreadableStorage,
    FailedWrites,
    RadioOutages,
    PacketsDroppedOnBoard,
    ExactCountsOfDroppedRows,
    PacketsLostInTheAir,
    ClockWraps,
    SettingsCommanded,
    TablesUploaded,
}

/// <summary>How often each thing has happened in a <see cref="Mission"/>.</summary>
internal sealed class Tally()
    : SortedDictionary<Event, long>(Enum.GetValues<Event>().ToDictionary(kind => kind, _ => 0L));
