namespace NadirWind.Flight
{
    /// <summary>What a reading of one slot found.</summary>
    internal enum SlotCondition
    {
        /// <summary>All of it is as it was written.</summary>
        Whole,

        /// <summary>It has never been written.</summary>
        Empty,

        /// <summary>It was read, and is cut short or wrong. Nothing is lost by writing over it.</summary>
        Damaged,

        /// <summary>
        /// The storage failed, or a later firmware wrote the slot in its own format. What it holds may be good.
        /// </summary>
        Unreadable,
    }
}
