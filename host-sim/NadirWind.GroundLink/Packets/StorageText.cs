using NadirWind.Flight;

namespace NadirWind.GroundLink.Packets;

/// <summary>A device's storage, in words.</summary>
public static class StorageText
{
    /// <summary>Whether what is in force may not be what was last saved, or may not outlive a reset.</summary>
    public static bool IsTrouble(this StorageState state) =>
        state is not (StorageState.None or StorageState.Empty or StorageState.Saved);

    public static string Describe(this StorageState state) =>
        state switch
        {
            StorageState.None => "none, so a reset brings back the firmware's tables and settings",
            StorageState.Empty => "empty",
            StorageState.Saved => "holds the tables and settings in force",
            StorageState.Repaired => "one slot was cut short or damaged, and has been repaired from the other",
            StorageState.Damaged => "damaged or unreadable, so the built-in tables and settings are in force. "
                + "Unless it recovers, upload yours again",
            StorageState.Partial => "holds a table or settings that this firmware cannot take. The rest is in force, "
                + "and they stay stored",
            StorageState.NotSaved => "the last save failed, so a reset may undo what is in force. It is tried again. "
                + "Check that it can be read and has room, and on a board that the heap has room for an open file",
            _ => $"in the unknown state {(int)state}",
        };
}
