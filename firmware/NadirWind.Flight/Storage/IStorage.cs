namespace NadirWind.Flight
{
    /// <summary>
    /// Two slots, 0 and 1, that outlive a reset: two files, or two areas of flash. Writing one must not harm the other.
    /// A method may throw when it fails, and may allocate.
    /// </summary>
    public interface IStorage
    {
        /// <summary>Reads bytes of a slot into the start of <paramref name="buffer"/>.</summary>
        /// <returns>
        /// How many were read: fewer than <paramref name="count"/> only where the slot ends, and 0 if it has never
        /// been written. -1 for one that has lost all its bytes, so that it does not pass for new.
        /// </returns>
        /// <remarks>
        /// Throw if the slot cannot be read. It is then taken to hold something of worth, and is read again later. One
        /// slot may be read while the other is being written.
        /// </remarks>
        int Read(int slot, int offset, byte[] buffer, int count);

        /// <summary>
        /// Writes the start of <paramref name="buffer"/> into a slot. A slot is written in order from offset 0, which
        /// may erase it.
        /// </summary>
        void Write(int slot, int offset, byte[] buffer, int count);

        /// <summary>Returns once a power cut can no longer undo what has been written to the slot.</summary>
        void Flush(int slot);
    }
}
