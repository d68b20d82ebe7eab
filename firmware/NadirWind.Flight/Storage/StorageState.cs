namespace NadirWind.Flight
{
    /// <summary>
    /// What an instrument found in its storage, or how its last save went. Housekeeping holds these numbers.
    /// </summary>
    public enum StorageState
    {
        /// <summary>It has no storage.</summary>
        None = 0,

        /// <summary>Nothing has been saved yet.</summary>
        Empty = 1,

        /// <summary>The storage holds what is in force.</summary>
        Saved = 2,

        /// <summary>One slot was cut short or damaged. The other is in force, and has been copied over it.</summary>
        Repaired = 3,

        /// <summary>
        /// Neither slot is whole or could be read, so the built-in tables and the program's settings are in force.
        /// </summary>
        Damaged = 4,

        /// <summary>
        /// A stored table or the stored settings do not fit this firmware. They stay stored, and the rest is in force.
        /// </summary>
        Partial = 5,

        /// <summary>The last save failed, so a reset may undo what is in force. It is tried again.</summary>
        NotSaved = 6,
    }
}
