namespace NadirWind.Flight
{
    /// <summary>
    /// A slot is big-endian words: "NWST", the format version, the length in bytes, the content, and the CRC-32 of all
    /// before it. The content is the count of starts, the settings, and records: each an id, a length and that many
    /// words. docs/instrument.md describes it.
    /// </summary>
    internal static class SlotFormat
    {
        internal const int Magic = 0x4E575354;
        internal const int Version = 1;
        internal const int HeadBytes = 12;
        internal const int CrcBytes = 4;
        internal const int MaxBytes = 1 << 20;

        /// <summary>How much is passed to or from the storage at a time.</summary>
        internal const int BufferBytes = 256;

        /// <summary>A record's id and length.</summary>
        internal const int RecordHeadWords = 2;

        /// <summary>The record with the number of the last command obeyed. Every lower id is a table's.</summary>
        internal const int LastCommandId = 256;
        internal const int LastCommandWords = 2;

        /// <summary>The record with the causes of the latest starts.</summary>
        internal const int StartCausesId = 257;
        internal const int StartCausesWords = 1;
    }
}
